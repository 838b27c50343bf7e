"""What carries a result into a paper or a simulation: citations, tables, zeros and LAMMPS lines."""

import json
import os
import re
import shutil

import pytest
import sympy
from pytest import approx

from support import ROOT, TOOL, ask, execute, refusal, run

ALLOY = ("reference", "--p", 50, "--sigma", 1.5, "--mass", "63.546,91.224")
STATE = ("--number-density", 0.075, "--temperature", 1500)


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("paper")
    for name, config in (("planar", {"l": 7, "d": 2, "engine": "floating"}),
                         ("sampled", {"l": 7, "engine": "sampled", "effort": 0.2}),
                         ("scaled", {"l": 4, "model": "scaled", "p": 2}),
                         ("two", {"l": 5, "model": "two-gaussian", "range_ratio": 2})):
        run(config, folder / name)
    return folder


def test_a_citation_tells_how_the_digits_were_made(runs):
    shipped, = ask("cite")["rows"]
    assert shipped["bibtex"].count("@misc") == 2
    assert "every digit given is proven" in shipped["methods"]
    assert "to order 9 used the partition" in shipped["methods"].replace(
        ", which gives digits of order 9,", "")
    provenance = json.loads((runs / "sampled/result.json").read_text())["provenance"]
    methods = ask("cite", "--from", runs / "sampled")["rows"][0]["methods"]
    for part in (provenance["compiler"], provenance.get("commit", "not recorded"), "seed 1",
                 "three standard errors", "not proven", "core time"):
        assert part in methods
    assert f"version: {provenance['version']}\n" in (ROOT / "CITATION.cff").read_text()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="scripts/install-dependencies.sh latex")
def test_tables_and_citations_compile_and_fit_the_page(runs, tmp_path):
    parts = [execute(TOOL, "table", "--format", "latex", *words).stdout for words in (
        (), ("--digits", 80, "--l", "8,9"), ("--A", "-0.5:1:0.05"), ("--l", "2:11", "--A", 0),
        ("--l", 10), ("--from", runs / "sampled"), ("--from", runs / "planar", "--A", "0.1,0.3"),
        ("--from", runs / "two"))]
    citations = [ask("cite", "--from", folder)["rows"][0] for folder in runs.glob("*/")
                 if folder.is_dir()]
    (tmp_path / "own.bib").write_text("\n".join(
        {entry.strip() for citation in citations for entry in citation["bibtex"].split("\n\n")}))
    (tmp_path / "paper.tex").write_text("\n\n".join([
        r"\documentclass{article}\begin{document}", *parts, r"\sloppy",
        *(citation["methods"] for citation in citations),
        r"\bibliographystyle{plain}\bibliography{own}\end{document}"]))
    execute("pdflatex", "-halt-on-error", "paper", cwd=tmp_path)
    assert "Overfull" not in (tmp_path / "paper.log").read_text(errors="replace")
    execute("bibtex", "paper", cwd=tmp_path)
    assert (tmp_path / "paper.bbl").read_text().count(r"\bibitem") == 4


@pytest.mark.skipif("UFV_PANDOC" not in os.environ, reason="needs pandoc and natbib")
def test_natbib_takes_the_citations_and_pandoc_the_markdown(runs, tmp_path):
    citation, = ask("cite")["rows"]
    (tmp_path / "own.bib").write_text(citation["bibtex"])
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{natbib}\begin{document}" + citation["methods"]
        + r"\bibliographystyle{apalike}\bibliography{own}\end{document}")
    latex = ("pdflatex", "-halt-on-error")
    for words in (latex, ("bibtex",), latex, latex):
        execute(*words, "paper", cwd=tmp_path)
    assert "undefined" not in (tmp_path / "paper.log").read_text(errors="replace")
    tables = (execute(TOOL, "table", "--format", "markdown", *words).stdout for words in (
        ("--l", "9:10"), ("--A", "1e-7,0.3", "--order", 10), ("--from", runs / "two")))
    execute("pandoc", "--fail-if-warnings", "--pdf-engine=pdflatex", "-o", "tables.pdf",
            input="\n".join(tables), cwd=tmp_path)


def test_a_citation_credits_the_model_in_use(runs):
    for source, keys in (((), {"vanLeeuwenUF"}), (("--from", runs / "scaled"), {"PaulaLeite2016"})):
        row, = ask("cite", *source)["rows"]
        entries = re.findall(r"@\w+\{(\w+),", row["bibtex"])
        assert set(entries) == {"UhlenbeckFord1962", "ufvirial", *keys}
        assert len(re.findall(r"^  year ", row["bibtex"], re.M)) == len(entries)
        assert all(key in row["methods"] for key in entries)


