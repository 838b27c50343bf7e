"""What the submitting scripts ask of sbatch. It is a stand-in here, to play a site's quirks."""

import os
import random
import re

import pytest

from support import BUILD, ROOT, execute, run

CONFIG = ROOT / "tests/configs/l6.json"
# It notes its arguments and its script, gives ids from 101 on, and fails at the call that
# FAILING_CALL names. Of several clusters it takes the last.
SBATCH = """#!/usr/bin/env bash
echo "$*" >> calls
call=$(wc -l < calls) place=''
if [[ $call == "${FAILING_CALL:-}" ]]; then echo "sbatch: error: quota" >&2; exit 1; fi
for word in "$@"; do
  if [[ $word == *.sbatch ]]; then cp "$word" "script-$call"; fi
  if [[ $word == --clusters=* ]]; then place=";${word##*[=,]}"; fi
done
printf 'You have used 35 of\\n500 hours\\n%d%s\\nClosed on day 7\\n' $((100 + call)) "$place"
"""
# Its jobs are in a hidden partition.
SQUEUE = """#!/usr/bin/env bash
echo "$*" > asked
if [[ " $* " == *" --all "* && -z ${SQUEUE_PARTITION:-} ]]; then cat queue; fi
"""


@pytest.fixture(autouse=True)
def site(tmp_path, monkeypatch):
    for name, script in (("sbatch", SBATCH), ("squeue", SQUEUE),
                         ("scancel", '#!/bin/sh\necho "$*" > cancelled\n'),
                         ("scontrol", "#!/bin/sh\necho MaxArraySize = ${ARRAY_SIZE:-1001}\n")):
        (tmp_path / name).write_text(script)
        (tmp_path / name).chmod(0o755)
    (tmp_path / "queue").touch()
    (tmp_path / "calls").touch()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    monkeypatch.setenv("UFV_BIN", str(BUILD / "bin"))
    monkeypatch.setenv("SQUEUE_PARTITION", "favourite")


def calls():
    with open("calls") as file:
        return [line.split() for line in file]


def submit_shards(*words, code=0):
    return execute(ROOT / "jobs/submit-shards.sh", *words, code=code)


def test_a_bad_or_missing_config_submits_nothing(tmp_path):
    (tmp_path / "typo.json").write_text('{"l": 6, "modle": "scaled"}')
    for name, cause in (("typo.json", "modle"), ("absent.json", "absent.json")):
        assert cause in submit_shards(name, 500, code=2).stderr
        assert cause in execute(ROOT / "jobs/submit.sh", ROOT / "jobs/run.sbatch", name,
                                code=2).stderr
    assert calls() == []


@pytest.mark.parametrize("limit", [["--array=1-3%2"], ["--at-once", "2"], ["-a", "1-3%2"]])
def test_the_merge_gets_the_users_options_for_one_task(limit):
    submit_shards(CONFIG, 3, *limit, "--mem-per-cpu", "2G", "--ntasks", 4, "-p", "short", "-N2",
                  "--comment", "physics", "--licenses=scratch")
    array, merge = calls()
    assert {"--array=1-3%2", "--mem-per-cpu=2G", "--ntasks=4", "-N2", "short"} <= set(array)
    assert merge[:-3] == ["--parsable", "--ntasks=1", "-p", "short", "-N1", "--comment", "physics",
                          "--licenses=scratch", "--dependency=afterany:101"]


def test_a_sites_rules_can_be_met(tmp_path, monkeypatch):
    monkeypatch.setenv("UFV_LEAVE_OUT", "--mem, --mem-per-cpu --requeue")
    monkeypatch.setenv("UFV_MERGE_OPTIONS", "--partition=serial --nodes=2")
    submit_shards(CONFIG, 3, "--nodes=4")
    execute(ROOT / "jobs/submit.sh", ROOT / "jobs/l10.sbatch")
    assert calls()[1][:4] == ["--parsable", "--nodes=1", "--partition=serial", "--nodes=2"]
    for call in (1, 2, 3):
        own = re.findall(r"^#SBATCH --([\w-]+)", (tmp_path / f"script-{call}").read_text(), re.M)
        assert "time" in own and not {"mem", "mem-per-cpu", "requeue"} & set(own)


@pytest.mark.parametrize("share", [1, 0.5])
def test_any_set_of_shards_fits_into_arrays(monkeypatch, share):
    monkeypatch.setenv("ARRAY_SIZE", "4001")
    chosen = sorted(random.Random(40).sample(range(1, 9001), int(9000 * share)))
    submit_shards(CONFIG, 9000, "--array=" + ",".join(map(str, chosen)))
    submitted = []
    for call in calls():
        for text in (word[8:] for word in call if word.startswith("--array=")):
            assert len(text) <= 4096
            for first, last in re.findall(r"(\d+)(?:-(\d+))?", text):
                assert int(last or first) <= 4000
                submitted += [int(call[-1]) + i for i in range(int(first), int(last or first) + 1)]
    assert submitted == chosen


