import re
from urllib.parse import unquote

import pytest
from playwright.sync_api import expect

from tests.browser import keep_picture, offline_page
from tools import book
from tools.lessons import NOTEBOOKS


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("book")
    book.build(folder)
    return folder


def test_every_local_link_leads_somewhere(site):
    pages = list(site.rglob("*.html"))
    assert len(pages) > 30
    for page in pages:
        for link in re.findall(r'(?:href|src)="([^"#:?]+)[#?"]', page.read_text(encoding="utf-8")):
            assert (page.parent / unquote(link)).exists(), (page.name, link)


def test_chapters_show_their_figures_and_formulas_with_no_server_or_network(site):
    with offline_page() as page:
        for path in NOTEBOOKS[1:]:
            page.goto((site / "notebooks" / f"{path.stem}.html").as_uri())
            expect(page.locator(".math:not(:has(mjx-container))")).to_have_count(0)
            assert not page.locator("mjx-merror").count(), path.name
            assert "$" not in page.inner_text("article")
            widths = page.locator("article img").evaluate_all("all => all.map(i => i.naturalWidth)")
            assert len(widths) >= 6 and min(widths) > 300
            page.locator("div.math").first.scroll_into_view_if_needed()
            keep_picture(page, f"book-{path.stem}")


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


def test_other_files_are_not_built_over(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    with pytest.raises(SystemExit, match="holds other files"):
        book.build(tmp_path)
