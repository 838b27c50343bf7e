"""The shipped dimensions other than 3, and pure repulsion by the vector kernel."""

from decimal import Decimal

import pytest

from support import ROOT, TOOL, ask, execute, integers, refusal, rounds_to, run

REPULSION = {"l": 10, "k_max": 0, "engine": "floating", "d": 2}
# Zhang, Lai and Pettitt, J. Chem. Phys. 142, 214110 (2015), Table IV and erratum.
PUBLISHED = {1: ("0.2390494307", "0.3013640718", "0.09833412320", "-0.2293412365"),
             2: ("-0.05042432227", "0.01774803702", "0.03920410910", "-0.01324404230"),
             3: ("0.01519760720", "-0.01384965413", "0.001334757917", "0.007604327249")}


@pytest.mark.parametrize("d", PUBLISHED)
def test_pure_repulsion_has_the_published_values(d):
    rows = ask("table", "--d", d, "--A", 0)["rows"][7:]
    assert len(rows) == 4
    assert all(rounds_to(row["value"], text, "1") for row, text in zip(rows, PUBLISHED[d]))


@pytest.mark.parametrize("d", [1, 7, 12, 13])
def test_a_run_agrees_with_what_is_shipped_for_its_dimension(d, tmp_path):
    run({"l": 6, "d": d}, tmp_path / "out")
    assert {row["compared"] for row in ask("compare", tmp_path / "out")["rows"]} == {"integers"}
    assert ask("table", "--d", d)["order"] == (8 if d <= 12 else 7)


def test_every_shipped_dimension_keeps_the_sum_rule_in_sixty_digits():
    values = {(row["d"], row["l"], row["k"]): row["value"]
              for row in ask("table", "--d", "1:12", "--l", 8, "--digits", 60)["rows"]}
    for d in range(1, 13):
        first, second = (Decimal(values[d, 8, k]) for k in (0, 1))
        assert len(first.as_tuple().digits) == 60
        assert abs(first.fma(7 * d, second)) < abs(second) * Decimal("1e-58")


@pytest.mark.parametrize("words", [
    "eos --A 0.3 --density 1.5", "zeros", "convergence --A 0.3", "coexistence --A 0.3", "cite",
    "critical --order 3", "exact --l 4 --k 2", "pair-correlation --A 0.3 --density 1"])
def test_a_subcommand_needs_no_run(words):
    assert ask(*words.split(), "--d", 2)["d"] == 2


def test_a_list_of_dimensions_gives_each_its_rows():
    rows = ask("zeros", "--d", "1,4:5", "--l", 2)["rows"]
    assert [(row["d"], row["A"]) for row in rows] == [(1, 1), (4, 0.25), (5, 0.2)]
    text = execute(TOOL, "table", "--d", "1,2", "--A", 0, "--l", 3, "--format", "markdown").stdout
    # B*_3 = 4 / 3^(1 + d/2)
    assert "| $l$ | $d = 1$ | $d = 2$ |" in text and "7.698004" in text and "4.444444" in text
    assert "one value of --A" in refusal("table", "--d", "1,2", "--format", "latex")
    assert "symbolic" in refusal("table", "--d", 2.5)


def test_a_note_that_holds_for_only_some_dimensions_names_them():
    assert "At d = 6, there is no real zero." in ask("zeros", "--d", "2,6", "--l", 4)["notes"]
    both = ask("zeros", "--d", "6,7", "--l", 4, may_be_empty=True)
    assert both["notes"] == ["There is no real zero."]


def test_the_vector_kernel_gives_the_same_bits_for_any_ranks_shards_and_kernels(tmp_path):
    assert "a proven bound" in run(REPULSION, tmp_path / "whole").stdout
    run(REPULSION, tmp_path / "ranks", "--max-seconds", 0.5, "--kernel", "portable")
    run(REPULSION, tmp_path / "ranks", ranks=2)
    for index in (1, 2, 3):
        run(REPULSION, tmp_path / f"s{index}", "--shard", f"{index}/3")
    execute(TOOL, "merge", tmp_path / "merged", *tmp_path.glob("s?"))
    assert integers(tmp_path / "ranks") == integers(tmp_path / "merged") == integers(
        tmp_path / "whole")
    execute(TOOL, "summary", tmp_path / "s1", "--output", tmp_path / "first")
    execute(TOOL, "merge", tmp_path / "summed", tmp_path / "first", *tmp_path.glob("s[23]"))
    assert all(row["agrees"] for row in ask("compare", tmp_path / "summed")["rows"])
    assert ask("table", "--from", tmp_path / "summed")["warnings"] == []


def test_order_14_is_the_highest(tmp_path):
    execute(TOOL, "check", ROOT / "configs/repulsion-l14-floating.json")
    assert "from 2 to 14" in run({**REPULSION, "l": 15}, tmp_path / "no", code=2).stderr
