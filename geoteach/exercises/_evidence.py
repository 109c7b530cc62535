"""Which mistakes do a student's numbers really show?"""

import math
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from enum import IntEnum
from itertools import product
from typing import NamedTuple

import numpy as np

from geoteach.exercises._quantity import Answers, Quantity

MOST = 3  # If more causes than this fit, the numbers do not tell which one it was.


class Rank(IntEnum):
    """Where a cause comes from. Of those that explain the same numbers, the first is named."""

    LISTED = 0
    CONVENTION = 1
    CHANGE = 2
    RELATION = 3


# How often an unrelated number may fit by accident: any of the changes, or one of the others.
_CHANCE = {Rank.LISTED: 0.01, Rank.CONVENTION: 0.003, Rank.CHANGE: 0.004, Rank.RELATION: 0.0007}


class Cause(NamedTuple):
    """A mistake, the answers to which it leads, and the places in the recipe that it changes.

    ``meanings`` explains the recipe's names that the text uses.
    """

    rank: Rank
    text: str
    outcome: Answers
    places: frozenset[tuple[int, int]] = frozenset()
    meanings: tuple[str, ...] = ()


class Evidence:
    """The possible mistakes of one exercise, to be held against a student's numbers."""

    def __init__(
        self, asks: Mapping[str, Quantity], right: Answers, causes: Iterable[Cause]
    ) -> None:
        self._asks, self._right = asks, right
        self._causes = [(cause, self._affected(cause)) for cause in causes]
        self._causes = [pair for pair in self._causes if pair[1]]
        self._crowd = {}
        for rank, name in product((Rank.LISTED, Rank.CHANGE), asks):
            some = (c for c, names in self._causes if c.rank == rank and name in names)
            found = {float(f"{c.outcome[name]:.11g}") for c in some}
            errors = [asks[name].gap(value, right[name]) for value in found]
            self._crowd[rank, name] = np.array(errors), np.abs(list(found))

    def _affected(self, cause: Cause) -> set[str]:
        return {
            name
            for name in cause.outcome.keys() & self._asks.keys()
            if not self._asks[name].matches(cause.outcome[name], self._right[name])
        }

    def explain(self, values: Answers, wrong: list[str]) -> list[tuple[list[Cause], list[str]]]:
        """Return each mistake shown: its one to three possible causes, and what they explain."""
        fitting = [
            (cause, affected.intersection(wrong))
            for cause, affected in self._causes
            if self._fits(cause, affected & values.keys(), values)
        ]
        # With a second mistake in a later answer, several earlier ones may still show the first.
        unexplained = set(wrong).difference(*(names for _, names in fitting))
        for cause, affected in self._causes if len(unexplained) > 2 else ():
            some = {n for n in affected & unexplained if self._fits(cause, {n}, values)}
            if len(some) > 1:
                fitting.append((cause, some))
        found, explained = [], set[str]()
        for name in wrong:
            if name in explained:
                continue
            rivals = [pair for pair in fitting if name in pair[1]]
            if causes := self._best(name, values[name], rivals):
                # A rival that gives this number and others shows that those follow from it.
                # But a number with a listed mistake of its own gets its own message.
                own = [c for cause, c in fitting if cause.rank == Rank.LISTED and name not in c]
                names = [n for n in wrong if any(n in covered for _, covered in rivals)]
                names = [n for n in names if n in causes[0].outcome or not any(n in c for c in own)]
                found.append((causes, names))
                explained.update(names)
        return found

    def _fits(self, cause: Cause, affected: set[str], values: Answers) -> bool:
        """Does the cause give all the numbers that it affects, too closely for an accident?"""
        chances = []
        for name in affected:
            asked, right = self._asks[name], self._right[name]
            value, outcome = values[name], cause.outcome[name]
            if math.isnan(value) and math.isnan(outcome):
                continue
            # A result that is a thousand times too large is a thousand times less precise.
            growth = 1 if asked.periodic or not right else max(1, abs(value / right))
            gap, error = asked.gap(value, outcome), asked.gap(value, right)
            if math.isinf(gap) or gap > min(asked.tolerance * growth, error / 4):
                return False
            # Zero is within the tolerance of any tiny outcome, so the digits must agree too.
            general = cause.rank in (Rank.CONVENTION, Rank.RELATION)
            if general and abs(outcome) < 1 and gap > abs(outcome) / 4:
                return False
            if error > asked.tolerance:
                # Small errors fit many causes. A gap in the student's own digits then counts more.
                doubt = 8 if error < 20 * asked.tolerance and gap > _last_digit(value) else 1
                chances.append(doubt * self._chance(cause.rank, name, value, gap, error))
        # The errors of several answers are related, so a further fit is only some more evidence.
        return bool(chances) and min(chances) / 4 ** (len(chances) - 1) <= _CHANCE[cause.rank]

    def _chance(self, rank: Rank, name: str, value: float, gap: float, error: float) -> float:
        """Estimate how often an unrelated number comes this near to some cause's outcome.

        Outcomes crowd around the right answer and around zero. If n of them lie at about the
        distance d from either, within a factor of e, a gap g occurs with the chance n g / 2d.
        """
        if rank in (Rank.CONVENTION, Rank.RELATION) or (rank == Rank.LISTED and not gap):
            return gap and gap / (2 * min(error, abs(value)) or gap)
        if rank == Rank.CHANGE and self._asks[name].kind == "whole" and value.is_integer():
            gap = max(gap, 0.5)
        chances = []
        for distance, others in zip((error, abs(value)), self._crowd[rank, name], strict=True):
            near = float(np.sum((others > distance / math.e) & (others < distance * math.e)))
            near = near / 3 if rank == Rank.LISTED else near  # its limit allows for a few
            chances.append(max(near, 1) * gap / (2 * distance) if distance else 1)
        return max(chances)

    def _best(self, name: str, value: float, rivals: list[tuple[Cause, set[str]]]) -> list[Cause]:
        """Prefer a much closer fit, then a listed mistake, then one that explains more."""
        if math.isnan(value):
            return []
        asked = self._asks[name]
        gaps = [asked.gap(value, cause.outcome[name]) for cause, _ in rivals]
        size = min(1, abs(value / self._right[name])) if self._right[name] else 1
        covered = set[str]().union(*(names for _, names in rivals))
        ranked: dict[tuple[bool, int, Rank], list[Cause]] = {}
        for (cause, names), gap in zip(rivals, gaps, strict=True):
            others = covered - names  # Does a rival explain a number that this one leaves right?
            exact = asked.tolerance * (1e-4 if cause.rank == Rank.CHANGE else 0.1)
            if gap <= max(100 * min(gaps), exact * size) and not others & cause.outcome.keys():
                order = cause.rank != Rank.LISTED, -len(names), cause.rank
                ranked.setdefault(order, []).append(cause)
        for order in sorted(ranked):
            causes = distinct(ranked[order])
            if order[2] in (Rank.CONVENTION, Rank.RELATION):
                return causes[:1]
            if len(causes) <= MOST:
                return causes
        return []


