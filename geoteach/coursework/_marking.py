"""One student's marks: right answers, errors carried forward, and slips."""

import math
import warnings
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import dropwhile
from typing import Literal, TypeAlias

from geoteach.coursework._formats import Record
from geoteach.coursework._project import Ask, Choice, Number, Value, Work
from geoteach.exercises._causes import from_answers
from geoteach.exercises._evidence import Cause, Evidence, Rank, wording
from geoteach.exercises._facts import is_rounded
from geoteach.exercises._quantity import with_unit

State: TypeAlias = Literal["right", "follows", "slip", "wrong", "guess", "empty"]
Found: TypeAlias = dict[str, list[Value]]  # the accepted values of each answer

_SHARES = {"right": 1, "follows": 1, "slip": 0.5}
_NOTES = {
    "right": "Right.",
    "follows": "This follows correctly from your earlier answers.",
    "wrong": "Not right. The answer does not show what went wrong.",
    "guess": "Your numbers do not support this choice, so it gets no marks.",
    "empty": "Not answered.",
}
_LIMITED = " Its marks are limited, because too few of your other answers are right."
_LEAST_LIMIT = 0.2  # of all marks, for answers that follow from unexplained errors


@dataclass
class Line:
    """The verdict on one answer."""

    ask: Ask
    value: Value | None
    right: Value
    state: State = "wrong"
    note: str = ""
    marks: float = 0


@dataclass
class Result:
    """The verdicts by the answers' names, and the slips that were recognised."""

    lines: dict[str, Line]
    slips: list[str] = field(default_factory=list)

    @property
    def total(self) -> float:
        return round(sum(line.marks for line in self.lines.values()), 2)

    @property
    def possible(self) -> float:
        return sum(line.ask.marks for line in self.lines.values())

    def named(self, *states: State) -> list[str]:
        return [name for name, line in self.lines.items() if line.state in states]


def is_plausible(ask: Ask, value: Value) -> bool:
    if isinstance(ask, Choice):
        return value in ask.options
    if ask.quantity.periodic:
        return abs(float(value)) <= 720
    return ask.plausible[0] <= float(value) <= ask.plausible[1]


def written(ask: Ask, value: Value) -> str:
    """Write an answer with its unit, and with enough digits to compare it."""
    if isinstance(ask, Choice):
        return str(value)
    if ask.quantity.kind == "whole":
        return f"{value:.15g}"
    return with_unit(ask.quantity.digits(float(value), 1), ask.quantity.unit)


