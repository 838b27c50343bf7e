"""The floating engine, through the real programs."""

import csv
import json
import shutil
from decimal import Decimal

from support import ROOT, SHIPPED, TOOL, ask, execute, integers, refusal, run

SEVEN = {"l": 7, "engine": "floating"}


def test_order_8_has_small_and_honest_errors(tmp_path):
    out = tmp_path / "out"
    assert "estimated" in run({"l": 8, "engine": "floating"}, out, ranks=2).stdout
    printed = json.loads((out / "result.json").read_text())
    assert printed["approximate"] is True and printed["format"] == 2
    truth = {(row["l"], row["k"]): Decimal(row["value"])
             for row in ask("table", "--order", 8, "--digits", 60)["rows"]}
    table = ask("table", "--from", out)
    assert "not proven" in table["warnings"][0] and len(table["rows"]) == len(truth)
    with open(out / "result.csv") as file:
        for row, line in zip(table["rows"], csv.DictReader(file), strict=True):
            order, k, error = row["l"], row["k"], Decimal(row["error"])
            assert line["error"] == printed["errors"][str(order)][k]
            # The files keep every digit, and the table's error also covers its own rounding.
            assert len(line["value"]) > 30 and Decimal(line["error"]) <= error
            assert abs(Decimal(line["value"]) - truth[order, k]) <= Decimal(line["error"])
            assert abs(Decimal(row["value"]) - truth[order, k]) <= error
            assert error < abs(truth[order, k]) * Decimal("1e-7" if k <= 16 else "1e-3")
    execute(TOOL, "verify", out)
    for found, true in zip(ask("table", "--from", out, "--A", 0.3)["rows"],
                           ask("table", "--A", 0.3, "--digits", 60)["rows"]):
        assert abs(Decimal(found["value"]) - Decimal(true["value"])) <= Decimal(found["error"])
    assert "no closed form" in refusal("exact", "--from", out, "--l", 4, "--k", 1)


def test_the_same_bits_for_any_ranks_shards_restarts_and_kernels(tmp_path):
    run(SEVEN, tmp_path / "whole")
    run(SEVEN, tmp_path / "stopped", "--max-seconds", 0.8, "--kernel", "portable", ranks=2)
    run(SEVEN, tmp_path / "stopped", ranks=5)
    for index in range(1, 4):
        run(SEVEN, tmp_path / f"s{index}", "--shard", f"{index}/3", ranks=index)
    execute(TOOL, "merge", tmp_path / "merged", *tmp_path.glob("s?"))
    expected = integers(tmp_path / "whole")
    assert integers(tmp_path / "stopped") == integers(tmp_path / "merged") == expected


def test_a_value_that_has_cancelled_says_so(tmp_path):
    run({"l": 2, "engine": "floating"}, tmp_path / "out")
    answer = ask("table", "--from", tmp_path / "out", "--A", "1/3")
    assert abs(Decimal(answer["rows"][0]["value"])) <= Decimal(answer["rows"][0]["error"])
    assert answer["rows"][0]["known"] is False
    assert "unknown" in execute(TOOL, "table", "--from", tmp_path / "out", "--A", "1/3").stdout


def test_format_2_still_opens(tmp_path):
    shutil.copytree(ROOT / "tests/fixtures/format-2", tmp_path, dirs_exist_ok=True)
    execute(TOOL, "verify", tmp_path / "floating")
    assert "resuming" in run({"l": 9, "k_max": 0}, tmp_path / "family").stdout
    run({"l": 9, "k_max": 0}, tmp_path / "anew")
    assert integers(tmp_path / "family") == integers(tmp_path / "anew")

    # The last bits of an estimate belong to a release, so these are held to their errors.
    shards = sorted((tmp_path / "floating-shards").iterdir())
    assert "resuming" in run(SEVEN, tmp_path / "floating-checkpoint").stdout
    assert "resuming" in run(SEVEN, shards[2], "--shard", "3/3").stdout
    execute(TOOL, "merge", tmp_path / "merged", *shards)
    execute(TOOL, "summary", shards[0], "--output", tmp_path / "first.json")
    execute(TOOL, "merge", tmp_path / "summed", tmp_path / "first.json", *shards[1:])
    released = ask("table", "--from", tmp_path / "floating")["rows"]
    for name in ("floating", "floating-checkpoint", "merged", "summed"):
        assert all(row["agrees"] for row in ask("compare", tmp_path / name)["rows"])
        for row, old in zip(ask("table", "--from", tmp_path / name)["rows"], released, strict=True):
            assert Decimal(row["error"]) <= 2 * Decimal(old["error"]), (name, row)


def test_a_k_max_checkpoint_of_format_1_resumes(tmp_path):
    out = shutil.copytree(ROOT / "tests/fixtures/format-1/k-max-checkpoint", tmp_path / "out")
    assert "resuming" in run({"l": 7, "k_max": 12}, out).stdout
    assert integers(out) == {key: row[:13] for key, row in integers(SHIPPED, 7).items()}
