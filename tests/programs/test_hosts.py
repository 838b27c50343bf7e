"""Three hosts in network namespaces, with MPI over TCP.

Opt in, as root, with scripts/with-test-hosts.sh.
"""

import os
import signal
import subprocess
import time
from pathlib import Path

import pytest

from support import ROOT, SHIPPED, ask, execute, integers, launch_words, wait_until

pytestmark = pytest.mark.skipif("UFV_TEST_HOSTS" not in os.environ, reason="needs the test hosts")
HOSTS = "10.77.0.1,10.77.0.2,10.77.0.3"


def start(out):
    agent = f"{ROOT / 'scripts/with-test-hosts.sh'} --on"
    words = ["mpirun", "--host", HOSTS, "-n", "3", "--mca", "btl", "self,tcp", "--mca",
             "plm_rsh_agent", agent, "--mca", "plm_rsh_no_tree_spawn", "1",
             *launch_words({"l": 8}, out, "--checkpoint-seconds", 1)]
    process = subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    wait_until(lambda: (out / "checkpoint.previous.h5").exists() or process.poll() is not None)
    assert process.poll() is None, process.communicate()[0]
    return process


def processes_on(host):
    """The namespace is this test's own, so all that runs in it was started by this test."""
    return [int(pid) for pid in execute("ip", "netns", "pids", host).stdout.split()]


def link(host, state):
    execute("ip", "link", "set", f"to{host.rsplit('.')[-1]}", state)


def finish(process, out):
    log = process.communicate(timeout=900)[0]
    assert process.returncode == 0 and "all checks passed" in log, log
    assert integers(out) == integers(SHIPPED)


def test_a_link_that_is_cut_and_restored_only_delays_the_run(tmp_path):
    process = start(tmp_path / "out")
    for host in ("10.77.0.2", "10.77.0.3"):
        names = {Path(f"/proc/{pid}/comm").read_text().strip() for pid in processes_on(host)}
        assert "uf-virial-mpi" in names
    link("10.77.0.3", "down")
    try:
        before = ask("status", tmp_path / "out", code=3)["rows"][0]["progress"]
        time.sleep(8)
        assert ask("status", tmp_path / "out", code=3)["rows"][0]["progress"] > before
    finally:
        link("10.77.0.3", "up")
    finish(process, tmp_path / "out")


def test_a_lost_host_and_a_lasting_cut_cost_only_a_restart(tmp_path):
    out = tmp_path / "out"
    process = start(out)
    for pid in processes_on("10.77.0.2"):
        os.kill(pid, signal.SIGKILL)
    process.communicate(timeout=120)
    assert process.returncode != 0
    (out / "checkpoint.previous.h5").unlink()

    process = start(out)
    link("10.77.0.3", "down")
    try:
        process.send_signal(signal.SIGUSR1)
        log = ""
        while "ranks do not answer" not in log and (line := process.stdout.readline()):
            log += line
    finally:
        link("10.77.0.3", "up")
    process.communicate(timeout=300)
    assert "The work is saved" in log and "ranks do not answer" in log, log
    (out / "checkpoint.previous.h5").unlink()
    finish(start(out), out)
