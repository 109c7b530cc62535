"""The working folder, the wheel, run.py and environment.yml."""

import os
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import nbformat
import pytest
import yaml

import run
from geoteach import _lab, cli
from tests.test_released import RELEASES, released_file
from tools.lessons import NOTEBOOKS, cells
from tools.store_outputs import edition

ROOT = Path(__file__).parents[1]
NAMES = [path.name for path in NOTEBOOKS]


def test_a_students_edits_survive_and_a_missing_notebook_returns(tmp_path):
    folder = tmp_path / "můj kurz" / "2027"
    assert [path.name for path in _lab.copy_notebooks(folder)] == NAMES
    (folder / NAMES[0]).write_text("my work")
    (folder / NAMES[1]).unlink()
    assert _lab.copy_notebooks(folder) == [folder / NAMES[1]]
    assert (folder / NAMES[0]).read_text() == "my work"
    assert (folder / NAMES[1]).read_bytes() == NOTEBOOKS[1].read_bytes()


def test_fresh_copies_go_beside_a_students_own_and_beside_earlier_ones(tmp_path):
    (first := _lab.fresh_copies(tmp_path)).joinpath(NAMES[0]).write_text("my work")
    second = _lab.fresh_copies(tmp_path)
    assert (first / NAMES[0]).read_text() == "my work" and second.parent == tmp_path
    assert (second / NAMES[0]).read_bytes() == NOTEBOOKS[0].read_bytes()


@pytest.mark.parametrize("commit", RELEASES)
def test_copies_of_an_older_release_are_named_and_left_alone(commit, tmp_path, capsys):
    old = {name: released_file(commit, name) for name in RELEASES[commit]}
    for name, content in old.items():
        (tmp_path / name).write_bytes(content)
    assert cli.main(["copy", str(tmp_path)]) == 0
    said = capsys.readouterr().out
    changed = {
        name for name in old if cells(tmp_path / name) != cells(NOTEBOOKS[0].with_name(name))
    }
    assert changed and {name for name in NAMES if Path(name).stem in said} == changed
    assert "older release" in said and "add --fresh" in said

    assert cli.main(["copy", str(tmp_path), "--fresh"]) == cli.main(["copy", str(tmp_path)]) == 0
    (fresh,) = tmp_path.glob("fresh-*")
    assert capsys.readouterr().out.count(f"of this release are in {fresh}") == 2
    assert all((tmp_path / name).read_bytes() == content for name, content in old.items())


def test_an_edited_or_damaged_copy_is_not_taken_for_an_older_one(tmp_path):
    edited, damaged, *_ = _lab.copy_notebooks(tmp_path)
    notebook = nbformat.read(edited, as_version=4)
    notebook.cells[0].source = "My notes"
    nbformat.write(notebook, edited)
    damaged.write_text("[my work")
    assert _lab.outdated(tmp_path) == []


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_carries_the_mark_of_its_edition(path):
    notebook = nbformat.read(path, as_version=4)
    assert notebook.metadata.geoteach_edition == edition(notebook), "Run: python run.py outputs"


def test_a_folder_that_cannot_be_used_is_explained(tmp_path, capsys):
    (tmp_path / "notes").write_text("mine")
    assert cli.main(["lab", str(tmp_path / "notes")]) == 1
    assert "it is a file" in capsys.readouterr().err
    assert (tmp_path / "notes").read_text() == "mine"


def test_the_wheel_holds_the_notebooks_and_the_data(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    code = (
        "from pathlib import Path; from geoteach import _lab, datasets; datasets.land(); "
        "_lab.copy_notebooks(Path('mine')); print(*_lab.originals(), sep='\\n')"
    )
    found = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path / "site", text=True)
    assert {Path(line).parent for line in found.splitlines()} == {
        tmp_path / "site" / "geoteach" / "notebooks"
    }
    assert sorted(os.listdir(tmp_path / "site" / "mine")) == NAMES
    assert (tmp_path / "site" / "geoteach" / "data" / "lab" / "overrides.json").is_file()


