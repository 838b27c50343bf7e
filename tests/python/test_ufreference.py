"""The distribution ufreference, held against the compiled library."""

import doctest
import pickle
import warnings

import numpy as np
import pytest
from pytest import approx

import ufreference
import ufvirial

COPPER = dict(p=50, sigma=1.5, number_density=0.075, temperature=1500, mass=63.546)
NUMBERS = ("total", "ideal", "mixing", "excess", "error", "density", "epsilon", "cutoff")
BOTH = pytest.mark.parametrize("free_energy",
                               [ufvirial.reference_free_energy, ufreference.free_energy])


def test_its_example():
    assert doctest.testmod(ufreference) == (0, 1)


def test_values_and_errors_agree():
    random = np.random.default_rng(30)
    for p in (1, 100, *10 ** random.uniform(0, 2, 20)):
        n = np.array([0, 1e6, *10 ** random.uniform(-6, 6, 50)])
        state = ufvirial.reference_fluid(p).state(n)
        for name in ("Z", "excess_free_energy"):
            value, error = getattr(state, name)
            assert getattr(ufreference, name)(p, n) == approx(value, rel=1e-12, abs=0)
            assert getattr(ufreference, f"{name}_error")(p, n) == approx(error, rel=1e-12, abs=0)


@pytest.mark.parametrize("units", ["metal", "real"])
def test_whole_free_energies_agree(units):
    random = np.random.default_rng(31)
    arguments = (10 ** random.uniform(0, 2, 200), random.uniform(0.5, 3, 200),
                 10 ** random.uniform(-4, 0, 200), 10 ** random.uniform(0, 4, 200),
                 [63.546, 91.224, 27], random.dirichlet([1, 1, 1], 200))
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        ours = ufreference.free_energy(*arguments, units=units)
        theirs = ufvirial.reference_free_energy(*arguments, units=units)
    assert len(said) == 2 and str(said[0].message) == str(said[1].message)
    for name in NUMBERS:
        assert getattr(ours, name) == approx(getattr(theirs, name), rel=1e-12, abs=1e-13), name
    assert (ours.pair_style == theirs.pair_style).all() and ours.units == theirs.units == units
    assert (ours.pair_coeff == theirs.pair_coeff).all()
    assert (ours.lammps_variables == theirs.lammps_variables).all()


@BOTH
def test_a_sigma_that_is_left_out_is_chosen(free_energy):
    state = dict(p=50, temperature=120, mass=[39.948, 83.798], fraction=[1, 1])
    chosen = free_energy(number_density=[0.02, np.nan], **state)
    assert chosen.density[0] == approx(0.5, rel=1e-9) and np.isnan(chosen.sigma[1])
    assert chosen.total[0] == free_energy(sigma=chosen.sigma[0], number_density=0.02, **state).total
    assert chosen.lammps_variables.tolist() == [
        "-var p 50 -var sigma 2.078492197 -var cutoff 8.521818008 -var number_density 0.02 "
        "-var T 120", ""]
    for number_density in (None, 0):
        with pytest.raises(ValueError, match="number_density"):
            free_energy(number_density=number_density, **state)


@BOTH
def test_a_value_for_each_species_is_refused_as_ambiguous(free_energy):
    state = (0.04, 1500, [6.94, 207.2], [0.8, 0.2])
    for p, sigma in ((50, [1.2, 2.2]), ([25, 50], 1.5), (50, [[1.2, 1.7], [1.7, 2.2]])):
        with pytest.raises(ValueError, match="ambiguous.*give a column"):
            free_energy(p, sigma, *state)
    assert free_energy(50, [[1.2], [2.2]], *state).total[1, 0] == approx(
        free_energy(50, 2.2, *state).total)


@BOTH
def test_the_answer_has_plain_attributes_and_pickles(free_energy):
    answer = pickle.loads(pickle.dumps(free_energy(**COPPER)))
    assert type(answer.total) is float and type(answer.pair_coeff) is str
    assert answer.pair_style == "pair_style ufm 6.15" and answer.cutoff == approx(6.15)
    assert answer.epsilon == approx(50 * 8.617333262e-5 * 1500)


@BOTH
def test_compositions_broadcast(free_energy):
    def total(fraction, **more):
        return free_energy(**{**COPPER, "mass": [63.546, 91.224, 27], **more},
                           fraction=fraction).total

    grid = total([[0.8, 0.2, 1 - 0.8 - 0.2], [400, 100, 0], [np.nan, 1, 1]],
                 temperature=[[1500], [1600]])
    assert grid.shape == (2, 3) and np.isnan(grid[:, 2]).all()
    assert grid[1, :2] == approx(total([0.8, 0.2, 0], temperature=1600), rel=1e-12)


@BOTH
@pytest.mark.parametrize("change, named", [
    ({"p": 0.99}, "p must"), ({"p": 101}, "p must"), ({"p": "50"}, "p must"),
    ({"temperature": 0}, "temperature"), ({"temperature": np.inf}, "temperature"),
    ({"number_density": 7.5e28}, "number_density"), ({"sigma": 1.5e-10}, "The unit is Å"),
    ({"mass": 1.05e-25}, "The unit is u"), ({"mass": []}, "at least one"),
    ({"mass": [63, 91]}, "fraction needs as many"), ({"units": "lj"}, "metal or real"),
    ({"mass": [63, 91], "fraction": [0.5, 0.4]}, "add up to 1"),
    ({"mass": [63, 91], "fraction": [0, 0]}, "add up to 1"),
    ({"mass": [63, 91], "fraction": [1.5, -0.5]}, "fraction must")])
def test_both_refuse_the_same(free_energy, change, named):
    with pytest.raises(ValueError, match=named):
        free_energy(**{**COPPER, **change})


def test_nan_and_masks_give_nan():
    values = ufreference.Z([50, np.nan, 50], np.ma.array([0.5, 0.5, -1], mask=[0, 0, 1]))
    assert np.isnan(values).tolist() == [False, True, True]
    assert np.isnan(ufreference.Z_error(np.nan, 1))
    assert ufreference.free_energy(**{**COPPER, "sigma": [1.5, np.nan]}).pair_coeff[1] == ""
