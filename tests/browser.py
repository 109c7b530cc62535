"""Working the course's pages as a reader does.

Set GEOTEACH_SCREENSHOTS to a folder to keep pictures of them.
"""

import os
from pathlib import Path

import pytest

from tests.conftest import unavailable
from tools import browser


def offline_page(**options):
    if not browser.chromium():
        unavailable(browser.NO_BROWSER)
    return browser.loopback_page(**options)


def sampled(paths):
    """Parameters for a test of each chapter. The first two always run, and the others in CI."""
    return [
        pytest.param(path, id=path.stem, marks=[pytest.mark.every_picture] if k > 1 else [])
        for k, path in enumerate(paths)
    ]


def drag(page, slider, shares):
    """Take a slider's handle through these shares of its track."""
    slider.evaluate("element => element.scrollIntoView({block: 'center'})")
    slider.locator(".noUi-handle").hover()
    track = slider.locator(".noUi-base").bounding_box()
    page.mouse.down()
    for share in shares:
        page.mouse.move(track["x"] + share * track["width"], track["y"] + track["height"] / 2)
    page.mouse.up()


def move(page, slider):
    """Drag a slider to somewhere well away from where it is."""
    handle, track = (slider.locator(part).bounding_box() for part in (".noUi-handle", ".noUi-base"))
    low = handle["x"] + handle["width"] / 2 < track["x"] + 0.48 * track["width"]
    drag(page, slider, [0.55, 0.62, 0.69] if low else [0.42, 0.36, 0.31])


def pull(page, element, right, down):
    """Drag an element with the mouse by so many pixels, from near its middle."""
    element.evaluate("element => element.scrollIntoView({block: 'center'})")
    element.hover()
    x, y = middle(element)
    page.mouse.down()
    page.mouse.move(x + right, y + down, steps=5)
    page.mouse.up()


def middle(element):
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


CONTROLS = [".widget-slider", ".geoteach-handle", "select", ".geoteach-turns"]


def to_move(explorers, config):
    """Return the first explorer for each kind of control, or all of them with --every-picture."""
    first = "(all, kinds) => all.map(one => kinds.find(kind => one.querySelector(kind)))"
    kinds = explorers.evaluate_all(first, CONTROLS)
    every = config.getoption("--every-picture")
    return [(k, explorers.nth(k)) for k, kind in enumerate(kinds) if every or kind not in kinds[:k]]


def touch(page, explorer):
    """Work an explorer's first slider, or else its point, its list or its view."""
    if explorer.locator(".widget-slider").count():
        move(page, explorer.locator(".widget-slider").first)
    elif explorer.locator(".geoteach-handle").count():
        pull(page, explorer.locator(".geoteach-handle").first, 25, 20)
    elif (lists := explorer.locator("select")).count():
        options = lists.first.locator("option:not(:checked)")
        lists.first.select_option(options.last.get_attribute("value"))
    else:
        pull(page, explorer.locator(".geoteach-turns"), 25, 20)


def pixels(element):
    """A screenshot. To hide the caret, Playwright would change each of a notebook's editors."""
    return element.screenshot(caret="initial")


def keep_picture(page, name):
    if folder := os.environ.get("GEOTEACH_SCREENSHOTS"):
        page.screenshot(path=Path(folder) / f"{name}.png")