@pytest.mark.parametrize("words, variable", [
    (["--clusters=west"], None), (["-M", "east,west"], None), ([], "SBATCH_CLUSTERS")])
def test_everything_goes_to_one_cluster(tmp_path, monkeypatch, words, variable):
    if variable:
        monkeypatch.setenv(variable, "west")
    submit_shards(CONFIG, 3, *words)
    monkeypatch.delenv("SBATCH_CLUSTERS", raising=False)
    (tmp_path / "queue").write_text("CLUSTER: west\n101 2 PENDING\n102 N/A PENDING\n")
    assert "still has jobs on west" in submit_shards(CONFIG, 3, "--clusters=north", code=2).stderr
    submit_shards(CONFIG, 3)
    later = [*calls()[1:], *((tmp_path / name).read_text().split()
                             for name in ("asked", "cancelled"))]
    assert len(later) == 5 and all(call[0] == "--clusters=west" for call in later)
    assert "--array=1,3" in calls()[2]
    (tmp_path / "queue").write_text("")
    submit_shards(CONFIG, 3, "--clusters=north")
    assert [call[0] for call in calls()[4:]] == ["--clusters=north"] * 2


def test_the_scripts_find_their_folder_however_they_are_reached(tmp_path, monkeypatch):
    monkeypatch.setenv("CDPATH", f".:{ROOT}")
    (tmp_path / "link").symlink_to(ROOT / "jobs/submit-shards.sh")
    (tmp_path / "jobs").symlink_to(ROOT / "jobs")
    (tmp_path / "scripts").symlink_to(ROOT / "scripts")
    execute("bash", "link", CONFIG, 2)
    execute("jobs/submit.sh", "jobs/run.sbatch", CONFIG)
    assert len(calls()) == 3
    assert "usage" in execute("scripts/first-run.sh", "--help").stdout
    execute("scripts/run-shards.sh", CONFIG, 2, "--output", "own")
    assert (tmp_path / "own/result.csv").exists()


def test_the_jobs_write_where_the_config_says(tmp_path, monkeypatch):
    (tmp_path / "own.json").write_text('{"l": 4, "output": "$PLACE/fourth order"}')
    monkeypatch.setenv("PLACE", "scratch")
    monkeypatch.setenv("UFV_LAUNCHER", "env")
    submit_shards("own.json", 1)
    monkeypatch.setenv("PLACE", "whole")
    execute(ROOT / "jobs/submit.sh", ROOT / "jobs/run.sbatch", "own.json")
    monkeypatch.delenv("PLACE")
    monkeypatch.setenv("SLURM_ARRAY_TASK_ID", "1")
    for number, (call, arguments) in enumerate(zip(calls(), (3, 2, 1)), 1):
        execute("bash", tmp_path / f"script-{number}", *call[-arguments:], cwd="/")
    assert all((tmp_path / place / "fourth order/result.csv").exists()
               for place in ("scratch", "whole"))


def test_only_a_verified_result_counts_as_finished(tmp_path):
    folder = tmp_path / "results/l6"
    execute(ROOT / "scripts/run-shards.sh", CONFIG, 2)
    assert "Nothing was submitted" in submit_shards(CONFIG, 2).stdout
    (folder / "result.csv").write_text("l,k,value\n2,0,7\n")
    assert "the merge 101" in submit_shards(CONFIG, 2).stdout
    for name in ("result.h5", "result.json"):
        (folder / name).unlink()
    for script in ("jobs/submit-shards.sh", "scripts/run-shards.sh"):
        assert "result.csv does not come" in execute(ROOT / script, CONFIG, 2, code=2).stderr
    assert (folder / "result.csv").read_text() == "l,k,value\n2,0,7\n" and len(calls()) == 1


def test_only_what_is_neither_finished_nor_queued_is_submitted_again(tmp_path):
    submit_shards(CONFIG, 5)
    (tmp_path / "results/l6").mkdir(exist_ok=True)
    run(CONFIG, tmp_path / "results/l6/shard-2-of-5", "--shard", "2/5")
    (tmp_path / "queue").write_text("101 4 PENDING\n102 N/A PENDING\n77 1 RUNNING\n")
    submit_shards(CONFIG, 5)
    array, merge = calls()[2:]
    assert "--array=1,3,5" in array and "--dependency=afterany:101:103" in merge
    assert (tmp_path / "cancelled").read_text().split()[-1] == "102"


def test_the_queue_is_read_in_slurms_notation(tmp_path):
    submit_shards(CONFIG, 12)
    (tmp_path / "queue").write_text("101 3-9:2%4 PENDING\n101 1,11-12 PENDING\n101 2 RUNNING\n")
    submit_shards(CONFIG, 12)
    assert "--array=4,6,8,10" in calls()[2]
    for wrong in ("0-3", "5-13", "x"):
        assert "from 1 to 12" in submit_shards(CONFIG, 12, f"--array={wrong}", code=2).stderr


def test_a_failed_step_names_what_is_queued(monkeypatch):
    monkeypatch.setenv("FAILING_CALL", "3")
    assert "Already queued: 101 102," in submit_shards(CONFIG, 1500, code=1).stderr
