"""Launching the real programs, and reading their files without their code."""

import csv
import json
import os
import re
import subprocess
import threading
import time
from contextlib import contextmanager
from decimal import Decimal
from http.server import ThreadingHTTPServer
from pathlib import Path

import h5py
import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("UFV_BUILD", ROOT / "build"))
RUNNER = BUILD / "bin/uf-virial-mpi"
TOOL = BUILD / "bin/uf-virial"
CACHE = dict(re.findall(r"^(\w+):\w+=(.*)", (BUILD / "CMakeCache.txt").read_text(), re.M))
SHIPPED = ROOT / "data/attractive-d3"
needs_plain_build = pytest.mark.skipif("UFV_SANITIZED" in os.environ,
                                       reason="Python cannot load a module with sanitizers")

os.environ.update(
    OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1",
    OMPI_MCA_odls_base_sigkill_timeout="0",  # mpirun need not wait a second after each failure
    OMPI_MCA_btl="self,vader", OMPI_MCA_pml="ob1",  # no network
    OMPI_MCA_hwloc_base_binding_policy="none",  # tests run side by side
    ASAN_OPTIONS="detect_leaks=0")  # Open MPI leaks; ufv-tests runs with the leak check


def execute(*command, code=0, **options):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True,
                          timeout=options.pop("timeout", 900), **options)
    assert done.returncode == code, done.stdout + done.stderr
    return done


@contextmanager
def serving(handler):
    """Runs a web server on loopback, and gives its address."""
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def reusing_objects(sources):
    """Returns the environment and definitions for a build of these sources in sources/build.

    Where our own build uses ccache, the same flags and relative paths spare compiling it again.
    """
    if CACHE.get("CMAKE_CXX_COMPILER_LAUNCHER") != "ccache":
        return dict(os.environ), []
    return ({**os.environ, "CCACHE_BASEDIR": str(sources), "CMAKE_CXX_COMPILER_LAUNCHER": "ccache",
             "CMAKE_GENERATOR": CACHE["CMAKE_GENERATOR"], "CXX": CACHE["CMAKE_CXX_COMPILER"],
             "CC": CACHE["CMAKE_C_COMPILER"]},
            [f"-D{name}={CACHE[name]}" for name in ("UFV_WERROR", "CMAKE_BUILD_TYPE")])


def launch_words(config, folder, *flags, ranks=0):
    """With no ranks, the program runs without mpirun."""
    if isinstance(config, dict):
        path = folder.parent / f"{folder.name}.json"
        path.write_text(json.dumps(config))
        config = path
    front = ["mpirun", "--oversubscribe", "-n", ranks] if ranks else []
    return [str(word) for word in (*front, RUNNER, config, "--output", folder, *flags)]


def run(config, folder, *flags, ranks=0, code=0):
    return execute(*launch_words(config, folder, *flags, ranks=ranks), code=code)


def start(config, folder, *flags, ranks=0):
    return subprocess.Popen(launch_words(config, folder, *flags, ranks=ranks), text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def wait_until(condition, seconds=120, pause=0.005):
    end = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < end, "waited in vain"
        time.sleep(pause)


def ask(*words, code=0, may_be_empty=False):
    """A check of every row would pass if there were none, so an empty answer must be expected."""
    answer = json.loads(execute(TOOL, *words, "--json", code=code).stdout)
    assert answer["rows"] or may_be_empty, words
    return answer


def refusal(*words):
    done = execute(TOOL, *words, code=2)
    assert done.stdout == ""
    return done.stderr


def merge_shipped_run(name, folder):
    """Checks that a shipped sampled run is the sum of its shards, and returns its highest order."""
    shipped = json.loads((ROOT / f"data/{name}-d3.json").read_text())
    config = json.loads((ROOT / f"configs/{name}.json").read_text())
    assert config.items() <= shipped["config"].items()
    shards = ROOT / f"data/{name}-summaries"
    assert sum(file.stat().st_size for file in shards.iterdir()) < 10e6
    execute(TOOL, "merge", folder, shards)
    assert json.loads(execute(TOOL, "summary", folder).stdout)["orders"] == shipped["orders"]
    return shipped["orders"][-1]


def contents(folder):
    """All files but the log, to which every start adds."""
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.name != "run.log"}


def integers(folder, highest=13):
    """The rows of result.h5 by (l, P, Q), read as docs/formats.md describes."""
    with h5py.File(folder / "result.h5", "r") as file:
        table = {name: file["table"][name][:] for name in file["table"]}
    data, sizes, at, rows = table["bytes"].tobytes(), iter(table["sizes"].tolist()), 0, {}
    for *key, length in zip(*(table[name].tolist() for name in ("l", "P", "Q", "lengths"))):
        row = rows[tuple(key)] = []
        for _ in range(length):
            size = next(sizes)
            value = int.from_bytes(data[at:at + abs(size)], "little")
            row.append(-value if size < 0 else value)
            at += abs(size)
    return {key: row for key, row in rows.items() if key[0] <= highest}


def coefficients(folder):
    printed = json.loads((folder / "result.json").read_text())["coefficients"]
    return {(int(order), k): Decimal(value)
            for order, values in printed.items() for k, value in enumerate(values)}


def reference(name):
    with open(ROOT / "tests/reference" / name) as file:
        return list(csv.DictReader(file))


def rounds_to(value, expected, units="0.5"):
    """Whether `value` is within so many units of the last digit of the text `expected`."""
    expected = Decimal(expected)
    return abs(Decimal(value) - expected) <= Decimal(units).scaleb(expected.as_tuple().exponent)
