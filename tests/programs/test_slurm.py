"""The job scripts on a real Slurm. Opt in, as root: scripts/with-test-cluster.sh ctest ..."""

import json
import os
import re
import shutil
import time

import pytest

from support import BUILD, ROOT, SHIPPED, TOOL, ask, execute, integers, wait_until

pytestmark = pytest.mark.skipif("UFV_TEST_CLUSTER" not in os.environ, reason="needs the cluster")
JOBS = ROOT / "jobs"


@pytest.fixture(autouse=True)
def work(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("OMPI_MCA_odls_base_sigkill_timeout")  # The scripts must set it.
    monkeypatch.setenv("UFV_BIN", str(BUILD / "bin"))
    monkeypatch.setenv("UFV_LAUNCHER", "mpirun --oversubscribe")
    monkeypatch.setenv("UFV_RESULTS", str(tmp_path / "my $(results)"))
    return tmp_path / "my $(results)"


def find_script(name):
    return JOBS / name if (JOBS / name).exists() else ROOT / "tests/jobs" / name


def submit(script, *options):
    return execute(JOBS / "submit.sh", "--parsable", "--ntasks=2", *options,
                   find_script(script)).stdout.strip()


def outcome(job):
    wait_until(lambda: execute("squeue", "--noheader").stdout == "", seconds=900, pause=1)
    return dict(re.findall(r"(\w+)=(\S*)", execute("scontrol", "show", "job", job).stdout))


def signal_when_working(job, checkpoint, flags=("--batch", "--signal=USR1")):
    wait_until(checkpoint.exists, seconds=300)
    time.sleep(2)  # The first checkpoint holds no work yet.
    execute("scancel", *flags, job)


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


def test_arrays_of_shards_are_requeued_and_merged(work, tmp_path):
    config = tmp_path / "it's; a *.json"
    config.write_text(json.dumps({"l": 8}))
    out = work / config.stem
    said = execute(JOBS / "submit-shards.sh", config, 3, "--ntasks=2").stdout
    config.write_text(json.dumps({"l": 4}))  # The jobs that still wait must not see this.
    first, second, merge = re.findall(r"\d+", said)
    signal_when_working(f"{first}_2", out / "shard-2-of-3/checkpoint.h5")
    assert outcome(merge)["JobState"] == "COMPLETED"
    tasks = (f"{first}_1", f"{first}_2", f"{second}_1")
    assert [outcome(task)["Restarts"] for task in tasks] == ["0", "1", "0"]
    assert integers(out) == integers(SHIPPED)


@pytest.mark.parametrize("launcher", ["mpirun --oversubscribe", "srun --mpi=pmix"])
def test_scancel_saves_first_and_does_not_requeue(work, tmp_path, monkeypatch, launcher):
    monkeypatch.setenv("UFV_LAUNCHER", launcher)
    job = submit("l9.sbatch")
    signal_when_working(job, work / "l9/checkpoint.h5", flags=())
    state = outcome(job)
    log = (tmp_path / f"slurm-{job}.out").read_text()
    assert (state["JobState"], state["Restarts"]) == ("CANCELLED", "0"), log
    assert ask("status", work / "l9", code=3)["rows"][0]["progress"] > 0, log
    assert not (work / "l9/lock").exists()


def test_a_start_that_gained_nothing_is_not_requeued(tmp_path):
    (tmp_path / "short.json").write_text(json.dumps({"l": 8, "max_seconds": 0.001}))
    job = execute(JOBS / "submit.sh", "--parsable", "--ntasks=2", JOBS / "run.sbatch",
                  "short.json").stdout.strip()
    (tmp_path / "short.json").write_text("{")
    state = outcome(job)
    assert (state["JobState"], state["Restarts"]) == ("FAILED", "0")
    assert "it is not requeued" in (tmp_path / f"slurm-{job}.out").read_text()


def test_the_users_nodes_and_tasks_win(work, tmp_path):
    job = execute(JOBS / "submit.sh", "--parsable", "--nodes=1", "--ntasks-per-node=1",
                  find_script("l7.sbatch")).stdout.strip()
    assert outcome(job)["JobState"] == "COMPLETED"
    assert re.search("ranks +1\n", (tmp_path / f"slurm-{job}.out").read_text())


def test_each_shard_leaves_a_summary_that_can_stand_in(work):
    execute(JOBS / "submit-shards.sh", ROOT / "tests/configs/l6.json", 2, "--nodes=1",
            "--ntasks-per-node=2")
    wait_until(lambda: execute("squeue", "--noheader").stdout == "", seconds=900, pause=1)
    assert integers(work / "l6") == integers(SHIPPED, 6)
    for purged in [work / "l6/shard-1-of-2/shard.h5", *work.glob("l6/result.*")]:
        purged.unlink()
    job = execute(JOBS / "submit.sh", "--parsable", JOBS / "merge.sbatch",
                  ROOT / "tests/configs/l6.json", 2).stdout.strip()
    state = outcome(job)
    assert state["JobState"] == "COMPLETED" and state["MinMemoryCPU"] == "3G"
    assert ask("compare", work / "l6")["differences"] == 0


def test_a_campaign_goes_on_after_a_bad_night(work):
    """This is the story of docs/cluster.md."""
    out, command = work / "l8", (JOBS / "submit-shards.sh", ROOT / "configs/l8.json", 12,
                                 "--ntasks=2", "--at-once", 1)
    *arrays, merge = re.findall(r"\d+", execute(*command).stdout)
    # An array of this cluster has two tasks, so these are the shards 5, 11 and 12.
    execute("scancel", f"{arrays[2]}_1", arrays[5])
    assert outcome(merge)["JobState"] == "FAILED"
    shutil.rmtree(out / "shard-2-of-12")
    print(execute(TOOL, "status", out, code=3).stdout)
    row = ask("status", out, code=3)["rows"][0]
    assert (row["finished_shards"], row["unfinished"]) == (9, "5,11-12")
    again = execute(*command)
    print(again.stderr, again.stdout)
    assert "3 are submitted now" in again.stderr
    assert "0 are submitted now, and 3 were queued" in execute(*command).stderr
    wait_until(lambda: execute("squeue", "--noheader").stdout == "", seconds=900, pause=1)
    assert ask("status", out)["rows"][0]["finished_shards"] == 12
    assert ask("compare", out)["differences"] == 0 and (out / "result.csv").exists()


def test_a_sampled_campaign_that_is_cancelled_halfway(work, tmp_path, monkeypatch):
    monkeypatch.setenv("SQUEUE_PARTITION", "another")
    (tmp_path / "nine.json").write_text('{"l": 9, "engine": "sampled", "core_hours": 0.01, '
                                        '"seed": 40, "output": "own folder"}')
    out, command = tmp_path / "own folder", (JOBS / "submit-shards.sh", "nine.json", 4,
                                             "--ntasks=2")
    jobs = re.findall(r"\d+", execute(*command).stdout)
    assert "0 are submitted now" in execute(*command).stderr
    monkeypatch.delenv("SQUEUE_PARTITION")
    wait_until(lambda: len(list(out.glob("summary-*"))) >= 2, seconds=900, pause=0.2)
    execute("scancel", *jobs[:-1])
    outcome(jobs[-1])
    assert ask("status", out, code=3)["rows"][0]["finished_shards"] in (2, 3)
    merge = re.findall(r"\d+", execute(*command).stdout)[-1]
    assert outcome(merge)["JobState"] == "COMPLETED" and ask("compare", out)["differences"] == 0
    assert "Nothing was submitted" in execute(*command).stdout


def test_srun_without_the_right_mpi_stops_at_once(work, tmp_path, monkeypatch):
    monkeypatch.setenv("UFV_LAUNCHER", "srun --mpi=none")
    assert outcome(submit("l7.sbatch"))["JobState"] == "FAILED" and not (work / "l7").exists()


def test_the_users_memory_wins(work):
    job = submit("l10-floating.sbatch", "--mem=4G", "--hold", "--mincpus=2")
    assert "MinMemoryNode=4G" in execute("scontrol", "show", "job", job).stdout
    execute("scancel", job)
    said = execute(JOBS / "submit-shards.sh", ROOT / "tests/configs/l6.json", 1, "--ntasks=2",
                   "--mem-per-cpu=700M").stdout
    assert outcome(said.split()[-1].rstrip("."))["JobState"] == "COMPLETED"


def test_a_job_that_sees_none_of_our_variables(work, tmp_path, monkeypatch):
    monkeypatch.setenv("UFV_LAUNCHER", "mpirun --allow-run-as-root --oversubscribe")
    (tmp_path / "own.json").write_text('{"l": 5}')
    job = execute(JOBS / "submit.sh", "--parsable", "--ntasks=2", "--export=NONE",
                  JOBS / "run.sbatch", "own.json").stdout.strip()
    (tmp_path / "own.json").write_text("{")
    assert outcome(job)["JobState"] == "COMPLETED", (tmp_path / f"slurm-{job}.out").read_text()
    assert integers(work / "own") == integers(SHIPPED, 5)
