"""Simulates the states that tests/reference/monte_carlo.csv lacks, and adds them to it.

    python3 tests/simulation/states.py

The states marked "tune" set the size of the stated errors. Those marked "test" played no part.
"""

import csv
import math
import subprocess
import tempfile
import zlib
from pathlib import Path

HERE = Path(__file__).resolve().parent
TABLE = HERE.parent / "reference/monte_carlo.csv"
HEADER = ("use,d,p,range_ratio,A,density,particles,"
          "Z,Z_error,potential_energy,potential_energy_error,dF_dA,dF_dA_error")

# (d, p, range_ratio, A, densities). A range_ratio of 0 stands for the attractive or scaled model.
ALL = [0.25, 0.5, 1, 2, 4, 10]
SOME = [0.5, 1.5, 4, 10]
TUNE = [*((1, 1, 0, A, ALL) for A in (-0.5, 0, 0.7, 1.4, 1.9)),
        (1, 1, 2, -1.33, SOME), (1, 1, 2, 2.3, SOME), (1, 1, 0.5, -3.28, SOME),
        (1, 2, 0, 0, ALL), (1, 5, 0, 0, ALL),
        *((2, 1, 0, A, ALL[1:]) for A in (-0.5, 0, 0.4, 0.633)),
        (2, 1, 2, -1.33, [0.15, 0.5, 2]), (2, 1, 2, 0.48, SOME), (2, 1, 0.5, 0.33, SOME),
        (2, 5, 0, 0, ALL[:5]), (3, 5, 0, 0, ALL[:4]),
        *((3, 1, 0, A, [1, 2.5, 6]) for A in (-0.5, 0.37)), (3, 1, 2, 0.177, [0.5, 2])]
TEST = [(1, 1, 0, -0.5, [0.35, 7]), (1, 1, 0, -0.3, [1.3]), (1, 1, 0, 0.35, [3]),
        (1, 1, 0, 1, [0.7, 6]), (1, 1, 0, 1.7, [1.5]), (1, 1, 0, 1.9, [0.7, 7]),
        (1, 1, 1.5, 4.4, [1.2]), (1, 1, 1.5, 4.05, [1.2]), (1, 1, 2, 2.1, [3]),
        (1, 1, 0.7, 0.96, [2.5]), (1, 1, 0.7, -3, [5]),
        (1, 3, 0, 0, [0.7, 2]), (1, 4, 0, 0, [8]),
        (2, 1, 0, -0.5, [0.7, 7]), (2, 1, 0, -0.2, [1.4]), (2, 1, 0, 0.2, [10]),
        (2, 1, 0, 0.55, [1.5]), (2, 1, 0, 0.633, [2.8, 7]), (2, 1, 1.5, 1.1, [2]),
        (2, 1, 1.5, -1.8, [0.6]), (2, 1, 0.5, -1.46, [3]), (2, 3, 0, 0, [0.7, 6]),
        (3, 1, 0, -0.5, [0.6, 4]), (3, 1, 0, -0.4, [1.6]), (3, 1, 0, 0.15, [0.8]),
        (3, 1, 0, 0.33, [10]), (3, 1, 0, 0.3708, [1.7, 4]), (3, 1, 1.5, 0.5, [1.5]),
        (3, 1, 0.7, 0.96, [2]), (3, 1, 0.5, -1.15, [0.7]), (3, 1, 2, -1.3, [0.15]),
        (3, 2, 0, 0, [1.2]), (3, 4, 0, 0, [3]),
        (4, 1, 0, -0.5, [1]), (4, 1, 0, 0.25, [1.5]), (5, 1, 0, 0.1, [0.8])]


def simulate(program, d, p, range_ratio, A, density):
    cutoff = (7 - d / 2) * max(1, 0.85 * range_ratio) if d < 4 else 5
    number_density = 2 * density / (2 * math.pi) ** (d / 2)
    particles = max(200 * d, math.ceil(number_density * (2 * cutoff) ** d))
    # A state takes 3 to 30 s.
    sweeps = max(500, round([5e8, 1.6e9, 4e9][min(d, 3) - 1] / particles**2))
    words = [d, p, range_ratio, A, density, particles, cutoff, sweeps]
    found = subprocess.run([program, *map(str, words), str(zlib.crc32(str(words).encode()) // 2)],
                           check=True, capture_output=True, text=True).stdout
    return [str(particles), *found.split()]


def main():
    if not TABLE.exists():
        TABLE.write_text(HEADER + "\n")
    done = [row[:6] for row in csv.reader(TABLE.read_text().splitlines())]
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder) / "monte-carlo"
        subprocess.run(["g++", "-std=c++20", "-O3", "-ffast-math", "-march=native",
                        HERE / "monte_carlo.cpp", "-o", program], check=True)
        for use, isotherms in (("tune", TUNE), ("test", TEST)):
            for *model, densities in isotherms:
                for density in densities:
                    state = [use, *map(str, model), str(density)]
                    if state not in done:
                        row = state + simulate(program, *model, density)
                        with TABLE.open("a") as file:
                            file.write(",".join(row) + "\n")


if __name__ == "__main__":
    main()
