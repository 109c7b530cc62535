"""What nbval cannot see: the controls, and the form in which the notebooks are stored."""

import io
import itertools
import json
import re

import numpy as np
import pytest
from jupyter_client.manager import start_new_kernel

from geoteach import exercises, plots
from tools.lessons import (
    EXPLORER,
    NOTEBOOKS,
    code_cells,
    every_control,
    positions,
    run_cell,
)

# The settings that a lesson makes impossible on purpose. Any other error is a fault.
INTENDED = re.compile("are antipodes|on one great circle")

each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


@pytest.fixture(scope="module", params=NOTEBOOKS, ids=lambda path: path.stem)
def shown(request):
    """What each cell shows, once the whole notebook has run and reused its names."""
    names = {}
    return [run_cell(source, names) for source in code_cells(request.param)]


def settings(explorer):
    """Each control across its range with the others at rest, then the ends in combination."""
    controls = every_control(explorer)
    rest = {name: control.value for name, control in controls.items()}
    for name, control in controls.items():
        yield from (rest | {name: value} for value in positions(control, 5))
    ends = (positions(control, 2) for control in controls.values())
    yield from (dict(zip(rest, corner, strict=True)) for corner in itertools.product(*ends))
    yield rest


def test_every_control_goes_to_its_ends(shown):
    explorers = [value for value in shown if isinstance(value, plots.Explorer)]
    assert explorers
    for explorer in explorers:
        assert explorer.error is None
        first_frame, first_numbers = bytes(explorer.image.value), explorer.numbers
        effective = set()
        for setting in settings(explorer):
            for name, value in setting.items():
                before = bytes(explorer.image.value)
                every_control(explorer)[name].value = value
                if before != bytes(explorer.image.value):
                    effective.add(name)
            assert explorer.error is None or INTENDED.search(str(explorer.error)), setting
            assert not re.search(r"\b(nan|inf)\b", str(explorer.numbers)), setting
        assert effective == set(every_control(explorer))
        assert explorer.numbers == first_numbers  # no later cell has changed what it draws
        assert bytes(explorer.image.value) == first_frame


def test_every_exercise_is_put_and_left_unanswered(shown):
    put = [value.name for value in shown if isinstance(value, exercises.Exercise)]
    replies = [value.correct for value in shown if isinstance(value, exercises.Reply)]
    assert any(put == list(exercises.load(chapter)) for chapter in exercises.CHAPTERS)
    functions = [value for value in shown if isinstance(value, exercises.FunctionExercise)]
    assert replies == [None] * (len(put) + len(functions))


def test_every_function_exercise_is_in_one_lesson():
    code = "".join(source for path in NOTEBOOKS for source in code_cells(path))
    asked = re.findall(r'task = exercises.function\("(\w+)"\)', code)
    assert sorted(asked) == sorted(exercises.FUNCTIONS)


@each_notebook
def test_a_cell_prints_the_same_when_it_is_run_again_after_later_cells(path):
    def printed(source):
        run_cell(source, names, text := io.StringIO())
        return text.getvalue()

    names, cells = {}, [source for source in code_cells(path) if not re.search(EXPLORER, source)]
    # The fixture `shown` renders the figures of a first run. Here only the second run renders them.
    first = [printed(source.replace("plt.show()", "pass")) for source in cells]
    for own in ("a", "b", "e2", "f", "R", "M", "N", "lat", "lon", "phi", "A", "s"):
        names[own] = np.nan  # as a student may set them in an exercise
    assert [printed(source) for source in cells[::-1]] == first[::-1]


@each_notebook
def test_stored_with_outputs_and_stills_but_no_widget_state(path):
    text = path.read_text(encoding="utf-8")
    assert "vnd.jupyter.widget" not in text
    for cell in json.loads(text)["cells"]:
        if cell["cell_type"] == "code":
            assert cell["execution_count"]
            assert len(cell["source"]) <= 32, "a cell must fit on a screen"
            assert not any(output.get("name") == "stderr" for output in cell["outputs"])
            if re.search(EXPLORER, "".join(cell["source"])):
                assert "image/png" in cell["outputs"][-1]["data"]


@each_notebook
def test_links_lead_to_chapters_that_exist(path):
    links = re.findall(r"\]\((\w+\.ipynb)\)", path.read_text(encoding="utf-8"))
    assert links
    assert set(links) <= {notebook.name for notebook in NOTEBOOKS}


def test_a_notebooks_kernel_is_kept_offline():
    manager, client = start_new_kernel()
    try:
        # Only the audit event is raised: nothing is looked up or sent.
        code = "import sys; sys.audit('socket.getaddrinfo', 'example.invalid', 443, 0, 0, 0)"
        reply = client.execute_interactive(code, timeout=60, output_hook=lambda _: None)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    assert "must work offline" in reply["content"]["evalue"]
