"""The examples in the docstrings and the docs run, and the figures are drawn."""

import doctest
import inspect
import re
import subprocess
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest

import ufvirial
import ufvirial.plots

FIGURES = Path(sys.executable).parent / "ufvirial-figures"


@pytest.mark.parametrize("module", [ufvirial, ufvirial._result, ufvirial._fluid,
                                    ufvirial._graphs, ufvirial._reference, ufvirial.plots])
def test_docstrings(module):
    failed, tried = doctest.testmod(module)
    assert failed == 0 < tried


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/tutorial.md",
                                  "docs/reference-fluid.md"])
def test_pages(root, page, tmp_path, monkeypatch):
    """A line prints exactly what its comment promises. Dots stand for any text."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "results").mkdir()
    (tmp_path / "results/l7").symlink_to(root / "tests/fixtures/format-1/result")
    code = "\n".join(re.findall("```python\n(.*?)```", (root / page).read_text(), re.DOTALL))
    printed = {}

    def note(*values):
        printed[inspect.currentframe().f_back.f_lineno] = " ".join(map(str, values))

    exec(code, {"print": note})
    promises = {number: line.partition("  # ")[2]
                for number, line in enumerate(code.splitlines(), 1)
                if re.match("print.*  # ", line)}
    assert promises
    for number, promise in promises.items():
        pattern = ".*".join(map(re.escape, promise.split("...")))
        assert re.fullmatch(pattern, printed[number], re.DOTALL), (promise, printed[number])


def test_the_stubs_match_the_module(tmp_path):
    # pybind11 gives each class a metaclass that no stub can name.
    done = subprocess.run([sys.executable, "-m", "mypy.stubtest", "--concise", "ufvirial._native"],
                          capture_output=True, text=True, cwd=tmp_path)
    complaints = done.stdout.splitlines() + done.stderr.splitlines()
    assert len(complaints) == 4 and all("metaclass differs" in line for line in complaints), done


def test_one_command_draws_every_figure(root, tmp_path):
    subprocess.run([FIGURES], cwd=tmp_path, check=True)
    assert {path.stem for path in (tmp_path / "figures").iterdir()} == set(ufvirial.plots.ALL)
    for path in (tmp_path / "figures").iterdir():
        # Axes and text are grey, so what has a colour is data.
        assert (plt.imread(path)[..., :3].std(axis=2) > 0.1).sum() > 500, path.stem
    own = subprocess.run([FIGURES, "--from", root / "tests/fixtures/format-1/result", "--output",
                          tmp_path / "own", "--format", "svg"], capture_output=True, text=True)
    assert own.returncode == 0 and (tmp_path / "own/coefficients.svg").exists()
    assert "structure-factor is left out: this result holds no pair correlation" in own.stderr


def test_a_plot_draws_on_the_given_axes(shipped):
    axes = plt.subplots()[1]
    assert ufvirial.plots.coefficients(shipped, axes) is axes
    A, B2 = axes.lines[0].get_data()
    assert B2 == pytest.approx(1 - 3 * A, abs=1e-15)


def test_without_matplotlib_the_message_says_what_to_install():
    script = "import sys; sys.modules['matplotlib'] = None; import ufvirial.figures as f; f.main()"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 1 and "pip install" in done.stderr and "Traceback" not in done.stderr


def test_the_curves_are_the_values(shipped):
    density, Z = ufvirial.plots.equation_of_state(shipped, attractions=[0.3]).lines[0].get_data()
    assert Z == pytest.approx(shipped.fluid(0.3).Z(density))
    r, V = ufvirial.plots.potential(shipped).lines[0].get_data()
    assert V == pytest.approx(-np.log1p(-np.exp(-r**2 / 2)))
    stars = [line.get_data() for line in ufvirial.plots.phase_diagram(shipped).lines
             if line.get_label() == "order 6"]
    assert np.ravel(stars) == pytest.approx([2.95294020092, 0.425810367287])
