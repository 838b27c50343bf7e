"""The shipped order 11, which is proven for pure repulsion and sampled at every higher power."""

from fractions import Fraction

import pytest

from support import ROOT, TOOL, ask, execute, merge_shipped_run

SUMMARY = ROOT / "data/l11-sampled-d3.json"


def test_the_run_is_the_sum_of_its_shards_and_agrees_with_the_lower_orders(tmp_path):
    # The labelled biconnected graphs on 11 vertices, OEIS A013922.
    assert merge_shipped_run("l11-sampled", tmp_path)["labelled"] == "32093527159296128"
    rows = [row for row in ask("compare", tmp_path)["rows"] if row["l"] < 11]
    assert len(rows) == 174 and all(row["miss_over_error"] <= 1 for row in rows)


@pytest.mark.parametrize("k, factor", [(0, 1), (1, -30)])
def test_the_lowest_powers_follow_from_the_exact_pure_repulsion(k, factor):
    """The sum rule is B*(l,1) = -d (l - 1) B*(l,0)."""
    proven = ask("table", "--l", 11)["rows"][0]
    assert proven["error"] is None
    row = ask("table", "--from", SUMMARY, "--l", 11)["rows"][k]
    miss = abs(Fraction(row["value"]) - factor * Fraction(proven["value"]))
    assert miss <= Fraction(row["error"]) < 1e-20


def test_the_lower_orders_come_from_their_own_runs():
    words = ("table", "--A", 0.3, "--order")
    assert ask(*words, 11)["rows"][:-1] == ask(*words, 10)["rows"]


def test_a_value_without_a_digit_is_shown_as_a_bound():
    words = ("table", "--l", 11, "--A", "0.2,0.3")
    known, unknown = ask(*words)["rows"]
    assert known["known"] and float(known["error"]) < 5e-7
    assert not unknown["known"] and float(unknown["error"]) < 3e-6
    bound = execute(TOOL, *words).stdout.split("unknown, within ± ")[1].split()[0]
    assert float(bound) >= abs(float(unknown["value"])) + float(unknown["error"])


def test_only_a_zero_with_its_own_change_of_sign_is_decided():
    rows = ask("zeros", "--l", 11)["rows"]
    assert [row["undecided"] for row in rows] == [False] * 3 + [True] * 3
    noise = ask("table", "--l", 11, "--A", "0.3:0.5:0.01")["rows"]
    assert not any(row["known"] for row in noise)
    assert [0.3 < row["A"] < 0.5 for row in rows] == [row["undecided"] for row in rows]


def test_the_equation_of_state_stays_within_the_error_of_order_10():
    state = ("eos", "--A=-0.5,0.1,0.3", "--density", "0.5,2,4,10", "--order")
    for ten, eleven in zip(ask(*state, 10)["rows"], ask(*state, 11)["rows"], strict=True):
        assert 0 < abs(eleven["Z"] - ten["Z"]) <= ten["Z_error"]


def test_it_leaves_the_critical_point_undecided():
    answer = ask("critical", "--order", 11)
    assert answer["order_undecided"] and answer["critical_points"] == 0
    assert not answer["established"]
    warnings = ask("critical", "--order", "9:11")["warnings"]
    assert sum("sampled engine" in warning for warning in warnings) == 1
