"""Approximate coordinates, spread from the known points to the new ones."""

import cmath
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from geoteach._numbers import Array
from geoteach.network._construction import Clues
from geoteach.network._observations import Observation

_Fan = dict[str, complex]  # directions from one station that share a zero, by target
_NORTH = ""  # an azimuth is a direction in a fan that also holds this target


def heights(known: dict[str, float], observations: Iterable[Observation]) -> dict[str, float]:
    """Carry heights along the levelling lines."""
    steps = defaultdict(list)
    for one in observations:
        steps[one.station].append((one.target, one.value))
        steps[one.target].append((one.station, -one.value))
    found, queue = dict(known), deque(known)
    while queue:
        here = queue.popleft()
        for name, rise in steps[here]:
            if name not in found:
                found[name] = found[here] + rise
                queue.append(name)
    return found


class Builder:
    """Finds positions, as north + i · east, by one construction after another."""

    def __init__(
        self, observations: Sequence[Observation], convergence: Callable[[complex], Array]
    ) -> None:
        self._convergence = convergence
        self._lengths: dict[str, dict[str, float]] = defaultdict(dict)
        self._neighbours: dict[str, dict[str, None]] = defaultdict(dict)  # ordered sets
        parts: dict[tuple[str, object], _Fan] = defaultdict(dict)
        for k, one in enumerate(observations):
            for name in one.names:
                self._neighbours[name] |= dict.fromkeys(n for n in one.names if n != name)
            way = cmath.rect(1, np.radians(one.value))
            if one.kind == "distance":
                self._lengths[one.station][one.target] = one.value
                self._lengths[one.target][one.station] = one.value
            elif one.kind == "direction":
                parts[one.station, one.set][one.target] = way
            else:
                parts[one.station, k] = {
                    one.back if one.kind == "angle" else _NORTH: 1,
                    one.target: way,
                }
        self._fans: dict[str, list[_Fan]] = defaultdict(list)
        for (station, _), fan in parts.items():
            self._fans[station] = _merged(self._fans[station], fan)

    def solve(self, known: dict[str, complex]) -> dict[str, complex]:
        """Return every position that can be found, the known ones included."""
        found = self._grow(known, on_grid=True, to_scale=True)
        # Where that stalls, as on a traverse with no sight to a known point, build a piece of
        # the network by itself and lay it on the known points that it reaches.
        tried: set[str] = set()
        seeds = [(a, b) for a, around in self._neighbours.items() for b in around]
        for a, b in sorted(seeds, key=lambda seed: seed[1] not in self._lengths[seed[0]]):
            if b in found or {a, b} <= tried:
                continue
            length = self._lengths[a].get(b)
            piece = self._grow({a: 0j, b: length or 1000}, on_grid=False, to_scale=bool(length))
            tried |= piece.keys()
            shared = [name for name in piece if name in found]
            if len(shared) >= 2:
                old, new = (np.array([part[name] for name in shared]) for part in (piece, found))
                turn = np.vdot(old - old.mean(), new - new.mean()) / np.sum(
                    abs(old - old.mean()) ** 2
                )
                laid = {n: complex(new.mean() + turn * (z - old.mean())) for n, z in piece.items()}
                found = self._grow(laid | found, on_grid=True, to_scale=True)
        return found

    def _grow(
        self, known: dict[str, complex], *, on_grid: bool, to_scale: bool
    ) -> dict[str, complex]:
        found = dict(known)
        zeros: dict[int, complex] = {}  # the azimuth of each oriented fan's zero
        queue = deque(dict.fromkeys(n for name in found for n in self._neighbours.get(name, ())))
        while queue:
            if (name := queue.popleft()) in found:
                continue
            if (position := self._clues(name, found, zeros, on_grid, to_scale).best()) is not None:
                found[name] = position
                for fan in self._fans[name]:
                    if _NORTH in fan:  # only now do we know where this point's own north lies
                        zeros.pop(id(fan), None)
                        again = self._clues(name, found, zeros, on_grid, to_scale).best()
                        found[name] = position if again is None else again
                # A new point may also orient a known station's fan, and so reach its targets.
                for other in self._neighbours[name]:
                    queue.extend(self._neighbours[other] if other in known else [other])
        return found

    def _clues(
        self,
        name: str,
        found: dict[str, complex],
        zeros: dict[int, complex],
        on_grid: bool,
        to_scale: bool,
    ) -> Clues:
        clues = Clues()
        for other in self._neighbours[name]:
            if other not in found:
                continue
            if to_scale and name in self._lengths[other]:
                clues.circles.append((found[other], self._lengths[other][name]))
            for fan in self._fans[other]:
                if name in fan and (zero := self._zero(other, fan, found, zeros, on_grid)):
                    clues.rays.append((found[other], zero * fan[name]))
        for fan in self._fans[name]:
            seen = [(found[target], way) for target, way in fan.items() if target in found]
            if seen and (zero := self._zero(name, fan, found, zeros, on_grid)):
                clues.rays += [(target, -zero * way) for target, way in seen]
            elif len(seen) > 1:
                clues.fans.append(seen)
        return clues

    def _zero(
        self,
        station: str,
        fan: _Fan,
        found: dict[str, complex],
        zeros: dict[int, complex],
        on_grid: bool,
    ) -> complex | None:
        """Orient a fan. A sight back is preferred to coordinates, whose errors would compound."""
        if id(fan) in zeros:
            return zeros[id(fan)]
        seen = [target for target in fan if target in found]
        votes = [
            -zeros[id(other)] * other[station] / fan[target]
            for target in seen
            for other in self._fans[target]
            if station in other and id(other) in zeros
        ]
        if on_grid and _NORTH in fan:
            gamma = self._convergence(found[station if station in found else seen[0]])
            votes = [cmath.rect(1, -np.radians(gamma)) / fan[_NORTH]]
        if not votes and station in found:
            votes = [(found[target] - found[station]) / fan[target] for target in seen]
        if not (total := sum(votes)):
            return None
        zeros[id(fan)] = total / abs(total)
        return zeros[id(fan)]


def _merged(fans: list[_Fan], new: _Fan) -> list[_Fan]:
    """Add a fan to a station's others, joining it to those with which it shares a target."""
    apart = []
    for fan in fans:
        if (shared := next((target for target in fan if target in new), None)) is not None:
            new = {target: way * new[shared] / fan[shared] for target, way in fan.items()} | new
        else:
            apart.append(fan)
    return [*apart, new]
