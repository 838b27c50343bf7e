"""The README's two commands, for an ordinary user of a bare system that has only micromamba.

Opt in, as root and with debootstrap and micromamba at hand, with UFV_NO_ROOT=1. UFV_MIRROR names a
mirror of Debian. The user reaches conda-forge only through a mirror on loopback, which the test
serves. It takes a quarter of an hour, and uses what is committed.
"""

import os
import shutil
import time
from http.server import BaseHTTPRequestHandler
from urllib.error import HTTPError
from urllib.request import urlopen

import pytest

from support import ROOT, execute, serving

pytestmark = pytest.mark.skipif("UFV_NO_ROOT" not in os.environ, reason="set UFV_NO_ROOT=1")
# What a site's users need to reach their package mirrors.
SITE_FILES = ("/etc/resolv.conf", "/etc/hosts", "/etc/pip.conf",
              "/etc/ssl/certs/ca-certificates.crt")
SITE_VARIABLES = ("_proxy", "_PROXY", "_CERT", "_CERT_FILE", "_CA_BUNDLE", "_SSL_VERIFY",
                  "INDEX_URL")
INSIDE = """
mount --rbind /dev "$0/dev" && mount -t tmpfs none "$0/dev/shm" && mount -t proc none "$0/proc" &&
mount --rbind /sys "$0/sys" && exec chroot --userspec=user "$0" "$@"
"""


class Mirror(BaseHTTPRequestHandler):
    def do_GET(self):
        try:
            with urlopen("https://conda.anaconda.org/conda-forge" + self.path) as source:
                contents = source.read()
        except HTTPError as error:
            return self.send_error(error.code)
        self.send_response(200)
        self.send_header("Content-Length", len(contents))
        self.end_headers()
        self.wfile.write(contents)

    def log_message(self, *_):
        """A line for each package would bury what the test prints."""


@pytest.fixture(scope="module")
def mirror():
    with serving(Mirror) as address:
        yield address


@pytest.fixture(scope="module")
def system(tmp_path_factory, mirror):
    root = tmp_path_factory.mktemp("system")
    execute("debootstrap", "--variant=minbase", "bookworm", root,
            *os.environ.get("UFV_MIRROR", "").split())
    root.chmod(0o755)
    execute("chroot", root, "useradd", "--create-home", "user")
    for name in filter(os.path.isfile, (*SITE_FILES, *site_variables().values())):
        (root / name[1:]).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(name, root / name[1:])
    execute("git", "clone", ROOT, root / "srv/uf-virial")
    (root / "home/user/.conda").mkdir()
    (root / "home/user/.conda/environments.txt").touch()
    (root / "home/user/.conda/.condarc").write_text(f"channels: [{mirror}]\n")
    execute("chroot", root, "chown", "-R", "user", "/srv/uf-virial", "/home/user")
    return root


def site_variables():
    return {name: value for name, value in os.environ.items() if name.endswith(SITE_VARIABLES)}


def as_user(system, line, code=0):
    start = time.monotonic()
    done = execute("unshare", "--mount", "sh", "-c", INSIDE, system, "env", "-i", "HOME=/home/user",
                   "PATH=/usr/local/bin:/usr/bin:/bin", *map("=".join, site_variables().items()),
                   "bash", "-c", f"cd /srv/uf-virial && {line}", code=code, timeout=5000)
    print(f"{line}: {time.monotonic() - start:.0f} s")
    return done.stdout + done.stderr


def test_both_commands_and_a_batch_script(system, mirror):
    home = sorted((system / "home/user").rglob("*"))
    assert "put one of\nmicromamba" in as_user(system, "scripts/first-run.sh", code=1)
    shutil.copy(shutil.which("micromamba"), system / "usr/local/bin")
    said = as_user(system, "scripts/first-run.sh")
    assert "Using the environment" in said and "all checks passed" in said
    said += as_user(system, "scripts/test.sh")
    assert "100% tests passed" in said and "warning:" not in said and "CMake Warning" not in said
    packages = list(system.glob("srv/uf-virial/.environment/conda-meta/*.json"))
    assert packages and all(mirror in package.read_text() for package in packages)
    assert sorted((system / "home/user").rglob("*")) == home
    assert "all checks passed" in as_user(
        system, "UFV_HOME=$PWD UFV_RESULTS=/tmp/batch bash tests/jobs/l7.sbatch")
    as_user(system, "build/bin/uf-virial-mpi configs/l9.json --shard 77/128 --output /tmp/shard && "
            "build/bin/uf-virial compare /tmp/shard")
