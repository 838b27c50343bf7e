"""The digits, against values from elsewhere (see tests/reference/README.md)."""

import csv
import json
import math
from decimal import Decimal, localcontext

import pytest
import sympy

from support import (ROOT, SHIPPED, TOOL, ask, coefficients, execute, integers, reference,
                     rounds_to, run)


def check_reference(folder, count):
    found = coefficients(folder)
    rows = [row for row in reference("attractive_d3.csv")
            if (int(row["l"]), int(row["k"])) in found]
    assert len(rows) == count
    for row in rows:
        assert rounds_to(found[int(row["l"]), int(row["k"])], row["value"]), row


def test_order_8_has_every_reference_row_and_equals_the_shipped_table(tmp_path):
    run(ROOT / "configs/l8.json", tmp_path / "out", ranks=2)
    check_reference(tmp_path / "out", 91)
    assert integers(tmp_path / "out") == integers(SHIPPED)


def test_the_shipped_tables_verify(tmp_path):
    run(ROOT / "configs/pair-correlation.json", tmp_path / "out")
    assert integers(tmp_path / "out") == integers(ROOT / "data/pair-d3")
    for folder in (SHIPPED, ROOT / "data/pair-d3"):
        assert [row["good"] for row in ask("verify", folder)["rows"]] == [True] * 3


def test_the_documented_layout_gives_the_printed_digits():
    printed, rows = coefficients(SHIPPED), integers(SHIPPED)
    with localcontext() as context:
        context.prec = 80
        for k in range(29):
            total = sum(Decimal(row[k]) / Decimal(P) ** (k + 1) / Decimal(P).sqrt()
                        for (order, P, _), row in rows.items() if order == 8 and k < len(row))
            assert rounds_to(-7 * 2**7 * total / math.factorial(8), printed[8, k])
    with open(SHIPPED / "result.csv") as file:
        assert {(int(row["l"]), int(row["k"])): Decimal(row["value"])
                for row in csv.DictReader(file)} == printed


@pytest.mark.parametrize("order, k_max", [(8, 0), (8, 4), (7, 12)])
def test_k_max_gives_the_first_columns_of_the_full_run(tmp_path, order, k_max):
    run({"l": order, "k_max": k_max}, tmp_path / "out")
    assert integers(tmp_path / "out") == {
        key: row[:k_max + 1] for key, row in integers(SHIPPED, order).items()}


def test_low_powers_at_order_9(tmp_path):
    run({"l": 9, "k_max": 2}, tmp_path / "out", ranks=2)
    check_reference(tmp_path / "out", 23)


@pytest.mark.parametrize("d, order, published", [
    (1, 9, "0.2390494307"), (2, 9, "-0.05042432227"), (3, 10, "-0.01384965413")])
def test_pure_repulsion(tmp_path, d, order, published):
    run({"l": order, "d": d, "k_max": 0}, tmp_path / "out", ranks=2)
    assert rounds_to(coefficients(tmp_path / "out")[order, 0], published, units=1)


def test_sums_of_gaussians(tmp_path):
    run({"l": 4, "model": "two-gaussian", "range_ratio": 2}, tmp_path / "two-gaussian")
    run({"l": 5, "model": "scaled", "p": 2}, tmp_path / "scaled", ranks=2)
    for row in reference("mixtures_d3.csv"):
        found = coefficients(tmp_path / row["model"])
        assert found[int(row["l"]), int(row["k"])] == Decimal(row["value"])
    run({"l": 4, "model": "scaled", "p": 10}, tmp_path / "ten")
    for order, published in ((2, "4.01438397540"), (3, "8.03162517036"), (4, "5.79111386879")):
        assert rounds_to(coefficients(tmp_path / "ten")[order, 0], published, units=1)


def test_the_approximation_gives_the_papers_column_and_is_always_marked(tmp_path):
    out = tmp_path / "out"
    log = run({"l": 6, "engine": "approximate"}, out).stdout
    paper = ("0.03846 -0.57691 4.11313 -16.29557 28.93441 15.68595 -130.02966 88.92666 150.41702 "
             "-134.80666 -66.94143")
    for k, value in enumerate(paper.split()):
        assert rounds_to(coefficients(out)[6, k], value)
    assert "B*(l,k), approximate" in log
    assert json.loads((out / "result.json").read_text())["approximate"] is True
    assert (out / "result.csv").read_text().startswith("l,k,value,approximate\n")
    for words in ("table", "exact --l 6 --k 7", "eos --A 0.3 --density 1", "critical --order 3",
                  "coexistence --A 0.45", "lennard-jones --n 6 --T 2"):
        for form in ([], ["--csv"], ["--json"]):
            assert "approximate" in execute(TOOL, *words.split(), "--from", out, *form).stdout


def test_symbolic_dimension(tmp_path):
    out = tmp_path / "out"
    run({"l": 7, "d": "symbolic"}, out, ranks=2)
    d = sympy.Symbol("d")

    def exact(order, k, form="sympy"):
        return sympy.sympify(execute(TOOL, "exact", "--from", out, "--l", order, "--k", k,
                                     "--format", form).stdout)

    assert (exact(2, 0), exact(2, 1)) == (1, -d)
    bracket = [1, -2 * d, 2 * d * (2 * d + 1) / 3, -4 * d * (d + 2) * (2 * d - 1) / 27]
    for k, term in enumerate(bracket):
        for form in ("sympy", "text"):
            assert sympy.simplify(exact(3, k, form) - 4 / 3 ** (1 + d / 2) * term) == 0

    at_three = ask("table", "--from", out, "--d", 3)["rows"]
    assert at_three == ask("table", "--order", 7)["rows"]
    row = ask("table", "--from", out, "--d", 2.5)["rows"][-20]
    assert (row["l"], row["k"]) == (7, 2)
    assert rounds_to(str(exact(7, 2).evalf(50, subs={d: sympy.Rational(5, 2)})), row["value"])


def test_closed_forms_and_shares_add_up():
    printed = coefficients(SHIPPED)
    formula = execute(TOOL, "exact", "--l", 6, "--k", 10, "--format", "sympy").stdout
    assert rounds_to(str(sympy.sympify(formula).evalf(50)), printed[6, 10])
    graphs = ask("graphs", "--l", 4)["rows"]
    assert [graph["symmetry_number"] for graph in graphs] == [8, 4, 24]
    shares = [ask("graph", graph["graph6"], "--digits", 40) for graph in graphs]
    assert [len(share["kirchhoff_polynomial"].split("+")) for share in shares] == [4, 8, 16]
    assert [len(share["group"].split()) for share in shares] == [8, 4, 24]
    with localcontext() as context:
        context.prec = 50
        assert rounds_to(sum(Decimal(share["rows"][3]["share"]) for share in shares), printed[4, 3])
