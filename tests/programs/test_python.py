"""Installs the Python package as a user would, and runs tests/python against that installation.

UFV_PYTHON_INSTALL chooses the way: "folder" (the default), "git", "sdist" or "wheel".
"""

import os
import re
import shutil
import sys

from support import BUILD, ROOT, SHIPPED, execute, needs_plain_build, reusing_objects

SOURCES = ("cmake", "data", "include", "python", "src")


def copy_sources(copy):
    for name in SOURCES:
        shutil.copytree(ROOT / name, copy / name, symlinks=True)
    for name in ("CMakeLists.txt", "pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, copy)


def commit_all(folder):
    for words in ("init", "add .", "-c user.name=test -c user.email=test@localhost commit -m x"):
        execute("git", *words.split(), cwd=folder)


def requirement(way, copy, work):
    """Prepares the copy of the sources, and returns what to give to pip."""
    if way == "folder":
        return f"{copy}[plots]"
    if way == "git":
        commit_all(copy)
        # Debian 12's pip does not read "name @ git+file:///...".
        return f"git+{copy.as_uri()}#egg=ufvirial[plots]"
    if way == "wheel":
        shutil.copytree(ROOT / "scripts", copy / "scripts")
        shutil.copy(ROOT / "environment.yml", copy)
        execute(copy / "scripts/build-wheel.sh", "{}.{}".format(*sys.version_info), timeout=3000)
        built, = copy.glob("wheelhouse/ufvirial-*manylinux_2_28*")
        assert built.stat().st_size <= 15e6
        return f"{built}[plots]"
    tools = work / "tools/bin"
    execute(sys.executable, "-m", "venv", tools.parent)
    execute(tools / "pip", "install", "build")
    execute(tools / "python", "-m", "build", "--sdist", "--outdir", work / "dist", copy)
    built, = (work / "dist").iterdir()
    return f"{built}[plots]"


def test_the_installed_package(tmp_path):
    way = os.environ.get("UFV_PYTHON_INSTALL", "folder")
    copy, venv = tmp_path / "checkout", tmp_path / "venv"
    copy_sources(copy)
    execute(sys.executable, "-m", "venv", venv)
    environment, definitions = reusing_objects(copy)
    environment.update(SKBUILD_BUILD_DIR=str(copy / "build"), CMAKE_ARGS=" ".join(definitions))
    done = execute(venv / "bin/pip", "install", "--verbose", "--no-compile",
                   requirement(way, copy, tmp_path), copy / "python/reference", "pandas", "pytest",
                   "mypy", "scipy", "pint", "astropy", "unyt", timeout=3000, env=environment)
    assert not re.search("deprecat.*tool.scikit|tool.scikit.*deprecat", done.stdout + done.stderr)
    shutil.rmtree(copy)

    module, = venv.glob("lib/*/site-packages/ufvirial/_native*.so")
    libraries = [line for line in execute("ldd", module).stdout.splitlines()
                 if any(name in line for name in ("gmp", "mpfr", "hdf5", "nauty", "libmpi"))]
    assert libraries and not any("libmpi" in line for line in libraries)
    assert all((str(venv) in line) == (way == "wheel") for line in libraries)
    execute(venv / "bin/python", "-m", "pytest", "-q", "-p", "no:cacheprovider",
            ROOT / "tests/python", cwd=tmp_path,
            env={**os.environ, "UFV_BUILD": str(BUILD), "MPLBACKEND": "Agg",
                 "PYTHONPYCACHEPREFIX": str(tmp_path / "bytecode")})


def test_ufreference_installs_from_a_git_url_and_needs_only_numpy(tmp_path):
    copy, venv = tmp_path / "checkout", tmp_path / "venv"
    copy_sources(copy)
    commit_all(copy)
    execute(sys.executable, "-m", "venv", venv)
    execute(venv / "bin/pip", "install", "--no-compile",
            f"git+{copy.as_uri()}#subdirectory=python/reference")
    shutil.rmtree(copy)
    installed = set(re.findall(r"(\w+)==", execute(venv / "bin/pip", "freeze").stdout))
    assert installed - {"ufreference"} == {"numpy"}
    # The splines of Paula Leite et al. give 10.158.
    assert execute(venv / "bin/python", "-c", "import ufreference as u; "
                   "print(round(u.excess_free_energy(50, 0.5), 2))").stdout == "10.16\n"


def test_a_missing_library_is_named_by_its_package(tmp_path):
    said = execute("cmake", "-S", ROOT, "-B", tmp_path, "-DUFV_BUILD_PYTHON=ON",
                   "-DUFV_BUILD_PROGRAMS=OFF", "-DCMAKE_DISABLE_FIND_PACKAGE_GMP=ON", code=1).stderr
    assert "install the package libgmp-dev" in " ".join(said.split())


@needs_plain_build
def test_a_result_opens_while_h5py_has_it_open():
    """This Python's h5py and the build's package share one HDF5."""
    script = ("import h5py, sys, ufvirial\n"
              "with h5py.File(sys.argv[1] + '/result.h5') as file:\n"
              "    print(ufvirial.Result.open(sys.argv[1]).order, file['format'][0])\n")
    assert execute(sys.executable, "-B", "-c", script, SHIPPED, env={
        **os.environ, "PYTHONPATH": str(BUILD / "python")}).stdout == "8 1\n"
