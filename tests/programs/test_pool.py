"""Pooling sampled runs with `merge`. True values are the shipped exact ones."""

import json
import shutil
import zlib
from fractions import Fraction

import pytest

from support import ROOT, TOOL, ask, contents, execute, refusal, run

MULTILEVEL = {"l": 7, "engine": "sampled", "core_hours": 1e-6}


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """Each folder is named by its seed. The last has the two-level design, and a lower order."""
    folder = tmp_path_factory.mktemp("pool")
    for seed in (1, 2, 3):
        run({**MULTILEVEL, "seed": seed}, folder / str(seed))
    run({"l": 6, "engine": "sampled", "depth": 5, "effort": 0.2, "seed": 4}, folder / "4")
    return folder


def value_at(*source):
    row = ask("table", "--l", 7, "--A", 0.3, *source)["rows"][0]
    return Fraction(row["value"]), Fraction(row.get("error") or 0)


def test_a_pool_has_a_smaller_error_that_holds_and_names_its_parts(runs, tmp_path):
    said = execute(TOOL, "merge", tmp_path, *(runs / seed for seed in "1234")).stdout
    assert "a pool of 4 runs" in said
    value, error = value_at("--from", tmp_path)
    assert abs(value - value_at()[0]) <= error
    assert all(error < value_at("--from", runs / seed)[1] for seed in "123")
    methods = ask("cite", "--from", tmp_path)["rows"][0]["methods"]
    assert all(f"seed {seed} " in methods for seed in "1234") and "weighted mean" in methods
    printed = json.loads((tmp_path / "result.json").read_text())
    assert [part["seed"] for part in printed["pool"]] == [1, 2, 3, 4]
    for command in ("verify", "status", "compare"):
        execute(TOOL, command, tmp_path)


def test_the_order_and_the_form_of_the_parts_make_no_difference(runs, tmp_path):
    execute(TOOL, "merge", tmp_path / "once", *(runs / seed for seed in "123"))
    (tmp_path / "shards").mkdir()
    for index in (1, 2):
        run({**MULTILEVEL, "seed": 3}, tmp_path / f"shards/{index}", "--shard", f"{index}/2")
    execute(TOOL, "merge", tmp_path / "grown", tmp_path / "shards", runs / "1")
    execute(TOOL, "summary", runs / "2", "--output", tmp_path / "second")
    execute(TOOL, "merge", tmp_path / "grown", tmp_path / "second", tmp_path / "grown")
    assert value_at("--from", tmp_path / "once") == value_at("--from", tmp_path / "grown")


def test_a_seed_may_not_occur_twice(runs, tmp_path):
    execute(TOOL, "merge", tmp_path / "pool", runs / "1", runs / "2")
    run({"l": 7, "engine": "sampled", "seed": 2}, tmp_path / "two-level")
    for parts in ((runs / "1", runs / "1"), (tmp_path / "pool", runs / "2"),
                  (runs / "2", tmp_path / "two-level"), (tmp_path / "pool", tmp_path / "pool")):
        assert "occurs twice" in refusal("merge", tmp_path / "no", *parts)
    shipped = ROOT / "data/l10-sampled-d3.json"
    assert "shipped order 10" in refusal("merge", tmp_path / "no", shipped, "--shipped")
    assert not (tmp_path / "no").exists()


def test_runs_that_do_not_belong_together_are_refused(runs, tmp_path):
    run({**MULTILEVEL, "d": 2, "seed": 5}, tmp_path / "planar")
    assert "d = 2" in refusal("merge", tmp_path / "no", runs / "1", tmp_path / "planar")
    exact = ROOT / "tests/fixtures/format-1/result"
    assert "engine" in refusal("merge", tmp_path / "no", runs / "1", exact)
    assert "sampled engine" in refusal("merge", tmp_path / "no", exact, "--shipped")

    summary = json.loads(execute(TOOL, "summary", runs / "2").stdout)
    shares = summary["orders"][-1]["shares"]
    shares[3] = "9" + shares[3]
    del summary["crc32"]
    summary["crc32"] = zlib.crc32(json.dumps(summary, separators=(",", ":")).encode())
    (tmp_path / "wrong").write_text(json.dumps(summary))
    for other in (runs / "1", "--shipped"):
        said = execute(TOOL, "merge", tmp_path / "no", tmp_path / "wrong", other, code=1).stderr
        assert "contradict each other" in said and "seed 2" in said


def test_a_proven_value_wins(runs, tmp_path):
    execute(TOOL, "merge", tmp_path, runs / "1", "--shipped")
    assert value_at("--from", tmp_path) == value_at()
    assert not ask("table", "--from", tmp_path)["warnings"]
    execute(TOOL, "verify", tmp_path)


def test_no_run_is_lost_to_a_pool_and_no_pool_to_a_run(runs, tmp_path):
    own = shutil.copytree(runs / "1", tmp_path / "own")
    assert "a folder of its own" in refusal("merge", own, own, runs / "2")
    pool = tmp_path / "pool"
    execute(TOOL, "merge", pool, runs / "1", runs / "2")
    before = contents(pool)
    assert "would be lost" in refusal("merge", pool, runs / "1", runs / "3")
    refusal("merge", pool, runs / "1")
    refusal("summary", runs / "1", "--output", pool / "summary.json")
    run({**MULTILEVEL, "seed": 1}, pool, code=2)
    assert contents(pool) == before and contents(own) == contents(runs / "1")
