import os

import matplotlib as mpl
import matplotlib.pyplot as plt
import pytest

mpl.use("agg")


def unavailable(reason):
    """Skip a test that lacks something from outside, except in CI, where that is a failure."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    plt.close("all")
