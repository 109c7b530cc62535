"""A running course depends on its students' numbers. Add to the pinned file; never change it."""

import json
from pathlib import Path

import pytest

from geoteach import exercises

PINNED = json.loads((Path(__file__).parent / "pinned_numbers.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("chapter", exercises.CHAPTERS)
@pytest.mark.parametrize("student", ["guest", "A21B0457P", "Žofie"])
def test_an_id_keeps_its_numbers(chapter, student):
    for name, task in exercises.load(chapter, student).items():
        assert vars(task.given) == PINNED[f"{chapter}/{name}/{student}"]
