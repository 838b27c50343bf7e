"""The Fluid, and the package as a notebook uses it."""

import copy
import multiprocessing
import os
import pickle
import shutil
import warnings

import astropy.units
import numpy as np
import pint
import pytest
import scipy.optimize
import unyt

import ufvirial
from ufvirial import Result

NAN = float("nan")
QUANTITIES = ("Z", "pressure", "excess_free_energy", "excess_chemical_potential", "compressibility")


@pytest.fixture(scope="module")
def fluid(shipped):
    return shipped.fluid(A=0.3)


@pytest.mark.parametrize("name", QUANTITIES)
def test_a_scalar_gives_a_float_and_an_array_an_array(shipped, fluid, name):
    ask, table = getattr(fluid, name), shipped.eos(A=0.3, density=[[1, 4], [0, 2]])
    for four in (4, 4.0, np.float32(4), np.array(4), np.int64(4)):
        assert type(ask(four)) is float and ask(four) == table[name][0, 1]
    assert np.array_equal(ask(np.array([[1, 0], [4, 2]]).T), table[name])
    assert ask([]).shape == (0,) and ask([4]).shape == (1,)
    value, error = getattr(fluid.state(4), name)
    assert value == ask(4) and 0.9 * table[f"{name}_error"][0, 1] < error
    assert np.array_equal(getattr(fluid.state([[1, 4], [0, 2]]), name).value, table[name])


def test_a_root_finder_takes_it(fluid):
    density = scipy.optimize.brentq(lambda n: fluid.pressure(n) - 2, 0, 10)
    assert density == pytest.approx(fluid.density(pressure=2), rel=1e-10)


def test_what_is_missing_stays_missing_and_spoils_nothing(shipped, fluid):
    masked = np.ma.array([1, -5, 4], mask=[False, True, False])
    assert fluid.Z(masked).tolist() == [fluid.Z(1), None, fluid.Z(4)]
    assert fluid.state(masked).Z.error.mask.tolist() == [False, True, False]
    assert fluid.Z(np.ma.masked) is np.ma.masked and np.isnan(fluid.Z(NAN))
    for given in ([1, NAN, 4], masked, [masked], list(masked), (masked,)):
        for found in (fluid.Z(given), fluid.density(given),
                      shipped.eos(A=0.3, density=given)["Z"],
                      shipped.eos(A=0.3, pressure=given)["density"],
                      shipped.potential(A=0.3, r=given)["V"],
                      shipped.pair_correlation(A=0.3, density=given, r=1)["value"],
                      shipped.virial_coefficient(3, given)):
            assert np.isnan(np.ma.filled(found, NAN)).ravel().tolist() == [False, True, False]
    rows = shipped.eos(A=[0.3, NAN], density=2)
    assert rows["density"].tolist() == [2, 2] and np.isnan(rows["Z"][1])
    assert np.isnan(shipped.eos(A=0.3, density=NAN)["Z"]).all()


@pytest.mark.parametrize("unit", [pint.get_application_registry()("nm**-3"),
                                  astropy.units.nm**-3, unyt.nm**-3])
def test_units_are_never_dropped(shipped, fluid, unit):
    for given in (30 * unit, np.array([30, 40]) * unit, [30 * unit, 40 * unit]):
        with pytest.raises(ValueError, match="number_density has units"):
            shipped.eos(A=0, number_density=given, sigma=1.5)
        with pytest.raises(ValueError, match="density has units"):
            fluid.Z(given)
    with pytest.raises(ValueError, match="sigma has units"):
        shipped.lammps_table(sigma=2 * unit)


def test_where_only_the_series_applies_it_says_so_when_it_is_made(shipped):
    with pytest.warns(ufvirial.VirialWarning) as caught:
        unstable = shipped.fluid(A=0.45)
    assert "series" in str(caught[-1].message) and caught[-1].filename == __file__
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert pickle.loads(pickle.dumps(unstable)).state(0.1).method == "series"
    assert np.isnan(unstable.Z(50.0))
    with pytest.raises(AttributeError):
        unstable.A = 0


def last_coefficient(result):
    return result.coefficient(5, 10)


def test_everything_can_be_pickled_and_copied(shipped, fluid, root, tmp_path):
    folder = shutil.copytree(root / "tests/fixtures/format-1/result", tmp_path / "run")
    results = [shipped, Result.compute({"l": 5, "d": 2}), Result.open(folder)]
    shutil.rmtree(folder)
    answer = shipped.potential(A=0.3)
    for again in (copy.copy, copy.deepcopy, lambda thing: pickle.loads(pickle.dumps(thing))):
        assert [(repr(again(one)), again(one).exact(4, 2)) for one in results] == [
            (repr(one), one.exact(4, 2)) for one in results]
        assert again(fluid).state(4) == again(fluid.state(4)) == fluid.state(4)
        for twin in (again(answer), answer.copy()):
            assert twin["depth"] == answer["depth"] and twin.notes == answer.notes
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(last_coefficient, results) == list(map(last_coefficient, results))
        assert pool.map(fluid.Z, [1.0, 4.0]) == fluid.Z([1, 4]).tolist()


def test_a_damaged_file_in_a_folder_whose_name_is_not_utf8(root, tmp_path):
    folder = shutil.copytree(root / "tests/fixtures/format-1/result",
                             tmp_path / os.fsdecode(b"caf\xe9"))
    (folder / "result.h5").write_bytes((folder / "result.h5").read_bytes()[:-9])
    with pytest.raises(RuntimeError, match="result.h5 is damaged"):
        Result.open(folder)


def test_a_coefficient_beyond_a_double_is_refused(shipped):
    for ask in (shipped.virial_coefficient, shipped.virial_coefficient_error):
        with pytest.raises(ValueError, match="1.8e308"):
            ask(8, 1e20)
