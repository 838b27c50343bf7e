"""No command writes over a run's files, over its own input, or over a file of the user's."""

import json
import os
import re
import resource
import shlex
import shutil
import signal
import stat
import subprocess

import pytest

from support import (BUILD, ROOT, RUNNER, SHIPPED, TOOL, ask, contents, execute, integers,
                     launch_words, refusal, run, start, wait_until)

FIXTURE = ROOT / "tests/fixtures/format-1"
EXPORT = ("export", "lammps", "--A", 0.3, "--output")


@pytest.fixture
def finished(tmp_path):
    return shutil.copytree(FIXTURE / "result", tmp_path / "run")


@pytest.mark.parametrize("name", [
    "result.h5", "result.json", "result.csv", "checkpoint.h5", "checkpoint.h5.tmp", "lock"])
def test_export_keeps_away_from_a_run(finished, tmp_path, name):
    before = contents(finished)
    (tmp_path / "soft").symlink_to(finished / name)
    targets = [finished / name, tmp_path / "soft"]
    if name in before:
        os.link(finished / name, tmp_path / "hard")
        targets.append(tmp_path / "hard")
    for target in targets:
        assert "is not written over" in refusal(*EXPORT, target)
    assert contents(finished) == before
    execute(TOOL, *EXPORT, finished / "uf.table")


def test_export_writes_as_cp_and_cat_would(tmp_path):
    table = execute(TOOL, *EXPORT[:-1]).stdout
    private, link = tmp_path / "private", tmp_path / "link"
    execute(TOOL, "export", "lammps", "--A", 0, "--points", 9999, "--output", private)
    private.chmod(0o600)
    link.symlink_to("private")
    execute(TOOL, *EXPORT, link)
    assert link.is_symlink() and private.read_text() == table
    assert stat.S_IMODE(private.stat().st_mode) == 0o600
    for name in ("-", "/dev/stdout"):
        assert execute(TOOL, *EXPORT, name, cwd=tmp_path).stdout == table
    assert sorted(contents(tmp_path)) == ["link", "private"]
    assert "not the folder" in refusal(*EXPORT, tmp_path)


def test_only_a_superseded_checkpoint_is_deleted(finished):
    shutil.copy(FIXTURE / "checkpoint/checkpoint.h5", finished)  # This one is of l = 7.
    (finished / "checkpoint.previous.h5").write_text("damaged")
    before = contents(finished)
    warnings = run({"l": 5}, finished).stderr
    assert "l = 7, not 5. It is left" in warnings and "previous.h5 is damaged" in warnings
    assert all(contents(finished)[name] == before[name] for name in before if name.endswith("h5"))

    run({"l": 5}, finished.parent / "early", "--max-seconds", 0.001)
    shutil.copy(finished.parent / "early/checkpoint.h5", finished)
    run({"l": 5}, finished)
    assert not (finished / "checkpoint.h5").exists()


def test_another_runs_previous_checkpoint_is_not_pushed_out(tmp_path):
    out = tmp_path / "out"
    run({"l": 6}, out, "--max-seconds", 0.001)
    shutil.copy(FIXTURE / "checkpoint/checkpoint.h5", out / "checkpoint.previous.h5")
    before = contents(out)
    assert "previous.h5 belongs to another run" in run({"l": 6}, out, code=2).stderr
    assert contents(out) == before


@pytest.mark.parametrize("name", ["result.json", "result.csv", "lock"])
def test_a_file_of_the_users_is_not_written_over(tmp_path, name):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / name).write_text("mine")
    assert "does not come from" in run({"l": 3}, tmp_path / "out", code=2).stderr
    assert contents(tmp_path / "out") == {name: b"mine"}


def test_a_result_that_cannot_be_read_is_set_aside(tmp_path):
    out = shutil.copytree(FIXTURE / "checkpoint", tmp_path / "out")
    (out / "result.h5").write_text("mine")
    run({"l": 7}, out)
    assert (out / "result.h5.damaged").read_text() == "mine"


def test_a_run_does_not_write_over_its_config(finished):
    (finished / "result.json").write_text('{"l": 5}')
    assert "its own config" in run(finished / "result.json", finished, code=2).stderr


