import base64
import io

import matplotlib.pyplot as plt
import numpy as np
import pytest
from PIL import Image

from geoteach import plots


def draw(ax, height):
    if height > 8:
        raise ValueError("<b>too high</b>")
    if height < 0:
        raise KeyError("a slip in the code")
    ax.plot([0, 10], [height, height], lw=8, label="line")
    ax.bar([2], [1])
    ax.legend()
    return {"<i>Height</i>": f"{height} m"}


@pytest.fixture
def ax():
    _, ax = plt.subplots(figsize=(4, 3), dpi=100)
    ax.set(xlim=(0, 10), ylim=(0, 10))
    return ax


@pytest.fixture
def explorer(ax):
    return plots.explore(draw, ax, height=plots.slider("Height (m)", -1, 10, 3))


def readout(explorer):
    return explorer.widget.children[1].children[1].value


def is_inked(explorer, ax, height):
    x, y = ax.transData.transform((5, height))
    return np.asarray(Image.open(io.BytesIO(explorer.image.value)))[-round(y), round(x)].min() < 200


def test_a_frame_replaces_the_last_and_leaves_nothing_behind(explorer, ax):
    artists = len(ax.get_children())
    assert is_inked(explorer, ax, 3)
    explorer.controls["height"].value = 7
    assert is_inked(explorer, ax, 7) and not is_inked(explorer, ax, 3)
    assert len(ax.get_children()) == artists and not ax.containers
    assert "&lt;i&gt;Height" in readout(explorer) and "7 m" in readout(explorer)
    assert not plt.get_fignums()


def test_an_impossible_setting_shows_its_message_and_passes(explorer, ax):
    explorer.controls["height"].value = 9
    assert "&lt;b&gt;too high" in readout(explorer)
    assert explorer.numbers == {} and not is_inked(explorer, ax, 3)
    explorer.controls["height"].value = 3
    assert explorer.error is None and is_inked(explorer, ax, 3)


def test_a_fault_in_the_drawing_code_is_shown_and_raised(explorer):
    with pytest.raises(KeyError):
        explorer.controls["height"].value = -1
    assert "KeyError" in readout(explorer)


def test_a_viewer_without_widgets_gets_a_picture_and_the_numbers(explorer):
    bundle = explorer._repr_mimebundle_()
    still = Image.open(io.BytesIO(base64.b64decode(bundle["image/png"])))
    assert (still.format, still.width) == ("PNG", 400) and still.height > 300
    assert bundle["text/plain"] == "Height (m) = 3\n<i>Height</i>: 3 m"
    assert "application/vnd.jupyter.widget-view+json" in bundle


def test_misuse_is_explained(ax):
    with pytest.raises(ValueError, match="not a control"):
        plots.explore(draw, ax, height=(0, 10))
    with pytest.raises(TypeError, match="height"):
        plots.explore(draw, ax, heigth=plots.slider("Height", 0, 1, 0))
    with pytest.raises(ValueError, match="several figures"):
        plots.explore(draw, [ax, plt.subplots()[1]])
    with pytest.raises(ValueError, match="a start between"):
        plots.slider("Height", 0, 1, 5)
    with pytest.raises(ValueError, match="above zero"):
        plots.log_slider("Height", 0, 1, 1)
    with pytest.raises(ValueError, match="not among"):
        plots.choice("Kind", ["a"], "b")
