"""The form that all chapters share."""

import json
import re

import pytest

from geoteach import exercises
from tools.lessons import NOTEBOOKS, READING_ORDER, cells

CHECK = "<details><summary>Check your prediction</summary>\n\n"

each_chapter = pytest.mark.parametrize("path", NOTEBOOKS[1:], ids=lambda path: path.stem)


def text(path, kind="markdown"):
    return "\n\n".join(source for each, source in cells(path) if each == kind)


@each_chapter
def test_numbered_sections_lead_to_the_same_four_parts(path):
    *sections, own, first, second, third = re.findall(r"(?m)^## (.*)", text(path))
    assert [int(title.split(".")[0]) for title in sections] == list(range(1, len(sections) + 1))
    assert own.startswith("Your own ")
    assert (first, second, third) == ("Exercises", "Summary", "Further reading")
    assert "**That solves the puzzle" in text(path)
    following = READING_ORDER[(READING_ORDER.index(path) + 1) % len(NOTEBOOKS)]
    assert f"]({following.name})" in re.search(r"(?s)## Summary.*## Further", text(path))[0]


def test_the_reading_order_is_the_lecturers_plan():
    teaching = (NOTEBOOKS[0].parents[1] / "docs" / "teaching.md").read_text(encoding="utf-8")
    planned = re.findall(r"(?m)^\| (?:Start here; )?(\d+|A)\. ", teaching)
    assert [path.name.split("_")[0].lstrip("0") for path in READING_ORDER[1:]] == planned


@each_chapter
def test_what_is_to_be_read_first_comes_earlier(path):
    needed = re.findall(r"\]\((\w+\.ipynb)\)", re.search(r"\*\*Read first:.*", text(path))[0])
    earlier = [each.name for each in READING_ORDER[: READING_ORDER.index(path)]]
    assert needed and set(needed) <= set(earlier)


@each_chapter
def test_an_explorer_stands_between_a_prediction_and_what_to_notice(path):
    lesson = cells(path)
    for k, (_, source) in enumerate(lesson):
        if "plots.explore(" in source:
            before = [source for kind, source in lesson[:k] if kind == "markdown"][-1]
            assert before.split("\n\n")[-1].startswith("**Predict"), before
            after = lesson[k + 1][1]
            assert after.startswith(CHECK), after
            assert after.removeprefix(CHECK).startswith("**Notice**"), after


@each_chapter
def test_the_lesson_and_its_exercises_cite_only_equations_that_exist(path):
    tags = [int(tag) for tag in re.findall(r"\\tag\{(\d+)\}", text(path))]
    assert tags == list(range(1, len(tags) + 1))
    sheet = exercises.load(exercises.CHAPTERS[NOTEBOOKS.index(path)])
    advice = [task.hint() + task.solution() for task in sheet.values()]
    cited = re.findall(r"(?<=\s)\((\d\d?)\)", " ".join([text(path), *advice]))
    assert set(map(int, cited)) <= set(tags)


@each_chapter
def test_formulas_hold_no_prime_that_mathjax_would_set_as_a_letter(path):
    formulas = re.findall(r"(?s)\$\$.*?\$\$|\$.*?\$", text(path))
    assert formulas
    assert not [formula for formula in formulas if re.search("[′″]", formula)]


@each_chapter
def test_a_bare_sine_takes_radians_in_every_chapter(path):
    names = {}
    exec("\n".join(re.findall(r"(?m)^from .*", text(path, "code"))), names)
    assert "sin" in names or "sind" in names
    if "sin" in names:
        assert names["sin"](3.14159265 / 2) == pytest.approx(1)


@each_chapter
def test_the_reader_acts_in_every_section_and_the_core_comes_first(path):
    lesson = "\n\n".join(source for _, source in cells(path))
    sections = re.split(r"(?m)^## ", lesson.split("\n## Your own")[0])
    assert "**Symbols**" in sections[0]
    for section in sections[1:]:
        assert re.search(r"\*\*Quick question|\*\*Predict|exercises\.function", section), section[
            :40
        ]
    further = ["Going further" in section.split("\n")[0] for section in sections[1:]]
    assert further == sorted(further)


@each_chapter
def test_a_quick_question_has_one_right_choice_and_a_reason_for_each(path):
    questions = [source for _, source in cells(path) if source.startswith("**Quick question")]
    assert questions
    for question in questions:
        choices = re.findall(
            r"<summary>\(\w\) ([^$<]+)</summary>\n\n\*\*(\w+)\.\*\* .{20}", question
        )
        assert sorted(verdict for _, verdict in choices) == ["No", "No", "Right"], question


@each_chapter
def test_drawing_code_is_folded_in_jupyterlab_and_in_the_book(path):
    for cell in json.loads(path.read_text(encoding="utf-8"))["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "code" and re.search(r"plt\.show|explore\(|turnable\(", source):
            assert cell["metadata"] == {"jupyter": {"source_hidden": True}, "tags": ["hide-input"]}
            assert source.startswith("# ")
