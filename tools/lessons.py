"""Running a lesson's code without Jupyter, for the tests and the benchmarks."""

import ast
import contextlib
import io
import json
import re
from pathlib import Path
from typing import Any

import ipywidgets
import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np

NOTEBOOKS = sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))
_PLAN = "00 01 02 03 12 A_ 04 05 13 06 07 08 09 10 11 14"  # as in docs/teaching.md
READING_ORDER = sorted(NOTEBOOKS, key=lambda path: _PLAN.index(path.name[:2]))
EXPLORER = r"plots\.(explore|turnable)\("


def cells(path: Path) -> list[tuple[str, str]]:
    """Return each cell's kind and source."""
    stored = json.loads(path.read_text(encoding="utf-8"))["cells"]
    return [(cell["cell_type"], "".join(cell["source"])) for cell in stored]


def code_cells(path: Path) -> list[str]:
    return [source for kind, source in cells(path) if kind == "code"]


def explorer_cells(path: Path) -> list[str]:
    return [source for source in code_cells(path) if re.search(EXPLORER, source)]


def every_control(explorer: Any) -> dict[str, Any]:
    """Return an explorer's controls by name, and its view if it turns."""
    return explorer.controls | ({"view": explorer.view} if explorer.view else {})


def run_cell(source: str, names: dict[str, Any], printed: io.StringIO | None = None) -> Any:
    """Run a cell quietly, and return the value that a notebook would show for it."""
    mpl.use("agg")
    tree = ast.parse(source.replace("plt.show()", "plt.gcf().canvas.draw()"))
    last = tree.body[-1]
    shown: ast.expr = ast.Constant(None)
    if isinstance(last, ast.Expr):
        shown, tree.body = last.value, tree.body[:-1]
    options = np.printoptions(**names.get("_print_options", {}))  # they last for one notebook
    with contextlib.redirect_stdout(printed or io.StringIO()), options:
        exec(compile(tree, "<cell>", "exec"), names)
        expression = ast.fix_missing_locations(ast.Expression(shown))
        value = eval(compile(expression, "<cell>", "eval"), names)
        names["_print_options"] = np.get_printoptions()
    plt.close("all")
    return value


def positions(control: Any, count: int) -> list[Any]:
    """Return a list's every option, or so many values from one end of a control to the other."""
    if isinstance(control.value, tuple):  # a point goes from corner to corner of its limits
        low, high = np.transpose(control.limits)
        return [tuple(row) for row in np.linspace(low, high, count)]
    if isinstance(control, ipywidgets.Dropdown):
        return list(control.options)
    values = np.linspace(control.min, control.max, count)
    if isinstance(control, ipywidgets.FloatLogSlider):
        return list(control.base**values)
    values = control.min + control.step * np.round((values - control.min) / control.step)
    return [type(control.value)(value) for value in values.clip(max=control.max)]
