"""Build the course as a static site that needs no server and no network.

python run.py book [FOLDER]        by default into book/

The pages show the notebooks' stored outputs. The notebooks are run only for the explorers' frames.
"""

import multiprocessing
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

from tools.book_frames import record_chapter
from tools.book_pages import page
from tools.lessons import NOTEBOOKS, READING_ORDER

ROOT = Path(__file__).parents[1]
LARGEST = 150_000_000  # bytes
SETTINGS = r"""
import gc

gc.set_threshold(100_000)  # Sphinx keeps most of what it makes, so there is little garbage to find

project = html_title = "geoteach"
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx-mathjax-offline"]
html_theme = "furo"
html_show_copyright = html_show_sphinx = html_copy_source = False
html_static_path = ["_static"]
html_css_files = ["book.css"]
html_js_files = ["book.js"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
nb_execution_mode = "off"
nb_ipywidgets_js = {}
nb_code_prompt_show = "Show the drawing code"
nb_code_prompt_hide = "Hide the drawing code"
autodoc_typehints = "none"
autodoc_member_order = "groupwise"
napoleon_use_ivar = True
napoleon_use_rtype = False


def leave_formulas_whole(app, tree):
    # Sphinx would wrap a formula of several lines in "split", which forbids its \tag.
    for node in list(tree.findall(lambda node: node.tagname == "math_block")):
        node["no-wrap"] = node["nowrap"] = True
        node[:] = [type(node[0])(r"\[" + node.astext() + r"\]")]


def is_tuple_field(app, what, name, member, skip, options):
    return (getattr(member, "__doc__", None) or "").startswith("Alias for field") or None


def setup(app):
    app.connect("autodoc-skip-member", is_tuple_field)
    app.connect("doctree-read", leave_formulas_whole)
"""


def contents(caption: str, names: list[str]) -> str:
    options = [":hidden:", f":caption: {caption}"] if caption else [":hidden:"]
    return "\n".join(["", "```{toctree}", *options, "", *names, "```", ""])


def record(chapters: Sequence[Path], folder: Path) -> dict[Path, Any]:
    """Make the chapters' frames, on all cores. Each chapter starts in a new process."""
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(mp_context=context, max_tasks_per_child=1) as pool:
        folders = [folder / path.stem for path in chapters]
        records = {}
        for path, done in zip(chapters, pool.map(record_chapter, chapters, folders), strict=True):
            records[path] = done
            count = sum(len(explorer["frames"]) for explorer in done.values())
            print(f"{path.stem}: {count} frames", flush=True)
    return records


def gather(source: Path, records: dict[Path, Any]) -> None:
    """Lay the pages out as in the repository, so that their links hold."""
    shutil.copytree(ROOT / "docs", source / "docs")
    for path in [*NOTEBOOKS, ROOT / "geoteach" / "data" / "README.md", ROOT / "LICENSE"]:
        (target := source / path.relative_to(ROOT)).parent.mkdir(parents=True, exist_ok=True)
        if path in NOTEBOOKS:
            target.write_text(page(path, records.get(path, {})), encoding="utf-8")
        else:
            shutil.copy(path, target)

    api = source / "docs" / "api.md"
    overview = api.read_text(encoding="utf-8")
    modules = re.findall(r"(?m)^\| `(\w+)` \|", overview)
    for name in modules:
        text = f"{name}\n{'=' * len(name)}\n\n.. automodule:: geoteach.{name}\n   :members:\n"
        text += "   :exclude-members: count, index\n"
        (source / "docs" / f"api-{name}.rst").write_text(text, encoding="utf-8")
    overview = re.sub(r"(?m)^\| `(\w+)` \|", r"| [`\1`](api-\1.rst) |", overview)
    api.write_text(overview + contents("", [f"api-{name}" for name in modules]), encoding="utf-8")

    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    manual = re.findall(r"\]\(((?:docs|geoteach)/\S+)\.md\)", readme.split("## Documentation")[1])
    chapters = contents("The course", [f"notebooks/{path.stem}" for path in READING_ORDER])
    (source / "index.md").write_text(
        readme + chapters + contents("Manual", manual), encoding="utf-8"
    )
    (source / "conf.py").write_text(SETTINGS, encoding="utf-8")
    shutil.copytree(Path(__file__).with_name("book_static"), source / "_static")


def drop_unused_mathjax(site: Path) -> None:
    """MathJax comes in a dozen large variants, of which the pages load one."""
    pages = "".join(path.read_text(encoding="utf-8") for path in site.glob("notebooks/*.html"))
    for variant in site.glob("_static/mathjax/*-*.js"):
        if f"mathjax/{variant.name}" not in pages:
            variant.unlink()


def checked_size(site: Path, largest: int = LARGEST) -> int:
    size = sum(path.stat().st_size for path in site.rglob("*") if path.is_file())
    if size > largest:
        raise SystemExit(
            f"The book would take {size / 1e6:.0f} MB, and its limit is {largest / 1e6:.0f} MB. "
            "Lower ALLOWANCE in tools/book_frames.py."
        )
    return size


def build(target: Path, moving: Sequence[Path] = NOTEBOOKS) -> None:
    """Build the book. The explorers get frames in the chapters that ``moving`` names."""
    if target.exists() and any(target.iterdir()) and not (target / ".buildinfo").exists():
        raise SystemExit(f"{target} holds other files. Name a new or empty folder.")
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        print("Drawing the explorers' frames. This takes some minutes.", flush=True)
        gather(work / "source", record(moving, work / "html" / "_frames"))
        sphinx = [sys.executable, "-m", "sphinx", "--quiet", "--fail-on-warning", "--doctree-dir"]
        done = subprocess.run(
            [*sphinx, str(work / "trees"), str(work / "source"), str(work / "html")]
        )
        if done.returncode:
            raise SystemExit("The book was not built; the reason is above.")
        drop_unused_mathjax(work / "html")
        size = checked_size(work / "html")
        shutil.rmtree(target / "_frames", ignore_errors=True)  # those of an earlier build
        shutil.copytree(work / "html", target, dirs_exist_ok=True)
    print(f"The book takes {size / 1e6:.0f} MB. Open {(target / 'index.html').resolve().as_uri()}")


if __name__ == "__main__":
    build(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "book")
