"""The installed programs, the packages and the library, used outside the checkout."""

import json
import os
import shutil

import pytest

from support import BUILD, CACHE, ROOT, SHIPPED, execute, integers, reusing_objects

FLAGS = ["-DCMAKE_CXX_FLAGS=-fsanitize=address,undefined"] if "UFV_SANITIZED" in os.environ else []
USES_DEBIANS_PACKAGES = shutil.which("dpkg-shlibdeps") and CACHE["GMP_LIBRARY"].startswith("/usr/")


def check_programs(prefix, work):
    execute("mpirun", "--oversubscribe", "-n", 2, prefix / "bin/uf-virial-mpi",
            ROOT / "tests/configs/l6.json", cwd=work)
    assert integers(work / "results/l6") == integers(SHIPPED, 6)
    execute(prefix / "bin/uf-virial", "check", prefix / "share/uf-virial/configs/l7.json", cwd=work)
    eos = [prefix / "bin/uf-virial", "eos", "--A", 0.3, "--density", 1, "--order", 8, "--method",
           "series", "--json"]
    assert json.loads(execute(*eos, cwd=work).stdout)["rows"][0]["Z"] == pytest.approx(1.136325)
    execute(prefix / "bin/uf-virial", "pair-correlation", "--A", 0, "--density", 1, cwd=work)
    table = execute(prefix / "bin/uf-virial", "table", "--csv", cwd=work).stdout.splitlines()
    assert [line.split(",")[:2] for line in table[-37:]] == [["9", str(k)] for k in range(37)]
    assert table[0].startswith("l,k,value,error,known,")
    assert all(line.split(",")[3:5] == ["", "true"] for line in table[1:])
    # It was the installation's own table that was read.
    shutil.rmtree(prefix / "share/uf-virial/data")
    execute(*eos, cwd=work, code=2)


def check_consumer(work, *definitions, env=None):
    execute("cmake", "-S", ROOT / "tests/consumer", "-B", work, *definitions, env=env)
    execute("cmake", "--build", work, "--parallel", os.cpu_count(), env=env)
    lines = execute(work / "consumer", SHIPPED).stdout.splitlines()
    assert lines[0] == "-6.567530e+1 15 8 0.25 0 0" and "from 2 to 10" in lines[1]
    assert lines[3] == "9 1.77 resummed 0.29"


def test_install_and_find_package(tmp_path):
    execute("cmake", "--install", BUILD, "--prefix", tmp_path / "first")
    prefix = (tmp_path / "first").rename(tmp_path / "moved élsewhere")
    check_consumer(tmp_path / "build", f"-DCMAKE_PREFIX_PATH={prefix}", *FLAGS)
    check_programs(prefix, tmp_path)


@pytest.mark.skipif(not os.path.exists("/usr/share/i18n/locales/de_DE"), reason="needs the locale")
def test_the_library_in_a_program_whose_locale_has_a_decimal_comma(tmp_path):
    execute("localedef", "-i", "de_DE", "-f", "ISO-8859-1", tmp_path / "comma")
    plain, comma = (execute(BUILD / "bin/ufv-consumer", SHIPPED, env={
        **os.environ, "LOCPATH": str(tmp_path), "LC_ALL": name}).stdout.splitlines()
        for name in ("C", "comma"))
    assert (plain[2], comma[2]) == ("-2.37500 0.5", "-2.37500 0,5") and plain[:2] == comma[:2]


def test_a_nauty_without_any_geng_is_explained(tmp_path):
    (tmp_path / "nauty").mkdir()
    for name in ("nauty.h", "naugroup.h", "libnauty.a"):
        (tmp_path / "nauty" / name).touch()
    said = execute("cmake", "-S", ROOT, "-B", tmp_path / "build", "-DNAUTY_GENG_PROGRAM=",
                   f"-DNauty_ROOT={tmp_path / 'nauty'}", code=1).stderr
    assert "geng.c" in said and "--enable-generic" in said


def test_site_settings_may_use_unset_variables(tmp_path):
    shutil.copytree(ROOT / "jobs", tmp_path / "jobs")
    shutil.copytree(ROOT / "configs", tmp_path / "configs")
    with open(tmp_path / "jobs/site.sh", "a") as site:
        site.write('export UNSET_HERE=$UNSET_HERE:/lib\nfalse\nexport LAST=read\n')
    (tmp_path / "sbatch").write_text('#!/bin/sh\necho "$UNSET_HERE $LAST"\n')
    (tmp_path / "sbatch").chmod(0o755)
    environment = {**os.environ, "PATH": f"{tmp_path}:{os.environ['PATH']}", "UFV_HOME": tmp_path,
                   "UFV_BIN": BUILD / "bin"}
    for words in (["jobs/submit.sh", "jobs/l9.sbatch"],
                  ["bash", "-c", "source jobs/body.sh && sbatch"]):
        assert execute(*words, cwd=tmp_path, env=environment).stdout == ":/lib read\n"


def test_tarball(tmp_path):
    execute("cpack", "--config", BUILD / "CPackConfig.cmake", "-G", "TGZ", "-B", tmp_path)
    package, = tmp_path.glob("*.tar.gz")
    execute("tar", "xf", package, cwd=tmp_path)
    check_programs(tmp_path / package.name.removesuffix(".tar.gz"), tmp_path)


@pytest.mark.skipif(not USES_DEBIANS_PACKAGES, reason="needs a build on Debian's own packages")
def test_debian_package(tmp_path):
    execute("cpack", "--config", BUILD / "CPackConfig.cmake", "-G", "DEB", "-B", tmp_path)
    package, = tmp_path.glob("*.deb")
    depends = execute("dpkg-deb", "--field", package, "Depends").stdout
    assert all(name in depends for name in ("openmpi-bin", "libhdf5", "libgmp", "libnauty"))
    execute("dpkg-deb", "--extract", package, tmp_path / "root")
    check_programs(tmp_path / "root/usr", tmp_path)


def test_fetch_content_and_a_nauty_that_has_only_the_program_geng(tmp_path):
    repository = tmp_path / "repository"
    for name in ("cmake", "data", "include", "src"):
        shutil.copytree(ROOT / name, repository / name)
    shutil.copy(ROOT / "CMakeLists.txt", repository)
    (repository / "build").mkdir()
    (repository / "build/empty").touch()
    for words in ("init --initial-branch=main", "add .",
                  "-c user.name=test -c user.email=test@localhost commit -m copy"):
        execute("git", *words.split(), cwd=repository)
    fetched = tmp_path / "fetched"
    environment, definitions = reusing_objects(fetched)
    check_consumer(tmp_path / "build", f"-DUFVIRIAL_GIT_URL={repository.as_uri()}",
                   f"-DUFVIRIAL_FOLDERS=SOURCE_DIR;{fetched};BINARY_DIR;{fetched}/build",
                   "-DNAUTY_GENG_SOURCE=", *definitions, env=environment)
    assert b"geng" in (tmp_path / "build/CMakeCache.txt").read_bytes().split(
        b"NAUTY_GENG_PROGRAM:FILEPATH=")[1].splitlines()[0]
