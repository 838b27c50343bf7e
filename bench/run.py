#!/usr/bin/env python3
"""Times the real programs, and prints ratios from this one run. Use an otherwise idle machine."""

import argparse
import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# Eight-lane multiply-adds of the plain recurrence; see docs/performance.md.
FLOOR_PRODUCTS = {8: 5.7e10, 9: 9.2e13}
# Multiply-adds of single doubles in the floating engine's recurrence, at l = 9.
FLOOR_DOUBLES = 3.8e13
SHARDS = 400


@dataclass
class Timing:
    seconds: float
    megabytes: float  # of the largest process
    log: str

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def timed(*command: object, code: int = 0) -> Timing:
    start = time.perf_counter()
    with subprocess.Popen([str(word) for word in command], stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True) as process:
        assert process.stdout is not None
        log = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) != code:
        sys.exit(log)
    return Timing(time.perf_counter() - start, usage.ru_maxrss / 1024, log)


class Bench:
    def __init__(self, programs: Path, scratch: Path) -> None:
        self.programs = programs
        self.scratch = scratch
        self.peak, self.peak_of_doubles = map(float, timed(programs / "ufv-peak").log.split())
        print(f"peak, a second: {self.peak:.3g} eight-lane integer multiply-adds, "
              f"{self.peak_of_doubles:.3g} of doubles")

    def run(self, config: str, *flags: object, ranks: int = 1, folder: str = "") -> Timing:
        output = self.scratch / folder if folder else tempfile.mkdtemp(dir=self.scratch)
        launcher = ["mpirun", "-n", ranks] if ranks > 1 else []
        return timed(*launcher, self.programs / "uf-virial-mpi", ROOT / f"configs/{config}.json",
                     "--output", output, *flags)

    def core_seconds(self, folder: str) -> float:
        status = timed(self.programs / "uf-virial", "status", self.scratch / folder, "--json")
        return float(json.loads(status.log)["rows"][0]["core_seconds"])

    def floors(self, order: int, seconds: float) -> str:
        if self.peak == 0:
            return "no floor without AVX-512 IFMA"
        return f"{seconds * self.peak / FLOOR_PRODUCTS[order]:.2f} floors"

    def forecast(self, config: str) -> tuple[float, Timing]:
        timing = self.run(config, "--dry-run")
        return float(re.findall(r"core-hours +(\S+)", timing.log)[0]), timing

    def orders(self) -> None:
        print(f"l = 6: {self.run('l6', folder='fast')} (nearly all of it MPI's start)")
        print(f"l = 7: {self.run('l7')}")
        one, two = self.run("l8"), self.run("l8", ranks=2)
        print(f"l = 8: {one}, {self.floors(8, one.seconds)}")
        print(f"l = 8 on two ranks: {two}, {one.seconds / two.seconds:.2f} times as fast")
        print(f"l = 8, dry run: {self.forecast('l8')[0] * 3600 / one.seconds:.2f} of the true time")
        for kernel in ("avx2", "portable"):
            other = self.run("l8", "--kernel", kernel)
            print(f"l = 8, {kernel}: {other}, {other.seconds / one.seconds:.2f} times as long")
        for engine in ("direct", "recursive"):
            self.run(f"l6-{engine}", folder=engine)
            spent = self.core_seconds(engine)
            print(f"l = 6, {engine}: {spent:.2f} core-s, "
                  f"{spent / self.core_seconds('fast'):.0f} times the partition engine's")

    def nine(self) -> None:
        spent = 0.0
        for index in (SHARDS // 4, 3 * SHARDS // 4):
            flags, folder = ("--shard", f"{index}/{SHARDS}"), f"shard-{index}"
            first = self.run("l9", *flags, "--max-seconds", 20, folder=folder)
            second = self.run("l9", *flags, folder=folder)
            if "stopped" not in first.log or "resuming" not in second.log:
                sys.exit("the shard did not stop and resume")
            print(f"l = 9, shard {index}/{SHARDS}: {first}; resumed, {second}")
            spent += self.core_seconds(folder)
        total = spent * SHARDS / 2
        print(f"l = 9, from 2/{SHARDS} of the work: {total / 3600:.1f} core-hours, "
              f"{self.floors(9, total)}")
        for config in ("l9", "l10"):
            hours, timing = self.forecast(config)
            print(f"{config}, dry run: {hours:.3g} core-hours, in {timing}")

    def repulsion(self) -> None:
        geng, ours = timed("nauty-geng", "-Cu", 10), self.run("repulsion-l10")
        print(f"l = 10, k = 0: {ours}, {ours.seconds / geng.seconds:.2f} times nauty-geng -Cu 10")
        for order in (11, 12, 13):
            hours, timing = self.forecast(f"repulsion-l{order}")
            print(f"l = {order}, k = 0, dry run: {hours:.3g} core-hours, in {timing}")

    def models(self) -> None:
        for config in ("l9-kmax4", "l9-kmax9", "l10-kmax2", "l10-kmax5", "two-gaussian",
                       "scaled-p2", "scaled-p10", "scaled-p50", "symbolic", "pair-correlation",
                       "l7-approximate"):
            print(f"{config} on two ranks: {self.run(config, ranks=2)}")

    def floating(self) -> None:
        flags = ("--shard", f"{SHARDS // 4}/{SHARDS}")
        for kernel in ("auto", "avx2") if self.peak > 0 else ("auto",):
            for config in ("l9", "l9-floating"):
                timing = self.run(config, *flags, "--kernel", kernel, folder=f"{config}-{kernel}")
            exact, floating = (self.core_seconds(f"{name}-{kernel}")
                               for name in ("l9", "l9-floating"))
            print(f"l = 9, one shard, {kernel}: floating {floating:.1f} core-s and {timing}, "
                  f"exact {exact:.1f} core-s, {exact / floating:.1f} times as long")
            if kernel == "auto":
                print(f"  {floating * SHARDS * self.peak_of_doubles / FLOOR_DOUBLES:.1f} floors")
        hours, timing = self.forecast("l10-floating")
        print(f"l10-floating, dry run: {hours:.3g} core-hours, in {timing}")

    def start_and_stop(self, folder: Path) -> str:
        """Runs order 10 through one save, and stops it in the middle of the next."""
        words = [self.programs / "uf-virial-mpi", ROOT / "configs/l10.json", "--output", folder,
                 "--checkpoint-seconds", "3"]
        start = time.perf_counter()
        with subprocess.Popen([str(word) for word in words], stdout=subprocess.PIPE,
                              text=True) as process:
            assert process.stdout is not None
            next(line for line in process.stdout if "%" in line and "resuming" not in line)
            # The first row of progress comes two seconds after the first units were dealt.
            started = time.perf_counter() - start - 2
            next(line for line in process.stdout if "saved" in line)
            while not (folder / "checkpoint.h5.tmp").exists():
                time.sleep(0.05)
            start = time.perf_counter()
            process.send_signal(signal.SIGUSR1)
            process.stdout.read()
            usage = os.wait4(process.pid, 0)[2]
        return (f"first unit after {started:.1f} s, exit {time.perf_counter() - start:.1f} s after "
                f"SIGUSR1, {usage.ru_maxrss / 1024:.0f} MB")

    def ten(self) -> None:
        print(timed(self.programs / "ufv-order10", self.scratch).log, end="")
        print(f"l = 10, new: {self.start_and_stop(self.scratch / 'new')}")
        print(f"l = 10, resumed with a full table: {self.start_and_stop(self.scratch / 'run')}")
        tool = self.programs / "uf-virial"
        print(f"l = 10, status: {timed(tool, 'status', self.scratch / 'run', code=3)}")
        shards = sorted(self.scratch.glob("shard-?"))
        print(f"l = 10, merge: {timed(tool, 'merge', self.scratch / 'merged', *shards)}")
        print(re.findall("memory.*", self.forecast("l10")[1].log)[0])
        print(timed(self.programs / "ufv-replay", 10).log, end="")

    def thermodynamics(self) -> None:
        eos = (self.programs / "uf-virial", "eos", "--csv")
        for name, A, density in (("1,000 densities", "0.3", "0.008:8:0.008"),
                                 ("25 A times 40 densities", "0:0.24:0.01", "0.2:8:0.2"),
                                 ("1,000 A", "0.0003:0.3:0.0003", "4")):
            print(f"eos, {name}: {timed(*eos, '--A', A, '--density', density)}")
        if find_spec("ufvirial") is None:
            print("Python is left out: run this with a python that has the package ufvirial")
            return
        result = import_module("ufvirial").Result.shipped()
        start = time.perf_counter()
        result.eos(A=0.3, density=[8e-5 * step for step in range(100_000)])
        print(f"eos in Python, 100,000 densities: {time.perf_counter() - start:.2f} s")

    def replay(self) -> None:
        print(timed(self.programs / "ufv-replay").log, end="")


def main() -> None:
    parts = ["orders", "nine", "floating", "repulsion", "models", "thermodynamics", "replay", "ten"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--programs", type=Path, default=ROOT / "build/bin")
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    options = parser.parse_args()
    os.environ.update(OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.programs.resolve(), Path(scratch))
        for part in options.only:
            getattr(bench, part)()
            sys.stdout.flush()


if __name__ == "__main__":
    main()
