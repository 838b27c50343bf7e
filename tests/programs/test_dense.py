"""Thermodynamics and structure beyond the reach of the series."""

import itertools
import math

import pytest
from pytest import approx

from support import TOOL, ask, execute, reference, refusal, run

QUANTITIES = ("Z", "pressure", "excess_free_energy", "excess_chemical_potential", "compressibility")


def first(*words):
    return ask(*words)["rows"][0]


def compare(folder, d, A, density, particles, measured):
    """Checks one state, and returns (quantity, miss, stated error, noise, value) for each value."""
    eos = pair = ()
    if d != 3:
        run({"l": 7, "d": d}, folder / "eos")
        run({"l": 5, "d": d, "quantity": "pair-correlation"}, folder / "pair")
        eos, pair = ("--from", folder / "eos"), ("--from", folder / "pair")
    below, state, above = ask("eos", *eos, "--A", A, "--density",
                              f"{density - 0.01},{density},{density + 0.01}")["rows"]
    # A fixed number of particles lacks the fluctuations of the density (Lebowitz and Percus).
    curvature = (below["pressure"] - 2 * state["pressure"] + above["pressure"]) / 0.01**2
    shift = state["compressibility"] * density * curvature / (2 * particles)
    structure = ("pair-correlation", *pair, "--A", A, "--density", density)
    misses = []
    for name, x, value, noise in measured:
        if name == "Z":
            ours, error, target = state["Z"] - shift, state["Z_error"], 0.002 * value
        elif name == "S":
            row = first(*structure, "--k", x)
            ours, error, target = row["value"], row["error"], 0.03 * value
        else:
            # LAMMPS averages g over a shell of width 0.1, and divides by 1 - 1/N.
            shell = ask(*structure, "--r", f"{x - 0.045:.3f}:{x + 0.045:.3f}:0.01")["rows"]
            ours = (sum(row["value"] * row["x"] ** (d - 1) for row in shell)
                    / sum(row["x"] ** (d - 1) for row in shell)
                    * (1 - state["compressibility"] / particles) / (1 - 1 / particles))
            error, target = shell[5]["error"], 0.02
        # The noise comes from ten or twelve blocks, so it is itself uncertain by a quarter.
        assert abs(ours - value) < error + 4 * noise, (name, x)
        if name == "Z" or (density <= 4 and A <= 0.3):
            assert abs(ours - value) < target + 3 * noise, (name, x)
        misses.append((name, ours - value, error, noise, value))
    return misses


def simulated_states():
    def state_of(row):
        return int(row["d"]), float(row["A"]), float(row["density"]), int(row["particles"])

    return [(*state, [(row["quantity"], float(row["x"]), float(row["value"]), float(row["error"]))
                      for row in rows])
            for state, rows in itertools.groupby(reference("simulated.csv"), state_of)]


@pytest.mark.parametrize("state", simulated_states(), ids=lambda state: str(state[:3]))
def test_against_the_stored_simulations(tmp_path, state):
    assert len(compare(tmp_path, *state)) == 11


# Metropolis Monte Carlo and the splines of Paula Leite et al.; see tests/reference/README.md.
def test_against_values_from_elsewhere():
    for A, density, Z in ((0, 1, 2.1580), (0, 4, 6.0846), (0.3, 4, 1.7705), (0.32, 2.9, 1.3311),
                          (0.35, 4, 1.1260)):
        row = first("eos", "--A", A, "--density", density)
        assert row["method"] == "resummed" and row["Z"] == approx(Z, rel=0.002)
        assert row["Z_error"] < 0.01 * Z
    rows = ask("eos", "--A", 0, "--density", "0.5,1,2,4")["rows"]
    assert [row["excess_free_energy"] for row in rows] == approx(
        [0.526854, 1.092760, 2.287201, 4.788437], rel=0.002)


def test_the_series_stays_at_hand_with_an_honest_error():
    dense = ("eos", "--A", 0, "--density", 4)
    best = first(*dense)
    # Without --order, the series of pure repulsion goes to order 12.
    for flags, sign in ((["--order", 8], -1), (["--order", 11], -1), ([], 1)):
        row = first(*dense, *flags, "--method", "series")
        assert row["method"] == "series" and sign * row["Z"] > 20 and not row["converging"]
        assert row["finding"] == "no digit is right"
        assert all(abs(row[name] - best[name]) <= row[f"{name}_error"] for name in QUANTITIES[:4])
    odd, even = (first(*dense, "--order", order, "--method", "resummed") for order in (7, 6))
    assert odd["Z"] != even["Z"] and odd["Z"] == approx(best["Z"], abs=odd["Z_error"])


def test_the_ends_of_every_range():
    for row in ask("eos", "--A", "-1/2,0,0.3784", "--density", "0,1e-30,1e6")["rows"]:
        assert row["method"] == "resummed"
        assert all(row[name] is not None and row[f"{name}_error"] >= 0 for name in QUANTITIES)
    answer = ask("eos", "--A", 0.3785, "--density", "0.5,1e6")
    near, far = answer["rows"]
    assert near["method"] == "series" and near["Z_error"] < 1e-5 and far["Z"] is None
    assert all(any(said in warning for warning in answer["warnings"])
               for said in ("no dense limit", "no digit"))
    assert "does not apply" in refusal("eos", "--A", 0.4, "--density", 1, "--method", "resummed")


