"""A shipped order whose low powers of A are proven and whose others are sampled.

A copy of the program has order 9 in that form. Its exact values are known, so they test the errors.
"""

import json
import shutil
import sys
from fractions import Fraction

import pytest

from support import BUILD, ROOT, TOOL, ask, execute, run
from test_shipped import checksum

PROVEN_POWERS = 4
SUMMARY = "l9-sampled-d3.json"


class Copy:
    """The program and its data, in a folder of their own."""

    def __init__(self, folder, share):
        (folder / "bin").mkdir()
        shutil.copytree(share, folder / "share")
        self.program = shutil.copy(TOOL, folder / "bin")
        self.share = folder / "share"
        self.data = folder / "share/uf-virial/data"

    def ask(self, words):
        return json.loads(execute(self.program, *words.split(), "--json").stdout)


@pytest.fixture(scope="module")
def before(tmp_path_factory):
    """Order 9 has only its low powers."""
    copy = Copy(tmp_path_factory.mktemp("before"), BUILD / "share")
    file = copy.data / "decimals-d3.json"
    stored = json.loads(file.read_text())
    rows = [row for row in stored["coefficients"] if row["l"] > 9 or row["k"] < PROVEN_POWERS]
    file.write_text(
        json.dumps({"runs": stored["runs"], "coefficients": rows, "crc32": checksum(rows)}))
    return copy


@pytest.fixture(scope="module")
def after(before, tmp_path_factory):
    """A sampled run has been shipped beside them."""
    folder = tmp_path_factory.mktemp("after")
    copy = Copy(folder, before.share)
    (folder / "data").symlink_to(copy.data)
    run({"l": 9, "engine": "sampled", "core_hours": 1e-5}, folder / "l9-sampled")
    script = shutil.copytree(ROOT / "scripts", folder / "scripts") / "ship-decimals.py"
    execute(sys.executable, script, folder / "l9-sampled", "--program", copy.program)
    return copy


@pytest.mark.parametrize("words", [
    "table", "table --A 0.3", "table --A 0", "table --A 0 --order 11", "zeros",
    "eos --A 0.3 --density 4", "eos --A 0 --density 1 --method series", "convergence --A 0,0.3",
    "eos --A 0 --density 4 --method resummed --order 9", "coexistence --A 0.6", "cite"])
def test_what_was_proven_stays_as_it_was(before, after, words):
    assert after.ask(words) == before.ask(words)


def test_the_low_powers_stay_proven_and_the_others_have_true_errors(after):
    answer = after.ask("table --l 9")
    exact = ask("table", "--l", 9)["rows"]
    assert len(answer["rows"]) == len(exact) == 37
    for row, truth in zip(answer["rows"], exact):
        if row["k"] < PROVEN_POWERS:
            assert (row["value"], row["error"]) == (truth["value"], None)
        else:
            assert abs(Fraction(row["value"]) - Fraction(truth["value"])) <= Fraction(row["error"])
    assert any("cancel by many digits" in note for note in answer["notes"])


@pytest.mark.parametrize("A", ["-0.5", "0.01", "0.1", "0.3", "1"])
def test_the_order_serves_any_attraction(after, A):
    answer = after.ask(f"table --order 9 --A={A}")
    row, truth = answer["rows"][-1], ask("table", f"--A={A}")["rows"][-1]
    assert abs(Fraction(row["value"]) - Fraction(truth["value"])) <= Fraction(row["error"])
    assert row["known"] or A != "0.01"
    assert "sampled engine" in answer["result"]
    assert any("from order 9 on are estimates" in warning and "three standard errors" in warning
               for warning in answer["warnings"])


def test_the_equation_of_state_takes_the_errors(after):
    words = "eos --A 0.3 --density 1 --order 9 --method resummed"
    row, truth = after.ask(words)["rows"][0], ask(*words.split())["rows"][0]
    assert 0 < abs(row["Z"] - truth["Z"]) <= row["Z_error"] - truth["Z_error"] / 2


def test_phases_that_the_errors_leave_open_are_not_denied(after):
    """The true order 9 has a critical point and coexisting phases."""
    assert ask("critical")["critical_points"] == 1
    points = after.ask("critical --order 6:9")
    assert points["order_undecided"] and "leave order 9 undecided" in points["notes"][0]
    assert [row["A_error"] for row in points["rows"] if row["order"] == 6] == [0]
    words = "coexistence --A 0.43 --order 9"
    assert ask(*words.split())["rows"][0]["liquid_density"] > 0
    loop = after.ask(words)
    assert loop["rows"][0]["liquid_density"] is None
    assert loop["rows"][0]["finding"].startswith("undecided")


def test_the_citation_names_the_sampled_run_and_the_powers_that_it_gives(after):
    methods = after.ask("cite --order 9")["rows"][0]["methods"]
    assert "used the sampled engine, core hours" in methods
    assert "The run to order 10 and $A^{5}$, which gives digits of order 9" in methods
    assert f"The powers of $A$ from $A^{{{PROVEN_POWERS}}}$ on in order 9 are estimated" in methods


def test_a_summary_that_is_changed_missing_or_partial_is_named(after, tmp_path):
    copy = Copy(tmp_path, after.share)
    file = copy.data / SUMMARY
    summary = json.loads(file.read_text())
    summary["orders"][-1]["covariance"][-1] = "1"
    file.write_text(json.dumps(summary))
    for words in ("table --l 9", "eos --A 0.3 --density 1 --order 9", "critical"):
        assert f"{SUMMARY} is damaged" in execute(copy.program, *words.split(), code=1).stderr
    for text in (json.dumps(summary)[:-1], "{}"):
        file.write_text(text)
        message = execute(copy.program, "table", code=1).stderr
        assert f"{SUMMARY} is damaged" in message and "install it again" in message
    shutil.copy(copy.data / "l10-sampled-summaries/summary-1-of-80.json", file)
    assert "not a whole result" in execute(copy.program, "table", code=1).stderr
    file.unlink()
    assert f"missing file {SUMMARY}" in execute(copy.program, "table", code=1).stderr
