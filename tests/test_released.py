"""Students keep their copies of the notebooks, so those of every release must still run."""

import io
import json
import subprocess
from pathlib import Path

import pytest

from geoteach import exercises, plots
from tests.conftest import unavailable
from tools.lessons import NOTEBOOKS, run_cell

RELEASES = {
    "ee93699": [path.name for path in NOTEBOOKS if path.name[:2] <= "11"],
    "f0b0910": [path.name for path in NOTEBOOKS if path.name[:2] not in ("13", "14")],
    "dd73673": [path.name for path in NOTEBOOKS],
}


def released_file(commit, name):
    command = ["git", "show", f"{commit}:notebooks/{name}"]
    try:
        shown = subprocess.run(command, cwd=Path(__file__).parent, capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        unavailable(f"This needs git, and a clone whose history reaches back to {commit}.")
    return shown.stdout


def released(commit, name):
    cells = json.loads(released_file(commit, name))["cells"]
    return [cell for cell in cells if cell["cell_type"] == "code"]


@pytest.mark.parametrize(
    ("commit", "name"), [(commit, name) for commit, names in RELEASES.items() for name in names]
)
def test_a_released_notebook_runs_and_prints_what_it_did(commit, name):
    cells, names = released(commit, name), {}
    today = json.loads(NOTEBOOKS[0].with_name(name).read_bytes())["cells"]
    if cells == [cell for cell in today if cell["cell_type"] == "code"]:
        pytest.skip("Today's notebook has the same code and outputs, and nbval runs it.")
    for cell in cells:
        printed = io.StringIO()
        value = run_cell("".join(cell["source"]), names, printed)
        assert printed.getvalue() == "".join(
            line for output in cell["outputs"] for line in output.get("text", [])
        )
        if isinstance(value, plots.Explorer | exercises.Reply):
            assert repr(value) == "".join(cell["outputs"][-1]["data"]["text/plain"])
