"""The job scripts on a real Slurm. Opt in, as root: scripts/with-test-cluster.sh ctest ..."""

import json
import os
import re

import pytest

from support import BUILD, ROOT, SHIPPED, execute, integers, wait_until

pytestmark = pytest.mark.skipif("UFV_TEST_CLUSTER" not in os.environ, reason="needs the cluster")
JOBS = ROOT / "jobs"


@pytest.fixture(autouse=True)
def work(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("UFV_BIN", str(BUILD / "bin"))
    monkeypatch.setenv("UFV_LAUNCHER", "mpirun --oversubscribe")
    monkeypatch.setenv("UFV_RESULTS", str(tmp_path / "my $(results)"))
    return tmp_path / "my $(results)"


def submit(script, *options):
    return execute(JOBS / "submit.sh", "--parsable", "--ntasks=2", *options,
                   JOBS / script).stdout.strip()


def outcome(job):
    wait_until(lambda: execute("squeue", "--noheader").stdout == "", seconds=900, pause=1)
    return dict(re.findall(r"(\w+)=(\S*)", execute("scontrol", "show", "job", job).stdout))


def signal_when_working(job, checkpoint):
    wait_until(checkpoint.exists, seconds=300)
    execute("scancel", "--batch", "--signal=USR1", job)


def test_the_time_limit_signal_saves_and_requeues_until_done(work, tmp_path, monkeypatch):
    # The signal comes within a minute, and the slowest kernel needs longer than that.
    monkeypatch.setenv("UFV_KERNEL", "portable")
    job = submit("l8.sbatch", "--time=3")
    state = outcome(job)
    log = (tmp_path / f"slurm-{job}.out").read_text()
    assert state["JobState"] == "COMPLETED" and int(state["Restarts"]) >= 1, log
    assert re.search("stopped: SIGUSR1.*Requeueing.*resuming.*all checks passed", log, re.DOTALL)
    assert integers(work / "l8") == integers(SHIPPED)


def test_srun_and_the_cap_on_requeues(work, tmp_path, monkeypatch):
    monkeypatch.setenv("UFV_LAUNCHER", "srun --mpi=pmix")
    monkeypatch.setenv("UFV_MAX_REQUEUES", "0")
    job = submit("l9.sbatch")
    signal_when_working(job, work / "l9/checkpoint.h5")
    assert outcome(job)["JobState"] == "FAILED"
    log = (tmp_path / f"slurm-{job}.out").read_text()
    assert re.search("ranks +2.*stopped: SIGUSR1.*Still unfinished", log, re.DOTALL), log
    assert outcome(submit("l7.sbatch"))["JobState"] == "COMPLETED"
    assert integers(work / "l7") == integers(SHIPPED, 7)


def test_an_array_of_shards_is_requeued_and_merged(work, tmp_path):
    config = tmp_path / "it's; a *.json"
    config.write_text(json.dumps({"l": 8}))
    out = work / config.stem
    said = execute(JOBS / "submit-shards.sh", config, 3, "--ntasks=2").stdout
    array, merge = re.findall(r"\d+", said)
    signal_when_working(f"{array}_3", out / "shard-3-of-3/checkpoint.h5")
    assert outcome(merge)["JobState"] == "COMPLETED"
    assert [outcome(f"{array}_{task}")["Restarts"] for task in (1, 2, 3)] == ["0", "0", "1"]
    assert integers(out) == integers(SHIPPED)
