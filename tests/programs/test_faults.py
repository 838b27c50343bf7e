"""Each fault ends in the exact result or a clear error, with nothing saved lost."""

import os
import random
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest

from support import (ROOT, SHIPPED, TOOL, ask, contents, execute, integers, run, start,
                     wait_until)

SEVEN = {"l": 7}
FIXTURE = ROOT / "tests/fixtures/format-1"


def ranks_of(launcher):
    """The process ids of this mpirun's own children, by rank."""
    found = {}
    try:
        for children in Path(f"/proc/{launcher.pid}/task").glob("*/children"):
            for pid in children.read_text().split():
                for entry in Path(f"/proc/{pid}/environ").read_bytes().split(b"\0"):
                    if entry.startswith(b"OMPI_COMM_WORLD_RANK="):
                        found[int(entry.split(b"=")[1])] = int(pid)
    except OSError:
        pass  # the run has just ended
    return found


def is_gone(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[0] == "Z"
    except OSError:
        return True


def kill_once(config, out, dice):
    """Starts a run and kills part of it. False if it had finished first."""
    count = dice.randint(2, 4)
    launcher = start(config, out, "--checkpoint-seconds", 0.02, ranks=count)
    wait_until(lambda: len(ranks_of(launcher)) == count or launcher.poll() is not None)
    ranks = ranks_of(launcher)
    time.sleep(dice.uniform(0, 0.7))
    if dice.random() < 0.4:  # in the middle of a save
        wait_until(lambda: (out / "checkpoint.h5.tmp").exists() or launcher.poll() is not None,
                   pause=0)
    victim = dice.choice([launcher.pid, ranks.get(0), ranks.get(dice.randrange(1, count))])
    if launcher.poll() is None and victim in (launcher.pid, *ranks_of(launcher).values()):
        os.kill(victim, signal.SIGKILL)
    wait_until(lambda: all(is_gone(pid) for pid in ranks.values()))
    try:
        log = launcher.communicate(timeout=10)[0]
    except subprocess.TimeoutExpired:
        # Open MPI 4.1's mpirun can deadlock in PMIx_server_finalize when all its ranks have ended.
        print("mpirun outlived its ranks")
        launcher.kill()
        log = launcher.communicate()[0]
    assert "uf-virial-mpi: error" not in log and "damaged" not in log, log
    return launcher.returncode != 0


def test_kills_at_random_moments(tmp_path):
    config = {"l": 7, "d": "symbolic"}
    run(config, tmp_path / "undisturbed", ranks=2)
    expected = integers(tmp_path / "undisturbed")
    dice, out = random.Random(2718), tmp_path / "out"
    kills, progress = 0, 0
    while kills < int(os.environ.get("UFV_KILLS", 20)):
        kills += kill_once(config, out, dice)
        if (out / "result.h5").exists():
            run(config, out)
            assert integers(out) == expected
            shutil.rmtree(out)
            progress = 0
        elif progress > 0 or (out / "checkpoint.h5").exists():
            before, progress = progress, ask("status", out, code=3)["rows"][0]["progress"]
            assert progress >= before
    run(config, out, "--kernel", "portable" if progress > 0.9 else "auto", ranks=5)
    assert integers(out) == expected


def flip(data):
    return data[:5000] + bytes([data[5000] ^ 4]) + data[5001:]


DAMAGE = [lambda data: data[:len(data) // 2], lambda data: b"", flip]


def two_checkpoints(out):
    shutil.copytree(FIXTURE / "checkpoint", out)
    shutil.copy(out / "checkpoint.h5", out / "checkpoint.previous.h5")
    return out / "checkpoint.h5", out / "checkpoint.previous.h5"


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_checkpoint_falls_back(tmp_path, damage):
    newest, _ = two_checkpoints(tmp_path / "out")
    newest.write_bytes(damage(newest.read_bytes()))
    assert [row["good"] for row in ask("verify", tmp_path / "out", code=1)["rows"]] == [False, True]
    assert "falling back" in run(SEVEN, tmp_path / "out").stderr
    assert integers(tmp_path / "out") == integers(SHIPPED, 7)


@pytest.mark.parametrize("damage", DAMAGE)
def test_two_damaged_checkpoints_stop_the_run(tmp_path, damage):
    for path in two_checkpoints(tmp_path / "out"):
        path.write_bytes(damage(path.read_bytes()))
    before = contents(tmp_path / "out")
    assert "nothing was overwritten" in run(SEVEN, tmp_path / "out", ranks=2, code=1).stderr
    assert contents(tmp_path / "out") == before


@pytest.mark.parametrize("name", ["result.h5", "result.json", "result.csv"])
def test_verify_finds_a_changed_result(tmp_path, name):
    shutil.copytree(FIXTURE / "result", tmp_path / "out")
    data = (tmp_path / "out" / name).read_bytes()
    changed = flip(data) if name == "result.h5" else data.replace(b"2.566", b"2.567")
    (tmp_path / "out" / name).write_bytes(changed)
    rows = ask("verify", tmp_path / "out", code=1)["rows"]
    assert [Path(row["file"]).name for row in rows if not row["good"]] == [name]


@pytest.mark.parametrize("name, flags", [("checkpoint", ["--max-seconds", 0.001]), ("result", [])])
def test_a_full_disk_leaves_the_last_checkpoint(tmp_path, name, flags):
    out = tmp_path / "out"
    two_checkpoints(out)
    before = contents(out)
    (out / f"{name}.h5.tmp").symlink_to("/dev/full")
    assert "No space left" in run(SEVEN, out, *flags, ranks=2, code=1).stderr
    assert contents(out) == before
    run(SEVEN, out)
    assert integers(out) == integers(SHIPPED, 7)


def test_an_unwritable_folder_is_found_before_any_work(tmp_path):
    (tmp_path / "file").touch()
    done = run(ROOT / "configs/l9.json", tmp_path / "file/out", ranks=2, code=2)
    assert "cannot write to the folder" in done.stderr and "starting" not in done.stdout


def test_a_second_run_is_refused(tmp_path):
    out, config = tmp_path / "out", ROOT / "configs/l8.json"
    first = start(config, out, "--kernel", "portable")
    try:
        wait_until((out / "checkpoint.h5").exists)
        assert f"another run (process {first.pid} " in run(config, out, code=1).stderr
    finally:
        first.send_signal(signal.SIGUSR1)
        first.communicate(timeout=60)
    assert first.returncode == 0
    execute(TOOL, "verify", out)


def test_a_dead_run_on_another_node_does_not_block(tmp_path):
    shutil.copytree(FIXTURE / "checkpoint", tmp_path / "out")
    (tmp_path / "out/lock").write_text("process 1 on node7\nanother-boot\n1\n42\n")
    run(SEVEN, tmp_path / "out")
    assert integers(tmp_path / "out") == integers(SHIPPED, 7)
