"""The subcommands, against the values in tests/reference/README.md."""

import csv
import math
import re
import shlex
import sys

import matplotlib.image
import pytest
from pytest import approx

from support import ROOT, TOOL, ask, execute, needs_plain_build, refusal, rounds_to, run

SERIES = ("--method", "series")


def first(*words):
    return ask(*words)["rows"][0]


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("results")
    run({"l": 4, "model": "scaled", "p": 2}, folder / "scaled")
    run({"l": 4, "model": "two-gaussian", "range_ratio": 2}, folder / "two")
    run({"l": 5, "k_max": 3}, folder / "cut")
    run({"l": 4, "d": "symbolic"}, folder / "symbolic")
    return folder


@pytest.mark.parametrize("order, expected", [
    (3, (0.436474381945, 3.23182028706, 1.07727342902)),
    (6, (0.425810367287, 2.95294020092, 1.14508036900))])
def test_critical_points(order, expected):
    answer = ask("critical", "--order", order)
    assert [(row["A"], row["density"], row["pressure"]) for row in answer["rows"]] == [expected]
    assert "unstable" in answer["warnings"][0]


@pytest.mark.parametrize("order", [2, 4, 5, 7, 8])
def test_orders_without_a_critical_point_say_so(order):
    answer = ask("critical", "--order", order, may_be_empty=True)
    assert answer["critical_points"] == 0 and "no critical point" in answer["notes"][1]
    assert all(row["spurious"] for row in answer["rows"])
    rows = ask("coexistence", "--order", order, "--A", "0:0.7:0.02")["rows"]
    assert all(row["gas_density"] is None and "no coexistence" in row["finding"] for row in rows)
    if order == 8:
        assert [row["A"] for row in answer["rows"]] == [approx(0.37963425, abs=1e-8)]


def test_coexistence():
    row = first("coexistence", "--order", 3, "--A", 0.45)
    assert (row["gas_density"], row["liquid_density"], row["pressure"]) == (
        1.05089117689, 7.09224434571, 0.700841837378)
    assert row["gas_density"] < row["gas_spinodal"] < row["liquid_spinodal"] < row["liquid_density"]


def test_coefficients_at_the_papers_critical_attraction():
    rows = ask("table", "--A", 0.4259)["rows"]
    assert rounds_to(rows[3]["value"], "-0.00022048") and rounds_to(rows[4]["value"], "0.00024149")


def test_equation_of_state():
    zero, one, far = ask("eos", "--A", 0.3, "--density", "0,1,9", "--pade", "--order", 8, *SERIES)[
        "rows"]
    assert (zero["Z"], zero["pressure"], zero["compressibility"]) == (1, 0, 1)
    assert one["Z"] == approx(1.136325, abs=5e-7) and one["converging"] and not far["converging"]
    assert one["Z_pade_4_3"] == approx(one["Z"], abs=one["truncation_error"])
    assert first("eos", "--A", 0, "--density", 0.5, "--order", 2, *SERIES)["Z"] == 1.5


def test_physical_units():
    number = 2 / (math.pi * 9) ** 1.5  # n* = 1 at sigma = 3
    for length in (["--sigma", 3], ["--a", 3 / math.sqrt(2)]):
        row = first("eos", "--A", 0.3, "--number-density", number, "--kT", 2, "--order", 8, *length,
                    *SERIES)
        assert row["density"] == approx(1, abs=1e-11)
        assert row["physical_pressure"] == approx(2 * number * 1.136325, rel=1e-6)


def test_potential():
    answer = ask("potential", "--A", 1, "--density", 2, "--r", "0:1:1")
    assert (answer["r0"], answer["r_m"]) == approx((1, math.sqrt(3)))
    assert answer["depth"] == approx(math.log(1 + 2 * math.exp(-1.5)))
    assert answer["fcc_distance"] == approx(math.sqrt(math.pi))
    assert [(row["V"], row["f"]) for row in answer["rows"]] == [(None, -1), (0, 0)]
    assert ask("potential", "--A", 0)["r0"] is None
    assert [ask("potential", "--A", A)["stable"] for A in (0.3784, 0.3785)] == [True, False]


