"""GNU Gama's gama-local input: levelling, and networks in the plane and in space."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from geoteach.network import Observation, Survey, correlated
from geoteach.network._observations import (
    COORDINATES,
    FLAT,
    INCLINED,
    UPRIGHT,
    VECTOR,
    checked,
    extended,
)
from geoteach.readers._gama_values import (
    MILLIMETRE,
    band_matrix,
    choice,
    number,
    required,
    stdev_of,
    value_of,
)
from geoteach.readers._reading import Reading, attach
from geoteach.readers._text import FilePath, fault
from geoteach.readers._xml import Element, read_xml

_SIGHT = "from to val stdev from_dh to_dh extern"
_HORIZONTAL = ("direction", "distance", "angle", "azimuth")
_KINDS = {kind: kind for kind in _HORIZONTAL} | {
    "s-distance": "slope_distance",
    "z-angle": "zenith_angle",
    "dh": "height_difference",
}

# Each element's attributes, and the elements that it may hold.
_GRAMMAR = {
    "gama-local": ("version", ["network"]),
    "network": ("axes-xy angles epoch", ["description", "parameters", "points-observations"]),
    "description": ("", []),
    "parameters": (
        "sigma-apr sigma-act conf-pr tol-abs algorithm cov-band language encoding angular angles "
        "update-constrained-coordinates",
        [],
    ),
    "points-observations": (
        " ".join(f"{kind}-stdev" for kind in (*_HORIZONTAL, "zenith-angle")),
        ["point", "obs", "height-differences", "vectors", "coordinates"],
    ),
    "point": ("id x y z fix adj", []),
    "obs": ("from orientation from_dh", [*_KINDS, "cov-mat"]),
    "height-differences": ("", ["dh", "cov-mat"]),
    "vectors": ("", ["vec", "cov-mat"]),
    "coordinates": ("extern", ["point", "cov-mat"]),
    "cov-mat": ("dim band", []),
    "vec": ("from to dx dy dz from_dh to_dh extern", []),
    "s-distance": (_SIGHT, []),
    "z-angle": (_SIGHT, []),
    "direction": (_SIGHT, []),
    "distance": (_SIGHT, []),
    "azimuth": (_SIGHT, []),
    "angle": ("from bs fs val stdev from_dh bs_dh fs_dh extern", []),
    "dh": ("from to val stdev dist extern", []),
}


def read_gama(path: FilePath) -> Survey:
    """Read a network in the XML input format of GNU Gama's ``gama-local``.

    Its axes, sense of angles, units, default sigmas, covariance matrices, and fixed and constrained
    points are kept. Angles come back clockwise in degrees. Our sigma0 is Gama's ratio m0′ / m0.

    Capitals in ``adj`` make datum points, which are plain unknowns in a fixed network. One without
    coordinates takes part with its approximate ones. ``from_dh`` and ``to_dh`` apply to slope
    distances and zenith angles, and ``distance-stdev`` to ``s-distance`` too. A ``cov-mat``
    replaces ``stdev``: the upper band, row by row, in mm, cc, or arcseconds for a ``d-m-s`` value.

    Raises
    ------
    ValueError
        For XML entities, and any element or attribute that is not understood.
    """
    root = read_xml(path)
    if root.tag != "gama-local":
        raise fault(path, root.line, f"<{root.tag}> is not Gama's input, which is <gama-local>.")
    _check_grammar(path, root)
    if len(root.children) != 1:
        raise fault(path, root.line, "there must be exactly one <network>.")
    survey = _Reader(path, root.children[0]).survey()
    x, y = ({"n": "north", "e": "east", "s": "south", "w": "west"}[way] for way in survey.axes)
    return attach(survey, Reading(Path(path).name, "GNU Gama", axes=f"x is {x}, y is {y}"))


def _check_grammar(path: FilePath, element: Element) -> None:
    attributes, children = _GRAMMAR[element.tag]
    for name in element.attributes:
        if name not in attributes.split() and not name.startswith(("xmlns", "xsi:")):
            raise fault(path, element.line, f"<{element.tag} {name}=...> is not supported.")
    for child in element.children:
        if child.tag not in children:
            raise fault(path, child.line, f"<{child.tag}> is not expected in <{element.tag}>.")
        _check_grammar(path, child)


def _coordinates(values: dict[str, str]) -> dict[str, float]:
    if ("x" in values) != ("y" in values):
        raise ValueError(f"point {values['id']} has only one of x and y.")
    return {axis: number(values[axis], axis) for axis in "xyz" if axis in values}


class _Reader:
    def __init__(self, path: FilePath, network: Element) -> None:
        self._path = path
        self._points: dict[str, dict[str, float]] = {}
        self._observed: dict[str, dict[str, float]] = {}
        self._roles: dict[str, dict[str, str]] = {}  # by point and axis: fixed, datum or new
        self._observations: list[tuple[int, Observation]] = []
        self._sets: dict[str, int] = {}

        with self._at(network.line):
            self._axes = choice(
                network.attributes, "axes-xy", "ne", "sw", "es", "wn", "en", "nw", "se", "ws"
            )
            clockwise = choice(network.attributes, "angles", "left-handed", "right-handed")
        self._sense = 1 if clockwise == "left-handed" else -1
        self._unit_sigma, self._trusted = 10.0, False
        for part in network.children:
            with self._at(part.line):
                if "sigma-apr" in part.attributes:
                    self._unit_sigma = number(part.attributes["sigma-apr"], "sigma-apr")
                if "sigma-act" in part.attributes:
                    self._trusted = (
                        choice(part.attributes, "sigma-act", "aposteriori", "apriori") == "apriori"
                    )
        for part in network.children:
            for element in part.children:
                if element.tag == "point":
                    with self._at(element.line):
                        self._point(element.attributes)
                else:
                    self._cluster(element, part.attributes)

    @contextmanager
    def _at(self, line: int | None) -> Iterator[None]:
        try:
            yield
        except ValueError as cause:
            raise fault(self._path, line, str(cause)) from None

    def _point(self, values: dict[str, str]) -> None:
        """A point may be described in several elements, as long as they agree."""
        name = required(values, "id")
        point, roles = self._points.setdefault(name, {}), self._roles.setdefault(name, {})
        new, new_roles = _coordinates(values), {}
        for attribute in ("adj", "fix"):  # where both name an axis, Gama lets fix win
            letters = values.get(attribute, "")
            if not re.fullmatch("(xy|XY)?[zZ]?", letters):
                raise ValueError(f"{attribute} is «{letters}». Use xy, z or xyz.")
            for letter in letters:
                adjusted = "datum" if letter.isupper() else "new"
                new_roles[letter.lower()] = "fixed" if attribute == "fix" else adjusted
        if any(point.get(k, v) != v for k, v in new.items()) or any(
            roles.get(k, v) != v for k, v in new_roles.items()
        ):
            raise ValueError(f"point {name} is a duplicate, and differs from its first entry.")
        point |= new
        roles |= new_roles

    def _cluster(self, cluster: Element, defaults: dict[str, str]) -> None:
        station = cluster.attributes.get("from", "")
        if any(child.tag == "direction" for child in cluster.children):
            self._sets[station] = self._sets.get(station, 0) + 1
        matrices = [child for child in cluster.children if child.tag == "cov-mat"]
        if len(matrices) > 1:
            raise fault(self._path, matrices[1].line, f"<{cluster.tag}> has a second <cov-mat>.")
        if cluster.tag in ("vectors", "coordinates") and cluster.children and not matrices:
            raise fault(self._path, cluster.line, f"<{cluster.tag}> needs a <cov-mat>. Add one.")

        lines, rows, units = [], [], []
        for child in cluster.children:
            with self._at(child.line):
                values = {"from": station} | cluster.attributes | child.attributes
                for one, unit in self._measurements(child.tag, values):
                    stdev = (
                        1 if matrices else stdev_of(child.tag, values, defaults, self._unit_sigma)
                    )
                    if one.kind == "direction":
                        one = one._replace(set=str(self._sets[station]))
                    lines.append(child.line)
                    rows.append(checked(one._replace(sigma=stdev * abs(unit))))
                    units.append(unit)
        for element in matrices:
            with self._at(element.line):
                matrix = band_matrix(element, len(rows))
                rows = list(correlated(rows, matrix * np.outer(units, units)))
        self._observations += zip(lines, rows, strict=True)

    def _measurements(
        self, tag: str, values: dict[str, str]
    ) -> Iterator[tuple[Observation, float]]:
        """Yield an element's observations, still without sigmas, each with its stdev's unit."""

        def heights() -> list[float]:
            return [number(values.get(name) or "0", name) for name in ("from_dh", "to_dh")]

        if tag == "point":  # observed coordinates, which may differ from those given elsewhere
            name = required(values, "id")
            self._point({key: text for key, text in values.items() if key not in ("x", "y", "z")})
            if not (given := _coordinates(values)):
                raise ValueError(f"point {name} is in <coordinates>, so it needs x and y, or z.")
            self._observed.setdefault(name, {}).update(given)
            for axis, value in given.items():
                yield Observation(COORDINATES["xyz".index(axis)], name, "", value, 1), MILLIMETRE
        elif tag == "vec":
            if len(set(heights())) > 1:
                raise ValueError(
                    "this <vec> has antenna heights, which are not applied. Give the vector from "
                    "mark to mark, and leave from_dh and to_dh out."
                )
            ends = required(values, "from"), required(values, "to")
            for kind, name in zip(VECTOR, ("dx", "dy", "dz"), strict=True):
                yield Observation(kind, *ends, number(required(values, name), name), 1), MILLIMETRE
        elif tag in _KINDS:
            value, unit = value_of(tag, values, self._sense)
            one = Observation(
                _KINDS[tag],
                required(values, "from"),
                required(values, "fs" if tag == "angle" else "to"),
                value,
                1,
                back=required(values, "bs") if tag == "angle" else "",
            )
            yield extended((*one, *heights())) if one.kind in INCLINED else one, unit

    def survey(self) -> Survey:
        for line, one in self._observations:
            for name in one.names:
                if name not in self._points:
                    raise fault(self._path, line, f"point {name} is unknown. Add a <point> for it.")
                for axes, kinds in (("xy", FLAT), ("z", UPRIGHT)):
                    if one.kind in kinds and axes[0] not in self._roles[name]:
                        message = (
                            f"point {name} is observed, but its {axes} is neither fix nor adj."
                        )
                        raise fault(self._path, line, message)
        for name, given in self._observed.items():
            self._points[name] = given | self._points[name]

        def having(axis: str, role: str) -> list[str]:
            return [name for name, roles in self._roles.items() if roles.get(axis) == role]

        with self._at(None):
            return Survey(
                {
                    name: [point.get(axis, math.nan) for axis in "xyz"]
                    for name, point in self._points.items()
                    if self._roles[name]
                },
                [one for _, one in self._observations],
                fixed=having("x", "fixed"),
                datum=having("x", "datum"),
                fixed_heights=having("z", "fixed"),
                datum_heights=having("z", "datum"),
                axes=self._axes,
                trust_sigmas=self._trusted,
            )
