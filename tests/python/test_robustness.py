"""Nothing that a user passes or does ends the interpreter."""

import random
import shutil
import signal
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
import pytest

from ufvirial import Result

NAN, INF = float("nan"), float("inf")
ODD_VALUES = [NAN, INF, -INF, -1, 0, 1e-320, 1e308, 2**70, True, None, "", "x\0\udc80", b"\xff", 1j,
              [], [[]], [NAN, 1], [[1, 2], [3]], np.zeros((2, 0)), np.ones((2, 1, 2)), {}, object(),
              Fraction(1, 3)]
CALLS = {
    "coefficient": dict(l=4, k=1, digits=5), "coefficient_error": dict(l=4, k=1, digits=5),
    "virial_coefficient": dict(l=4, A=0.1), "virial_coefficient_error": dict(l=4, A=0.1),
    "eos": dict(A=0.1, density=1, order=None, method=None, pade=False, a=None, kT=None),
    "potential": dict(A=0.1, r=1), "critical": dict(order=4), "coexistence": dict(A=0.45, order=3),
    "pair_correlation": dict(A=0.1, density=0.1, r=1, k=None, order=3),
    "lennard_jones": dict(n=6, A=0.4, T=None), "graphs": dict(l=3), "graph": dict(graph6="Bw"),
    "lammps_table": dict(A=0.1, sigma=1, kT=1, cutoff=6, points=10, units="lj"),
    "fluid": dict(A=0.1, order=4, method="resummed"), "table": dict(A=0.1, order=3, digits=5),
    "exact": dict(l=3, k=1, format="text"),
    "open": dict(folder="."), "compute": dict(config={"l": 3}, progress=False),
}


@pytest.mark.parametrize("name", CALLS)
def test_an_odd_argument_is_answered_or_refused(shipped, name):
    refused = 0
    for key in CALLS[name]:
        for value in ODD_VALUES:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                try:
                    getattr(shipped, name)(**{**CALLS[name], key: value})
                except ValueError as error:
                    assert len(str(error)) > 10
                    refused += 1
    assert refused >= 10


@pytest.mark.parametrize("line, arguments", [
    ("--A -0.75 --density 1", dict(A=-0.75, density=1)),
    ("--A 0 --density -1", dict(A=0, density=-1)),
    ("--A 0 --density 1 --order 99", dict(A=0, density=1, order=99)),
    ("--A 0 --density 1 --method best", dict(A=0, density=1, method="best"))])
def test_a_refusal_has_the_words_of_the_program(shipped, program, line, arguments):
    with pytest.raises(ValueError) as refusal:
        shipped.eos(**arguments)
    assert "--" not in str(refusal.value)
    assert "--" + str(refusal.value) in program("eos " + line).stderr


def test_infinity_empty_arrays_and_wrong_shapes(shipped):
    with pytest.raises(ValueError, match="density"):
        shipped.eos(A=0, density=[1, INF])
    with pytest.raises(ValueError, match=r"A \(2,\) and density \(3,\)"):
        shipped.eos(A=[0, 0.1], density=[1, 2, 3])
    assert shipped.eos(A=0.1, density=[])["Z"].shape == (0,)


def test_a_damaged_file_is_refused(root, tmp_path):
    run = shutil.copytree(root / "tests/fixtures/format-1/result", tmp_path / "run")
    whole, chance = (run / "result.h5").read_bytes(), random.Random(14)
    for at in [0, *chance.sample(range(512, len(whole)), 20)]:
        for damaged in (whole[:at], whole[:at] + bytes([whole[at] ^ 4]) + whole[at + 1:]):
            (run / "result.h5").write_bytes(damaged)
            with pytest.raises((RuntimeError, ValueError), match="result.h5"):
                Result.open(run)


def test_threads_get_the_same_answers(shipped, root):
    def work(index):
        own = Result.compute({"l": 6, "d": 2 + index % 2})
        stored = Result.open(root / "tests/fixtures/format-1/result")
        return (own.coefficient(6, 7), stored.coefficient(4, 1), shipped.critical(6)["A"].tolist(),
                shipped.eos(A=0.1 * (index % 2), density=[1, 4])["Z"].tolist())

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(work, range(16))) == [work(0), work(1)] * 8


def test_long_work_shows_progress_frees_the_gil_and_stops_on_ctrl_c():
    script = ("import signal, threading, ufvirial\n"
              "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
              "threading.Timer(0.5, print, ['another thread ran']).start()\n"
              "try: ufvirial.Result.compute({'l': 9})\n"
              "except KeyboardInterrupt: print('stopped', ufvirial.Result.compute({'l': 3}).order)")
    with subprocess.Popen([sys.executable, "-u", "-c", script], stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE) as process:
        try:
            assert process.stdout.readline() == b"another thread ran\n"
            assert process.stderr.read(10) == b"\rufvirial:"
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=120)[0] == b"stopped 3\n"
        finally:
            process.kill()
