import html
import re
from urllib.parse import unquote

import matplotlib.pyplot as plt
import numpy as np
import pyproj
import pytest
from PIL import Image
from playwright.sync_api import expect

from geoteach import datasets, plots
from tests.browser import keep_picture, middle, offline_page, pull, sampled
from tools import book, book_frames, book_pages, book_plan
from tools.lessons import NOTEBOOKS

START = NOTEBOOKS[0]
PHONE = {"width": 375, "height": 740}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """The whole book, but with frames for one short chapter only."""
    folder = tmp_path_factory.mktemp("book")
    book.build(folder, moving=[START])
    return folder


def address(site, path):
    return (site / "notebooks" / f"{path.stem}.html").as_uri()


def test_every_local_link_leads_somewhere_and_every_picture_has_a_text(site):
    pages = list(site.rglob("*.html"))
    assert len(pages) > 30
    for page in pages:
        text = page.read_text(encoding="utf-8")
        for link in re.findall(r'(?:href|src)="([^"#:?]+)[#?"]', text):
            assert (page.parent / unquote(link)).exists(), (page.name, link)
        for image in re.findall(r"<img [^>]*(?:_images|_frames)/[^>]*>", text):
            alternative = html.unescape(re.search(r'alt="([^"]*)"', image)[1])
            assert " " in alternative and ".png" not in alternative, (page.name, image)