def test_a_table_sets_k_against_l_and_shows_errors(runs):
    text = execute(TOOL, "table", "--format", "markdown", "--l", "2,6", "--digits", 7).stdout
    # B*(6,10) is that of tests/reference.
    assert "| $k$ | $l = 2$ | $l = 6$ |" in text and r"| 10 | | $-6.567530\times10^{1}$ |" in text
    text = execute(TOOL, "table", "--format", "latex", "--A", 1e-7).stdout
    assert r"$A = 1\times10^{-7}$" in text
    assert {row["l"] for row in ask("table", "--l", "3,5:6")["rows"]} == {3, 5, 6}
    assert r"\pm" in execute(TOOL, "table", "--format", "latex", "--from", runs / "sampled").stdout
    assert "from 2 to 12" in refusal("table", "--l", 13)
    assert "l = 9" in ask("table")["result"] and "l = 6" in ask("table", "--order", 6)["result"]


def test_a_list_of_orders_joins_the_single_answers():
    rows = ask("critical", "--order", "3:9")["rows"]
    assert [row["order"] for row in rows if "no critical point" in row["finding"]] == [4, 5, 7, 8]
    six, = (row for row in rows if row["order"] == 6)
    assert six["A"] == ask("critical", "--order", 6)["rows"][0]["A"]
    assert 'not "9:3"' in refusal("critical", "--order", "9:3")
    state = ("eos", "--A", 0.3, "--density", "1,2", "--order")
    assert [(row["order"], row["Z"]) for row in ask(*state, "9,4")["rows"]] == [
        (order, row["Z"]) for order in (9, 4) for row in ask(*state, order)["rows"]]


def test_a_critical_point_that_has_moved_is_not_called_gone():
    eight = [row for row in ask("critical", "--d", 2)["rows"] if not row["spurious"]]
    notes = " ".join(ask("critical", "--d", 2, "--order", 6)["notes"])
    assert f"has moved at l = 8 to A = {eight[0]['A']:.4g}" in notes


def test_the_zeros_are_all_those_that_sympy_finds():
    answer, A = ask("zeros"), sympy.Symbol("A")
    assert answer["boyle_point"] == approx(1 / 3) and all(row["proven"] for row in answer["rows"])
    terms = ask("table", "--digits", 50)["rows"]
    for order in range(2, 10):
        polynomial = sympy.Poly(sum(sympy.Rational(row["value"]) * A ** row["k"]
                                    for row in terms if row["l"] == order), A)
        roots = [float(low) for (low, _), _ in polynomial.intervals(eps=1e-14) if low >= -0.5]
        assert [row["A"] for row in answer["rows"] if row["l"] == order] == approx(roots, abs=1e-10)


def test_an_estimated_zero_has_an_error_that_holds(runs):
    exact = [row["A"] for row in ask("zeros", "--l", 7)["rows"]]
    rows = ask("zeros", "--from", runs / "sampled", "--l", 7)["rows"]
    assert len(rows) == len(exact) == 3
    assert all(abs(row["A"] - A) <= row["A_error"] and not row["proven"]
               for row, A in zip(rows, exact))


def test_convergence_has_the_root_test_beside_the_radius():
    values = ask("table", "--A", 0.3)["rows"]
    assert [row["root_test"] for row in ask("convergence", "--A", 0.3)["rows"]] == approx(
        [abs(float(row["value"])) ** (-1 / (row["l"] - 1)) for row in values])


def test_the_lammps_lines_name_their_units():
    metal, real = (ask(*ALLOY, *STATE, "--fraction", "0,1", "--units", units)["rows"][0]
                   for units in ("metal", "real"))
    # One eV is 23.060548 kcal/mol (CODATA).
    for name in ("epsilon", "total"):
        assert real[name] == approx(23.060548 * metal[name])
    assert real["cutoff"] == metal["cutoff"] == float(real["pair_style"].split()[-1])
    view = execute(TOOL, *ALLOY, *STATE, "--fraction", "0,1", "--units", "real").stdout
    assert "`units real`" in view and re.search(re.escape(real["pair_coeff"]) + "$", view, re.M)


def test_an_isobar_and_counts_of_atoms():
    isobar = ("--number-density", "0.075,0.07", "--temperature", "1500,1700", "--fraction")
    grid = ask(*ALLOY, *isobar, "0.25,0.75")["rows"]
    assert ask(*ALLOY, *isobar, "128,384", "--paired")["rows"] == [grid[0], grid[3]]
    assert "equally long" in refusal(*ALLOY, "--number-density", "0.06:0.08:0.01", "--temperature",
                                     "1500,1700", "--fraction", "0.5,0.5", "--paired")


def test_each_row_and_view_shows_what_was_asked():
    lines = execute(TOOL, "eos", "--A", 0.5, "--pressure", "0.1,5,50").stdout.splitlines()
    assert [line.split() for line in lines if line.startswith("-")][:2] == [
        ["-", "-", "5", "-"], ["-", "-", "50", "-"]]
    view = execute(TOOL, "eos", "--p", 50, "--density", 1).stdout
    assert "fitted formula" in view and "resummed" not in view and "A: 0" not in view
    row, = ask("eos", "--p", 50, "--density", 1)["rows"]
    assert (row["A"], row["method"]) == (0, "resummed")
