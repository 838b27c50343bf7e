"""Ranks, stops, restarts, shards and bad input, with the real mpirun."""

import json
import os
import re
import shutil
import signal
import time
import zlib

import h5py
import pytest

from support import (ROOT, RUNNER, SHIPPED, TOOL, ask, coefficients, execute, integers, refusal,
                     run, start, wait_until)

SEVEN = {"l": 7}
ENDLESS = {"l": 8, "d": 100}


@pytest.mark.parametrize("ranks", [0, 1, 2, 5])
def test_any_number_of_ranks_gives_the_shipped_integers(tmp_path, ranks):
    out = tmp_path / "out"
    log = run(SEVEN, out, ranks=ranks).stdout
    assert integers(out) == integers(SHIPPED, 7)
    assert log.count("uf-virial 1.") == 1 and "finished: all checks passed" in log
    assert sorted(path.name for path in out.iterdir()) == ["result.csv", "result.h5", "result.json",
                                                           "run.log"]
    result = json.loads((out / "result.json").read_text())
    assert (result["format"], result["config"]["l"]) == (1, 7)
    assert result["provenance"]["ranks"] == max(ranks, 1)


@pytest.mark.parametrize("ranks, number", [
    (2, signal.SIGUSR1), (0, signal.SIGTERM), (0, signal.SIGINT)])
def test_a_signal_saves_and_stops(tmp_path, ranks, number):
    out = tmp_path / "out"
    process = start(ENDLESS, out, "--checkpoint-seconds", 0.3, ranks=ranks)
    wait_until((out / "checkpoint.previous.h5").exists)
    process.send_signal(number)
    log = process.communicate(timeout=60)[0]
    assert process.returncode == 0 and f"stopped: {number.name}" in log
    assert not ask("status", out, code=3)["rows"][0]["finished"]
    assert not (out / "result.h5").exists()


def test_time_limits_add_up_across_restarts(tmp_path):
    out, seen = tmp_path / "out", []
    for ranks in (2, 3):
        assert "stopped: max_seconds" in run({**ENDLESS, "max_seconds": 1000}, out,
                                             "--max-seconds", 2, ranks=ranks).stdout
        seen.append(ask("status", out, code=3)["rows"][0])
    assert seen[1]["starts"] == 2 and seen[1]["wall_seconds"] > seen[0]["wall_seconds"] + 1
    assert seen[1]["progress"] >= seen[0]["progress"]
    assert "not finished" in refusal("table", "--from", out)


def test_new_digits_only_print_again(tmp_path):
    out = tmp_path / "out"
    run({"l": 4}, out)
    stored = (out / "result.h5").read_bytes()
    assert "nothing is left" in run({"l": 4, "digits": 50}, out, "--kernel", "portable").stdout
    assert (out / "result.h5").read_bytes() == stored
    assert len(coefficients(out)[3, 0].as_tuple().digits) == 50
    execute(TOOL, "verify", out)


@pytest.mark.parametrize("change, flags, named", [
    ({"l": 6}, [], "l = 7, not 6"), ({"d": 2}, [], "d = 3, not 2"),
    ({"k_max": 3}, [], "k_max = all, not 3"),
    ({"model": "scaled", "p": 2}, [], "model = attractive, not scaled"),
    ({}, ["--shard", "1/2"], "shard 1/1, not 1/2")])
def test_another_runs_files_are_refused(tmp_path, change, flags, named):
    out = tmp_path / "out"
    shutil.copytree(ROOT / "tests/fixtures/format-1/checkpoint", out)
    before = (out / "checkpoint.h5").read_bytes()
    assert named in run({**SEVEN, **change}, out, *flags, code=2).stderr
    assert (out / "checkpoint.h5").read_bytes() == before


def test_format_1_still_opens(tmp_path):
    shutil.copytree(ROOT / "tests/fixtures/format-1", tmp_path, dirs_exist_ok=True)
    with h5py.File(tmp_path / "checkpoint/checkpoint.h5") as file:
        assert file["open/graphs"][3::5].max() > 0, "the fixture stopped inside a graph"
    assert "resuming" in run(SEVEN, tmp_path / "checkpoint", ranks=2).stdout
    assert integers(tmp_path / "checkpoint") == integers(SHIPPED, 7)
    assert ask("table", "--from", tmp_path / "result")["rows"] == ask("table", "--order", 5)["rows"]
    execute(TOOL, "verify", tmp_path / "result")


def test_shards_resume_and_merge_to_the_whole(tmp_path):
    shards = [tmp_path / f"s{index}" for index in range(1, 6)]
    run(SEVEN, shards[0], "--shard", "1/5", "--max-seconds", 0.001)
    for index, folder in enumerate(shards[1:], 2):
        run(SEVEN, folder, "--shard", f"{index}/5", ranks=index % 3)
    run({"l": 6}, tmp_path / "other", "--shard", "1/5")
    run(SEVEN, tmp_path / "coarse", "--shard", "1/4")
    out = tmp_path / "out"
    assert "shard 1/5 in" in refusal("merge", out, *shards)
    run(SEVEN, shards[0], "--shard", "1/5", "--kernel", "portable")
    assert "missing shards (2 in all): 1/5, 5/5" in refusal("merge", out, *shards[1:4])
    assert re.search("shard 3/5 .* repeated", refusal("merge", out, *shards, shards[2]))
    assert "l = 6, not 7" in refusal("merge", out, *shards[1:], tmp_path / "other")
    assert "4 shards, not 5" in refusal("merge", out, *shards[1:], tmp_path / "coarse")
    assert "one shard" in refusal("table", "--from", shards[0])
    assert not out.exists() and not (shards[0] / "result.h5").exists()
    execute(TOOL, "merge", out, *reversed(shards))
    assert integers(out) == integers(SHIPPED, 7)


