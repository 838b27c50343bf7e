"""Python gives what the command line gives, in the shapes that NumPy and pandas expect."""

import json
import re
import warnings
from decimal import Decimal

import numpy as np
import pandas
import pytest

import ufvirial

QUESTIONS = {
    "eos --A 0.3 --density 0,0.5,4,1e6": dict(A=0.3, density=[0, 0.5, 4, 1e6]),
    "eos --A 0.45 --density 1,3 --order 6 --pade": dict(A=0.45, density=[1, 3], order=6, pade=True),
    "eos --A -0.25 --pressure 2,30": dict(A=-0.25, pressure=[2, 30]),
    "eos --A 0.1 --number-density 0.02 --sigma 2 --kT 0.7":
        dict(A=0.1, number_density=0.02, sigma=2, kT=0.7),
    "potential --A 0.3 --r 0.5,2": dict(A=0.3, r=[0.5, 2]),
    "pair-correlation --A 0.2 --density 2 --r 0.5,2 --k 0.0,3":
        dict(A=0.2, density=2, r=[0.5, 2], k=[0, 3]),
    "critical --order 6": dict(order=6),
    "coexistence --A 0,0.43,0.44 --order 6": dict(A=[0, 0.43, 0.44], order=6),
    "coexistence --A 0.2": dict(A=0.2),
    "lennard-jones --n 6": dict(n=6),
    "lennard-jones --n 7 --T 2,3": dict(n=7, T=[2, 3]),
    "lennard-jones --n 6 --A 0.4": dict(n=6, A=0.4),
    "table --order 4 --digits 12": dict(order=4, digits=12),
    "table --A 0.25,0.5 --order 5": dict(A=[0.25, 0.5], order=5),
    "graphs --l 5": dict(l=5),  # noqa: E741
    "graph C~": dict(graph6="C~"),
}


def as_keywords(texts):
    return [re.sub(r"--([a-z]+) (\w+)", r"\1=\2", text) for text in texts]


def agrees(name, ours, printed, digits):
    """Python's number must round to the digits that the program prints."""
    if printed is None:
        return ours == "" if isinstance(ours, str) else np.isnan(ours)
    if isinstance(printed, (str, bool)) or printed == 0:
        return ours == printed
    digits = 2 if name.endswith("error") else 3 if name == "last_term" else digits
    return ours == pytest.approx(float(printed), rel=0.51 * 10.0 ** (1 - digits), abs=0)


@pytest.mark.parametrize("line", QUESTIONS)
def test_the_same_as_the_command_line(shipped, program, line):
    printed = json.loads(program(line + " --json").stdout)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        answer = getattr(shipped, line.split()[0].replace("-", "_"))(**QUESTIONS[line])
    assert [str(warning.message) for warning in caught] == as_keywords(printed.pop("warnings"))
    assert all(warning.filename == __file__ for warning in caught)
    assert answer.notes == as_keywords(printed.pop("notes"))
    digits = 7 if line.startswith("lennard-jones") else 12
    rows, frame = printed.pop("rows"), pandas.DataFrame(answer)
    if line.startswith("table"):
        assert frame.pop("number").tolist() == [float(row["value"]) for row in rows]
    assert list(frame.columns) == list(rows[0]) and len(frame) == len(rows)
    for name in frame.columns:
        assert all(agrees(name, ours, row[name], digits)
                   for ours, row in zip(frame[name], rows)), name
    for name, value in printed.items():
        assert agrees(name, answer.facts[name], value, min(digits, 10)), name


def test_coefficients_and_the_lammps_table(shipped, program):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for row in json.loads(program("table --digits 50 --json").stdout)["rows"][:85:7]:
            assert shipped.coefficient(row["l"], row["k"], digits=50) == Decimal(row["value"])
    assert shipped.coefficient_error(8, 3) == 0
    assert shipped.lammps_table(0.3, points=100) == program(
        "export lammps --A 0.3 --points 100 --output -").stdout
    with pytest.warns(ufvirial.VirialWarning, match="jump"):
        shipped.lammps_table(0.3, cutoff=2.5)


def test_the_shipped_order_9_is_proven(shipped):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert shipped.coefficient(9, 36, digits=15) == Decimal("-2.18920696342095e-10")
        assert shipped.virial_coefficient(9, 0.3) == pytest.approx(-1.114e-5, rel=1e-3)
    assert shipped.is_proven(9, 36) and not shipped.is_approximate
    assert shipped.coefficient_error(9, 36) == shipped.virial_coefficient_error(9, 0.3) == 0


def test_the_shipped_order_10_is_sampled_above_its_low_powers(shipped):
    assert shipped.order == 9 and shipped.top_power(10) == 45
    assert shipped.is_proven(10, 9) and not shipped.is_proven(10, 10)
    with pytest.warns(ufvirial.VirialWarning, match="not proven"):
        value = shipped.virial_coefficient(10, 0.3)
    assert 0 < shipped.virial_coefficient_error(10, 0.3) < abs(value) / 10


def test_estimates_come_with_their_errors(shipped):
    floating = ufvirial.Result.compute({"l": 6, "engine": "floating"})
    with pytest.warns(ufvirial.VirialWarning, match="not proven"):
        miss = abs(floating.coefficient(6, 10) - shipped.coefficient(6, 10))
    assert 0 < miss <= floating.coefficient_error(6, 10) < Decimal("1e-6")


def test_arrays_broadcast_and_keep_their_order(shipped):
    A, density = np.array([[0.3], [0.0], [0.3]]), [2, 0.5]
    grid = shipped.eos(A=A, density=density)
    structure = shipped.pair_correlation(A=A, density=1, r=density)
    potential = shipped.potential(A=A, r=density)
    for i, j in np.ndindex(3, 2):
        assert grid["Z"][i, j] == shipped.eos(A=A[i, 0], density=density[j])["Z"][0]
        assert structure["value"][i, j] == shipped.pair_correlation(
            A=A[i, 0], density=1, r=density[j])["value"][0]
        assert potential["V"][i, j] == shipped.potential(A=A[i, 0], r=density[j])["V"][0]
    assert pandas.DataFrame(grid.flat()).shape[0] == 6
    assert shipped.virial_coefficient(2, A).tolist() == pytest.approx(1 - 3 * A)


def test_a_config_may_be_a_file_and_a_run_may_be_opened(root, tmp_path):
    (tmp_path / "é.json").write_text('{"L": 5, // as people save it\r\n}', encoding="utf-8-sig")
    stored = ufvirial.Result.open(root / "tests/fixtures/format-1/result/result.json")
    computed = ufvirial.Result.compute(tmp_path / "é.json")
    assert computed.coefficient(5, 3) == stored.coefficient(5, 3)