@pytest.mark.parametrize("n, T", [
    (8, 0.950774), (7, 1.158350), (6, 1.547684), (5, 2.483349), (4, 6.427563)])
def test_lennard_jones_critical_temperatures(n, T):
    assert first("lennard-jones", "--n", n, "--A", 0.4259)["T"] == approx(T, abs=1e-6)


def test_lennard_jones_special_cases():
    assert first("lennard-jones", "--n", 6, "--A", 0)["finding"] == "no match"
    assert "Boyle" in first("lennard-jones", "--n", 6, "--A", "1/3")["finding"]
    assert first("lennard-jones", "--n", 6)["A"] == 0.4258104
    assert "no critical point" in ask("lennard-jones", "--n", 6, "--order", 7,
                                      may_be_empty=True)["notes"][0]


@pytest.mark.parametrize("words", [
    "table", "potential", "eos --density 1", "coexistence", "lennard-jones --n 6",
    "pair-correlation --density 1", "export lammps"])
def test_an_unstable_attraction_always_warns(words):
    assert "unstable" in execute(TOOL, *words.split(), "--A", 0.4).stdout
    assert "unstable" not in execute(TOOL, *words.split(), "--A", 0.3).stdout


@pytest.mark.parametrize("words, named", [
    ("eos --A 0.3 --density -1", "from 0 to"), ("eos --A -0.6 --density 1", "no potential"),
    ("eos --A nan --density 1", "from -0.5 to"), ("eos --A 0,3 --density 1", "write 0.3"),
    ("eos --A 0.3 --density 0:1:0", "first:last:step"), ("eos --density 1", "--A is required"),
    ("eos --A 0.3 --density 1 --sigma 2", "--number-density"),
    ("eos --A 0.3 --density 1 --order 13", "from 2 to 12"), ("table --d 101", "from 1 to 100"),
    ("exact --l 3 --k 4", "from 0 to 3"), ("lennard-jones --n 3 --T 1", "above 3"),
    ("potential --A 1 --d 2 --density 1", "d = 3"), ("graph Bg", "not a biconnected"),
    ("graph hello", "graph6"), ("graphs --l 20", "from 2 to 9"), ("tabel", '"table"'),
    ("status nowhere", "no result or checkpoint"), ("export gromacs --A 1", "lammps"),
    ("pair-correlation --A 0 --density 1 --order 7", "from 2 to 6")])
def test_bad_values_name_the_allowed_range(words, named):
    assert named in refusal(*words.split())


def test_other_models(results):
    scaled, two = ("--from", results / "scaled"), ("--from", results / "two")
    assert first("eos", *scaled, "--density", 1, "--order", 2, *SERIES)["Z"] == approx(2.6464466094)
    assert first("potential", *scaled, "--r", 1)["V"] == approx(-2 * math.log(1 - math.exp(-0.5)))
    for words in ("critical", "coexistence", "eos --A 0.3 --density 1", "table --A 1"):
        assert "no meaning" in refusal(*words.split(), *scaled)
    assert first("table", *two, "--A", 0.5, "--digits", 3)["value"] == "-2.50"
    point = first("critical", *two, "--order", 3)
    assert point["Z"] == approx(1 / 3)
    assert first("coexistence", *two, "--order", 3, "--A", point["A"] + 0.001)["gas_density"] > 0
    assert "two-gaussian" in execute(TOOL, "export", "lammps", *two, "--A", 0.1).stdout
    assert "no closed form" in refusal("exact", *two, "--l", 3, "--k", 1)
    assert "attractive model" in refusal("lennard-jones", *two, "--n", 6)
    assert "no pair correlation" in refusal("pair-correlation", *two, "--A", 0, "--density", 1)
    symbolic = ("--from", results / "symbolic")
    assert "--d" in refusal("table", *symbolic)
    assert first("critical", *symbolic, "--d", 3, "--order", 3)["A"] == 0.436474381945


