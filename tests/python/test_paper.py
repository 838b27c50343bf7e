"""Citations, tables, lists of orders and figures, as a paper needs them."""

import subprocess

import matplotlib.image
import matplotlib.pyplot as plt
import numpy as np
import pytest
from pytest import approx

from test_documents import FIGURES
from ufvirial import Result, plots

pytestmark = pytest.mark.filterwarnings("ignore::ufvirial.VirialWarning")


def test_a_result_knows_its_run(shipped, program):
    own = Result.compute({"l": 4, "d": 2})
    assert (own.d, own.config["l"], shipped.d, shipped.config["l"]) == (2, 4, 3, 9)
    assert own.provenance["compiler"] in own.cite() and "l = 9" in repr(shipped)
    assert shipped.cite().split("\n\n")[-1] == program("cite").stdout.split("\n\n")[-1]


def test_a_symbolic_run_opens_at_a_dimension(program, tmp_path):
    (tmp_path / "any.json").write_text('{"l": 4, "d": "symbolic"}')
    subprocess.run([f"{program('--version').args[0]}-mpi", tmp_path / "any.json", "--output",
                    tmp_path / "out"], check=True, capture_output=True)
    assert Result.open(tmp_path / "out", d=2).coefficient(4, 3) == Result.compute(
        {"l": 4, "d": 2}).coefficient(4, 3)
    assert Result.open(tmp_path / "out", d=2.5).virial_coefficient(2, A=0.2) == approx(0.5)
    with pytest.raises(ValueError, match="symbolic"):
        Result.open(tmp_path / "out")


def test_tables(shipped, program):
    table = shipped.table(l=range(5, 7))
    assert set(table["l"]) == {5, 6}
    assert table["number"].tolist() == list(map(float, table["value"]))
    for format in ("latex", "markdown"):
        assert shipped.table(order=4, format=format) == program(
            f"table --order 4 --format {format}").stdout
    assert shipped.zeros(2)["boyle_point"] == approx(1 / 3)
    assert shipped.convergence([0.1, 0.3], order=3)["root_test"][::2] == approx([1 / 0.7, 10])


def test_lists_of_orders(shipped):
    grid = shipped.eos(A=[[0.1], [0.3]], density=[1, np.nan, 2], order=range(6, 10))
    assert grid["Z"].shape == (4, 2, 3) and grid["order"][:, 0, 1].tolist() == [6, 7, 8, 9]
    assert grid["Z"][1, 1, 2] == shipped.eos(A=0.3, density=2, order=7)["Z"][0]
    assert shipped.eos(A=0.3, pressure=1, order=[4, 9])["density"].shape == (2,)
    points = shipped.critical(order=[6, 7])
    assert points["order"].tolist() == [6, 7] and np.isnan(points["A"]).tolist() == [False, True]


@pytest.mark.parametrize("d", [1, 2, 3])
def test_the_limits_follow_the_data_and_no_legend_covers_them(d):
    result = Result.compute({"l": 6, "d": d})
    for draw in (plots.potential, plots.isotherms, plots.phase_diagram, plots.equation_of_state):
        axes = draw(result, width="column", title=False)
        axes.figure.canvas.draw()
        legend = axes.get_legend()
        box = legend.get_window_extent()
        assert f"$d$ = {d}" in legend.get_title().get_text() and axes.get_title() == ""
        assert not box.overlaps(axes.get_window_extent())
        assert 0 <= box.x0 and box.x1 <= axes.figure.bbox.x1 and 0 <= box.y0
        if draw in (plots.potential, plots.isotherms):
            assert min(np.nanmin(line.get_ydata()) for line in axes.lines) > axes.get_ylim()[0]
            assert max(np.nanmax(line.get_xdata()) for line in axes.lines) <= axes.get_xlim()[1]
        plt.close(axes.figure)


def test_orders_ranges_and_sizes(shipped, root, tmp_path):
    first = plots.coefficients(shipped, orders=[7, 8], limits=(0.2, 0.4))
    assert len(first.figure.axes) == 2 and first.get_xlim() == (0.2, 0.4)
    A, B7 = first.lines[0].get_data()
    assert B7 == approx(shipped.virial_coefficient(7, A))
    assert plots.equation_of_state(shipped, order=5, limits=(0, 2)).get_xlim() == (0, 2)
    with pytest.raises(ValueError, match="two rising numbers"):
        plots.potential(shipped, limits=(3, 1))
    subprocess.run([FIGURES, "--from", root / "tests/fixtures/summary-format-1/merged", "--output",
                    tmp_path, "--width", "column", "--dpi", "300", "--no-titles"], check=True)
    assert matplotlib.image.imread(tmp_path / "potential.png").shape[1] == 1020