def test_the_conda_environment_agrees_with_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    conda = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))
    *packages, pip, from_pip = conda["dependencies"]
    expected = [f"python{project['requires-python']}", *project["dependencies"]]
    assert [package.replace("matplotlib-base", "matplotlib") for package in packages] == expected
    assert (pip, from_pip, conda["channels"][0]) == ("pip", {"pip": ["."]}, "conda-forge")


class Checkout:
    """run.py in a folder of its own, with the programs that it starts recorded and not run."""

    def __init__(self, folder, monkeypatch):
        self.project, self.calls, self.failing = folder / "pyproject.toml", [], None
        self.project.write_text("first")
        self.pip_says = ""
        monkeypatch.setattr(run, "ROOT", folder)
        monkeypatch.setattr(run, "VENV", folder / ".venv")
        monkeypatch.setattr(run, "PYTHON", folder / ".venv" / "python")
        monkeypatch.setattr(run, "has_pip", run.PYTHON.exists)
        monkeypatch.setattr(run, "call", self.call)

    def call(self, command, folder=None):
        module = command[command.index("-m") + 1]
        self.calls.append((module, command[-1]))
        if module == "venv":
            run.VENV.mkdir()
            run.PYTHON.touch()
        if module == "pip":
            Path(command[command.index("--log") + 1]).write_text(self.pip_says)
        return 3 if module == self.failing else 0

    def start(self, *arguments):
        self.calls = []
        self.status = run.main(list(arguments))
        return [module for module, _ in self.calls]


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    return Checkout(tmp_path, monkeypatch)


def test_run_installs_once_and_again_only_for_a_reason(checkout):
    assert checkout.start() == ["venv", "pip", "geoteach"]
    assert checkout.start("lab", "my folder") == ["geoteach"]
    assert checkout.calls == [("geoteach", "my folder")]
    assert checkout.start("test") == ["pip", "pytest"]
    assert checkout.calls[0] == ("pip", ".[test]")
    assert checkout.start("test") + checkout.start("--no-browser") == ["pytest", "geoteach"]
    checkout.project.write_text("second")
    assert checkout.start() == ["pip", "geoteach"]


def test_run_tries_again_after_a_failed_installation_and_reports_failed_tests(checkout):
    checkout.failing = "pip"
    with pytest.raises(SystemExit, match="installation failed"):
        checkout.start()
    checkout.failing = "pytest"
    assert checkout.start("test") == ["pip", "pytest"]
    assert checkout.status == 3


@pytest.mark.parametrize(
    ("pip_says", "cause"),
    [
        ("Retrying (Retry(total=0, connect=None))\nNo matching distribution found", "connection"),
        ("Retrying (Retry(total=4))\nerror: subprocess-exited-with-error", "no ready-made package"),
        ("OSError: [Errno 28] No space left on device", "disk is full"),
        ("Something new", "reason is above"),
    ],
)
def test_run_names_the_cause_of_a_failed_installation(checkout, pip_says, cause):
    checkout.failing, checkout.pip_says = "pip", pip_says
    with pytest.raises(SystemExit, match=cause):
        checkout.start()


def test_run_says_before_installing_what_cannot_work_on_windows(checkout, monkeypatch):
    monkeypatch.setattr(run.sysconfig, "get_platform", lambda: "win-arm64")
    with pytest.raises(SystemExit, match="x64"):
        checkout.start()
    monkeypatch.setattr(run.sysconfig, "get_platform", lambda: "win-amd64")
    monkeypatch.setattr(run, "LONGEST_PATH", len(str(run.ROOT)) - 1)
    with monkeypatch.context() as windows:
        windows.setattr(run, "long_paths_work", lambda: False)
        with pytest.raises(SystemExit, match="short path"):
            checkout.start()
    assert checkout.calls == []
    assert checkout.start() == ["venv", "pip", "geoteach"]


def test_run_needs_only_the_standard_library():
    bare = [sys.executable, "-I", "-S", ROOT / "run.py"]
    assert "python run.py test" in subprocess.check_output([*bare, "--help"], text=True)
    assert (
        "no command 'tset'"
        in subprocess.run([*bare, "tset"], capture_output=True, text=True).stderr
    )