class Marker:
    """Marks answers against one student's stored data."""

    def __init__(self, record: Record) -> None:
        self._project = record.project
        self._asks = {ask.name: ask for ask in record.asks}
        self._data = record.project.read(record.case)
        self._project.solve(self._data, work := Work())
        self.right = work.found

    def run(self, own: Mapping[str, Value], slip: str | None = None) -> Found:
        """Solve with a student's own answers, and perhaps a slip, as far as that is possible."""
        work = Work(own, slip)
        # A student's numbers can be impossible in any way. That must not stop the marking.
        with warnings.catch_warnings(action="ignore"), suppress(Exception):
            self._project.solve(self._data, work)
        return work.found

    def mark(self, values: Mapping[str, Value]) -> Result:
        """Mark finite numbers and valid choices, given by name."""
        result = Result(
            {n: Line(a, values.get(n), self.right[n][0]) for n, a in self._asks.items()}
        )
        for name, line in result.lines.items():
            line.state = "empty" if name not in values else "wrong"
        self._accept(result, self.right, "right")
        own = {n: value for n, value in values.items() if is_plausible(self._asks[n], value)}
        own = {n: value for n, value in own.items() if value != 0 or n in result.named("right")}
        carried = self.right
        if result.named("wrong"):
            # Rounding within the tolerance may add up in a later answer. That is no mistake.
            rounded = {name: own[name] for name in result.named("right") if name in own}
            self._accept(result, self.run(rounded), "right")
            carried = self.run(own)
            self._accept(result, carried, "follows")
            self._find_slips(result, own, self.right | carried)
            # A student may have mistyped one answer, and gone on with the right value.
            for name in result.named("wrong", "slip")[:3]:
                if name in own and result.named("wrong"):
                    others = {n: value for n, value in own.items() if n != name}
                    self._accept(result, self.run(others), "follows")
        self._check_choices(result, own, carried)
        _give_marks(result)
        return result

    def _nearest(self, name: str, value: Value | None, found: Found) -> Value:
        ask, options = self._asks[name], found.get(name, [math.nan])
        if isinstance(ask, Choice) or value is None:
            return value if value is not None and value in options else options[0]
        return min(options, key=lambda option: ask.quantity.gap(float(value), float(option)))

    def _fits(self, name: str, value: Value | None, found: Found) -> bool:
        ask, nearest = self._asks[name], self._nearest(name, value, found)
        if isinstance(ask, Choice) or value is None:
            return value == nearest
        return ask.quantity.matches(float(value), float(nearest))

    def _accept(self, result: Result, found: Found, state: State) -> None:
        for name in result.named("wrong"):
            line = result.lines[name]
            # Zeros follow from zeros without any work.
            if self._fits(name, line.value, found) and (state == "right" or line.value != 0):
                line.state = state

    def _find_slips(self, result: Result, own: Mapping[str, Value], carried: Found) -> None:
        """Name the slips that the numbers show."""
        lines, wrong = result.lines, result.named("wrong")
        if not wrong:
            return
        runs = {text: self.run(own, key) for key, text in self._project.slips.items()}
        asks = {n: ask.quantity for n, ask in self._asks.items() if isinstance(ask, Number)}
        values = {
            name: float(value)
            for name in asks
            if (value := lines[name].value) is not None
            and (name in wrong or self._fits(name, value, carried))
        }

        def numbers(found: Found, names: Iterable[str]) -> dict[str, float]:
            return {n: float(self._nearest(n, values.get(n), found)) for n in names if n in found}

        expected = {n: v for n, v in numbers(carried, asks).items() if abs(v) < 1e100}
        causes = [Cause(Rank.LISTED, text, numbers(run, expected)) for text, run in runs.items()]
        causes += from_answers({n: asks[n] for n in expected if asks[n].kind != "whole"}, expected)
        evidence = Evidence({name: asks[name] for name in expected}, expected, causes)
        explained = set[str]()
        for rivals, names in evidence.explain(values, [n for n in wrong if n in expected]):
            if not (names := [name for name in names if name not in explained]):
                continue
            first, *later = names
            lines[first].state, lines[first].note = "slip", wording(rivals, "your number")
            result.slips.append(" Or: ".join(cause.text for cause in rivals))
            run = runs.get(rivals[0].text, {})
            later += [
                name
                for name in result.named("wrong")
                if name not in asks and self._fits(name, lines[name].value, run)
            ]
            for name in later:
                lines[name].state = "follows"
                lines[name].note = f"This differs only by the same mistake as {first}."
            explained.update([first, *later])
        for name in result.named("wrong"):
            line = lines[name]
            if name in expected:
                value, near = values[name], 20 * asks[name].tolerance
                if is_rounded(value, expected[name]) and abs(value - expected[name]) < near:
                    line.state, line.note = "slip", "This is rounded to too few digits."
                    result.slips.append("An answer is rounded to too few digits.")
            elif name not in asks:  # A choice alone is too little evidence to name a slip.
                hints = [text for text, run in runs.items() if self._fits(name, line.value, run)]
                line.note = "Not right." + "".join(
                    f" Check this possible cause: {h}" for h in hints
                )

    def _check_choices(self, result: Result, own: Mapping[str, Value], carried: Found) -> None:
        """A choice needs support from an answer with marks, or must follow from its own numbers."""
        for name in result.named("right", "follows"):
            line = result.lines[name]
            needs = set(line.ask.needs) if isinstance(line.ask, Choice) else set()
            if needs and not needs.intersection(result.named("right", "follows", "slip")):
                follows = needs <= own.keys() and self._fits(name, line.value, carried)
                line.state, line.note = "follows" if follows else "guess", ""


def _give_marks(result: Result) -> None:
    """Invented numbers can agree with each other, so what follows from them has a limit."""
    for line in result.lines.values():
        line.marks = line.ask.marks * _SHARES.get(line.state, 0)
        line.note = line.note or _NOTES[line.state]
    after = dropwhile(lambda line: line.state != "wrong", result.lines.values())
    limited = [line for line in after if line.state in ("follows", "slip")]
    marks = sum(line.marks for line in limited)
    if marks > (limit := max(2 * (result.total - marks), _LEAST_LIMIT * result.possible)):
        for line in limited:
            line.marks, line.note = line.marks * limit / marks, line.note + _LIMITED
