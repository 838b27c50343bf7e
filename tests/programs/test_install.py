"""The installed programs, the packages and the library, used outside the checkout."""

import json
import os
import shutil

import pytest

from support import BUILD, ROOT, SHIPPED, execute, integers

FLAGS = ["-DCMAKE_CXX_FLAGS=-fsanitize=address,undefined"] if "UFV_SANITIZED" in os.environ else []


def check_programs(prefix, work):
    execute("mpirun", "--oversubscribe", "-n", 2, prefix / "bin/uf-virial-mpi",
            prefix / "share/uf-virial/configs/l7.json", cwd=work)
    assert integers(work / "results/l7") == integers(SHIPPED, 7)
    eos = [prefix / "bin/uf-virial", "eos", "--A", 0.3, "--density", 1, "--json"]
    assert json.loads(execute(*eos, cwd=work).stdout)["rows"][0]["Z"] == pytest.approx(1.136325)
    execute(prefix / "bin/uf-virial", "pair-correlation", "--A", 0, "--density", 1, cwd=work)
    # It was the installation's own table that was read.
    shutil.rmtree(prefix / "share/uf-virial/data")
    execute(*eos, cwd=work, code=2)


def check_consumer(work, *definitions):
    execute("cmake", "-S", ROOT / "tests/consumer", "-B", work, *definitions)
    execute("cmake", "--build", work, "--parallel", os.cpu_count())
    lines = execute(work / "consumer", SHIPPED).stdout.splitlines()
    assert lines[0] == "-6.567530e+1 15 8 0.25 0 0" and "from 2 to 10" in lines[1]


def test_install_and_find_package(tmp_path):
    execute("cmake", "--install", BUILD, "--prefix", tmp_path / "first")
    prefix = (tmp_path / "first").rename(tmp_path / "moved élsewhere")
    check_programs(prefix, tmp_path)
    check_consumer(tmp_path / "build", f"-DCMAKE_PREFIX_PATH={prefix}", *FLAGS)


def test_tarball(tmp_path):
    execute("cpack", "--config", BUILD / "CPackConfig.cmake", "-G", "TGZ", "-B", tmp_path)
    package, = tmp_path.glob("*.tar.gz")
    execute("tar", "xf", package, cwd=tmp_path)
    check_programs(tmp_path / package.name.removesuffix(".tar.gz"), tmp_path)


def test_debian_package(tmp_path):
    execute("cpack", "--config", BUILD / "CPackConfig.cmake", "-G", "DEB", "-B", tmp_path)
    package, = tmp_path.glob("*.deb")
    depends = execute("dpkg-deb", "--field", package, "Depends").stdout
    assert all(name in depends for name in ("openmpi-bin", "libhdf5", "libgmp", "libnauty"))
    execute("dpkg-deb", "--extract", package, tmp_path / "root")
    check_programs(tmp_path / "root/usr", tmp_path)


def test_fetch_content(tmp_path):
    repository = tmp_path / "repository"
    for name in ("cmake", "include", "src"):
        shutil.copytree(ROOT / name, repository / name)
    shutil.copy(ROOT / "CMakeLists.txt", repository)
    for words in ("init --initial-branch=main", "add .",
                  "-c user.name=test -c user.email=test@localhost commit -m copy"):
        execute("git", *words.split(), cwd=repository)
    check_consumer(tmp_path / "build", f"-DUFVIRIAL_GIT_URL={repository.as_uri()}")
