"""When a batch script requeues its job. Slurm and the launchers are stand-ins here."""

import os
import re
import signal
import subprocess

import pytest

from support import ROOT, RUNNER, TOOL, ask, execute

# It stands for the mpirun of Open MPI 5, and tells whether TERM is blocked for it.
MPIRUN = """#!/usr/bin/env python3
import os, signal, sys
if sys.argv[1] == "--version":
    sys.exit(print("mpirun (Open MPI) 5.0.3"))
print("blocked:", signal.SIGTERM in signal.pthread_sigmask(signal.SIG_BLOCK, []), flush=True)
os.execv(sys.argv[1], sys.argv[1:])
"""


@pytest.fixture(autouse=True)
def site(tmp_path, monkeypatch):
    # The env of RHEL 8 knows no --block-signal.
    for name, script in (("scontrol", '#!/bin/sh\necho "scontrol $*"\n'), ("mpirun", MPIRUN),
                         ("env", "#!/bin/sh\nexit 125\n")):
        (tmp_path / name).write_text(script)
        (tmp_path / name).chmod(0o755)
    # UFV_BIN comes first on the PATH, and a build in a conda environment has a real mpirun there.
    for program in (TOOL, RUNNER):
        (tmp_path / program.name).symlink_to(program)
    monkeypatch.chdir(tmp_path)
    for name, value in (("PATH", f"{tmp_path}:{os.environ['PATH']}"), ("UFV_HOME", ROOT),
                        ("UFV_BIN", tmp_path), ("SLURM_JOB_ID", 77)):
        monkeypatch.setenv(name, str(value))


def job(tmp_path, config):
    (tmp_path / "own.json").write_text(config)
    return "bash", ROOT / "jobs/run.sbatch", "own.json"


def interrupted(tmp_path, sent):
    """Sends the signal to the script once there is work to save. Returns its code and output."""
    process = subprocess.Popen(job(tmp_path, '{"l": 8}'), text=True, stdout=subprocess.PIPE,
                               stderr=subprocess.STDOUT)
    said = ""
    while not re.search(r" [0-9.]*[1-9][0-9.]*%", said):
        assert process.poll() is None, said
        said += process.stdout.readline()
    process.send_signal(sent)
    said += process.stdout.read()
    assert ask("status", "results/own", code=3)["rows"][0]["progress"] > 0
    return process.wait(), said


def test_the_time_limit_requeues_the_task_of_an_array(tmp_path, monkeypatch):
    monkeypatch.setenv("SLURM_ARRAY_JOB_ID", "70")
    monkeypatch.setenv("SLURM_ARRAY_TASK_ID", "3")
    code, said = interrupted(tmp_path, signal.SIGUSR1)
    assert code == 0 and said.endswith("scontrol requeue 70_3\n")


def test_a_cancelled_job_saves_and_open_mpi_5_sees_no_term(tmp_path):
    code, said = interrupted(tmp_path, signal.SIGTERM)
    assert code == 1 and "ended from outside" in said and "scontrol" not in said
    assert "blocked: True" in said


def test_the_number_of_requeues_is_limited(tmp_path, monkeypatch):
    monkeypatch.setenv("SLURM_RESTART_COUNT", "20")
    code, said = interrupted(tmp_path, signal.SIGUSR1)
    assert code == 1 and "after 20 requeues" in said and "scontrol" not in said


@pytest.mark.parametrize("config, code, words", [
    ('{"l": 4}', 0, "Finished"), ('{"l": 8, "max_seconds": 0.001}', 1, "it is not requeued"),
    ('{"l": 99}', 2, "must be from")])
def test_a_job_that_is_finished_stuck_or_wrong_is_not_requeued(tmp_path, config, code, words):
    done = execute(*job(tmp_path, config), code=code)
    assert words in done.stdout + done.stderr and "scontrol" not in done.stdout


def test_the_saved_work_is_read_by_the_names_of_the_columns():
    script = '''source "$UFV_HOME/jobs/body.sh"
        uf-virial() { printf 'core_seconds,new,tasks_left,progress\\n9,"a, b",5,0.25\\n'; }
        saved_work anywhere'''
    assert execute("bash", "-c", script).stdout == "0.25 5 9\n"
