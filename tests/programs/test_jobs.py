"""The job scripts, as far as they need no Slurm. test_slurm.py has the rest."""

import os
import re
import signal
import subprocess
import time

import pytest

from support import BUILD, CACHE, ROOT, ask, execute, launch_words, run, start


def test_hang_up_saves_although_ucx_wants_it(tmp_path):
    plain = {name: value for name, value in os.environ.items() if "OMPI_MCA_pml" not in name}
    for wish in ({}, {"UCX_DEBUG_SIGNO": "SIGHUP"}):
        process = subprocess.Popen(launch_words({"l": 8}, tmp_path / "out"), text=True,
                                   stdout=subprocess.PIPE, env={**plain, **wish},
                                   preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL))
        while "elapsed" not in process.stdout.readline():
            assert process.poll() is None
        process.send_signal(signal.SIGHUP)
        assert "stopped: SIGHUP arrived" in process.communicate(timeout=120)[0]


def test_a_time_limit_ends_the_planning(tmp_path):
    done = run({"l": 10}, tmp_path / "out", "--max-seconds", 1)
    assert "max_seconds is reached before any work began" in done.stdout


def test_a_very_long_run_says_so_at_its_start(tmp_path):
    process = start({"l": 6, "model": "scaled", "p": 10}, tmp_path / "out")
    said = next(line for line in process.stdout if "warning" in line or "elapsed" in line)
    process.terminate()
    process.communicate(timeout=120)
    assert re.search(r"will take roughly [\d.]+ days", said)


@pytest.mark.parametrize("variables", [
    {"PMI_SIZE": "2"}, {"MV2_COMM_WORLD_SIZE": "2"}, {"SLURM_STEP_NUM_TASKS": "2"},
    {"PMI_SIZE": "2", "MPI_LOCALNRANKS": "2", "SLURM_PTY_PORT": "40000"}])
def test_the_launcher_of_another_library_is_refused(tmp_path, variables):
    said = execute(*launch_words({"l": 4}, tmp_path / "out"), code=2,
                   env={**os.environ, **variables}).stderr
    assert f"{next(iter(variables))}=2" in said and CACHE["MPIEXEC_EXECUTABLE"] in said
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("ranks, variables", [
    (0, {"SLURM_NTASKS": "4"}), (1, {"SLURM_STEP_NUM_TASKS": "4"}), (2, {"PMI_SIZE": "4"}),
    (0, {"SLURM_STEP_NUM_TASKS": "4", "PMI_SIZE": "4", "SLURM_PTY_PORT": "40000"})])
def test_a_run_by_hand_inside_an_allocation_works(tmp_path, ranks, variables):
    assert "all checks passed" in execute(*launch_words({"l": 4}, tmp_path / "out", ranks=ranks),
                                          env={**os.environ, **variables}).stdout


def test_another_system_is_refused_at_once(tmp_path):
    said = execute("cmake", "-S", ROOT, "-B", tmp_path, "-DCMAKE_SYSTEM_NAME=FreeBSD", code=1)
    assert "needs Linux" in said.stderr


@pytest.mark.skipif("UFV_OTHER_MPI" not in os.environ, reason="needs another MPI")
@pytest.mark.parametrize("sent", [signal.SIGUSR1, signal.SIGTERM])
def test_the_script_saves_under_another_mpi(tmp_path, sent):
    """UFV_OTHER_MPI is that MPI's mpirun, and UFV_BUILD a build with it."""
    (tmp_path / "scontrol").write_text('#!/bin/sh\necho "asked to $1"\n')
    (tmp_path / "scontrol").chmod(0o755)
    job = subprocess.Popen(["bash", ROOT / "jobs/l9.sbatch"], text=True, stdout=subprocess.PIPE,
                           stderr=subprocess.STDOUT, start_new_session=True, env={
        **os.environ, "UFV_HOME": ROOT, "UFV_BIN": BUILD / "bin", "UFV_RESULTS": tmp_path,
        "UFV_LAUNCHER": os.environ["UFV_OTHER_MPI"] + " -n 2", "SLURM_JOB_ID": "1",
        "PATH": f"{tmp_path}:{os.environ['PATH']}"})
    while not re.search(r" [0-9.]*[1-9][0-9]*%", job.stdout.readline()):
        assert job.poll() is None
    time.sleep(1)
    # Slurm sends its early signal to the shell alone, and TERM to all.
    (os.kill if sent == signal.SIGUSR1 else os.killpg)(job.pid, sent)
    said = job.communicate(timeout=120)[0]
    assert "The work is saved" in said and ("asked to requeue" in said) == (sent == signal.SIGUSR1)
    assert ask("status", tmp_path / "l9", code=3)["rows"][0]["progress"] > 0