def test_a_cut_result_is_never_taken_for_whole(results):
    cut = ("--from", results / "cut")
    for words in ("table --A 0.1", "eos --A 0.1 --density 1", "critical", "coexistence --A 0.4"):
        assert "truncated at k_max = 3" in refusal(*words.split(), *cut)
    for words in ("eos --A 0 --density 1 --order 5", "eos --A 0.3 --density 1 --order 3"):
        assert first(*words.split(), *cut) == first(*words.split())


def test_a_heavy_graph_and_an_extreme_range_do_not_hang(tmp_path):
    answer = ask("graph", "IUzvvn~~w", may_be_empty=True)
    assert answer["rows"] == [] and "--full computes them" in answer["notes"][-1]
    assert len(ask("graph", "IUzvvn~~w", "--k-max", 3)["rows"]) == 4
    run({"l": 2, "model": "two-gaussian", "range_ratio": "1e190"}, tmp_path / "out")
    assert "from 1e-50 to 1e50" in refusal("potential", "--A", 1, "--from", tmp_path / "out")


def test_csv_and_json_agree():
    words = ("eos", "--A", "0.1,0.2", "--density", "0:1:0.5")
    rows = list(csv.DictReader(execute(TOOL, *words, "--csv").stdout.splitlines()))
    assert [float(row["Z"]) for row in rows] == [row["Z"] for row in ask(*words)["rows"]]
    assert len(rows) == 6


def test_each_help_has_an_example_that_works(tmp_path):
    # Newer versions of CLI11 write their headings in capitals.
    listed = execute(TOOL, "--help").stdout.lower().split("subcommands:")[1].split("example:")[0]
    (tmp_path / "results").mkdir()
    (tmp_path / "results/l7").symlink_to(ROOT / "tests/fixtures/format-1/result")
    names = re.findall(r"^  ([a-z-]+) ", listed, re.MULTILINE)
    assert len(names) == 21
    for name in names:
        line, = execute(TOOL, name, "--help").stdout.split("Example:")[1].strip().splitlines()
        example = shlex.split(line)
        assert example[:2] == ["uf-virial", name]
        if name not in ("status", "verify", "compare", "summary", "merge"):
            execute(TOOL, *example[1:], cwd=ROOT if name == "check" else tmp_path)


def test_the_exported_table_is_the_potential_in_the_users_units():
    text = execute(TOOL, "export", "lammps", "--A", 0.3, "--a", 2, "--kT", 3).stdout
    lines = text.split("N 2000\n\n")[1].splitlines()
    rows = [[float(word) for word in line.split()] for line in lines]
    assert len(rows) == 2000 and rows[0][1] < 1e-4 and abs(rows[-1][2]) < 3e-9
    for before, (_, r, V, force), after in zip(rows[600::97], rows[601::97], rows[602::97]):
        x = r * r / 8
        assert V == approx(-3 * math.log1p((0.6 * x - 1) * math.exp(-x)), rel=1e-6)
        assert force == approx((before[2] - after[2]) / (after[1] - before[1]), rel=0.01, abs=1e-5)


@needs_plain_build
def test_the_figures_that_only_the_docs_have(tmp_path):
    """The others are the package's own, and tests/python draws them."""
    script = (sys.executable, ROOT / "scripts/figures.py", "--output", tmp_path)
    execute(*script, "--with-simulation", "graphs", "pair-correlation", "equation-of-state",
            "misses")
    pictures = [matplotlib.image.imread(path)[..., :3] for path in tmp_path.glob("*.png")]
    # Axes and text are grey, so what has a colour is data.
    assert len(pictures) == 4 and all((picture.std(axis=2) > 0.1).sum() > 500
                                      for picture in pictures)
    choices = execute(*script, "misses", code=2).stderr.split("choose from ")[1].split(", ")
    assert len(choices) == 10 and "phase-diagram" in choices


def test_a_coarse_table_says_how_many_points_it_needs():
    coarse = ("export", "lammps", "--A", 0.3, "--cutoff", 100, "--points")
    said = execute(TOOL, *coarse, 100).stderr
    assert "off by up to 0.18 kT" in said
    assert execute(TOOL, *coarse, re.search(r"With (\d+) points", said)[1]).stderr == ""