@pytest.mark.parametrize("config", [
    {"l": 4, "model": "scaled", "p": 8}, {"l": 5, "quantity": "pair-correlation"}, {"l": 2}])
def test_graphs_that_are_cut_between_shards_merge(tmp_path, config):
    run(config, tmp_path / "whole")
    for index in range(3):
        run(config, tmp_path / f"s{index}", "--shard", f"{index}/3")
    execute(TOOL, "merge", tmp_path / "out", *tmp_path.glob("s?"))
    assert integers(tmp_path / "out") == integers(tmp_path / "whole")


@pytest.mark.parametrize("text, flags, cause", [
    ('{"l": 7,, }', [], "line 1, column"), ('{"l": 7, "dim": 3}', [], "unknown key"),
    ('{"l": 7}', ["--kernel", "sse"], "unknown kernel"), ('{"l": 7}', ["--fast"], "--fast"),
    ('{"l": 7}', ["--max-seconds", "soon"], "--max-seconds"),
    ('{"l": 9, "model": "scaled", "p": 100}', [], "2^62"),
    pytest.param(" " * 2_000_000, [], "limit", id="huge"), (None, [], "No such file")])
def test_bad_input_gets_one_message(tmp_path, text, flags, cause):
    if text is not None:
        (tmp_path / "c.json").write_text(text)
    done = run(tmp_path / "c.json", tmp_path / "out", *flags, ranks=3, code=2)
    assert done.stderr.count("error:") == 1 and cause in done.stderr
    assert not (tmp_path / "out").exists()


def test_only_the_root_reads_a_config_saved_by_windows(tmp_path):
    # Only the root has a standard input.
    execute("mpirun", "--oversubscribe", "-n", 3, RUNNER, "/dev/stdin", "--output",
            tmp_path / "piped", input='{"l": 5}')
    config = tmp_path / "mon été, n° 5.json"
    config.write_bytes('// été\r\n{"L": "5", "Engine": "PARTITION"}\r\n'.encode("utf-8-sig"))
    execute(RUNNER, config, cwd=tmp_path)
    out = tmp_path / "results/mon été, n° 5"
    assert integers(out) == integers(tmp_path / "piped") == integers(SHIPPED, 5)
    assert ask("status", out)["file"] == str(out / "result.h5")
    assert f'"{out}/result.h5",true' in execute(TOOL, "verify", out, "--csv").stdout


@pytest.mark.parametrize("config, graphs", [
    (SEVEN, 539), ({"l": 4, "model": "scaled", "p": 2}, 5)])
def test_a_dry_run_estimates_and_writes_nothing(tmp_path, config, graphs):
    log = run(config, tmp_path / "out", "--dry-run").stdout
    assert re.search(rf"graphs +{graphs}\n +terms +\d.*\n +memory +\d+ MB.*\n +core-hours +\d", log)
    assert not (tmp_path / "out").exists()


def rewrite(path, dataset, change):
    """Changes one dataset in place, and gives the file a valid checksum again."""
    with h5py.File(path) as file:
        start, old = file[dataset].id.get_offset(), file[dataset][:].tobytes()
    data = bytearray(path.read_bytes())
    data[start:start + len(old)] = change(old)
    header = f"uf-virial HDF5, {len(data) - 512} bytes, CRC-32 {zlib.crc32(data[512:]):08x}\n"
    path.write_bytes(header.encode().ljust(512, b"\0") + data[512:])


def test_the_fingerprint_of_the_graphs_decides_and_not_the_version_of_nauty(tmp_path):
    out, config = tmp_path / "out", {"l": 10, "k_max": 0}
    run(config, out, "--max-seconds", 0.001)
    rewrite(out / "checkpoint.h5", "provenance", lambda text: text.replace(b'ty":"2', b'ty":"1'))
    shutil.copytree(out, tmp_path / "other")
    assert "resuming" in run(config, out, "--max-seconds", 0.001).stdout
    rewrite(tmp_path / "other/checkpoint.h5", "provenance",
            lambda text: text.replace(b'listing":"6', b'listing":"7'))
    assert "divides its graphs as nauty 1" in run(config, tmp_path / "other", code=2).stderr


def test_merge_does_not_replace_a_different_result(tmp_path):
    # The range is changed behind the checksum, so the two results claim to be of one problem.
    for name, ratio in (("out", 2), ("other", 3)):
        run({"l": 3, "model": "two-gaussian", "range_ratio": ratio}, tmp_path / name)
    rewrite(tmp_path / "other/result.h5", "config", lambda text: text.replace(b'"3"', b'"2"'))
    before = (tmp_path / "out/result.h5").read_bytes()
    said = execute(TOOL, "merge", tmp_path / "out", tmp_path / "other", code=1).stderr
    assert "another result" in said and (tmp_path / "out/result.h5").read_bytes() == before


def test_the_core_time_leaves_out_the_time_without_a_core(tmp_path):
    """A suspended run stands for one that shares its core with other work."""
    with start({"l": 8, "k_max": 9}, tmp_path / "out") as process:
        next(line for line in process.stdout if line.startswith("starting"))
        for _ in range(10):
            time.sleep(0.02)
            os.kill(process.pid, signal.SIGSTOP)
            time.sleep(0.1)
            os.kill(process.pid, signal.SIGCONT)
        _, status, used = os.wait4(process.pid, 0)
    assert status == 0
    stated = ask("status", tmp_path / "out")["rows"][0]["core_seconds"]
    assert 0 < stated <= used.ru_utime + used.ru_stime