def test_a_run_can_be_repeated_beside_its_printed_files(finished):
    (finished / "result.h5").unlink()
    assert "does not come from" in run({"l": 4}, finished, code=2).stderr
    run({"l": 5}, finished)


@pytest.mark.parametrize("limit", [2000, 40000, 100000])
def test_a_write_that_fails_half_way_leaves_the_checkpoint(tmp_path, limit):
    out = tmp_path / "out"
    run({"l": 8}, out, "--max-seconds", 0.001)
    before = contents(out)
    done = execute(*launch_words({"l": 8}, out, "--max-seconds", 0.001), code=1,
                   preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
    assert "File too large" in done.stderr and contents(out) == before


@pytest.mark.parametrize("name", ["SIGHUP", "SIGQUIT", "SIGUSR2", "SIGXCPU", "SIGALRM"])
def test_every_signal_that_ends_a_job_saves_first(tmp_path, name):
    out = tmp_path / "out"
    process = subprocess.Popen(launch_words({"l": 8}, out), stdout=subprocess.PIPE, text=True,
                               preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL))
    while "%" not in process.stdout.readline():
        assert process.poll() is None
    process.send_signal(getattr(signal, name))
    assert f"stopped: {name} arrived. The work is saved" in process.communicate(timeout=60)[0]
    assert process.returncode == 0 and not (out / "lock").exists()
    assert ask("status", out, code=3)["rows"][0]["progress"] > 0


def test_nohup_still_outlives_the_terminal(tmp_path):
    out = tmp_path / "out"
    process = subprocess.Popen(["nohup", *launch_words({"l": 7, "d": 30}, out)], text=True,
                               stdout=subprocess.PIPE)
    wait_until(lambda: (out / "lock").exists() or process.poll() is not None)
    process.send_signal(signal.SIGHUP)
    assert "all checks passed" in process.communicate(timeout=120)[0]


@pytest.mark.parametrize("flags, code, said", [
    (["--dry-run"], 1, "the dry run was cut short: SIGINT"), ([], 0, "gained nothing")])
def test_ctrl_c_ends_the_planning(tmp_path, flags, code, said):
    process = start({"l": 10}, tmp_path / "out", *flags)
    while "time limit" not in process.stdout.readline():
        assert process.poll() is None
    process.send_signal(signal.SIGINT)
    assert said in process.communicate(timeout=120)[0] and process.returncode == code


def test_a_start_that_gains_nothing_says_so(tmp_path):
    done = run({"l": 8}, tmp_path / "out", "--max-seconds", 0.001)
    assert "gained nothing" in done.stderr and "A start needs about" in done.stderr
    assert "The work is saved" not in done.stdout


@pytest.mark.parametrize("config", [
    {"l": 10, "k_max": 0},
    {"l": 7, "d": 100, "model": "two-gaussian", "range_ratio": 1.4142135623730951},
    {"l": 6, "engine": "direct"}])
def test_short_starts_advance(tmp_path, config):
    seen = [0]
    for _ in range(3):
        said = run(config, tmp_path / "out", "--max-seconds", 2).stderr
        if "gained nothing" in said:  # On a slow or busy machine, the time that it names must do.
            needed = int(re.search(r"needs about (\d+) s", said)[1])
            assert needed < 20
            run(config, tmp_path / "out", "--max-seconds", needed)
        row = json.loads(subprocess.run([TOOL, "status", tmp_path / "out", "--json"],
                                        capture_output=True).stdout)["rows"][0]
        assert row["finished"] or row["progress"] > seen[-1]
        seen.append(row["progress"])


@pytest.mark.skipif(os.getuid() != 0, reason="only root can act as another user")
@pytest.mark.parametrize("mode", [0o644, 0o600])
def test_what_a_colleagues_dead_run_left_does_not_block(tmp_path, mode):
    out = shutil.copytree(FIXTURE / "checkpoint", tmp_path / "out")
    (out / "lock").write_text("process 1 on node7\nanother-boot\n1\n42\n")
    (out / "checkpoint.h5.tmp").write_text("half")
    (out / "result.h5.tmp").write_text("half")
    for path in out.iterdir():
        path.chmod(0o644 if path.name == "checkpoint.h5" else mode)
        os.chown(path, 12345, 12345)
    # Without its privileges, root is a user like any other, who owns the folder but not the files.
    execute("setpriv", "--bounding-set=-all", "--inh-caps=-all",
            *launch_words({"l": 7}, out, "--checkpoint-seconds", 0.1))
    assert integers(out) == integers(SHIPPED, 7)


