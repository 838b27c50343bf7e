"""What people type and paste means what they expect."""

import os
import shutil

import pytest

from support import ROOT, RUNNER, TOOL, ask, execute, refusal, run

FIXTURE = ROOT / "tests/fixtures/format-1"


def start_in(folder, config, *flags, code=0):
    (folder / "c.json").write_text(config)
    return execute(RUNNER, "c.json", *flags, cwd=folder, code=code,
                   env={**os.environ, "HOME": str(folder / "home"), "SCRATCH": str(folder / "s")})


@pytest.mark.parametrize("output, flags, made", [
    ("~/runs/a", [], "home/runs/a"), ("$SCRATCH/a", [], "s/a"),
    ("$UNSET_HERE", ["--output=~/b"], "home/b")])
def test_paths_are_resolved(tmp_path, output, flags, made):
    start_in(tmp_path, f'{{"l": 3, "output": "{output}"}}', *flags)
    assert [str(path.parent.relative_to(tmp_path)) for path in tmp_path.rglob("*.h5")] == [made]


@pytest.mark.parametrize("output", ["$UNSET_HERE", "$(touch ran)", "`touch ran`", "~no-such-user"])
def test_a_path_that_cannot_be_resolved_is_refused_by_name(tmp_path, output):
    assert output in start_in(tmp_path, f'{{"l": 3, "output": "{output}"}}', code=2).stderr
    assert os.listdir(tmp_path) == ["c.json"]


def test_a_folder_with_the_literal_name_resumes_if_the_flag_names_it(tmp_path):
    shutil.copytree(FIXTURE / "checkpoint", tmp_path / "~/runs/a")
    (tmp_path / "c.json").write_text('{"l": 7, "output": "~/runs/a"}')
    assert "resuming" in execute(RUNNER, "c.json", "--output", "./~/runs/a", cwd=tmp_path).stdout
    assert (tmp_path / "~/runs/a/result.h5").exists()


@pytest.mark.parametrize("name", ["result.h5", "result.json", "result.csv"])
def test_any_file_of_a_run_stands_for_the_run(name):
    folder = FIXTURE / "result"
    assert ask("table", "--from", folder / name) == ask("table", "--from", folder)
    assert ask("status", folder / name) == ask("status", folder)
    execute(TOOL, "verify", folder / name)


def test_any_other_file_is_called_what_it_is(tmp_path):
    shutil.copy(FIXTURE / "result/result.json", tmp_path)
    (tmp_path / "other.h5").write_bytes(b"\x89HDF\r\n\x1a\n" + bytes(999))
    for path, called in ((ROOT / "configs/l7.json",
                          "is a config; its run is in the folder results/l7"),
                         (tmp_path / "result.json", "printed coefficients"),
                         (tmp_path / "other.h5", "another program"),
                         (ROOT / "README.md", "no file of a uf-virial run")):
        for words in (["table", "--from"], ["status"], ["verify"]):
            assert called in refusal(*words, path)


def test_a_cutoff_that_cuts_into_the_potential_warns():
    export = (TOOL, "export", "lammps", "--A", 0.3)
    done = execute(*export, "--cutoff", 2.5)
    assert "jumps by 0.0377 kT" in done.stderr and "92% of the well's depth" in done.stderr
    assert "bottom of the well is cut off" in execute(*export, "--cutoff", 1.8257).stderr
    assert execute(*export, "--cutoff", 6).stderr == execute(*export).stderr == ""


def test_the_units_tag():
    export = ("export", "lammps", "--A", 0.3, "--units")
    assert execute(TOOL, *export, "LJ").stdout.startswith("# UNITS: lj\n")
    assert "--kT" in refusal(*export, "real") and "one of lj" in refusal(*export, "imperial")


def test_a_slurm_time_as_a_flag(tmp_path):
    log = run({"l": 3}, tmp_path / "out", "--max-seconds", "01:30:00",
              "--checkpoint-seconds", "5:00")
    assert "time limit  90 min" in log.stdout and "every 5 min" in log.stdout


def test_a_typographic_minus(tmp_path):
    assert ask("eos", "--A", 0, "--density", "1e\u22123") == ask("eos", "--A", 0, "--density", 1e-3)
    assert "time limit  100 ms" in start_in(tmp_path, '{"l": 2, "max_seconds": 1e\u22121}').stdout


@pytest.mark.parametrize("words", [
    "eos --A 1e-30 --density 1e-30", "eos --A 1e6 --density 1e6",
    "eos --A 0 --number-density 1e40 --a 1e-30 --kT 1e30", "lennard-jones --n 30 --T 0.1",
    "lennard-jones --n 6 --T 1e12", "export lammps --A 0 --a 0.1 --kT 1 --cutoff 1000",
    "export lammps --A 0 --a 0.3 --kT 1 --cutoff 0.3", "potential --A 0 --d 0.5"])
def test_a_value_on_its_bound_is_accepted(words):
    assert execute(TOOL, *words.split()).stdout != ""


@pytest.mark.parametrize("key, meant", [
    ("walltime", '"max_seconds"'), ("Time-Limit", '"max_seconds"'), ("dimension", '"d"'),
    ("order", '"l"'), ("kmax", '"k_max"'), ("method", '"engine"'), ("outdir", '"output"'),
    ("colour", "the known ones are"), ("ranks", "the known ones are"), ("x", "the known ones are")])
def test_an_unknown_key_gets_a_related_suggestion_or_none(tmp_path, key, meant):
    assert meant in run({"l": 3, key: 1}, tmp_path / "out", code=2).stderr
