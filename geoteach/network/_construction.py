"""The surveyor's constructions for one new point. A point is north + i · east.

So the argument of a difference is its azimuth, and a direction is a number of modulus 1.
"""

import cmath
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations, product

_SLIVER = 1e-4  # the sine of the smallest angle at which two lines still count as crossing
_PLENTY = 4  # of each kind of clue, this many make enough candidates


@dataclass
class Clues:
    """What the points found so far say about one more."""

    rays: list[tuple[complex, complex]] = field(default_factory=list)  # from a point, a direction
    circles: list[tuple[complex, float]] = field(default_factory=list)  # a centre, a radius
    fans: list[list[tuple[complex, complex]]] = field(default_factory=list)  # targets and readings

    def best(self) -> complex | None:
        """Return the construction that suits all the clues best, unless a rival suits them too."""
        scored = sorted(((self._misfit(p), p) for p in self._candidates()), key=lambda s: s[0])
        if not scored or scored[0][0] == float("inf"):
            return None
        least, best = scored[0]
        reach = min(abs(best - point) for point in self._known())
        rivals = (misfit for misfit, point in scored if abs(point - best) > 0.05 * reach)
        return None if next(rivals, 9.0) < 2 * least + 1e-7 else best

    def _known(self) -> list[complex]:
        pairs = [*self.rays, *self.circles, *(pair for fan in self.fans for pair in fan)]
        return [point for point, _ in pairs]

    def _misfit(self, point: complex) -> float:
        """A sum of errors in radians and relative lengths."""
        if any(abs(point - known) < 1e-6 for known in self._known()):
            return float("inf")
        total = sum(abs(cmath.phase((point - start) / way)) for start, way in self.rays)
        total += sum(abs(abs(point - centre) / radius - 1) for centre, radius in self.circles)
        for fan in self.fans:
            zeros = [(target - point) / reading for target, reading in fan]
            total += sum(abs(cmath.phase(zero / zeros[0])) for zero in zeros)
        return float(total)

    def _candidates(self) -> Iterator[complex]:
        radii = dict(self.circles)
        polar = [start + radii[start] * way for start, way in self.rays if start in radii]
        yield from polar
        if polar:
            return
        rays, circles = self.rays[:_PLENTY], list(radii.items())[:_PLENTY]
        for one, other in combinations(rays, 2):
            yield from _intersection(*one, *other)
        for first, second in combinations(circles, 2):
            yield from _arcs(*first, *second)
        for ray, circle in product(rays, circles):
            yield from _ray_and_arc(*ray, *circle)
        for fan in self.fans:
            # Two targets seen at a known angle put the station on a circle through both.
            loci = [c for a, b in combinations(fan[:_PLENTY], 2) for c in _locus(*a, *b)]
            for first, second in [*combinations(loci, 2), *product(loci, circles)]:
                yield from _arcs(*first, *second)  # resection, or a free station
            for ray, circle in product(rays, loci):
                yield from _ray_and_arc(*ray, *circle)


def _intersection(a: complex, way_a: complex, b: complex, way_b: complex) -> Iterator[complex]:
    if abs(sine := (way_a / way_b).imag) > _SLIVER:
        yield a + way_a * ((b - a) / way_b).imag / sine


def _arcs(a: complex, radius_a: float, b: complex, radius_b: float) -> Iterator[complex]:
    if (base := abs(b - a)) > _SLIVER * max(radius_a, radius_b):
        along = (base**2 + radius_a**2 - radius_b**2) / (2 * base)
        across = max(radius_a**2 - along**2, 0) ** 0.5
        for side in (1j, -1j):
            yield a + (b - a) / base * (along + side * across)


def _ray_and_arc(start: complex, way: complex, centre: complex, radius: float) -> Iterator[complex]:
    seen = (centre - start) / way
    half = max(radius**2 - seen.imag**2, 0) ** 0.5
    for side in (1, -1):
        yield start + way * (seen.real + side * half)


def _locus(a: complex, to_a: complex, b: complex, to_b: complex) -> Iterator[tuple[complex, float]]:
    if abs((turn := to_b / to_a).imag) > _SLIVER:
        centre = (a + b) / 2 + 1j * (b - a) / 2 * turn.real / turn.imag
        yield centre, abs(a - centre)