MANDATORY_LOCKS = r"""
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <sys/file.h>
#include <unistd.h>
static int holder = -1;
static int real_flock(int fd, int how) {
  return ((int (*)(int, int))dlsym(RTLD_NEXT, "flock"))(fd, how);
}
int flock(int fd, int how) {
  int failed = real_flock(fd, how);
  if (!failed) holder = fd;
  return failed;
}
static int blocked(int fd) {
  if (fd == holder) return 0;
  if (real_flock(fd, LOCK_SH | LOCK_NB) == 0) return real_flock(fd, LOCK_UN), 0;
  return errno == EWOULDBLOCK ? errno = EACCES : 0;
}
ssize_t read(int fd, void* to, size_t n) {
  return blocked(fd) ? -1 : ((ssize_t (*)(int, void*, size_t))dlsym(RTLD_NEXT, "read"))(fd, to, n);
}
ssize_t pread(int fd, void* to, size_t n, off_t at) {
  ssize_t (*real)(int, void*, size_t, off_t) = dlsym(RTLD_NEXT, "pread");
  return blocked(fd) ? -1 : real(fd, to, n, at);
}
"""


@pytest.mark.skipif("UFV_SANITIZED" in os.environ, reason="the sanitizer must be preloaded first")
def test_the_lock_works_where_locks_are_mandatory(tmp_path, monkeypatch):
    execute("cc", "-shared", "-fPIC", "-x", "c", "-", "-o", tmp_path / "cifs.so",
            input=MANDATORY_LOCKS)
    monkeypatch.setenv("LD_PRELOAD", str(tmp_path / "cifs.so"))
    out = tmp_path / "out"
    first = start({"l": 9}, out)
    try:
        wait_until((out / "checkpoint.h5").exists)
        execute("cat", out / "lock", code=1)
        assert "another run" in execute(RUNNER, tmp_path / "out.json", "--output", out,
                                        code=1).stderr
    finally:
        first.send_signal(signal.SIGUSR1)
        log = first.communicate(timeout=60)[0]
    assert first.returncode == 0 and "stopped: SIGUSR1" in log


def test_an_export_that_is_killed_leaves_the_old_table(tmp_path):
    table = tmp_path / "uf.table"
    words = [TOOL, "export", "lammps", "--output", table, "--A"]
    execute(*words, 0.3)
    before = table.read_bytes()
    # The limit ends the program, or fails its write, in the middle of the new table.
    done = subprocess.run([*words, "0.2"], capture_output=True, preexec_fn=lambda: (
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))))
    assert done.returncode != 0 and table.read_bytes() == before


@pytest.mark.parametrize("flags, fault", [
    ("", ""), ("-ffast-math -U__FAST_MATH__", "reorders"), ("-ffinite-math-only", "NaN"),
    ("-freciprocal-math", "reciprocals")])
def test_fast_math_fails_the_known_answer_test(tmp_path, flags, fault):
    """The flags come after ours, as those of a compiler wrapper do."""
    commands = json.loads((BUILD / "compile_commands.json").read_text())
    words = shlex.split(next(entry["command"] for entry in commands
                             if "ufv_base.dir" in entry["command"]))
    (tmp_path / "main.cpp").write_text(
        '#include <cstdio>\n#include "base/floating_point.cpp"\n'
        'int main() { const char* fault = ufv::first_fault(); std::puts(fault ? fault : "no"); }\n')
    ours = [word for word in words[:words.index("-o")] if not word.startswith(("-W", "-fsan"))]
    execute(*ours, *flags.split(), tmp_path / "main.cpp", "-o", tmp_path / "probe")
    said = execute(tmp_path / "probe").stdout
    assert fault in said and (said == "no\n") == (flags == "")
