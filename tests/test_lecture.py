import re
import urllib.request

import pytest
from playwright.sync_api import expect

from geoteach import _lecture, cli
from tests.browser import keep_picture, offline_page, pull, to_move, touch
from tools.browser import running
from tools.lessons import NOTEBOOKS, explorer_cells


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_lecture_keeps_every_explorer_and_drops_the_prose(path):
    cells = _lecture.lecture(path, figures=False).cells
    code = [cell.source for cell in cells if cell.cell_type == "code"]
    shown = [source for source in code[1:] if not source.startswith("%%capture\n")]
    assert shown == explorer_cells(path)
    prose = "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    assert all(part.startswith(("#", "**Predict")) for part in prose.split("\n\n"))


@pytest.mark.parametrize(
    ("number", "options"),
    [(1, []), (8, ["--figures"]), pytest.param(11, [], marks=pytest.mark.every_picture)],
)
def test_a_chapter_is_presented_offline_large_and_without_code(
    tmp_path, number, options, pytestconfig
):
    with running(tmp_path, "present", str(number), *options) as log, offline_page() as page:
        address, token = re.search(r"(http://127\.0\.0\.1:\d+/)\?token=(\w{32,})", log).groups()
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        assert "/login" in direct.open(address).url  # without the token
        page.goto(f"{address}?token={token}")
        expect(page.locator("h1")).to_contain_text(f"{number}. ")
        explorers = page.locator(".jp-OutputArea-output .widget-box:has(> .widget-image)")
        expect(explorers).to_have_count(len(explorer_cells(NOTEBOOKS[number])))
        for k, explorer in to_move(explorers, pytestconfig):
            picture = explorer.locator(".widget-image")
            before = picture.get_attribute("src")
            touch(page, explorer)
            expect(picture).not_to_have_attribute("src", before)
            assert picture.bounding_box()["width"] > page.viewport_size["width"] / 2
            explorer.evaluate("element => element.scrollIntoView({block: 'center'})")
            keep_picture(page, f"lecture-{number}-{k}")
        if number == 1:  # a point follows the pointer, however large the picture is shown
            handle = page.locator(".geoteach-handle").first
            left, top = handle.evaluate("e => [e.offsetLeft, e.offsetTop]")
            pull(page, handle, -60, -40)
            away = f"Math.hypot(e.offsetLeft - {left - 60}, e.offsetTop - {top - 40})"
            page.wait_for_function(f"e => {away} < 15", arg=handle.element_handle())  # its radius
        size = page.locator(".widget-label").first.evaluate("e => getComputedStyle(e).fontSize")
        assert float(size.removesuffix("px")) >= 20
        assert not re.search(r"import |plots\.|Traceback|Exercises", page.inner_text("body"))
        assert bool(page.locator(".jp-RenderedImage img").count()) == bool(options)


def test_what_is_no_chapter_is_explained(tmp_path, capsys):
    (tmp_path / "notes.ipynb").write_text("my notes")
    assert cli.main(["present", "99"]) == cli.main(["present", str(tmp_path / "notes.ipynb")]) == 1
    assert re.search(r"(?s)no chapter «99».*11_geoid.*not a notebook", capsys.readouterr().err)
    assert cli.main(["present", str(tmp_path / NOTEBOOKS[1].name)]) == 1
    assert "there is no file" in capsys.readouterr().err
