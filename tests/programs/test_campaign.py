"""A folder of shards as one campaign. test_submit.py and test_slurm.py have the job scripts."""

import json
import re
import shutil

import pytest

from support import BUILD, ROOT, RUNNER, SHIPPED, TOOL, ask, execute, integers, refusal, run

CONFIG = ROOT / "tests/configs/l6.json"


def run_shards(config, count, *options, code=0):
    return execute(ROOT / "scripts/run-shards.sh", config, count, "--programs", BUILD / "bin",
                   *options, code=code)


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("campaign") / "six shards"
    run_shards(CONFIG, 6, "--output", folder)
    return folder


@pytest.fixture
def unmerged(finished, tmp_path):
    return shutil.copytree(finished, tmp_path / "copy", ignore=shutil.ignore_patterns("result.*"))


def test_the_script_runs_and_merges(finished):
    assert integers(finished) == integers(SHIPPED, 6)
    row = ask("status", finished)["rows"][0]
    assert (row["shards"], row["finished_shards"], row["unfinished"]) == (6, 6, "")
    assert run_shards(CONFIG, 6, "--output", finished).stdout == ""


def test_the_script_takes_the_folder_of_the_config_or_one_in_the_home(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    (tmp_path / "own.json").write_text('{"l": 4, "output": "~/first"}')
    run_shards("own.json", 2)
    run_shards("own.json", 2, "--output=~/second", "--summaries=~/second")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["home", "own.json"]
    for name in ("first", "second"):
        assert ask("status", tmp_path / "home" / name)["rows"][0]["finished_shards"] == 2


def test_status_names_what_is_left_and_the_script_does_only_that(unmerged):
    for index in (2, 4, 5, 6):
        shutil.rmtree(unmerged / f"shard-{index}-of-6")
    for index in (1, 2, 4, 5):
        (unmerged / f"summary-{index}-of-6.json").unlink()
    run(CONFIG, unmerged / "shard-4-of-6", "--shard", "4/6", "--max-seconds", 0.001)
    row = ask("status", unmerged, code=3)["rows"][0]
    assert (row["finished_shards"], row["unfinished"]) == (3, "2,4-5")
    assert 0.4 < row["progress"] < 0.7
    assert "2,4-5" in execute(TOOL, "status", unmerged, code=3).stdout
    assert all(row["good"] for row in ask("verify", unmerged)["rows"])
    refusal("merge", unmerged)
    said = run_shards(CONFIG, 6, "--output", unmerged).stdout
    assert sorted(re.findall(r"shard (\d)/6 is done", said)) == ["2", "4", "5"]
    assert ask("compare", unmerged)["differences"] == 0


def test_merge_and_compare_take_the_folder(unmerged, tmp_path):
    assert ask("compare", unmerged)["differences"] == 0
    execute(TOOL, "merge", tmp_path / "out", unmerged)
    execute(TOOL, "merge", unmerged)
    assert integers(tmp_path / "out") == integers(unmerged) == integers(SHIPPED, 6)


def test_a_damaged_summary_is_named_and_made_again(unmerged):
    shutil.rmtree(unmerged / "shard-3-of-6")
    damaged = unmerged / "summary-3-of-6.json"
    damaged.write_text(damaged.read_text()[:900])
    answer = ask("status", unmerged, code=3)
    assert answer["rows"][0]["unfinished"] == "3" and damaged.name in answer["warnings"][0]
    execute(TOOL, "verify", unmerged, code=1)
    run_shards(CONFIG, 6, "--output", unmerged)
    execute(TOOL, "verify", unmerged)


def test_the_summaries_of_another_config_are_refused(finished, tmp_path):
    (tmp_path / "planar.json").write_text('{"l": 6, "d": 2}')
    for config, count, difference in ((tmp_path / "planar.json", 6, "d = 3"), (CONFIG, 7, "6")):
        said = run_shards(config, count, "--output", tmp_path / "out", "--summaries", finished,
                          code=2).stderr
        assert difference in said and not (tmp_path / "out").exists()


def test_a_checkpoint_beside_a_merge_of_summaries_is_what_counts(finished, tmp_path):
    out = tmp_path / "out"
    execute(TOOL, "merge", out, *finished.glob("summary-*"))
    run(CONFIG, out, "--max-seconds", 0.001)
    assert not ask("status", out, code=3)["rows"][0]["finished"]
    (out / "checkpoint.h5").write_bytes((out / "checkpoint.h5").read_bytes()[:-9])
    execute(TOOL, "verify", out, code=1)


def test_any_two_results_are_compared(tmp_path):
    for name, config in (("exact", {"l": 6, "d": 2}), ("other", {"l": 6, "d": 4}),
                         ("floating", {"l": 7, "d": 2, "engine": "floating"}),
                         ("symbolic", {"l": 5, "d": "symbolic"})):
        run(config, tmp_path / name)
    for name in ("floating", "symbolic"):
        assert ask("compare", tmp_path / "exact", tmp_path / name)["differences"] == 0
    assert "d = " in refusal("compare", tmp_path / "exact", tmp_path / "other")
    view = execute(TOOL, "compare", tmp_path / "floating", tmp_path / "exact").stdout
    assert re.findall(r"^(\d) ", view, re.MULTILINE) == list("234567") and "miss" in view


def test_check_validates_a_config(tmp_path):
    assert "l = 6" in ask("check", CONFIG)["rows"][0]["problem"]
    (tmp_path / "typo.json").write_text('{"l": 6, "modle": "scaled"}')
    assert "modle" in refusal("check", tmp_path / "typo.json")
    assert "absent.json" in refusal("check", tmp_path / "absent.json")


def test_each_start_is_appended_to_the_log(tmp_path):
    said = [run(CONFIG, tmp_path / "out", *flags).stdout
            for flags in (("--max-seconds", 0.001), ())]
    log = (tmp_path / "out/run.log").read_text()
    assert log.count("---- start") == 2 and said[1] in log
    assert all(line in log for line in said[0].splitlines())


def test_a_dry_run_sizes_the_job(tmp_path):
    (tmp_path / "long.json").write_text(json.dumps({"l": 9}))
    said = execute(RUNNER, "long.json", "--dry-run", "--ranks", 2, cwd=tmp_path).stdout
    assert all(word in said for word in ("wall", "memory", "disk", "shards"))
    assert [path.name for path in tmp_path.iterdir()] == ["long.json"]
