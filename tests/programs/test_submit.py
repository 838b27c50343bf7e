"""What the submitting scripts ask of sbatch. It is a stand-in here, to play a site's quirks."""

import os

import pytest

from support import BUILD, ROOT, execute, run

CONFIG = ROOT / "tests/configs/l6.json"
# It notes its arguments, gives ids from 101 on, and fails at the call that FAILING_CALL names.
SBATCH = """#!/usr/bin/env bash
echo "$*" >> calls
call=$(wc -l < calls)
if [[ $call == "${FAILING_CALL:-}" ]]; then echo "sbatch: error: quota" >&2; exit 1; fi
printf 'You have used 35 of\\n500 hours\\n%d;cluster\\nClosed on day 7\\n' $((100 + call))
"""


@pytest.fixture(autouse=True)
def site(tmp_path, monkeypatch):
    for name, script in (("sbatch", SBATCH), ("squeue", "#!/bin/sh\ncat queue\n"),
                         ("scancel", '#!/bin/sh\necho "$*" > cancelled\n'),
                         ("scontrol", "#!/bin/sh\necho MaxArraySize = 1001\n")):
        (tmp_path / name).write_text(script)
        (tmp_path / name).chmod(0o755)
    (tmp_path / "queue").touch()
    (tmp_path / "calls").touch()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    monkeypatch.setenv("UFV_BIN", str(BUILD / "bin"))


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
def test_the_merge_gets_the_id_and_not_the_options_of_the_shards(limit):
    submit_shards(CONFIG, 3, *limit, "--mem-per-cpu=2G", "--ntasks", 4, "-p", "short")
    array, merge = calls()
    assert {"--array=1,2,3%2", "--mem-per-cpu=2G", "--ntasks", "-pshort"} <= set(array)
    assert [word for word in merge if word[0] == "-"] == ["--parsable", "-pshort",
                                                          "--dependency=afterany:101"]


def test_only_what_is_neither_finished_nor_queued_is_submitted_again(tmp_path):
    submit_shards(CONFIG, 5)
    (tmp_path / "results/l6").mkdir(exist_ok=True)
    run(CONFIG, tmp_path / "results/l6/shard-2-of-5", "--shard", "2/5")
    (tmp_path / "queue").write_text("101 4 PENDING\n102 N/A PENDING\n77 1 RUNNING\n")
    submit_shards(CONFIG, 5)
    array, merge = calls()[2:]
    assert "--array=1,3,5" in array and "--dependency=afterany:101:103" in merge
    assert (tmp_path / "cancelled").read_text().split()[-1] == "102"


def test_a_failed_step_names_what_is_queued(monkeypatch):
    monkeypatch.setenv("FAILING_CALL", "3")
    assert "Already queued: 101 102," in submit_shards(CONFIG, 1500, code=1).stderr
