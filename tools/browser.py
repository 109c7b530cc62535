"""The course's servers and Chromium, for the tests and the benchmarks.

Set GEOTEACH_BROWSER if Chromium or Chrome is not on the PATH.
"""

import json
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from playwright.sync_api import Page, expect, sync_playwright

PATIENCE = 120  # seconds
FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
# Playwright's own CSS search visits every element in JavaScript, and a chapter has some 30,000.
# A selector that starts with "native=" is left to the browser.
NATIVE = """{
    query: (root, selector) => root.querySelector(selector),
    queryAll: (root, selector) => [...root.querySelectorAll(selector)],
}"""
NO_BROWSER = "No Chromium found: install it, or name a browser in GEOTEACH_BROWSER."
expect.set_options(timeout=PATIENCE * 1000)


@contextmanager
def running(home: Path, *arguments: str) -> Iterator[str]:
    """Run a geoteach command until it serves, and give what it has printed."""
    folders = {f"JUPYTER_{kind}_DIR": str(home / kind) for kind in ("CONFIG", "DATA", "RUNTIME")}
    command = [sys.executable, "-m", "geoteach", *arguments, "--no-browser"]
    with (home / "log").open("w") as log:
        process = subprocess.Popen(
            command, cwd=home, env=os.environ | folders, stdout=log, stderr=log
        )
    try:
        deadline = time.monotonic() + PATIENCE
        while "is running at" not in (text := (home / "log").read_text(errors="replace")):
            assert process.poll() is None and time.monotonic() < deadline, text
            time.sleep(0.2)
        yield text
        assert "must work offline" not in (home / "log").read_text(errors="replace")
    finally:
        process.terminate()
        process.wait(PATIENCE)


def server_record(home: Path) -> dict[str, Any]:
    """Return Jupyter's own record of the server that is running there."""
    return json.loads(next((home / "RUNTIME").glob("jpserver-*.json")).read_text())


def chromium() -> str | None:
    names = [os.environ.get("GEOTEACH_BROWSER"), "chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, filter(None, names))), None)


@contextmanager
def loopback_page(**options: Any) -> Iterator[Page]:
    """Open a page in Chromium. Any request beyond loopback is refused, and is an error."""
    with sync_playwright() as playwright:
        playwright.selectors.register("native", NATIVE)
        browser = playwright.chromium.launch(executable_path=chromium(), args=FLAGS)
        page = browser.new_page(viewport={"width": 1366, "height": 900}, **options)
        page.set_default_timeout(PATIENCE * 1000)
        addresses: list[str] = []
        page.on("request", lambda request: addresses.append(request.url))
        yield page
        browser.close()
    assert not [url for url in addresses if urlsplit(url).hostname not in ("127.0.0.1", None)]


def wait_until_idle(page: Page) -> None:
    """Wait until JupyterLab's status bar says that the kernel has nothing to do."""
    bar = "document.querySelector('.jp-StatusBar-Widget')"
    page.wait_for_function(f"() => {bar}?.textContent.includes('| Idle')", polling=50)


def run_all(page: Page, server: dict[str, Any], name: str) -> None:
    """Load JupyterLab with a notebook, and run it."""
    page.goto(
        f"{server['url']}lab/workspaces/{Path(name).stem}/tree/{name}?token={server['token']}"
    )
    choose_run_all(page)


def choose_run_all(page: Page) -> None:
    """Choose Run All Cells, as soon as the open notebook has its kernel."""
    wait_until_idle(page)
    page.locator("native=#jp-MainMenu").get_by_role("menuitem", name="Run", exact=True).click()
    page.locator("native=.lm-Menu [data-command='runmenu:run-all']").click()
