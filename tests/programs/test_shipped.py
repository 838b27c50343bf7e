"""The shipped decimals of orders 9 to 12, and the subcommands that use them."""

import json
import shutil
import sys
import zlib
from decimal import Decimal
from fractions import Fraction

import pytest
import sympy

from support import (BUILD, ROOT, SHIPPED, TOOL, ask, execute, integers, reference, refusal,
                     rounds_to, run)

DECIMALS = ROOT / "data/decimals-d3.json"
RECORD = sorted((ROOT / "data/l9-summaries").iterdir())
# Up to these powers of A, an order is shipped with 1000 digits, from a run of its own.
LONG_POWERS = {9: 13, 10: 5}
FINGERPRINT_PRIME = 2**127 - 1


@pytest.fixture(scope="module")
def table():
    return {(row["l"], row["k"]): row for row in ask("table", "--order", 12)["rows"]}


@pytest.fixture(scope="module")
def order_9():
    """Its rows in the shipped file, with all their digits."""
    return [row for row in json.loads(DECIMALS.read_text())["coefficients"] if row["l"] == 9]


@pytest.fixture(scope="module")
def low_powers(tmp_path_factory):
    out = tmp_path_factory.mktemp("shipped") / "out"
    run({"l": 9, "k_max": 1}, out, ranks=2)
    return out


@pytest.fixture
def copy(tmp_path):
    """A copy of the program, and the file of decimals that it reads."""
    (tmp_path / "bin").mkdir()
    shutil.copytree(BUILD / "share", tmp_path / "share")
    return shutil.copy(TOOL, tmp_path / "bin"), tmp_path / "share/uf-virial/data" / DECIMALS.name


def checksum(rows):
    return zlib.crc32("".join(f"{row['l']} {row['value']}  {row.get('fingerprint', '')}\n"
                              for row in rows).encode())


def digits_of(value):
    return len(Decimal(value).as_tuple().digits)


def half_a_place(value):
    return Fraction(10)**Decimal(value).as_tuple().exponent / 2


def test_the_file_is_whole():
    stored = json.loads(DECIMALS.read_text())
    rows = stored["coefficients"]
    assert stored["crc32"] == checksum(rows)
    expected = [(9, k) for k in range(37)] + [(10, k) for k in range(10)] + [(11, 0), (12, 0)]
    assert [(row["l"], row["k"]) for row in rows] == expected
    for row in rows:
        config = stored["runs"][row["run"]]["config"]
        assert config["l"] >= row["l"] and config["d"] == 3
        assert config["engine"] == ("partition" if row["l"] < 12 else "floating")
        assert "error" not in row
        if row["l"] <= 10:
            assert digits_of(row["value"]) >= (1000 if row["k"] <= LONG_POWERS[row["l"]] else 60)
            assert row["fingerprint"]


def test_order_9_is_the_sum_of_the_summaries(order_9):
    shards = [json.loads(file.read_text()) for file in RECORD]
    assert sorted(shard["shard"]["index"] for shard in shards) == list(range(1, 129))
    parts = [shard["orders"][-1] for shard in shards]
    # The labelled biconnected graphs on 9 vertices, OEIS A013922.
    assert sum(Fraction(part["labelled"]) for part in parts) == 50_680_432_112
    error = sum(Fraction(part["error"]) / 10**part["places"] for part in parts)
    for k, row in enumerate(order_9):
        total = sum(Fraction(part["shares"][k]) for part in parts)
        miss, rounding = abs(Fraction(row["value"]) - total), half_a_place(row["value"])
        # A long value lies within the sum's error. For the others, that error decides no digit.
        assert miss <= (error + rounding if k <= LONG_POWERS[9] else rounding - error), k
        assert sum(int(part["fingerprints"][k], 16)
                   for part in parts) % FINGERPRINT_PRIME == int(row["fingerprint"], 16), k


def test_the_merged_summaries_agree_at_every_order(tmp_path):
    execute(TOOL, "merge", tmp_path / "l9", *RECORD)
    rows = ask("compare", tmp_path / "l9")["rows"]
    assert len(rows) == 128 and all(row["agrees"] and row["compared"] == "integers" for row in rows)


