"""Summaries of shards, through the real programs, and those that are shipped."""

import gzip
import json
import shutil
from decimal import Decimal

import pytest

from support import BUILD, ROOT, SHIPPED, TOOL, ask, coefficients, execute, integers, refusal, run

RECORD = ROOT / "data/l9-summaries"
RELEASED = ROOT / "tests/fixtures/summary-format-1"


@pytest.fixture(scope="module")
def work(tmp_path_factory):
    """Three shards of order 6 with their summaries, made by the script that runs the record."""
    folder = tmp_path_factory.mktemp("summaries")
    execute(ROOT / "scripts/run-shards.sh", ROOT / "tests/configs/l6.json", 3, "--output", folder,
            "--programs", BUILD / "bin")
    return folder


def summaries(work):
    return sorted(work.glob("summary-*"))


def test_summaries_merge_alone_or_with_folders(work, tmp_path):
    first, second, third = summaries(work)
    assert execute(TOOL, "summary", work / "shard-1-of-3").stdout == first.read_text()
    expected = ask("table", "--order", 6, "--digits", 60)["rows"]
    for name, shards in (("alone", [third, first, second]),
                         ("mixed", [first, work / "shard-2-of-3", third])):
        out = tmp_path / name
        execute(TOOL, "merge", out, *shards)
        for place in (out, out / "result.csv", out / "summary.json"):
            assert ask("table", "--from", place, "--digits", 60)["rows"] == expected
        assert all(row["good"] for row in ask("verify", out)["rows"])
        assert {row["compared"] for row in ask("compare", out)["rows"]} == {"integers"}
        assert ask("status", out)["rows"][0]["finished"]
        assert coefficients(out).items() <= coefficients(SHIPPED).items()
    state = ("eos", "--A", 0.3, "--density", 4, "--order", 6, "--method", "resummed")
    assert ask(*state, "--from", out)["rows"] == ask(*state)["rows"]
    assert "needs the integers" in refusal("exact", "--from", out, "--l", 4, "--k", 1)
    assert "is one shard" in refusal("table", "--from", first)


def test_a_summary_as_people_save_it(work, tmp_path):
    first, *others = summaries(work)
    for index, saved in enumerate((
            first.read_text().replace("\n", "\r\n").encode("utf-8-sig"),
            json.dumps(json.loads(first.read_text()), sort_keys=True).encode())):
        (tmp_path / "from a colleague.txt").write_bytes(saved)
        execute(TOOL, "merge", tmp_path / f"{index}", tmp_path / "from a colleague.txt", *others)
        assert coefficients(tmp_path / f"{index}") == coefficients(tmp_path / "0")


def test_a_bad_set_is_named_and_nothing_is_written(work, tmp_path):
    first, second, third = summaries(work)
    run({"l": 6, "d": 2}, tmp_path / "planar", "--shard", "3/3")
    execute(TOOL, "summary", tmp_path / "planar", "--output", tmp_path / "foreign.json")
    (tmp_path / "changed.json").write_text(third.read_text().replace("77", "78"))
    (tmp_path / "short.json").write_text(third.read_text()[:900])
    (tmp_path / "newer.json").write_text(third.read_text().replace('"format": 2', '"format": 4'))
    for last, code, said in (([], 2, "missing shards (1 in all): 3/3"),
                             ([third, work / "shard-3-of-3"], 2, "is repeated"),
                             ([tmp_path / "foreign.json"], 2, "foreign.json does not go with"),
                             ([tmp_path / "changed.json"], 1, "changed.json is damaged"),
                             ([tmp_path / "short.json"], 1, "short.json is damaged"),
                             ([tmp_path / "newer.json"], 2, "newer uf-virial")):
        done = execute(TOOL, "merge", tmp_path / "out", first, second, *last, code=code)
        assert said in done.stderr and not (tmp_path / "out").exists()
    assert "another run or shard" in refusal("summary", work / "shard-1-of-3", "--output", second)
    assert "belongs to a run" in refusal("summary", first, "--output",
                                         work / "shard-1-of-3/shard.h5")


def test_what_has_no_summary_says_why(tmp_path):
    run({"l": 3, "d": "symbolic"}, tmp_path / "symbolic")
    assert "need the integers" in refusal("summary", tmp_path / "symbolic")
    assert "not finished" in refusal("summary", ROOT / "tests/fixtures/format-1/checkpoint")


def test_released_shards_merge_with_new_ones(tmp_path):
    shutil.copytree(ROOT / "tests/fixtures/format-1/shards", tmp_path, dirs_exist_ok=True)
    run({"l": 6}, tmp_path / "shard-3", "--shard", "3/3")
    execute(TOOL, "merge", tmp_path / "out", *tmp_path.glob("shard-?"))
    assert integers(tmp_path / "out") == integers(SHIPPED, 6)


