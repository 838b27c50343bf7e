"""Files that a command does not recognise are left alone, and input past a limit is refused."""

import gzip
import json
import resource
import shutil

import pytest

from support import ROOT, TOOL, contents, execute, refusal

SHARDS = sorted((ROOT / "tests/fixtures/format-1/shards").iterdir())
EXPORT = ("export", "lammps", "--A", 0.3)


@pytest.fixture(scope="module")
def summary():
    return execute(TOOL, "summary", SHARDS[0]).stdout


def test_only_an_earlier_output_of_the_same_kind_is_replaced(summary, tmp_path):
    table = execute(TOOL, *EXPORT).stdout
    others = {"config": b'{"l": 7}', "notes": b"mine", "packed": gzip.compress(summary.encode()),
              "joined": (summary + summary[:500]).encode(), "cut": table[:-999].encode(),
              "longer": (table + "\nMINE\nN 1\n\n1 1 1 1\n").encode()}
    for name, saved in others.items():
        (tmp_path / name).write_bytes(saved)
        for words in (EXPORT, ("summary", SHARDS[0])):
            assert f"{name} is no" in refusal(*words, "--output", tmp_path / name)
    assert contents(tmp_path) == others
    for words, text in ((EXPORT, table), (("summary", SHARDS[0]), summary)):
        for before in ("", text):
            (tmp_path / "own").write_text(before)
            execute(TOOL, *words, "--output", tmp_path / "own")
            assert (tmp_path / "own").read_text() == text


def test_a_merge_keeps_a_file_of_the_users_and_removes_what_a_killed_one_left(tmp_path):
    finished = list((ROOT / "tests/fixtures/summary-format-1/exact").glob("*.json"))
    out = tmp_path / "out"
    execute(TOOL, "merge", out, *finished)
    (out / "result.csv").write_text("mine")
    for name in ("trial-7.tmp", ".uf-virial-123.tmp", "result.h5.tmp", "mine.tmp"):
        (out / name).touch()
    execute(TOOL, "merge", out, *finished)
    assert sorted(contents(out)) == ["mine.tmp", "result.csv", "result.csv.damaged", "result.json",
                                     "summary.json"]
    assert (out / "result.csv.damaged").read_text() == "mine"


def in_little_memory(*words):
    return execute(TOOL, *words, code=1, preexec_fn=lambda: resource.setrlimit(
        resource.RLIMIT_DATA, (200 << 20, 200 << 20))).stderr


def test_a_summary_past_a_limit_is_refused_in_little_memory(summary, tmp_path):
    file = tmp_path / "summary-1-of-3.json"
    keys = json.dumps({**json.loads(summary), **dict.fromkeys(map(str, range(100000)))})
    for text, limit in ((summary[:99] + " " * 10**8 + summary[99:], "bytes"), (keys, "keys"),
                        ('{"a":' + "[" * 10**6, "nesting"), ('{"a":[' + "0," * 10**7, "values")):
        file.write_text(text)
        said = in_little_memory("status", file)
        assert "passes the limit of" in said and limit in said


def test_a_result_of_the_wrong_length_is_not_read(tmp_path):
    folder = shutil.copytree(ROOT / "tests/fixtures/format-1/result", tmp_path / "run")
    with open(folder / "result.h5", "r+b") as file:
        file.truncate(1 << 42)  # The file is sparse, and reading it would take an hour.
    assert "length or checksum is wrong" in in_little_memory("table", "--from", folder)
