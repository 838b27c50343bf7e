"""The source tree keeps to the layout that docs/development.md describes."""

import json
import re
import shlex
import subprocess
from pathlib import Path

import pytest

from support import BUILD, ROOT


def compile_with(source, header):
    """Preprocesses one include with the very flags that the build uses for `source`."""
    entry, = (entry for entry in json.loads((BUILD / "compile_commands.json").read_text())
              if f'"{source}"' in Path(entry["file"]).read_text())
    words = shlex.split(entry["command"])
    return subprocess.run([*words[:words.index("-o")], "-E", "-x", "c++", "-"], text=True,
                          input=f'#include "{header}"\n', capture_output=True,
                          cwd=entry["directory"])


@pytest.mark.parametrize("source, allowed, forbidden", [
    ("graph/graph.cpp", "base/error.hpp", "kernel/kernel.hpp"),
    ("engine/exact/partition.cpp", "model/problem.hpp", "work/task.hpp"),
    ("config/config.cpp", "engine/engine_types.hpp", "work/task.hpp"),
    ("numerics/pade.cpp", "base/numbers.hpp", "model/model.hpp"),
    ("hnc/hnc_solver.cpp", "model/potential.hpp", "thermo/virial_series.hpp"),
    ("thermo/structure.cpp", "hnc/hnc_solver.hpp", "phases/maxwell.hpp"),
    ("phases/series_phases.cpp", "sums/table.hpp", "store/run_state.hpp"),
    ("coefficients/coefficient_set.cpp", "sums/table.hpp", "engine/engine.hpp"),
    ("questions/fluid/eos.cpp", "phases/fluid.hpp", "app/arguments.hpp"),
    ("run/session.cpp", "store/run_state.hpp", "numerics/real.hpp")])
def test_a_wrong_include_fails_to_build(source, allowed, forbidden):
    assert compile_with(source, allowed).returncode == 0
    assert (ROOT / "src" / forbidden).exists()
    refused = compile_with(source, forbidden)
    assert refused.returncode != 0 and forbidden in refused.stderr


def files_with(pattern):
    return sorted(str(path.relative_to(ROOT / "src")) for path in (ROOT / "src").rglob("*.[ch]pp")
                  if re.search(pattern, path.read_text(), re.IGNORECASE))


def test_no_include_climbs_out_of_its_folder():
    assert files_with(r'#include ["<]\.\.') == []


def test_only_its_own_file_and_the_list_name_a_model():
    assert files_with(r"two.?gaussian|range_ratio") == ["model/model.cpp", "model/two_gaussian.cpp"]


def test_only_the_programs_know_flags():
    assert [name for name in files_with(r'"--[a-z]') if not name.startswith("app/")] == []


def test_only_its_own_file_and_the_list_name_an_engine():
    assert files_with(r'"recursive"|recursive_type') == ["engine/engine_types.cpp",
                                                         "engine/paper/recursive.cpp"]


def test_the_links_of_the_docs_and_the_equations_that_the_sources_cite_exist():
    links = 0
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        for name, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text()):
            titles = re.findall(r"^#+ (.*)", (page.parent / (name or page.name)).read_text(), re.M)
            assert not anchor or anchor in [
                re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles], page
            links += 1
    assert links > 50
    cited = set()
    for source in (ROOT / "src").rglob("*.[ch]pp"):
        cited |= set(re.findall(r"(\(T?\d+\))[\s/]+of[\s/]+(docs/[\w-]+\.md)", source.read_text()))
    assert len(cited) > 30
    for number, name in cited:
        assert re.search(rf"^    .*  {re.escape(number)}$", (ROOT / name).read_text(), re.M), number


@pytest.mark.parametrize("folder", [".", "python/reference"])
def test_the_packages_have_the_version_of_the_programs(folder):
    text = (ROOT / folder / "pyproject.toml").read_text()
    version, = re.findall(r'^version = "(.*?)"', text, re.M)
    assert f"project(ufvirial VERSION {version} " in (ROOT / "CMakeLists.txt").read_text()
