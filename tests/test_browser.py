"""The course as a student meets it: `geoteach lab`, in a real browser."""

import json
import re
import urllib.error
import urllib.request
from pathlib import Path

import nbformat
import numpy as np
import pytest
from playwright.sync_api import expect

from tests.browser import (
    drag,
    keep_picture,
    middle,
    offline_page,
    pixels,
    pull,
    sampled,
    to_move,
    touch,
)
from tools.browser import choose_run_all, run_all, running, server_record, wait_until_idle
from tools.lessons import NOTEBOOKS, explorer_cells


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """Jupyter's own record of the running server. The user's settings would break the course."""
    home = tmp_path_factory.mktemp("lab")
    (home / "CONFIG").mkdir()
    settings = {
        "ServerApp": {"ip": "localhost", "token": "", "preferred_dir": str(home / "gone")},
        "IdentityProvider": {"token": ""},
        "FileContentsManager": {"preferred_dir": str(home)},
    }
    (home / "CONFIG" / "jupyter_server_config.json").write_text(json.dumps(settings))
    (kernel := home / "DATA" / "kernels" / "python3").mkdir(parents=True)
    (kernel / "kernel.json").write_text('{"argv": ["false"], "display_name": "Another Python"}')
    with running(home, "lab", "my course"):
        yield server_record(home)


@pytest.fixture(scope="module")
def window():
    """One browser for all tests, because JupyterLab starts much faster from its cache."""
    with offline_page(has_touch=True) as page:
        yield page


def stop_kernels(page, server):
    login, kernels = {"token": server["token"]}, f"{server['url']}api/kernels"
    for kernel in page.request.get(kernels, params=login).json():
        page.request.delete(f"{kernels}/{kernel['id']}", params=login)


@pytest.fixture
def page(window, server):
    yield window
    window.goto("about:blank")
    stop_kernels(window, server)


@pytest.fixture
def lab(window, server):
    """JupyterLab with no notebook open. It stays loaded from one chapter to the next."""
    if window.url == "about:blank":
        window.goto(f"{server['url']}lab/workspaces/chapters?reset&token={server['token']}")
    yield window
    if window.locator("native=.jp-Notebook").count():  # the test failed before it could close it
        window.goto("about:blank")
    stop_kernels(window, server)


def close_without_saving(page):
    page.locator("native=#jp-main-dock-panel .jp-mod-current .lm-TabBar-tabCloseIcon").click()
    page.locator("native=.jp-Dialog button", has_text="Discard").click()
    expect(page.locator("native=.jp-Notebook")).to_have_count(0)
    expect(page.locator("native=.jp-StatusBar-Widget")).not_to_contain_text("| Idle")


def run_new(page, server, name, *sources):
    notebook = nbformat.read(NOTEBOOKS[0], as_version=4)
    notebook.cells = [nbformat.v4.new_code_cell(source) for source in sources]
    nbformat.write(notebook, Path(server["root_dir"]) / name)
    run_all(page, server, name)


def test_the_server_is_on_loopback_wants_its_token_and_opens_the_start_page(server, page):
    assert server["hostname"] == "127.0.0.1"
    assert len(server["token"]) >= 32
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with pytest.raises(urllib.error.HTTPError, match="403"):
        direct.open(server["url"] + "api/contents")
    page.goto(f"{server['url']}?token={server['token']}")
    expect(page.get_by_role("heading", name="Start here")).to_be_visible()
    stored = NOTEBOOKS[0].read_text(encoding="utf-8").count('"image/png"')
    expect(page.locator(".jp-OutputArea img")).to_have_count(stored)  # the explorers' stills too
    expect(page.locator(".jp-Notification-Toast")).to_have_count(0)


@pytest.mark.parametrize("path", sampled(NOTEBOOKS))
def test_a_chapter_runs_and_its_pictures_follow_the_controls(lab, path, pytestconfig):
    page = lab
    page.locator("native=.jp-DirListing-item", has_text=path.name).dblclick()
    choose_run_all(page)
    count = len(explorer_cells(path))
    explorers = page.locator("native=.jp-OutputArea-output:has(.widget-image)")
    expect(explorers).to_have_count(count)
    expect(page.locator("native=.jp-InputPrompt", has_text="*")).to_have_count(0)
    for number, explorer in to_move(explorers, pytestconfig):
        picture = explorer.locator(".widget-image")
        picture.scroll_into_view_if_needed()
        address, before = picture.get_attribute("src"), pixels(picture)
        touch(page, explorer)
        expect(picture).not_to_have_attribute("src", address)
        wait_until_idle(page)
        assert pixels(picture) != before
        keep_picture(page, f"{path.stem}-{number}")
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
    cut = "all => all.filter(e => e.scrollWidth > e.clientWidth).map(e => e.textContent)"
    assert not page.locator("native=.widget-label").evaluate_all(cut)
    expect(page.locator("mjx-merror")).to_have_count(0)
    close_without_saving(page)


SLOW = """
import time
from geoteach import plots
frames = []

def draw(globe, lat):
    time.sleep(0.3)
    frames.append(lat)
    globe.point(lat, 0)
    return {"Shown": f"[{lat}]", "Frames": f"<{len(frames)}>"}

plots.explore(draw, plots.globe(), lat=plots.slider("Latitude", 0, 90, 0))
"""

