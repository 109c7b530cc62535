"""Block the network for the tests, the notebooks' kernels and every other Python they start."""

import os
import runpy
from pathlib import Path
from typing import Any

import pytest

GUARD = Path(__file__).parent / "tests" / "offline"

runpy.run_path(str(GUARD / "sitecustomize.py"))
os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [str(GUARD), os.environ.get("PYTHONPATH")]))
os.environ.setdefault("OMP_NUM_THREADS", "1")  # the tests themselves already use all cores


def pytest_addoption(parser: Any) -> None:
    parser.addoption(
        "--every-picture",
        action="store_true",
        help="open every chapter in the browser, not only a sample, and move all its pictures",
    )


def pytest_runtest_setup(item: Any) -> None:
    if item.get_closest_marker("every_picture") and not item.config.getoption("--every-picture"):
        pytest.skip("The browser opens this chapter only with --every-picture.")
