"""The shipped order 10, which is proven to the 9th power of A and sampled beyond."""

import json
from collections import Counter
from fractions import Fraction

import pytest

from support import ROOT, ask, merge_shipped_run

SUMMARY = ROOT / "data/l10-sampled-d3.json"
RUNS = ("l10-sampled", "l10-multilevel")
PROVEN_POWERS = 10


@pytest.fixture(scope="module")
def sampled():
    return json.loads(SUMMARY.read_text())


@pytest.mark.parametrize("name", RUNS)
def test_a_run_is_the_sum_of_its_shards_and_agrees_with_every_proven_value(name, tmp_path):
    # The labelled biconnected graphs on 10 vertices, OEIS A013922.
    assert merge_shipped_run(name, tmp_path)["labelled"] == "29107809374336"
    rows = [row for row in ask("compare", tmp_path)["rows"]
            if row["l"] < 10 or row["k"] < PROVEN_POWERS]
    assert len(rows) == 138 and all(row["miss_over_error"] <= 1 for row in rows)


def test_the_runs_agree_and_their_pool_is_better_than_either():
    words = ("table", "--l", 10, "--A", "0.05:0.43:0.01")
    runs = [ask(*words, "--from", ROOT / f"data/{name}-d3.json")["rows"] for name in RUNS]
    for pool, first, second in zip(ask(*words)["rows"], *runs, strict=True):
        errors = [Fraction(row["error"]) for row in (first, second)]
        assert abs(Fraction(first["value"]) - Fraction(second["value"])) <= max(errors)
        assert abs(Fraction(pool["value"]) - Fraction(first["value"])) <= errors[0]
        assert Fraction(pool["error"]) <= min(errors)


def test_the_low_powers_are_proven_and_the_others_have_errors():
    rows = ask("table", "--l", 10)["rows"]
    assert [row["error"] is None for row in rows] == [k < PROVEN_POWERS for k in range(46)]


@pytest.mark.parametrize("k, exact", [(43, "-4.28579598645455500e-10"),
                                      (44, "-1.53122788777647711e-11"),
                                      (45, "-2.72223390142049014e-13")])
def test_the_top_powers_are_the_exact_ones_within_their_small_errors(k, exact):
    """Only the graphs I~~~~~~~w, I~~~~~~~o, I~~~~~~~_ and I^~~~~~~o have 43 edges or more.

    The exact values add up their shares from `uf-virial graph --full`, which takes minutes.
    """
    row = ask("table", "--l", 10)["rows"][k]
    miss = abs(Fraction(row["value"]) - Fraction(exact))
    assert miss <= Fraction(row["error"]) < -Fraction(exact) / 10**8


def remainder(order, config, A):
    """Equation (29) of docs/method.md, at d = 3."""
    shapes, n = Counter(), order["l"] - 1
    for key, changes in order["last_changes"].items():
        m, depth = map(int, key.split(",") if "," in key else (key, config["depth"]))
        for back in range(len(changes) // (m + 1)):
            u = [Fraction(entry) for entry in changes[back * (m + 1):][:m + 1]]
            for j in range(depth - back + 1, m + 1):
                ratio = (1.4 + 3 * n / m) * (m / 3 / n)**0.5 * (1 + 5 / (m - j + 1)) / 2 / m
                u = [0, *(Fraction(ratio) * (m - k) * u[k] for k in range(m))]
                if j > depth:
                    shapes[depth, back, j] += (1 if "," in key else 3) * sum(
                        entry * A**k for k, entry in enumerate(u) if k >= j)
    return 2.5 * float(sum(shape**2 for shape in shapes.values()))**0.5


@pytest.mark.parametrize("text", ["-0.5", "0.1", "0.3", "0.4258", "1"])
def test_the_value_and_its_error_follow_from_the_file(sampled, text):
    A, order = Fraction(text), sampled["orders"][-1]
    total = sum(Fraction(value) * A**k for k, value in enumerate(order["shares"]))
    # The covariance is stored as a lower triangle, row by row.
    places = ((k, j) for k in range(46) for j in range(k + 1))
    variance = sum((1 if j == k else 2) * Fraction(entry) * A**(k + j)
                   for (k, j), entry in zip(places, order["covariance"]))
    row = ask("table", "--from", SUMMARY, f"--A={text}")["rows"][-1]
    error = Fraction(row["error"])
    assert row["l"] == 10 and abs(Fraction(row["value"]) - total) <= error / 10
    # Equations (23) and (28) of docs/method.md. The printed error is rounded up to two digits.
    rounding = sum(abs(A)**k * (2 * abs(float(order["bias"][k])) + float(order["margin"][k])
                                + 6 * float(order["variance"][k])**0.5) for k in range(46))
    unseen = remainder(order, sampled["config"], A)
    assert 1 <= error / (3 * float(variance)**0.5 + unseen + rounding) < 1.15


def test_it_is_used_only_on_request():
    for words in ("eos --A 0.3 --density 4", "critical", "coexistence --A 0.43"):
        assert ask(*words.split())["order"] == 9
    assert "--order 12" in ask("table")["notes"][-1]


def test_the_equation_of_state_stays_within_the_error_of_order_9():
    state = ("eos", "--A=-0.5,0.1,0.3", "--density", "0.5,2,4,10", "--method", "resummed")
    for nine, ten in zip(ask(*state)["rows"], ask(*state, "--order", 10)["rows"]):
        assert 0 < abs(ten["Z"] - nine["Z"]) <= nine["Z_error"]


def test_there_is_no_critical_point():
    answer = ask("critical", "--order", 10)
    assert answer["critical_points"] == 0 and all(row["spurious"] for row in answer["rows"])
    # A critical point near that of order 9 requires B*10 > -7.6e-7; see docs/results.md.
    for row in ask("table", "--l", 10, "--A", "0.417:0.44:0.001")["rows"]:
        assert float(row["value"]) + 6 * float(row["error"]) < -7.6e-7