@pytest.mark.parametrize("path", sampled(NOTEBOOKS[1:]))
def test_a_chapter_shows_figures_and_formulas_on_a_phone_with_no_server_or_network(site, path):
    with offline_page() as page:
        page.set_viewport_size(PHONE)
        page.goto(address(site, path))
        page.evaluate("MathJax.startup.promise.then(() => true)")
        assert not page.locator(".math:not(:has(mjx-container)), mjx-merror").count()
        assert "$" not in page.inner_text("article")
        widths = page.locator("article img").evaluate_all("all => all.map(i => i.naturalWidth)")
        assert len(widths) >= 6 and min(widths) > 300
        page.locator("details").evaluate_all("all => all.forEach(fold => fold.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_folds_and_stills_work_without_javascript(site):
    with offline_page(java_script_enabled=False) as page:
        page.goto(address(site, START))
        explorer = page.locator(".explorer").last
        explorer.scroll_into_view_if_needed()
        expect(explorer.get_by_role("img")).not_to_have_js_property("naturalWidth", 0)
        expect(explorer).to_contain_text("15, −17", use_inner_text=True)
        assert explorer.locator("td").count() and not explorer.locator("input").count()
        for summary, inside in [("Show the drawing code", "pre"), ("(a)", "p")]:
            fold = page.locator("details", has_text=summary).first
            expect(fold.locator(inside).first).to_be_hidden()
            fold.locator("summary").click()
            expect(fold.locator(inside).first).to_be_visible()


def test_a_point_follows_mouse_and_finger_and_its_distance_is_that_of_pyproj(site):
    prague = datasets.airport("Prague")
    with offline_page(has_touch=True) as page:
        loaded = []
        page.on("request", lambda request: loaded.append(request.url))
        page.goto(address(site, START))
        explorer = page.locator(".explorer").last
        page.add_style_tag(content="html { scroll-behavior: auto !important }")
        page.evaluate("MathJax.startup.promise.then(() => true)")  # now nothing shifts
        place, turn = explorer.get_by_label("P: lat, lon"), explorer.get_by_label("Turn:")
        assert all(url.endswith("/0.webp") for url in loaded if "_frames" in url)

        def checked_place():
            text = place.locator("option:checked").inner_text()
            lat, lon = map(float, text.replace("−", "-").split(","))
            metres = pyproj.Geod(a=6_371_000, f=0).inv(prague.lon, prague.lat, lon, lat)[2]
            shown = re.sub(r"[^\d.]", "", explorer.locator("td").first.inner_text())
            assert float(shown) == pytest.approx(metres / 1000, abs=0.5)
            return lat, lon

        pull(page, explorer.locator(".ring"), 120, -60)
        lat, lon = checked_place()
        assert lat > 15 and lon > -17
        page.touchscreen.tap(*middle(explorer.locator("img")))
        assert checked_place() in [(20, 0), (30, 0), (40, 0)]  # the globe is seen from (30, 0)

        x, y = middle(explorer.locator("img"))
        page.mouse.move(x, y + 100)
        page.mouse.down()
        page.mouse.move(x - 70, y + 100, steps=3)
        page.mouse.up()
        expect(turn).to_have_attribute("aria-valuetext", "30")
        assert checked_place() == (15, -17)
        expect(explorer.get_by_role("status")).to_contain_text("went back to the start")
        keep_picture(page, "book-explorer")


def test_controls_work_by_keyboard_together_and_show_messages_as_text(tmp_path):
    def draw(ax, height, colour):
        if height == 0:
            raise ValueError("<b>No</b> height </script>")
        ax.axhspan(0, height, color=colour)
        return {"Twice <i>": 2 * height}

    ax = plt.subplots(figsize=(2, 2))[1]
    ax.set(ylim=(0, 4))
    colour = plots.choice("Colour", ["red", "blue"])
    explorer = plots.explore(draw, ax, height=plots.slider("Height", 0, 4, 1), colour=colour)
    record = book_frames.record(explorer, "", tmp_path / "frames")
    script = (book.ROOT / "tools" / "book_static" / "book.js").as_uri()
    text = f'<meta charset="utf-8"><script src="{script}"></script>'
    text += book_pages.explorer_html(record, "frames", "A band")
    (tmp_path / "page.html").write_text(text, encoding="utf-8")

    with offline_page() as page:
        page.goto((tmp_path / "page.html").as_uri())
        page.get_by_label("Colour").select_option(label="blue")
        page.get_by_label("Height").press("End")
        expect(page.get_by_role("row")).to_have_text("Twice <i>8")
        frame = Image.open(tmp_path / page.get_by_alt_text("A band").get_attribute("src"))
        pixel = frame.getpixel((frame.width // 2, frame.height // 3))
        np.testing.assert_allclose(pixel, (0, 0, 255), atol=10)
        page.get_by_label("Height").press("Home")
        expect(page.locator(".message")).to_have_text("<b>No</b> height </script>")
        page.get_by_role("button", name="Back to the start").click()
        expect(page.get_by_role("row")).to_have_text("Twice <i>2")
        expect(page.get_by_label("Colour")).to_have_value("0")


@pytest.mark.parametrize(
    ("slider", "named", "expected"),
    [
        (plots.slider("x", 0, 0.4, 0.3, step=0.1), [0.25], [0, 0.1, 0.2, 0.3, 0.4]),
        (plots.slider("A (°)", 0, 360, 7), [89, 400], [0, 7, 60, 89, 120, 180, 240, 300, 360]),
        (plots.slider("n", 1, 50, 1), [], [1, 10, 20, 30, 40, 50]),
        (plots.slider("odd", 1, 21, 3, step=2), [], [1, 3, 11, 21]),
        (plots.log_slider("s", 1, 100, 30), [], [1, 2, 5, 10, 20, 30, 50, 100]),
    ],
)
def test_a_slider_keeps_round_steps_its_start_and_what_the_text_names(slider, named, expected):
    assert book_plan.slider_values(slider, 7, named) == expected


def test_numbers_are_read_as_the_lessons_write_them():
    text = (
        'At 49° N, 123° W, <span style="color:#009973">P₂</span> is 10 000 km and −0.5 m off (2).'
    )
    assert book_plan.numbers_in(text) == [49, -123, 10000, -0.5]


def test_controls_are_combined_as_far_as_the_frames_allow():
    controls = [plots.slider("a", 0, 8, 0), plots.slider("b", 0, 8, 0), plots.choice("c", "xy")]
    groups = [book_plan.plan(controls, frames, [], None)[1] for frames in (162, 36, 20)]
    assert groups == [[[0, 1, 2]], [[0, 2], [1, 2]], [[0], [1], [2]]]


def test_search_finds_a_lesson_and_a_function(site):
    with offline_page() as page:
        page.goto((site / "index.html").as_uri())
        keep_picture(page, "book-index")
        page.locator("input[name=q]").first.fill("Bouguer")
        page.keyboard.press("Enter")
        expect(page.locator("#search-results")).to_contain_text("10. Gravimetry")
        page.get_by_role("link", name="geoteach.gravity.bouguer_plate").click()
        expect(page.locator("article")).to_contain_text("attraction of an endless plate")
        keep_picture(page, "book-api")


def test_too_large_a_book_is_refused(tmp_path):
    (tmp_path / "frame.webp").write_bytes(bytes(2_000_000))
    with pytest.raises(SystemExit, match="would take 2 MB, and its limit is 1 MB"):
        book.checked_size(tmp_path, 1_000_000)


def test_other_files_are_not_built_over(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    with pytest.raises(SystemExit, match="holds other files"):
        book.build(tmp_path)
