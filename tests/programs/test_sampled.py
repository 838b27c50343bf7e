"""The sampled engine, through the real programs. True values are the shipped exact ones."""

import json
import re
import shutil
from decimal import Decimal

import pytest

from support import ROOT, TOOL, ask, execute, integers, refusal, run

SEVEN = {"l": 7, "engine": "sampled", "depth": 9, "effort": 0.3, "seed": 11}
MULTILEVEL = {"l": 8, "engine": "sampled", "core_hours": 1e-4, "seed": 11}


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sampled") / "whole"
    assert "three standard errors" in run(SEVEN, folder).stdout
    return folder


@pytest.mark.parametrize("config", [SEVEN, MULTILEVEL])
def test_the_same_digits_for_any_ranks_shards_summaries_restarts_and_kernels(config, tmp_path):
    whole = tmp_path / "whole"
    run(config, whole)
    run(config, tmp_path / "stopped", "--max-seconds", 0.6, "--kernel", "portable", ranks=2)
    run(config, tmp_path / "stopped", ranks=3)
    for index in range(1, 4):
        run(config, tmp_path / f"s{index}", "--shard", f"{index}/3")
        execute(TOOL, "summary", tmp_path / f"s{index}", "--output", tmp_path / f"part{index}")
    execute(TOOL, "merge", tmp_path / "merged", *tmp_path.glob("s?"))
    execute(TOOL, "merge", tmp_path / "summed", *tmp_path.glob("part?"))
    assert integers(tmp_path / "stopped") == integers(tmp_path / "merged") == integers(whole)
    assert (tmp_path / "summed/result.csv").read_text() == (whole / "result.csv").read_text()
    for question in (("table", "--A=-0.5,0.3,1"), ("eos", "--A", 0.3, "--density", 2)):
        assert (ask(*question, "--from", tmp_path / "summed")["rows"]
                == ask(*question, "--from", whole)["rows"])
    execute(TOOL, "verify", tmp_path / "summed")

    run({**config, "seed": 12}, tmp_path / "other", "--shard", "3/3")
    for first in (("s1", "s2"), ("part1", "part2")):
        assert "seed = 12, not 11" in refusal(
            "merge", tmp_path / "no", *(tmp_path / name for name in first), tmp_path / "other")


def test_the_error_follows_the_attraction(tmp_path):
    whole = tmp_path / "whole"
    run({**SEVEN, "depth": 7}, whole)
    A = Decimal("0.3")
    found = ask("table", "--from", whole, "--A", A)["rows"][-1]
    truth = Decimal(ask("table", "--order", 7, "--A", A)["rows"][-1]["value"])
    assert abs(Decimal(found["value"]) - truth) <= Decimal(found["error"])
    printed = json.loads((whole / "result.json").read_text())
    assert printed["format"] == 4 and printed["config"]["effort"] == 0.3
    values, errors = (sum(Decimal(text) * A**k for k, text in enumerate(printed[name]["7"]))
                      for name in ("coefficients", "errors"))
    assert abs(values - truth) <= Decimal(found["error"]) < errors / 10


def test_every_answer_says_what_its_errors_are(whole):
    for question in (("table",), ("eos", "--A", 0.3, "--density", 1), ("critical",),
                     ("coexistence", "--A", 0.43), ("lennard-jones", "--n", 6, "--A", 0.3)):
        answer = ask(*question, "--from", whole, may_be_empty=question == ("critical",))
        assert "three standard errors" in answer["warnings"][0]
    table = ask("table", "--from", whole)
    assert any("cancel" in text and "--A" in text for text in table["notes"])
    assert {row["compared"] for row in ask("compare", whole)["rows"]} == {"statistical"}


def test_the_error_of_a_loop_is_shown(whole):
    words = ("coexistence", "--A", 0.43, "--order", 6)
    assert "coefficient_error" in execute(TOOL, *words, "--from", whole).stdout
    assert "coefficient_error" not in execute(TOOL, *words).stdout


def test_a_coefficient_without_a_known_digit_is_shown_as_unknown(tmp_path):
    log = run({**SEVEN, "depth": 5, "effort": 0.01}, tmp_path / "out").stdout
    unknown = [row for row in ask("table", "--from", tmp_path / "out")["rows"] if not row["known"]]
    for view in (log, execute(TOOL, "table", "--from", tmp_path / "out").stdout):
        assert len(re.findall(r"^ *\d.* unknown, within", view, re.M)) == len(unknown) > 0


def test_the_dry_run_predicts_the_error(whole, tmp_path):
    predicted = re.findall(r"error +(\S+)", run(SEVEN, tmp_path / "out", "--dry-run").stdout)
    stated = ask("table", "--from", whole, "--A", 0.3)["rows"][-1]["error"]
    assert 0.5 < float(predicted[0]) / float(stated) < 2


@pytest.mark.parametrize("change, words", [
    ({"effort": 0}, "above 0 and at most 1"), ({"effort": 1.5}, "not 1.5"),
    ({"effort": "1%"}, "such as 0.01"), ({"depth": 18}, "from 3 to 17"), ({"seed": -1}, "from 0"),
    ({"seed": 0.5}, "whole number"), ({"k_max": 5}, "must go"), ({"l": 12}, "from 2 to 11"),
    ({"l": 11}, "needs the key \"core_hours\""), ({"core_hours": 1}, "must go"),
    ({"target_A": 0.2}, "only with"),
    ({"d": "symbolic"}, "sampled engine"), ({"engine": "floating"}, "only to the sampled engine"),
    ({"model": "scaled", "p": 2}, "cannot be chosen")])
def test_a_bad_setting_is_refused(tmp_path, change, words):
    assert words in run({**SEVEN, **change}, tmp_path / "out", code=2).stderr


@pytest.mark.parametrize("change, words", [
    ({"core_hours": 0}, "above 0"), ({"core_hours": 1e7}, "at most 1e6"),
    ({"core_hours": "32 h"}, "such as"), ({"l": 11, "core_hours": 0.5}, "at least 1"),
    ({"target_A": 0}, '"k_max": 0'), ({"target_A": 3}, "not 3")])
def test_a_bad_size_of_a_multilevel_sample_is_refused(tmp_path, change, words):
    assert words in run({**MULTILEVEL, **change}, tmp_path / "out", code=2).stderr


def test_released_files_open_resume_and_merge_with_the_same_values(tmp_path):
    """Their format has two last changes, and new work in the same files has four."""
    config = {"l": 7, "engine": "sampled", "depth": 8, "effort": 0.1, "seed": 21}
    for name in ("format-3", "summary-format-2"):
        shutil.copytree(ROOT / "tests/fixtures" / name, tmp_path, dirs_exist_ok=True)
    released = json.loads((tmp_path / "result/result.json").read_text())["coefficients"]
    assert "resuming" in run(config, tmp_path / "checkpoint").stdout
    run(config, tmp_path / "shard-3", "--shard", "3/3")
    execute(TOOL, "merge", tmp_path / "mixed",
            *(tmp_path / name for name in ("shard-1", "summary-2-of-3.json", "shard-3")))
    for name in ("result", "merged", "checkpoint", "mixed"):
        execute(TOOL, "verify", tmp_path / name)
        assert json.loads((tmp_path / name / "result.json").read_text())["coefficients"] == released
        assert all(row["miss_over_error"] <= 1 for row in ask("compare", tmp_path / name)["rows"])
    printed = tmp_path / "result/result.csv"
    printed.write_text(printed.read_text().replace("7,9,4.6", "7,9,4.7"))
    assert "differs" in execute(TOOL, "verify", tmp_path / "result", code=1).stdout