def test_the_low_powers_of_order_10_are_the_sum_of_their_summaries(tmp_path):
    execute(TOOL, "merge", tmp_path / "l10", *(ROOT / "data/l10-kmax9-summaries").iterdir())
    rows = ask("compare", tmp_path / "l10")["rows"]
    assert [row["k"] for row in rows if row["l"] == 10] == list(range(10))
    assert all(row["agrees"] and row["compared"] == "integers" for row in rows)


def test_the_top_coefficient_is_the_share_of_the_complete_graph(order_9):
    value = order_9[36]["value"]
    share = ask("graph", "H~~~~~~", "--full", "--digits", digits_of(value))["rows"][36]
    assert share["k"] == 36 and share["share"] == value


def test_a_run_of_the_floating_engine_lies_within_its_errors(order_9):
    rows = reference("floating_l9.csv")
    assert [int(row["k"]) for row in rows] == list(range(1, 37))
    for row in rows:
        miss = abs(Fraction(row["value"]) - Fraction(order_9[int(row["k"])]["value"]))
        assert miss <= Fraction(row["error"]), row


def test_only_proven_digits_can_be_shipped(tmp_path):
    run({"l": 4, "engine": "floating"}, tmp_path / "out")
    script = shutil.copytree(ROOT / "scripts", tmp_path / "scripts") / "ship-decimals.py"
    done = execute(sys.executable, script, tmp_path / "out", "--program", TOOL, code=1)
    assert "cannot be shipped" in done.stderr


def test_against_values_from_elsewhere(table):
    rows = reference("attractive_d3.csv")
    assert len(rows) == 96
    for row in rows:
        assert rounds_to(table[int(row["l"]), int(row["k"])]["value"], row["value"]), row
    # Zhang, Lai and Pettitt.
    for order, published in ((9, "0.01519760720"), (10, "-0.01384965413"), (11, "0.001334757917")):
        assert rounds_to(table[order, 0]["value"], published, units=1)


def test_table_lists_order_9_without_errors(order_9):
    rows = ask("table")["rows"]
    assert [(row["l"], row["k"]) for row in rows[91:]] == [(9, k) for k in range(37)]
    assert all(row["error"] is None and digits_of(row["value"]) == 30 for row in rows)
    assert ask("table", "--order", 8)["rows"] == ask("table", "--from", SHIPPED)["rows"]
    for digits in (1, 3, 60, 1000):
        answer = ask("table", "--digits", digits)
        for row, stored in zip(answer["rows"][91:], order_9):
            assert digits_of(row["value"]) == min(digits, digits_of(stored["value"]))
            assert rounds_to(stored["value"], row["value"])
        assert any("no more of them are known" in note for note in answer["notes"]) == (digits > 60)


@pytest.mark.parametrize("words", [
    "table", "table --A 0.3", "eos --A 0.3 --density 1", "critical", "coexistence --A 0.6"])
def test_no_answer_speaks_of_estimates(words):
    said = execute(TOOL, *words.split()).stdout
    assert "to order 9" in said and "proven" not in said and "estimates" not in said
    assert ("±" in said) == words.startswith("eos")


def test_programs_still_find_the_fields_for_errors():
    for root in ask("critical")["rows"] + ask("critical", "--order", 3)["rows"]:
        assert root["A_error"] == root["density_error"] == root["pressure_error"] == 0
    assert ask("coexistence", "--A", 0.43, "--order", 9)["rows"][0]["coefficient_error"] == 0
    for words in ("table --A 0.3", "table --A 0", "table --order 8"):
        row = ask(*words.split())["rows"][0]
        assert (row["error"], row["known"]) == (None, True)


@pytest.mark.parametrize("A", ["-1/2", "3/10", "1", "1000000"])
def test_the_sum_over_powers(order_9, A):
    row = ask("table", f"--A={A}", "--digits", 50)["rows"][-1]
    total = sum(Fraction(term["value"]) * Fraction(A)**term["k"] for term in order_9)
    assert row["l"] == 9 and digits_of(row["value"]) == 50
    assert abs(Fraction(row["value"]) - total) <= half_a_place(row["value"])


def test_the_series_has_the_term_of_order_9():
    state = ("eos", "--A", 0.1, "--density", 2, "--method", "series")
    nine, eight = ask(*state), ask(*state, "--order", 8)
    B9 = float(ask("table", "--A", 0.1)["rows"][-1]["value"])
    assert nine["order"] == 9
    assert nine["rows"][0]["Z"] - eight["rows"][0]["Z"] == pytest.approx(B9 * 2**8)


