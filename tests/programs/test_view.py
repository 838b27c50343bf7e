"""What a person sees in the terminal."""

import csv
import re

import pytest

from support import TOOL, ask, execute

LINES = ["eos --A 0.3 --density 4", "eos --A=-0.5,0,0.45 --density 0,1e-9,0.3,4,1e6 --pade",
         "eos --A 0.3,0.4 --pressure 2,30 --sigma 1e-7 --kT 4e-21", "critical --order 8",
         "eos --A 0.45 --order 3 --pressure 0.5,1", "coexistence --A 0.42:0.46:0.02 --order 6",
         "coexistence --A 0.1,0.6", "table", "table --A 0.3,0.5", "graphs --l 6", "graph C~",
         "potential --A 1 --density 2", "lennard-jones --n 6 --A 0,1/3,0.5",
         "pair-correlation --A 0.3 --density 4", "pair-correlation --A 0.3 --routes"]


@pytest.mark.parametrize("line", LINES)
def test_the_default_view_fits_and_says_each_thing_once(line):
    done = execute(TOOL, *line.split())
    assert max(map(len, done.stdout.splitlines())) <= 100 and done.stderr == ""
    assert done.stdout.count("Units:") <= 1 and "shipped decimals" not in done.stdout
    answer, said = ask(*line.split()), " ".join(done.stdout.split())
    assert all(said.count(warning) == 1 for warning in answer["warnings"])

    wide = execute(TOOL, *line.split(), "--wide").stdout.splitlines()
    assert list(answer["rows"][0]) in [text.split() for text in wide]
    as_csv = execute(TOOL, *line.split(), "--csv")
    assert len(list(csv.DictReader(as_csv.stdout.splitlines()))) == len(answer["rows"])
    assert all(note in as_csv.stderr for note in answer["notes"])


def test_one_state_is_a_list_with_errors():
    said = execute(TOOL, "eos", "--A", 0.3, "--density", 4).stdout
    assert said.startswith("attractive model, d = 3, to order 9\n")
    value, error = map(float, re.search(r"^Z +(\d\.\d{4}) ± (0\.00\d\d)$", said, re.M).groups())
    row = ask("eos", "--A", 0.3, "--density", 4)["rows"][0]
    assert abs(value - row["Z"]) + row["Z_error"] <= error < 2 * row["Z_error"]


def test_a_credible_root_comes_first():
    rows = re.findall(r"^0\.\d+.*", execute(TOOL, "critical").stdout, re.M)
    assert rows[0].startswith("0.425") and rows[1].startswith("0.188")
    assert ask("critical")["rows"][0]["spurious"]


def test_a_diverged_series_names_the_way_out():
    series = ("eos", "--A", 0, "--order", 8, "--method", "series", "--density")
    assert "--method resummed" in " ".join(ask(*series, 4)["warnings"])
    assert ask(*series, 0.1)["warnings"] == []
