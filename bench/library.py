#!/usr/bin/env python3
"""Times the Python package's scalar and array calls, beside teqp's if that is installed."""

import subprocess
import sys
import timeit
from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec

import numpy as np

FIRST_VALUE = """import time, numpy
start = time.perf_counter()
import ufvirial
ufvirial.Result.shipped().fluid(A=0.3).Z(2.0)
print(time.perf_counter() - start)"""


def seconds(call: Callable[[], object], calls: int) -> float:
    return min(timeit.repeat(call, number=calls, repeat=5)) / calls


def main() -> None:
    result = import_module("ufvirial").Result.shipped()
    fluid = result.fluid(A=0.3)
    ours = seconds(lambda: fluid.Z(2.0), 100_000)
    print(f"Python, fluid.Z(2.0): {1e6 * ours:.2f} µs")
    if find_spec("teqp") is not None:
        argon = import_module("teqp").canonical_PR([150.687], [4.863e6], [-0.002])
        pure = np.array([1.0])
        # The two take turns, so that a slow moment of the machine hits both.
        ours, theirs = np.min([(seconds(lambda: fluid.Z(2.0), 10_000),
                                seconds(lambda: argon.get_Ar01(300.0, 300.0, pure), 10_000))
                               for _ in range(20)], axis=0)
        print(f"teqp's Z - 1 by Peng and Robinson: {1e6 * theirs:.2f} µs, "
              f"{theirs / ours:.2f} times as long as our {1e6 * ours:.2f} µs")
    densities = np.linspace(0, 8, 1_000_000)
    print(f"Python, a million densities: {seconds(lambda: fluid.Z(densities), 1):.3f} s")
    table = seconds(lambda: result.eos(A=0.3, density=densities[::10]), 1)
    print(f"Python, eos at 100,000 densities: {table:.2f} s")
    for d, top in ((3, 0.3708), (2, 0.633), (1, 1.9)):
        run = result if d == 3 else import_module("ufvirial").Result.compute({"l": 7, "d": d})
        many = timeit.timeit(lambda: run.eos(A=np.linspace(-0.5, top, 1000), density=4), number=1)
        print(f"Python, d = {d}: a new fluid {seconds(lambda: run.fluid(top), 1):.3f} s, "
              f"1,000 A {many:.2f} s")
    reference = import_module("ufvirial").reference_fluid(p=50)
    print(f"Python, the reference fluid's Z(0.5): "
          f"{1e6 * seconds(lambda: reference.Z(0.5), 100_000):.2f} µs")
    first = min(float(subprocess.check_output([sys.executable, "-c", FIRST_VALUE]))
                for _ in range(5))
    print(f"Python, from the import to the first value: {first:.3f} s")


if __name__ == "__main__":
    main()
