"""Molecular dynamics in real LAMMPS against our thermodynamics. Opt in with UFV_LAMMPS=1."""

import os
from dataclasses import replace
from importlib import import_module

import pytest

from simulation import GRID, mean_and_error, measure, numbers, simulate
from support import ROOT, TOOL, ask, execute
from test_dense import compare

pytestmark = pytest.mark.skipif("UFV_LAMMPS" not in os.environ, reason="set UFV_LAMMPS=1")
PARTICLES = 512


def check_Z(folder, A, density):
    measured, error = mean_and_error([row[1] for row in numbers(folder / "Z.txt")])
    below, state, above = ask("eos", "--A", A, "--density",
                              f"{density - 0.01},{density},{density + 0.01}")["rows"]
    # A fixed number of particles lacks the fluctuations of the density (Lebowitz and Percus).
    curvature = (below["pressure"] - 2 * state["pressure"] + above["pressure"]) / 0.01**2
    expected = state["Z"] - state["compressibility"] * density * curvature / (2 * PARTICLES)
    print(f"A = {A}, n* = {density}: LAMMPS {measured:.5f} +- {error:.5f}, "
          f"ours {state['Z']:.6f}, for {PARTICLES} particles {expected:.6f}")
    assert error < 1e-3 and state["Z_error"] < error
    assert abs(measured - expected) < 3 * error


def test_the_exported_table_gives_Z_and_g(tmp_path):
    execute(TOOL, "export", "lammps", "--A", 0.3, "--output", tmp_path / "uf.table")
    simulate(tmp_path, style="table", density=1)
    check_Z(tmp_path, 0.3, 1)

    fine = ask("pair-correlation", "--A", 0.3, "--density", 1, "--r", "0.005:5:0.01")["rows"]
    samples = [row for row in numbers(tmp_path / "g.txt") if len(row) == 3]
    # With a fixed number of particles g tends to 1 - S(0)/N, and LAMMPS divides by 1 - 1/N.
    stiffness = ask("eos", "--A", 0.3, "--density", 1)["rows"][0]["compressibility"]
    finite_size = (1 - stiffness / PARTICLES) / (1 - 1 / PARTICLES)
    worst = 0
    for index in range(50):
        measured, error = mean_and_error([row[2] for row in samples[index::50]])
        shell = fine[10 * index:10 * index + 10]
        expected = finite_size * (sum(row["value"] * row["x"] ** 2 for row in shell)
                                  / sum(row["x"] ** 2 for row in shell))
        assert abs(measured - expected) < 3 * error + shell[5]["error"], shell[5]["x"]
        worst = max(worst, abs(measured - expected))
    print(f"g(r): largest difference {worst:.4f}")


def test_ufm_has_sigma_of_root_two_times_a(tmp_path):
    simulate(tmp_path, style="ufm", density=0.4)
    check_Z(tmp_path, 0, 0.4)


@pytest.mark.parametrize("d, A, density, side", GRID)
def test_the_grid_of_dense_states(tmp_path, d, A, density, side):
    compare(tmp_path, d, A, density, side ** d, list(measure(tmp_path, d, A, density, side)))


def test_a_cutoff_shorter_than_the_range_of_g(tmp_path):
    execute(TOOL, "export", "lammps", "--A", 0.3, "--cutoff", 4.5, "--output",
            tmp_path / "uf.table")
    simulate(tmp_path, blocks=2, steps=200)
    assert numbers(tmp_path / "g.txt")[-1][1:] == pytest.approx([4.95, 1], abs=0.03)


def test_a_state_of_the_reference_fluid_can_be_simulated_anew(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "scripts/reference-fluid")
    script = import_module("simulate")
    state = replace(script.usual("fit", 12, 0.35), steps=8000)
    row, (ours,) = script.simulate(state), ask("eos", "--p", 12, "--density", 0.35)["rows"]
    assert abs(float(row["Z"]) - ours["Z"]) < ours["Z_error"] + 4 * float(row["Z_error"]) < 0.02