def test_order_9_has_a_critical_point_again(table):
    point, = (row for row in ask("critical")["rows"] if not row["spurious"])
    assert not point["stable"] and not point["confirmed"]
    # A search of its own, on the shipped decimals.
    A, n = sympy.symbols("A n")
    pressure = n + sum(sympy.Float(row["value"], 40) * A**k * n**order
                       for (order, k), row in table.items() if order <= 9)
    root = sympy.nsolve([pressure.diff(n), pressure.diff(n, 2)], [A, n], [0.42, 3], prec=30)
    assert [point["A"], point["density"]] == pytest.approx([float(x) for x in root], rel=1e-10)


def test_pure_repulsion_goes_to_order_12(table):
    answer = ask("table", "--A", 0)
    assert [row["value"] for row in answer["rows"]] == [
        table[order, 0]["value"] for order in range(2, 13)]
    for method, order in (("series", 12), ("resummed", 9)):
        state = ("--density", 4, "--method", method)
        alone = ask("eos", "--A", 0, *state)
        assert alone["order"] == order
        assert ask("eos", "--A", "0,0.1", *state)["rows"][0] == alone["rows"][0]
    assert ask("eos", "--A", 0, "--density", 1, "--pade")["rows"][0]["Z_pade_5_5"] > 2
    for words in ("table --A 0.1", "eos --A 0.1 --density 1", "critical", "coexistence --A 0.5"):
        assert "pure repulsion only" in refusal(*words.split(), "--order", 12)


def test_the_pade_columns_of_order_8_stay():
    state = ("eos", "--A", 0.3, "--density", 1, "--pade")
    best, eight = ask(*state)["rows"][0], ask(*state, "--order", 8)["rows"][0]
    for name in ("Z_pade_4_3", "Z_pade_3_4"):
        assert best[name] == eight[name] is not None
    assert best["Z_pade_4_4"] == pytest.approx(best["Z"], abs=1e-4)


def test_a_closed_form_needs_the_run():
    said = refusal("exact", "--l", 9, "--k", 2)
    assert "configs/l9.json" in said and "--from results/l9" in said
    assert "configs/l10-kmax9.json" in refusal("exact", "--l", 10, "--k", 2)


def test_a_repeated_run_is_compared(low_powers, tmp_path):
    rows = ask("compare", low_powers)["rows"]
    assert len(rows) == 16 and all(row["agrees"] and row["compared"] == "integers" for row in rows)
    # The fingerprint is the one that docs/formats.md defines.
    assert int(rows[-1]["fingerprint"], 16) == sum(
        row[1] * pow(3, P, FINGERPRINT_PRIME)
        for (order, P, _), row in integers(low_powers).items()
        if order == 9 and len(row) > 1) % FINGERPRINT_PRIME
    run({"l": 6, "engine": "floating"}, tmp_path / "floating")
    assert {row["compared"] for row in ask("compare", tmp_path / "floating")["rows"]} == {"errors"}
    run({"l": 4, "model": "scaled", "p": 2}, tmp_path / "scaled")
    assert "attractive" in refusal("compare", tmp_path / "scaled")


@pytest.mark.parametrize("field, place", [("value", 990), ("fingerprint", 5)])
def test_one_other_digit_is_a_difference(low_powers, copy, field, place):
    program, file = copy
    stored = json.loads(file.read_text())
    row = stored["coefficients"][1]
    row[field] = row[field][:place] + "75"[row[field][place] == "7"] + row[field][place + 1:]
    file.write_text(json.dumps(stored))
    assert "checksum does not match" in execute(program, "table", code=1).stderr
    file.write_text(json.dumps({**stored, "crc32": checksum(stored["coefficients"])}))
    answer = json.loads(execute(program, "compare", low_powers, "--json", code=1).stdout)
    assert [(row["l"], row["k"]) for row in answer["rows"] if not row["agrees"]] == [(9, 1)]


def test_a_file_that_is_cut_short_is_named(copy):
    program, file = copy
    file.write_bytes(file.read_bytes()[:5000])
    assert f"{file.name} is damaged" in execute(program, "table", code=1).stderr
