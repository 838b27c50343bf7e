"""Molecular dynamics in real LAMMPS, on the potential that uf-virial exports.

Run as a script, it prints the rows of tests/reference/simulated.csv anew.
"""

import math
import statistics
import sys
import tempfile
from pathlib import Path

from support import ROOT, TOOL, execute

# (d, A, n*, particles along one side). The states at A = 0.34 and 0.36 decided how odd orders are
# used. None of the others was used to choose the method.
GRID = [(3, -0.25, 0.6, 8), (3, -0.2, 3.5, 9), (3, -0.15, 7, 10), (3, 0.05, 1.5, 8),
        (3, 0.1, 3, 9), (3, 0.12, 6, 10), (3, 0.2, 2.5, 9), (3, 0.28, 3.8, 9), (3, 0.27, 7.5, 10),
        (3, 0.34, 5.5, 10), (3, 0.365, 3, 9), (3, 0.36, 7.5, 10), (2, 0.3, 3, 24),
        (3, -0.24, 5, 9), (3, 0.335, 7, 10), (3, 0.355, 6, 10), (3, 0.37, 4.5, 9)]
DISTANCES = [0.25, 0.55, 0.85, 1.25, 1.75, 2.45]
WAVES = [1, 2, 3, 4]


def simulate(folder, **variables):
    words = [word for name, value in variables.items() for word in ("-var", name, value)]
    execute("lmp", "-in", ROOT / "examples/lammps/lammps.in", *words, cwd=folder, timeout=3000)


def numbers(path):
    return [[float(word) for word in line.split()]
            for line in path.read_text().splitlines() if not line.startswith("#")]


def mean_and_error(blocks):
    return statistics.mean(blocks), statistics.stdev(blocks) / math.sqrt(len(blocks))


def structure_factors(path, d, waves):
    """The mean of |ρ_k|² / N over the box's wave vectors that are nearest to each wave number."""
    import numpy
    lines = path.read_text().splitlines()
    count = int(lines[3])
    side = float(lines[5].split()[1]) - float(lines[5].split()[0])
    frames = [numpy.loadtxt(lines[at + 9:at + 9 + count])[:, :d]
              for at in range(0, len(lines), count + 9)]
    reach = int(max(waves) * 1.04 * side / (2 * math.pi)) + 1
    vectors = 2 * math.pi / side * (numpy.indices([2 * reach + 1] * d).reshape(d, -1).T - reach)
    sizes = numpy.linalg.norm(vectors, axis=1)
    for wave in waves:
        # One shell of equal length is used, so that the wave number is sharp.
        size = sizes[numpy.argmin(abs(sizes - wave))]
        shell = vectors[abs(sizes - size) < 1e-9]
        values = [numpy.mean(abs(numpy.exp(1j * frame @ shell.T).sum(axis=0)) ** 2) / count
                  for frame in frames]
        yield (round(size, 6), *mean_and_error([numpy.mean(part)
                                                for part in numpy.array_split(values, 10)]))


def measure(folder, d, A, density, side):
    """Yields (quantity, x, value, standard error) for one state."""
    execute(TOOL, "export", "lammps", "--A", A, "--d", d, "--cutoff", 6.2, "--output",
            folder / "uf.table")
    simulate(folder, density=density, dimension=d, side=side, blocks=12,
             steps=500 if density > 5 else 1000)
    yield ("Z", 0, *mean_and_error([row[1] for row in numbers(folder / "Z.txt")]))
    samples = [row for row in numbers(folder / "g.txt") if len(row) == 3]
    for r in DISTANCES:
        yield ("g", r, *mean_and_error([row[2] for row in samples[int(r * 10)::50]]))
    for found in structure_factors(folder / "positions.txt", d, WAVES):
        yield ("S", *found)


if __name__ == "__main__":
    print("d,A,density,particles,quantity,x,value,error")
    for d, A, density, side in GRID:
        with tempfile.TemporaryDirectory() as scratch:
            for name, x, value, error in measure(Path(scratch), d, A, density, side):
                print(f"{d},{A},{density},{side ** d},{name},{x},{value:.6g},{error:.2g}")
        sys.stdout.flush()
