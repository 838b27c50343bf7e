"""The shipped decimals of orders 9 to 11, and the subcommands that use them."""

import json
import shutil
import zlib
from decimal import Decimal

import pytest
import sympy

from support import (BUILD, ROOT, SHIPPED, TOOL, ask, execute, integers, reference, refusal,
                     rounds_to, run)

DECIMALS = ROOT / "data/decimals-d3.json"
# The highest power of A of which order 9 is shipped exactly.
EXACT_POWER = 13


@pytest.fixture(scope="module")
def table():
    return {(row["l"], row["k"]): row for row in ask("table", "--order", 11)["rows"]}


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
    return zlib.crc32("".join(
        f"{row['l']} {row['value']} {row.get('error', '')} {row.get('fingerprint', '')}\n"
        for row in rows).encode())


def test_the_file_is_whole():
    stored = json.loads(DECIMALS.read_text())
    rows = stored["coefficients"]
    assert stored["crc32"] == checksum(rows)
    expected = [(9, k) for k in range(37)] + [(10, k) for k in range(6)] + [(11, 0)]
    assert [(row["l"], row["k"]) for row in rows] == expected
    for row in rows:
        config = stored["runs"][row["run"]]["config"]
        assert config["l"] >= row["l"] and config["d"] == 3
        assert ("error" in row) == (config["engine"] == "floating") == (row["k"] > EXACT_POWER)
        if "error" not in row and row["l"] <= 10:
            assert len(Decimal(row["value"]).as_tuple().digits) == 1000 and row["fingerprint"]


def test_against_values_from_elsewhere(table):
    rows = reference("attractive_d3.csv")
    assert len(rows) == 96
    for row in rows:
        assert rounds_to(table[int(row["l"]), int(row["k"])]["value"], row["value"]), row
    # Zhang, Lai and Pettitt.
    for order, published in ((9, "0.01519760720"), (10, "-0.01384965413"), (11, "0.001334757917")):
        assert rounds_to(table[order, 0]["value"], published, units=1)


def test_table_lists_order_9_and_marks_the_estimates():
    rows = ask("table")["rows"]
    assert [(row["l"], row["k"]) for row in rows[91:]] == [(9, k) for k in range(37)]
    for row in rows:
        assert (row["error"] is not None) == (row["l"] == 9 and row["k"] > EXACT_POWER)
    assert Decimal(rows[-1]["value"]) + Decimal(rows[-1]["error"]) < 0
    assert ask("table", "--order", 8)["rows"] == ask("table", "--from", SHIPPED)["rows"]
    for digits in (1, 3, 1000):
        for short, row in zip(ask("table", "--digits", digits)["rows"][91:], rows[91:]):
            if row["error"] is None:
                assert rounds_to(*sorted((short["value"], row["value"]), key=len, reverse=True))
            else:
                moved = abs(Decimal(short["value"]) - Decimal(row["value"]))
                assert moved <= Decimal(short["error"])


@pytest.mark.parametrize("words", [
    "table --A 0.3", "eos --A 0.3 --density 1", "critical", "coexistence --A 0.6"])
def test_what_rests_on_estimates_says_so(words):
    assert "not proven" in execute(TOOL, *words.split()).stdout
    assert "not proven" not in execute(TOOL, *words.split(), "--order", 8).stdout


def test_the_sum_over_powers_and_its_error(table):
    A = Decimal("0.3")
    row = ask("table", "--A", A)["rows"][-1]
    total = sum(Decimal(table[9, k]["value"]) * A**k for k in range(37))
    carried = sum(Decimal(table[9, k]["error"] or 0) * A**k for k in range(37))
    assert row["l"] == 9 and abs(Decimal(row["value"]) - total) <= Decimal(row["error"])
    assert carried <= Decimal(row["error"]) < 3 * carried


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


def test_pure_repulsion_goes_to_order_11(table):
    answer = ask("table", "--A", 0)
    assert [row["value"] for row in answer["rows"]] == [
        table[order, 0]["value"] for order in range(2, 12)]
    assert "not proven" not in json.dumps(answer)
    for method, order in (("series", 11), ("resummed", 9)):
        state = ("--density", 4, "--method", method)
        alone = ask("eos", "--A", 0, *state)
        assert alone["order"] == order
        assert ask("eos", "--A", "0,0.1", *state)["rows"][0] == alone["rows"][0]
    assert ask("eos", "--A", 0, "--density", 1, "--pade")["rows"][0]["Z_pade_5_5"] > 2
    for words in ("table --A 0.1", "eos --A 0.1 --density 1", "critical", "coexistence --A 0.5"):
        assert "pure repulsion only" in refusal(*words.split(), "--order", 10)


def test_the_pade_columns_of_order_8_stay():
    state = ("eos", "--A", 0.3, "--density", 1, "--pade")
    best, eight = ask(*state)["rows"][0], ask(*state, "--order", 8)["rows"][0]
    for name in ("Z_pade_4_3", "Z_pade_3_4"):
        assert best[name] == eight[name] is not None
    assert best["Z_pade_4_4"] == pytest.approx(best["Z"], abs=1e-4)


def test_a_closed_form_needs_the_run():
    said = refusal("exact", "--l", 9, "--k", 2)
    assert "configs/l9.json" in said and "--from results/l9" in said


def test_a_repeated_run_is_compared(low_powers, tmp_path):
    rows = ask("compare", low_powers)["rows"]
    assert len(rows) == 16 and all(row["agrees"] and row["compared"] == "integers" for row in rows)
    # The fingerprint is the one that docs/formats.md defines.
    prime = 2**127 - 1
    assert int(rows[-1]["fingerprint"], 16) == sum(
        row[1] * pow(3, P, prime) for (order, P, _), row in integers(low_powers).items()
        if order == 9 and len(row) > 1) % prime
    run({"l": 6, "engine": "floating"}, tmp_path / "floating")
    assert {row["compared"] for row in ask("compare", tmp_path / "floating")["rows"]} == {"errors"}
    run({"l": 4, "d": 2}, tmp_path / "planar")
    assert "d = 3" in refusal("compare", tmp_path / "planar")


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
