"""Answers that are right without any flag, and that say what they leave open."""

import csv
import io
import re
from fractions import Fraction

import pytest
from pytest import approx

from support import TOOL, ask, execute, refusal, run


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("defaults")
    for name, config in {
            "rough": {"l": 7, "engine": "sampled", "depth": 5},
            "fine": {"l": 6, "engine": "sampled", "depth": 9, "effort": 0.3},
            "planar": {"l": 7, "d": 2, "engine": "sampled", "depth": 8, "seed": 2},
            "noisy": {"l": 8, "d": 2, "engine": "sampled", "depth": 4, "effort": 0.001,
                      "seed": 2006},
            "truncated": {"l": 7, "k_max": 4},
            "approximate": {"l": 5, "engine": "approximate"},
            "rings": {"l": 9, "k_max": 0, "d": 12}}.items():
        run(config, folder / name)
    return folder


def rows_of_csv(*words):
    return list(csv.DictReader(io.StringIO(execute(TOOL, *words, "--csv").stdout)))


def test_the_radius_is_that_of_the_nearest_singularity(runs):
    """At a large d the ring graphs decide, and they put it at n* = -1/2."""
    *too_few, _, last = ask("convergence", "--from", runs / "rings")["rows"]
    assert {(row["radius"], row["finding"]) for row in too_few} == {(None, "too few orders")}
    assert (last["radius"], last["angle"]) == approx((0.5, 3.14), abs=0.05)
    assert last["radius_error"] < 0.3 and last["root_test"] > 2


@pytest.mark.parametrize("words", [
    "eos --A 0 --density 4 --order 9", "pair-correlation --A 0.3 --density 4 --order 6",
    "coexistence --A 0.3 --order 9"])
def test_the_order_does_not_choose_the_method(words):
    assert ask(*words.split()) == ask(*words.split()[:-2])


def test_the_verdict_comes_first():
    verdict = "No critical point is established, since orders 4, 5, 7, 8 and 10 have none"
    for words in (["critical"], ["critical", "--order", "3:6"], ["lennard-jones", "--n", 6]):
        assert execute(TOOL, *words).stdout.splitlines()[1].startswith(verdict)
        answer = ask(*words)
        assert answer["established"] is False and answer["notes"][0].startswith(verdict)
    assert "order 6, which is the paper's" in answer["notes"][0]


def test_a_derived_value_has_the_error_of_its_coefficients(runs):
    truth, = ask("lennard-jones", "--n", 6)["rows"]
    found, = ask("lennard-jones", "--n", 6, "--from", runs / "fine")["rows"]
    for name in ("A", "T", "a_over_sigma", "B2", "B3"):
        assert truth[f"{name}_error"] == 0
        assert 0 < abs(found[name] - truth[name]) <= found[f"{name}_error"]


def test_what_the_errors_leave_open_is_undecided(runs):
    rough = ("--from", runs / "rough")
    assert "undecided whether" in ask("lennard-jones", "--n", 6, *rough,
                                      may_be_empty=True)["notes"][0]
    phases = ask("coexistence", "--A", 0.43, "--order", 6, *rough)
    assert "undecided" in phases["rows"][0]["finding"]
    planar = ask("critical", "--from", runs / "planar")
    assert planar["critical_points"] == 0 and planar["order_undecided"]
    assert [row["undecided"] for row in planar["rows"] if not row["spurious"]] == [True]


def test_a_wide_error_does_not_rule_out_a_true_critical_point(runs):
    assert ask("critical", "--d", 2, "--order", 8)["critical_points"] == 1
    assert ask("critical", "--from", runs / "noisy", may_be_empty=True)["order_undecided"]


def test_the_rows_of_a_csv_add_up():
    rows, A = rows_of_csv("table", "--l", 10), Fraction("0.4258")
    assert {row["known"] for row in rows} == {"true", "false"}
    assert all(Fraction(row["value"]) != 0 for row in rows)
    total, = rows_of_csv("table", "--l", 10, "--A", "0.4258")
    assert sum(Fraction(row["value"]) * A**int(row["k"]) for row in rows) == approx(
        Fraction(total["value"]), rel=1e-15)


@pytest.mark.parametrize("order", [6, 9, 10])
def test_the_rows_of_a_paper_add_up_to_three_digits(order):
    text = execute(TOOL, "table", "--l", order, "--format", "markdown").stdout
    terms = [Fraction(f"{digits}e{power or 0}") for digits, power in
             re.findall(r"^\| \d+ \| \$(-?[\d.]+)(?:\\times10\^\{(-?\d+)\})?", text, re.M)]
    rows = ask("table", "--l", order, "--A=-0.5:0.378:0.002")["rows"]
    values = [Fraction(row["value"]) for row in rows]
    for i, row in enumerate(rows):
        if len({value > 0 for value in values[max(0, i - 3):i + 4]}) == 1:
            total = sum(term * Fraction(str(row["A"]))**k for k, term in enumerate(terms))
            assert abs(total / values[i] - 1) < 5e-4, row


def test_a_truncated_table_says_so(runs):
    for flags in ((), ("--wide",), ("--json",), ("--csv",), ("--format", "latex")):
        said = execute(TOOL, "table", "--from", runs / "truncated", *flags).stdout
        assert "truncated after the power 4 of A from order 4 on" in said


def test_an_approximation_has_no_known_digit(runs):
    source = ("--from", runs / "approximate", "--A", 0.3)
    assert not any(row["known"] for row in ask("table", *source)["rows"])
    assert execute(TOOL, "table", *source).stdout.count("unknown") == 4
    assert ask("eos", *source, "--density", 1)["rows"][0]["Z_error"] is None


def test_physical_units_need_the_temperature():
    for words in ("export lammps --A 0.3 --sigma 3", "eos --A 0.3 --pressure 2 --a 3"):
        assert "needs --kT" in refusal(*words.split())


def test_a_saved_answer_says_what_it_is_about():
    row, = rows_of_csv("eos", "--p", 25, "--density", 1)
    assert (row["model"], row["p"], row["d"]) == ("scaled", "25", "3")
    row, = rows_of_csv("reference", "--p", 50, "--sigma", 1.5, "--number-density", 0.07,
                       "--temperature", 900, "--mass", "6.94,207.2", "--fraction", "4,1")
    assert [row[name] for name in ("p", "sigma", "masses", "fractions", "units")] == [
        "50", "1.5", "6.94 207.2", "0.8 0.2", "metal"]
    for words in ("table", "zeros --l 5", "convergence --A 0.1", "critical --order 3"):
        assert {"model", "d", "order"} <= rows_of_csv(*words.split())[0].keys()


def test_each_density_gets_its_own_sigma_unless_one_is_given():
    rows = rows_of_csv("reference", "--p", 50, "--number-density", "0.01,0.08", "--temperature",
                       300, "--mass", 40)
    assert [float(row["density"]) for row in rows] == pytest.approx([0.5, 0.5], rel=1e-8)
    assert float(rows[0]["sigma"]) == pytest.approx(2 * float(rows[1]["sigma"]))
    assert all(f"-var sigma {row['sigma']} " in row["lammps_variables"] for row in rows)
