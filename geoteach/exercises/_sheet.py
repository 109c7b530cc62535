"""A chapter's exercises for one student."""

from collections.abc import Iterator, Mapping
from importlib import import_module

from geoteach.exercises._checker import Exercise
from geoteach.exercises._dice import Dice, normalise

CHAPTERS = (
    "start",
    "sphere",
    "ellipsoid",
    "geodesics",
    "datums",
    "networks",
    "terrain",
    "contours",
    "astro",
    "frame",
    "gravity",
    "geoid",
    "projections",
    "gnss",
    "motion",
    "least_squares",
)


class Sheet(Mapping[str, Exercise]):
    """The exercises of one chapter by name, with one student's numbers."""

    def __init__(self, chapter: str, student_id: str | int) -> None:
        if chapter not in CHAPTERS:
            raise ValueError(f"There is no chapter {chapter!r}. Choose from {', '.join(CHAPTERS)}.")
        self.chapter = chapter
        self.student_id = normalise(student_id)
        kinds = import_module(f"geoteach.exercises._{chapter}").EXERCISES
        self._kinds = {kind.name: kind for kind in kinds}
        self._drawn: dict[str, Exercise] = {}

    def __getitem__(self, name: str) -> Exercise:
        if name not in self._kinds:
            raise KeyError(f"There is no exercise {name!r}. Choose from {', '.join(self)}.")
        if name not in self._drawn:  # only now, because some need many tries to find good numbers
            self._drawn[name] = self._kinds[name](Dice(self.student_id, f"{self.chapter}/{name}"))
        return self._drawn[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._kinds)

    def __len__(self) -> int:
        return len(self._kinds)

    def __repr__(self) -> str:
        return f"Exercises for {self.student_id}: {', '.join(self)}"


def load(chapter: str, student_id: str | int = "guest") -> Sheet:
    """Return a chapter's exercises, with the numbers that belong to an ID.

    An ID gives the same numbers on every machine and in every release. Letter case and
    surrounding spaces do not matter.
    """
    return Sheet(chapter, student_id)