def test_a_shard_is_compared_with_its_shipped_summary(work, tmp_path):
    (tmp_path / "bin").mkdir()
    shutil.copytree(BUILD / "share", tmp_path / "share")
    program = shutil.copy(TOOL, tmp_path / "bin")
    assert "no summary is shipped" in refusal("compare", work / "shard-2-of-3")
    shipped = tmp_path / "share/uf-virial/data/l6-summaries"
    shipped.mkdir()
    shutil.copy(summaries(work)[1], shipped)
    run({"l": 6}, tmp_path / "again", "--shard", "2/3", "--kernel", "portable", ranks=2)
    answer = json.loads(execute(program, "compare", tmp_path / "again", "--json").stdout)
    assert len(answer["rows"]) == 40 and all(row["agrees"] for row in answer["rows"])
    # Another shard's numbers under this one's name are found out.
    shutil.copy(summaries(work)[0], shipped / summaries(work)[1].name)
    execute(program, "compare", tmp_path / "again", code=1)


def test_the_shipped_summaries_are_whole_and_of_one_run():
    files = sorted(RECORD.iterdir())
    assert len(files) == 128
    for file in files:
        summary = json.loads(file.read_text())
        assert file.name == "summary-{index}-of-{count}.json".format(**summary["shard"])
        assert summary["shard"]["division"] == "21e61e2bc9c2c518"
        nine = summary["orders"][-1]
        # The smallest coefficient is 2e-10, and the sum of 128 must have 60 digits of it.
        assert 128 * Decimal(nine["error"]).scaleb(-nine["places"]) < Decimal("1e-72")
        execute(TOOL, "verify", file)


@pytest.mark.parametrize("name", ["exact", "floating", "two-gaussian"])
def test_released_summaries_merge_alone_and_with_new_ones(name, tmp_path):
    first, second = sorted((RELEASED / name).glob("summary-*"))
    config = json.loads(first.read_text())["config"]
    run(config, tmp_path / "whole")
    run(config, tmp_path / "new", "--shard", "2/2")
    for out, shards in (("old", [first, second]), ("mixed", [first, tmp_path / "new"])):
        execute(TOOL, "merge", tmp_path / out, *shards)
        assert ask("compare", tmp_path / out, tmp_path / "whole")["differences"] == 0
    assert ask("compare", second, tmp_path / "new")["differences"] == 0


def test_a_released_merge_of_summaries_opens_whole():
    merged = RELEASED / "merged"
    assert all(row["good"] for row in ask("verify", merged)["rows"])
    assert ask("table", "--from", merged, "--digits", 60)["rows"] == ask(
        "table", "--order", 6, "--digits", 60)["rows"]
    assert "commit not recorded" in execute(TOOL, "cite", "--from", merged).stdout


@pytest.mark.parametrize("ratio", ["1.00001", "1.000000000001", "0.999", "1000"])
def test_a_merge_has_sixty_digits_however_much_cancels(ratio, tmp_path):
    config = {"l": 6, "model": "two-gaussian", "range_ratio": ratio}
    run(config, tmp_path / "whole")
    for index in (1, 2):
        run(config, tmp_path / f"shard{index}", "--shard", f"{index}/2")
        execute(TOOL, "summary", tmp_path / f"shard{index}", "--output", tmp_path / f"s{index}")
    execute(TOOL, "merge", tmp_path / "out", tmp_path / "s1", tmp_path / "s2")
    merged, whole = (ask("table", "--from", tmp_path / name, "--digits", 60)["rows"]
                     for name in ("out", "whole"))
    assert merged == whole


def test_summaries_from_a_pipe_or_joined_into_one_file(work, tmp_path):
    first, second, third = (path.read_text() for path in summaries(work))
    (tmp_path / "array.json").write_text(f"[{first}, {second}, {third}]")
    (tmp_path / "joined").write_text(first + second + third)
    execute(TOOL, "merge", tmp_path / "0", "/dev/stdin", *summaries(work)[1:], input=first)
    execute(TOOL, "merge", tmp_path / "1", tmp_path / "array.json")
    execute(TOOL, "merge", tmp_path / "2", tmp_path / "joined")
    for out in "012":
        assert coefficients(tmp_path / out) == {key: value for key, value in
                                                coefficients(SHIPPED).items() if key[0] <= 6}
    (tmp_path / "packed.gz").write_bytes(gzip.compress(first.encode()))
    assert "npack" in refusal("merge", tmp_path / "3", tmp_path / "packed.gz")


def test_no_command_writes_over_what_merge_would_read(work, tmp_path):
    first, second, _ = summaries(work)
    text = json.dumps(json.loads(first.read_text()), sort_keys=True)
    execute(TOOL, "merge", tmp_path / "merged", *summaries(work))
    for name, saved in (("sorted.txt", text.encode()), ("wide", text.encode("utf-16")),
                        ("array", f"[{text}, {second.read_text()}]".encode())):
        (tmp_path / name).write_bytes(saved)
    (tmp_path / "link").symlink_to("sorted.txt")
    for name in ("sorted.txt", "wide", "array", "link", "merged/result.csv", "merged/result.json",
                 "merged/summary.json"):
        before = (tmp_path / name).read_bytes()
        refusal("export", "lammps", "--A", 0.3, "--output", tmp_path / name)
        refusal("summary", work / "shard-3-of-3", "--output", tmp_path / name)
        assert (tmp_path / name).read_bytes() == before
