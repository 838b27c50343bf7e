#!/usr/bin/env python3
"""Times the real programs, and prints ratios from this one run. Use an otherwise idle machine."""

import argparse
import json
import os
import re
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# Multiply-adds of single numbers in the plain recurrence, by config; see docs/performance.md.
MULTIPLY_ADDS = {"l8": 4.6e11, "l9": 7.4e14, "l8-floating": 2.9e10, "l9-floating": 3.8e13}
REPULSION_TERM = 15  # The same for one P^(-3/2), without its root and its division.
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
    def __init__(self, programs: Path, scratch: Path, baseline: Path | None, rounds: int,
                 shards: int) -> None:
        self.programs = programs
        self.scratch = scratch
        self.baseline = baseline
        self.rounds = rounds
        self.shards = shards
        self.peaks = dict(zip(("integers", "auto", "avx2"),
                              map(float, timed(programs / "ufv-peak").log.split())))
        print("peak multiply-adds, a second: {integers:.3g} of 52-bit integers, {auto:.3g} of "
              "doubles, {avx2:.3g} of doubles with AVX2".format(**self.peaks))

    def run(self, config: str, *flags: object, ranks: int = 1, folder: str = "",
            programs: Path | None = None) -> Timing:
        output = self.scratch / folder if folder else tempfile.mkdtemp(dir=self.scratch)
        launcher = ["mpirun", "-n", ranks] if ranks > 1 else []
        file, = (path for folder_name in ("configs", "bench/configs", "tests/configs")
                 if (path := ROOT / folder_name / f"{config}.json").exists())
        return timed(*launcher, (programs or self.programs) / "uf-virial-mpi", file,
                     "--output", output, *flags)

    def core_seconds(self, folder: str) -> float:
        status = timed(self.programs / "uf-virial", "status", self.scratch / folder, "--json")
        return float(json.loads(status.log)["rows"][0]["core_seconds"])

    def over_bound(self, config: str, seconds: float, kernel: str = "auto") -> str:
        in_integers = "floating" not in config and kernel == "auto" and self.peaks["integers"] > 0
        peak = self.peaks["integers" if in_integers else kernel]
        ratio = seconds * peak / MULTIPLY_ADDS[config]
        return f"{ratio:.2f} times the arithmetic bound" if peak else "no arithmetic bound"

    def vector_kernels(self) -> list[str]:
        return ["auto", "avx2"] if "avx512f" in Path("/proc/cpuinfo").read_text() else ["auto"]

    def forecast(self, config: str) -> tuple[float, Timing]:
        timing = self.run(config, "--dry-run")
        return float(re.findall(r"core-hours +(\S+)", timing.log)[0]), timing

    def orders(self) -> None:
        print(f"l = 6: {self.run('l6', folder='fast')} (nearly all of it MPI's start)")
        print(f"l = 7: {self.run('l7')}")
        one, two = self.run("l8"), self.run("l8", ranks=2)
        print(f"l = 8: {one}, {self.over_bound('l8', one.seconds)}")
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
              f"{self.over_bound('l9', total)}")
        for config in ("l9", "l10"):
            hours, timing = self.forecast(config)
            print(f"{config}, dry run: {hours:.3g} core-hours, in {timing}")

    def repulsion(self) -> None:
        """The exact engine, of the baseline if there is one, is what the vector kernel replaces."""
        before = self.baseline or self.programs
        exact = 8 * self.spent(before, "repulsion-l11", "--shard", "3/8")[0]
        for kernel in self.vector_kernels():
            ours = self.spent(self.programs, "repulsion-l11-floating", "--kernel", kernel)[0]
            print(f"l = 11, k = 0, {kernel}: {ours:.1f} core-s, {exact / ours:.0f} times as fast "
                  f"as the {exact:.0f} s that one shard of 8 of the exact engine projects")
        for order in (12, 13, 14):
            forecast = self.forecast(f"repulsion-l{order}-floating")[0]
            print(f"l = {order}, k = 0, dry run: {forecast:.3g} core-hours")
            exact = self.spent(before, f"repulsion-l{order}", "--dry-run")[0] if order < 14 else 0
            for line in timed(self.programs / "ufv-repulsion", order).log.splitlines():
                kernel, hours, nanoseconds = line.split()
                over_bound = 1e-9 * float(nanoseconds) * self.peaks[kernel] / REPULSION_TERM
                ratio = f", {exact / 3600 / float(hours):.0f} times as fast as exact" * (exact > 0)
                print(f"  {kernel}: {hours} core-hours{ratio}; a term takes {nanoseconds} ns, "
                      f"{over_bound:.1f} times the arithmetic bound", flush=True)

    def models(self) -> None:
        for config in ("l9-kmax4", "l9-kmax9", "l10-kmax2", "l10-kmax5", "two-gaussian",
                       "scaled-p2", "scaled-p10", "scaled-p50", "symbolic", "pair-correlation",
                       "l7-approximate"):
            print(f"{config} on two ranks: {self.run(config, ranks=2)}")

    def spent(self, programs: Path, config: str, *flags: object) -> tuple[float, float]:
        """Returns the core seconds and megabytes of a run, or what a dry run makes of its units."""
        folder = tempfile.mkdtemp(dir=self.scratch)
        timing = self.run(config, *flags, folder=folder, programs=programs)
        hours = re.findall(r"core-hours +(\S+)", timing.log)
        return 3600 * float(hours[0]) if hours else self.core_seconds(folder), timing.megabytes

    def kernel(self, name: str, config: str, shards: int, *flags: object) -> None:
        """The two builds take turns, so that a slow minute of the machine hits both."""
        flags += ("--kernel", name, "--shard", f"{max(1, shards // 4)}/{shards}")
        builds = [self.programs, *([self.baseline] if self.baseline else [])]
        ours, *theirs = zip(*([self.spent(build, config, *flags) for build in builds]
                              for _ in range(self.rounds)))
        seconds = statistics.median(spent for spent, _ in ours)
        said = [f"{seconds:.3g} core-s", f"{ours[0][1]:.0f} MB"]
        if "--dry-run" not in flags and config in MULTIPLY_ADDS:
            forecast = self.spent(self.programs, config, *flags, "--dry-run")[0]
            said += [self.over_bound(config, seconds * shards, name),
                     f"dry run {forecast / seconds:.2f} of it"]
        for old in theirs:
            ratios = sorted(before[0] / after[0] for before, after in zip(old, ours))
            said.append(f"{statistics.median(ratios):.2f} times as fast as the baseline "
                        f"({ratios[0]:.2f} to {ratios[-1]:.2f}), which takes {old[0][1]:.0f} MB")
        print(f"{config}, 1/{shards}, {name}: {', '.join(said)}", flush=True)

    def kernels(self) -> None:
        print(timed(self.programs / "ufv-self-test").log, end="")
        for name in self.vector_kernels():
            for config, shards in (("l8", 1), ("l9", self.shards), ("l8-floating", 1),
                                   ("l9-floating", SHARDS)):
                self.kernel(name, config, shards)
            self.kernel(name, "l10-floating", 1, "--dry-run")

    def floating(self) -> None:
        self.kernel("auto", "l8-floating", 1)
        self.kernel("auto", "l9-floating", SHARDS)
        self.kernel("auto", "l10-floating", 1, "--dry-run")

    def first_level(self) -> None:
        microseconds, *families = timed(self.programs / "ufv-multilevel").log.split()
        listings = [timed("nauty-geng", "-Cu", 11, f"{family}/2048") for family in families]
        graphs = sum(int(re.findall(r"(\d+) graphs", one.log)[0]) for one in listings)
        geng = 1e6 * sum(one.seconds for one in listings) / graphs
        print(f"l = 11, one graph at depth 3: {microseconds} µs, "
              f"{float(microseconds) / geng:.1f} times the {geng:.2f} µs of nauty-geng -C")

    def both_designs(self) -> None:
        """Projects, by dry runs, what each design needs for the error of the two-level run."""
        table = timed(self.programs / "uf-virial", "table", "--l", 10, "--A", 0.4258, "--from",
                      ROOT / "data/l10-sampled-d3.json").log
        goal = float(re.findall(r"± +(\S+)", table)[0])
        config = self.scratch / "multilevel.json"
        size, error = 3, 2 * goal
        while error > goal:
            size += 1
            config.write_text(json.dumps({"l": 10, "engine": "sampled", "core_hours": size,
                                          "target_A": 0.4258}))
            log = timed(self.programs / "uf-virial-mpi", config, "--dry-run").log
            hours, error = map(float, re.findall(r"(?:core-hours|  error) +(\S+)", log))
        print(f"l = 10, multilevel: {hours:.3g} core-hours for the error {error} at A = 0.4258; "
              f"two levels take {self.forecast('l10-sampled')[0] / hours:.1f} times as long "
              f"for {goal}")

    def sampled(self) -> None:
        print(timed(self.programs / "ufv-small-subsets").log, end="")
        self.kernel("auto", "l9-kmax13", 100)
        self.first_level()
        self.both_designs()
        # Each rank runs under a small program that reports its peak memory when it ends.
        report = ("import os, resource, subprocess, sys; subprocess.run(sys.argv[1:], "
                  "close_fds=False); print('rank', os.environ['OMPI_COMM_WORLD_RANK'], 'took', "
                  "resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024, 'MB')")
        log = timed("mpirun", "-n", 2, sys.executable, "-c", report,
                    self.programs / "uf-virial-mpi", ROOT / "configs/l10-sampled.json",
                    "--shard", "1/2000", "--max-seconds", 60, "--output",
                    self.scratch / "sampled").log
        print("l10-sampled, 1/2000:", ", ".join(sorted(re.findall(r"rank \d took.*MB", log))))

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
                                 ("1,000 A", "-0.5:0.36913:0.00087", "4")):
            print(f"eos, {name}: {timed(*eos, '--A', A, '--density', density)}")
        print(timed(self.programs / "ufv-fluid").log, end="")
        os.environ["PYTHONPATH"] = str(self.programs.parent / "python")
        print(timed(sys.executable, ROOT / "bench/library.py").log, end="")

    def replay(self) -> None:
        print(timed(self.programs / "ufv-replay", 8, 9, 14).log, end="")


def main() -> None:
    parts = ["kernels", "orders", "nine", "floating", "sampled", "repulsion", "models",
             "thermodynamics", "replay", "ten"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--programs", type=Path, default=ROOT / "build/bin")
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    parser.add_argument("--baseline", type=Path, help="the programs of another build, to compare")
    parser.add_argument("--rounds", type=int, default=3, help="the runs of each, for the kernels")
    parser.add_argument("--shards", type=int, default=SHARDS,
                        help="the exact kernel is timed on one of so many shards of l = 9")
    options = parser.parse_args()
    timed("cmake", "--build", options.programs.parent, "--target", "all", "benchmarks")
    os.environ.update(OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.programs.resolve(), Path(scratch), options.baseline, options.rounds,
                      options.shards)
        for part in options.only:
            getattr(bench, part)()
            sys.stdout.flush()


if __name__ == "__main__":
    main()
