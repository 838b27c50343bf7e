"""scripts/environment.sh, with a mirror on loopback that has one small package."""

import hashlib
import io
import json
import os
import shutil
import tarfile
from functools import partial
from http.server import SimpleHTTPRequestHandler

import pytest

from support import ROOT, execute, serving

needs_micromamba = pytest.mark.skipif(not shutil.which("micromamba"), reason="needs micromamba")


@pytest.fixture(scope="module")
def mirror(tmp_path_factory):
    top = tmp_path_factory.mktemp("mirror")
    folder, name = top / "conda-forge/noarch", "only-here-1-0.tar.bz2"
    folder.mkdir(parents=True)
    index = {"name": "only-here", "version": "1", "build": "0", "build_number": 0, "depends": [],
             "noarch": "generic", "subdir": "noarch"}
    with tarfile.open(folder / name, "w:bz2") as package:
        for path, text in (("info/index.json", json.dumps(index)), ("info/files", "mark\n"),
                           ("mark", "from the mirror")):
            entry = tarfile.TarInfo(path)
            entry.size = len(text)
            package.addfile(entry, io.BytesIO(text.encode()))
    packed = (folder / name).read_bytes()
    index.update(size=len(packed), sha256=hashlib.sha256(packed).hexdigest())
    (folder / "repodata.json").write_text(json.dumps({"packages": {name: index}}))
    with serving(partial(SimpleHTTPRequestHandler, directory=top)) as address:
        yield address


def make_environment(home, package, code=0):
    return execute("bash", "-ec", 'source "$0"; make_environment "$@"',
                   ROOT / "scripts/environment.sh", home / "environment", package, code=code,
                   env={"PATH": os.environ["PATH"], "HOME": home})


@needs_micromamba
@pytest.mark.parametrize("file, setting", [
    (".condarc", "channels: [{}/conda-forge]"), (".conda/.condarc", "channel_alias: {}"),
    (".config/conda/.condarc", "channels: [{}/conda-forge]"),
    (".mambarc", "mirrored_channels:\n  conda-forge: [{}/conda-forge]")])
def test_a_mirror_is_used_however_it_is_set(tmp_path, mirror, file, setting):
    (tmp_path / file).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / file).write_text(setting.format(mirror) + "\n")
    make_environment(tmp_path, "only-here")
    assert (tmp_path / "environment/mark").read_text() == "from the mirror"


@needs_micromamba
def test_a_failed_step_shows_its_own_message(tmp_path, mirror):
    (tmp_path / ".condarc").write_text(f"channels: [{mirror}/conda-forge]\n")
    assert "not-there" in make_environment(tmp_path, "not-there", code=1).stderr


def test_a_folder_that_cannot_hold_an_environment_is_refused_and_left_alone(tmp_path):
    shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    shutil.copy(ROOT / "environment.yml", tmp_path)
    (tmp_path / "thesis").mkdir()
    (tmp_path / "thesis/draft").touch()
    for name, cause in (("my env", "has a blank"), ("thesis", "neither empty nor")):
        assert cause in execute(tmp_path / "scripts/first-run.sh", "--environment", name, code=1,
                                cwd=tmp_path, env={**os.environ, "CONDA_EXE": "false"}).stderr
    assert (tmp_path / "thesis/draft").exists() and not (tmp_path / "build").exists()