WATCH = """picture => {
    window.boxes = new Set();
    const look = () => {
        boxes.add([picture.isConnected, picture.offsetWidth, picture.offsetHeight].join());
        requestAnimationFrame(look);
    };
    look();
}"""


def test_a_fast_drag_skips_frames_ends_on_the_last_value_and_does_not_jump(server, page):
    run_new(page, server, "slow.ipynb", SLOW)
    readout = page.locator(".widget-html")
    expect(readout).to_contain_text("[0]")
    page.locator(".widget-image").evaluate(WATCH)

    drag(page, page.locator(".widget-slider"), [step / 90 for step in range(1, 96)])
    expect(readout).to_contain_text("[90]")
    assert int(readout.inner_text().split("<")[1].split(">")[0]) < 45  # of 90 values passed
    assert len(page.evaluate("[...boxes]")) == 1


GLOBE = """
import time
from geoteach import plots
frames = []

def draw(globe, place):
    time.sleep(0.05)
    frames.append(place)
    globe.point(*place)
    seen = globe.scene.viewpoint
    return {"At": "[%g, %g]" % place, "From": "(%.0f, %.0f)" % seen, "Frames": f"<{len(frames)}>"}

plots.explore(draw, plots.turning_globe(0, 170, reach=1), place=plots.drag_point("P", 0, 170))
"""


def test_a_point_is_dragged_and_a_globe_turned_by_mouse_finger_and_keys(server, page):
    run_new(page, server, "globe.ipynb", GLOBE)
    readout, handle, globe = map(
        page.locator, (".widget-html", ".geoteach-handle", ".geoteach-turns")
    )
    expect(readout).to_contain_text("[0, 170]")
    radius = 255  # pixels: the picture is 520 wide, with a margin
    assert middle(handle) == pytest.approx(middle(page.locator(".widget-image")), abs=1)

    pull(page, handle, radius / 2, 0)  # sin 30° to the right, and so across 180°
    expect(readout).to_contain_text("[0, -160]")
    expect(readout).to_contain_text("(0, 170)")
    page.keyboard.press("ArrowUp")
    page.keyboard.press("Shift+ArrowLeft")
    expect(readout).to_contain_text("[1, -165]")

    pull(page, globe, 0, 2 * radius * 26 / 130)  # the surface goes down, so we see the north
    expect(readout).to_contain_text("(26, 170)")
    page.keyboard.press("ArrowRight")
    expect(readout).to_contain_text("(26, 165)")
    page.keyboard.press("Home")
    expect(readout).to_contain_text("(0, 170)")
    expect(readout).to_contain_text("[1, -165]")

    screen = page.context.new_cdp_session(page)

    def swipe(start, end, steps):
        for kind, points in (
            ("touchStart", [start]),
            *(("touchMove", [point]) for point in np.linspace(start, end, steps + 1)[1:]),
            ("touchEnd", []),
        ):
            fingers = [{"x": x, "y": y} for x, y in points]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})

    def frames():
        return int(readout.inner_text().split("<")[1].split(">")[0])

    x, y = middle(globe)
    before = frames()
    swipe(middle(handle), (x, y + radius / 2), 60)
    expect(readout).to_contain_text("[-30, 170]")
    assert frames() - before < 45  # of 60 moves: frames are skipped, and never queue
    swipe((x, y), (x - 2 * radius * 39 / 130, y), 5)
    expect(readout).to_contain_text("(0, -151)")

    page.locator(".widget-text input").first.fill("100")
    page.keyboard.press("Enter")
    expect(readout).to_contain_text("[90, 170]")


def test_run_all_keeps_the_place_and_a_saved_notebook_reopens_with_its_stills(server, page):
    run_new(page, server, "saved.ipynb", GLOBE, *["print(*range(30), sep='\\n')"] * 8, "'Finished'")
    expect(page.locator(".jp-OutputArea").last).to_contain_text("Finished")
    expect(page.locator(".geoteach-handle")).to_be_in_viewport()
    expect(page.locator(".jp-Cell").first).to_have_class(re.compile("jp-mod-active"))

    path = Path(server["root_dir"]) / "saved.ipynb"
    with page.expect_response(lambda reply: "checkpoints" in reply.url):
        page.keyboard.press("Control+s")
    saved = path.read_text(encoding="utf-8")
    assert "vnd.jupyter.widget-view" in saved

    copy = path.with_name("reopened.ipynb")  # which has no kernel that knows the widget
    copy.write_text(saved, encoding="utf-8")
    page.goto(f"{server['url']}lab/workspaces/reopened/tree/{copy.name}")
    wait_until_idle(page)
    expect(page.locator(".jp-RenderedImage img")).to_be_visible()
    assert "model not found" not in page.inner_text("body")
    assert copy.read_text(encoding="utf-8") == saved


def test_a_quick_question_answers_without_a_kernel(server, page):
    page.goto(
        f"{server['url']}lab/workspaces/quick/tree/{NOTEBOOKS[0].name}?token={server['token']}"
    )
    reason = page.locator("details p", has_text="Remember this number")
    expect(reason).to_be_hidden()
    page.locator("summary", has_text="111 km").click()
    expect(reason).to_be_visible()
    keep_picture(page, "quick-question")
    page.locator("summary", has_text="17.7 km").dblclick()  # which must not open the source
    expect(reason).to_be_visible()
