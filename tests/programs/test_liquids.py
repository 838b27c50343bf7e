"""examples/lammps/liquid-free-energy.in, in the real `lmp` of the PATH. Opt in with UFV_LAMMPS=1.

UFV_SEEDS=10 makes the long form of the test of the errors.
"""

import os
import re
import subprocess
from dataclasses import dataclass

import pytest

from support import ROOT, ask

pytestmark = pytest.mark.skipif("UFV_LAMMPS" not in os.environ, reason="set UFV_LAMMPS=1")
os.environ.setdefault("LAMMPS_POTENTIALS", "/usr/share/lammps/potentials")
EXAMPLES = ROOT / "examples/lammps"
# Argon's excess free energy in kT, by Thol et al., J. Phys. Chem. Ref. Data 45, 023101 (2016).
ARGON = -2.5672
ATOMS = "create_box 1 box\ncreate_atoms 1 box\nmass 1 39.948\n"
POTENTIAL = """pair_style hybrid/scaled v_rest lj/cut 10.215 v_share ufm ${cutoff}
pair_coeff 1 1 lj/cut 0.0103236 3.405
"""
SETTINGS = """variable timestep index 0.012
variable tail equal 8/3*PI*v_number_density*3.405^3*0.0103236*(3^(-9)/3-3^(-3))
"""


def lammps(*options, **variables):
    words = [str(word) for pair in variables.items() for word in ("-var", *pair)]
    done = subprocess.run(["lmp", "-in", EXAMPLES / "liquid-free-energy.in", "-log", "none",
                           *options, *words], capture_output=True, text=True, timeout=3000)
    return done.returncode, done.stdout


@dataclass
class Found:
    """The excess free energy, its error and the potential energy, in kT."""

    value: float
    error: float
    energy: float


def free_energy(p=50, sigma=None, number_density=0.02, T=120, seed=39, rounds=1, **variables):
    """Returns None if the input gives no result. The answer does not depend on the masses."""
    row, = ask("reference", "--p", p, *(["--sigma", sigma] if sigma else []), "--number-density",
               number_density, "--temperature", T, "--mass", 1)["rows"]
    code, said = lammps(*row["lammps_variables"].split(), seed=seed, rounds=rounds, **variables)
    result = re.search(r"^liquid less reference: (\S+) \+- (\S+)", said, re.M)
    if not result:
        assert code == 1 and re.search("^ERROR: no result.* more steps", said, re.M), said
        return None
    kT = 8.617333262e-5 * T
    found = Found((row["excess"] + float(result[1])) / kT, (row["error"] + float(result[2])) / kT,
                  float(re.findall(r"^potential energy of the liquid: (\S+)", said, re.M)[0]) / kT)
    print(f"p = {p}, sigma = {row['sigma']:.3g}, seed {seed}, {variables}: {found}")
    return found


def liquid_file(folder, text):
    (folder / "liquid.inc").write_text(text)
    return folder / "liquid.inc"


def test_every_pair_style_is_counted(tmp_path):
    halves = liquid_file(tmp_path, ATOMS + SETTINGS + """
        pair_style hybrid/scaled v_rest lj/cut 10.215 v_rest mie/cut 10.215 v_share ufm ${cutoff}
        pair_coeff 1 1 lj/cut 0.0051618 3.405
        pair_coeff 1 1 mie/cut 0.0051618 3.405 12 6
    """)
    for found in (free_energy(steps=4000), free_energy(p=27.5, steps=4000, liquid=halves)):
        assert abs(found.value - ARGON) < found.error < 0.06


@pytest.mark.parametrize("sigma", [0.8, 1.3, 1.8, 2.2, 2.6])
def test_a_printed_result_lies_within_its_error(sigma):
    seeds = range(1, 1 + int(os.environ.get("UFV_SEEDS", 1)))
    all_found = [free_energy(sigma=sigma, steps=steps, seed=seed)
                 for steps in (200, 800, 3200) for seed in seeds]
    assert all(abs(found.value - ARGON) < found.error for found in all_found if found)
    assert (all_found[0] is None or sigma > 1.5) and (all_found[-1] or sigma < 1.5)


def test_replicas_differ_and_a_seed_repeats_a_run():
    def outcome(**variables):
        said = lammps(steps=400, rounds=1, **variables)[1]
        return re.findall(r"^(?:seed|liquid less reference): (\S+)", said, re.M)

    first, second = outcome(), outcome()
    assert first[0] != second[0] and first[1] != second[1] and outcome(seed=first[0]) == first


def test_an_alloy_does_not_depend_on_the_reference():
    one, other = (free_energy(p, sigma, 0.053, 2000, steps=4000,
                              liquid=EXAMPLES / "copper-zirconium.inc")
                  for p, sigma in ((50, 1.55), (30, 1.7)))
    assert abs(one.value - other.value) < max(one.error, other.error) < 0.2


def test_a_salt_depends_on_neither_the_reference_nor_the_sum():
    ewald, damped = ([free_energy(p, sigma, 0.029, 1200, steps=6000, coulomb=coulomb,
                                  liquid=EXAMPLES / "sodium-chloride.inc")
                      for p, sigma in ((50, None), (25, 2.0))] for coulomb in ("pppm", "dsf"))
    for one, other in (ewald, damped):
        assert abs(one.value - other.value) < max(one.error, other.error) < 0.3
    for one, other in zip(ewald, damped):
        assert abs(one.value - other.value) < abs(one.energy - other.energy) + 0.05


def test_unlike_atoms_by_one_switch_and_by_two(tmp_path):
    text = (EXAMPLES / "unlike-sizes.inc").read_text()
    one, two = (free_energy(number_density=0.014, T=180, steps=5000,
                            liquid=liquid_file(tmp_path, own))
                for own in (re.sub("variable sigma_.*", "", text), text))
    assert one.value != two.value
    assert abs(one.value - two.value) < max(one.error, two.error) < 0.3


@pytest.mark.parametrize("text, cause", [
    ("atom_style bond\ncreate_box 1 box bond/types 1 extra/bond/per/atom 1 extra/special/per/atom 1"
     "\ncreate_atoms 1 box\nmass 1 40\nbond_style zero\nbond_coeff 1\n" + POTENTIAL + SETTINGS +
     "create_bonds single/bond 1 1 2", "bonds"),
    (ATOMS + POTENTIAL + SETTINGS + "pair_modify tail yes", "cannot be switched off"),
    (ATOMS + POTENTIAL + SETTINGS + "fix pull all addforce 0.01 0 0", "cannot be switched off"),
    (ATOMS + POTENTIAL.replace("v_rest", "1.0") + SETTINGS, "cannot be switched off"),
    (ATOMS + POTENTIAL.replace("v_share", "v_rest") + SETTINGS, "must be v_share"),
    (ATOMS + POTENTIAL, "timestep and tail")])
def test_what_cannot_be_switched_is_refused_before_the_run(tmp_path, text, cause):
    code, said = lammps(liquid=liquid_file(tmp_path, text + "\n"))
    assert code == 2 and re.search(f"^ERROR: .*{cause}", said, re.M), said
    assert not re.search(r"for [1-9]\d* steps", said)


@pytest.mark.parametrize("name, value", [
    ("rounds", 0), ("rounds", 1.5), ("steps", 6001), ("steps", 0), ("p", 101), ("T", -1),
    ("cutoff", 3), ("number_density", 0), ("seed", 0.5)])
def test_bad_settings_stop_at_once(name, value):
    code, said = lammps(**{name: value})
    assert code == 2 and re.search(f"^ERROR: .*{name}", said, re.M) and "Step" not in said