def _last_digit(value: float) -> float:
    """Return the value of a number's last decimal place, as it is written."""
    return 10.0 ** min(0, int(Decimal(repr(value)).as_tuple().exponent))


def distinct(causes: Sequence[Cause]) -> list[Cause]:
    """Keep the first description of each mistake: a change in one place has many."""
    kept: list[Cause] = []
    for cause in causes:
        if not any(_same(cause, other) for other in kept):
            kept.append(cause)
    return kept


def _same(one: Cause, other: Cause) -> bool:
    if one.text.lower().rstrip(".") == other.text.lower().rstrip("."):
        return True
    return bool(one.places & other.places) and all(
        np.shape(value) == np.shape(other.outcome[name])
        and np.all(np.isclose(value, other.outcome[name], 1e-9, 0) | np.isnan(value))
        for name, value in one.outcome.items()
        if name in other.outcome
    )


def wording(causes: Sequence[Cause], yours: str) -> str:
    """Say what was found. ``yours`` is "your number" or the like."""
    first = causes[0]
    if first.rank in (Rank.CONVENTION, Rank.RELATION):
        return first.text
    meanings = "; ".join(dict.fromkeys(each for cause in causes for each in cause.meanings))
    start = f"In my solution, {meanings}.\n" * bool(meanings)
    if len(causes) > 1:
        listed = "".join(f"\n  - {cause.text}" for cause in causes)
        return f"{start}Each of these mistakes gives {yours}. Check which one is yours:{listed}"
    if first.places:
        return f"{start}I get {yours} if {first.text}"
    return f"I get {yours} with a common mistake. {first.text}"
