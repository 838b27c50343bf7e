"""These tests need the installed package. tests/programs/test_python.py sees to that."""

import os
import subprocess
from pathlib import Path

import pytest

import ufvirial


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def shipped():
    return ufvirial.Result.shipped()


@pytest.fixture(scope="session")
def program(root):
    """Runs uf-virial with the words of a line."""
    tool = Path(os.environ.get("UFV_BUILD", root / "build")) / "bin/uf-virial"
    return lambda line: subprocess.run([tool, *line.split()], capture_output=True, text=True)
