import os
from pathlib import Path

import matplotlib as mpl
import matplotlib.pyplot as plt
import pytest

mpl.use("agg")


def unavailable(reason):
    """Skip a test that lacks something from outside, except in CI, where that is a failure."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture
def reference():
    """The folder of other people's files and results, which is not part of the project."""
    default = Path(__file__).parents[2] / "shared" / "reference"
    folder = Path(os.environ.get("GEOTEACH_REFERENCE", default))
    if not folder.is_dir():
        unavailable("No reference files: name their folder in GEOTEACH_REFERENCE.")
    return folder


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    plt.close("all")


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "mine.txt").write_bytes(
            text.encode(encoding) if isinstance(text, str) else text
        )
        return tmp_path / "mine.txt"

    return save