def test_other_models_and_dimensions(tmp_path):
    for name, config, A in (("line", {"l": 7, "d": 1}, 0.5),
                            ("soft", {"l": 5, "model": "scaled", "p": 2}, 0),
                            ("two", {"l": 6, "model": "two-gaussian", "range_ratio": 1.2}, 0.3),
                            ("float", {"l": 7, "engine": "floating"}, 0.3)):
        run(config, tmp_path / name)
        words = ("--from", tmp_path / name, "--A", A)
        low, dense = ask("eos", *words, "--density", "0.01,1e6")["rows"]
        series = first("eos", *words, "--density", 0.01, "--method", "series")
        assert dense["method"] == "resummed" and low["Z"] == approx(series["Z"], abs=1e-8)
        assert dense["Z"] == approx(5e5 * ask("potential", *words)["integral_of_V"], rel=1e-5)
    run({"l": 3, "model": "scaled", "p": 50, "d": 2}, tmp_path / "hard")
    answer = ask("eos", "--from", tmp_path / "hard", "--density", "0.01,0.5")
    assert "too hard" in answer["warnings"][0] and answer["rows"][0]["method"] == "series"
    assert answer["rows"][0]["Z"] > 1 and answer["rows"][1]["Z"] is None
    run({"l": 3, "model": "scaled", "p": 50}, tmp_path / "reference")
    row = first("eos", "--from", tmp_path / "reference", "--density", 0.66)
    assert row["Z"] == approx(28.6352, abs=0.003 + row["Z_error"]) and row["Z_error"] < 0.005


def test_a_pressure_gives_back_its_density():
    for state in ask("eos", "--A", "-0.25,0.3", "--density", "0,0.001,5")["rows"]:
        row = first("eos", "--A", state["A"], "--pressure", state["pressure"])
        assert row["density"] == approx(state["density"], rel=1e-10)
        assert 0 <= row["density_error"] <= 0.01 * row["density"]
    units = ("--A", 0.1, "--sigma", 3, "--kT", 2)
    state = first("eos", *units, "--number-density", 0.04)
    row = first("eos", *units, "--pressure", state["physical_pressure"])
    assert row["number_density"] == approx(0.04, rel=1e-10)
    assert "no density" in refusal("eos", "--A", 0.5, "--pressure", 10)
    assert "give one of" in refusal("eos", "--A", 0, "--pressure", 1, "--density", 1)


@pytest.mark.parametrize("words", [
    "table", "potential", "eos --density 1", "coexistence", "lennard-jones --n 6",
    "pair-correlation --density 1", "export lammps"])
def test_a_negative_attraction(words):
    for A in (-0.25, -0.5):
        said = execute(TOOL, *words.split(), "--A", A).stdout
        assert "nan" not in said and "inf" not in said and "unstable" not in said
    assert "1 + f is negative" in refusal(*words.split(), "--A", -0.5001)


def test_the_steepest_core():
    for row in ask("potential", "--A", -0.5, "--r", "1e-9,1e-5,1e-3")["rows"]:
        assert row["V"] == approx(-math.log(row["r"] ** 4 / 8), abs=1e-5)
        assert row["force"] == approx(4 / row["r"], rel=1e-5)


@pytest.mark.parametrize("A", [-0.5, 0, 0.3, 0.378])
def test_structure_is_physical_at_any_density(A):
    for density in (0, 0.02, 1, 4, 30, 1e6):
        rows = ask("pair-correlation", "--A", A, "--density", density, "--r", "0:4:0.5", "--k",
                   "0:6:1")["rows"]
        assert all(row["value"] >= 0 and row["error"] >= 0 for row in rows), density
        zero, *others = (row for row in rows if row["function"] == "S")
        state = first("eos", "--A", A, "--density", density)
        assert all(row["value"] > 0 for row in others)
        assert abs(zero["value"] - state["compressibility"]) <= (
            zero["error"] + state["compressibility_error"])


def test_no_artefact_goes_unmarked():
    cut = first("coexistence", "--order", 7, "--A", 0, "--method", "series")
    assert cut["gas_spinodal"] > 0 and cut["gas_spinodal_spurious"] and "spurious" in cut["finding"]
    for row in ask("coexistence", "--A", "-0.5:0.37:0.03")["rows"]:
        assert row["method"] == "resummed" and row["gas_spinodal"] is None
    # Beyond the stability limit the gas has a spinodal of its own, where the series converges.
    real = first("coexistence", "--A", 0.6)
    assert real["gas_spinodal"] < 1 and not real["gas_spinodal_spurious"]
    unknown, cut = (first("coexistence", "--A", 0.435, *more) for more in ([], ["--order", 9]))
    assert unknown["liquid_density"] is None and "no digit" in unknown["finding"]
    assert cut["liquid_density"] > 3 and not cut["binodal_known"]
    answer = ask("critical", "--order", 6)
    assert not answer["rows"][0]["confirmed"] and "artefact" in answer["notes"][1]
    assert "gone at l = 7, 8, 10 and is there at l = 9" in answer["notes"][1]
    assert "sharp" in ask("potential", "--A", 0)["notes"][1]
    assert "sharp" not in ask("potential", "--A", 0, "--d", 5)["notes"][1]


def test_the_floating_engines_errors_reach_the_phases(tmp_path):
    run({"l": 6, "engine": "floating"}, tmp_path / "out")
    point = first("critical", "--from", tmp_path / "out")
    assert point["A"] == 0.425810367287 and 0 < point["A_error"] < 1e-12
    loop = first("coexistence", "--from", tmp_path / "out", "--order", 6, "--A", 0.43)
    assert loop["gas_density"] > 0 and 0 <= loop["coefficient_error"] < 1e-10
