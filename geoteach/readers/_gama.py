"""GNU Gama's gama-local input: levelling and networks in the plane."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager

from geoteach.network import Observation, Survey
from geoteach.network._observations import checked
from geoteach.readers._cells import is_plain, to_float
from geoteach.readers._text import FilePath, fault
from geoteach.readers._xml import Element, read_xml

_SIGHT = "from to val stdev from_dh to_dh extern"  # instrument heights do not matter in the plane
_KINDS = ("direction", "distance", "angle", "azimuth")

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
        " ".join(f"{kind}-stdev" for kind in (*_KINDS, "zenith-angle")),
        ["point", "obs", "height-differences"],
    ),
    "point": ("id x y z fix adj", []),
    "obs": ("from orientation from_dh", [*_KINDS, "dh"]),
    "height-differences": ("", ["dh"]),
    "direction": (_SIGHT, []),
    "distance": (_SIGHT, []),
    "azimuth": (_SIGHT, []),
    "angle": ("from bs fs val stdev from_dh bs_dh fs_dh extern", []),
    "dh": ("from to val stdev dist extern", []),
}
_UNSUPPORTED = {
    "cov-mat": "covariance matrices",
    "s-distance": "3-D slope distances",
    "z-angle": "3-D zenith angles",
    "vectors": "3-D vectors",
    "coordinates": "observed coordinates",
}


def read_gama(path: FilePath) -> Survey:
    """Read a network in the XML input format of GNU Gama's ``gama-local``.

    Its axes, sense of angles, units, default sigmas, and fixed and constrained points are kept.
    Angles come back clockwise in degrees. Our sigma0 is Gama's ratio m0′ / m0.

    Raises
    ------
    ValueError
        For 3-D observations, covariance matrices, observed coordinates, XML entities, and any
        element or attribute that is not understood.
    """
    root = read_xml(path)
    if root.tag != "gama-local":
        raise fault(path, root.line, f"<{root.tag}> is not Gama's input, which is <gama-local>.")
    _check_grammar(path, root)
    if len(root.children) != 1:
        raise fault(path, root.line, "there must be exactly one <network>.")
    return _Reader(path, root.children[0]).survey()


def _check_grammar(path: FilePath, element: Element) -> None:
    attributes, children = _GRAMMAR[element.tag]
    for name in element.attributes:
        if name not in attributes.split() and not name.startswith(("xmlns", "xsi:")):
            raise fault(path, element.line, f"<{element.tag} {name}=...> is not supported.")
    for child in element.children:
        if child.tag in _UNSUPPORTED:
            raise fault(
                path,
                child.line,
                f"{_UNSUPPORTED[child.tag]} (<{child.tag}>) are not supported. Take them out, or "
                "use Gama itself.",
            )
        if child.tag not in children:
            raise fault(path, child.line, f"<{child.tag}> is not expected in <{element.tag}>.")
        _check_grammar(path, child)


def _number(text: str, name: str) -> float:
    if not is_plain(text):
        raise ValueError(f"{name} is «{text}», which is not a number.")
    return to_float(text)


def _required(values: dict[str, str], name: str) -> str:
    if not values.get(name):
        raise ValueError(f"the attribute {name} is missing.")
    return values[name]


def _choice(values: dict[str, str], name: str, *options: str) -> str:
    """The first option is the default."""
    if (value := values.get(name, options[0]).lower()) not in options:
        raise ValueError(f"{name} is «{value}». Use one of {', '.join(options)}.")
    return value


class _Reader:
    def __init__(self, path: FilePath, network: Element) -> None:
        self._path = path
        self._points: dict[str, dict[str, float]] = {}
        self._roles: dict[str, dict[str, str]] = {}  # by point and axis: fixed, datum or new
        self._observations: list[tuple[int, Observation]] = []
        self._sets: dict[str, int] = {}

        with self._at(network.line):
            self._axes = _choice(
                network.attributes, "axes-xy", "ne", "sw", "es", "wn", "en", "nw", "se", "ws"
            )
            clockwise = _choice(network.attributes, "angles", "left-handed", "right-handed")
        self._sense = 1 if clockwise == "left-handed" else -1
        self._unit_sigma, self._trusted = 10.0, False
        for part in network.children:
            with self._at(part.line):
                if "sigma-apr" in part.attributes:
                    self._unit_sigma = _number(part.attributes["sigma-apr"], "sigma-apr")
                if "sigma-act" in part.attributes:
                    self._trusted = (
                        _choice(part.attributes, "sigma-act", "aposteriori", "apriori") == "apriori"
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
        name = _required(values, "id")
        point, roles = self._points.setdefault(name, {}), self._roles.setdefault(name, {})
        if ("x" in values) != ("y" in values):
            raise ValueError(f"point {name} has only one of x and y.")
        new_roles = {}
        for attribute in ("adj", "fix"):  # where both name an axis, Gama lets fix win
            letters = values.get(attribute, "")
            if not re.fullmatch("(xy|XY)?[zZ]?", letters):
                raise ValueError(f"{attribute} is «{letters}». Use xy, z or xyz.")
            for letter in letters:
                adjusted = "datum" if letter.isupper() else "new"
                new_roles[letter.lower()] = "fixed" if attribute == "fix" else adjusted
        new = {axis: _number(values[axis], axis) for axis in "xyz" if axis in values}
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
        for child in cluster.children:
            with self._at(child.line):
                values = {"from": station} | child.attributes
                value, sigma = self._measurement(child.tag, values, defaults)
                one = Observation(
                    "height_difference" if child.tag == "dh" else child.tag,
                    _required(values, "from"),
                    _required(values, "fs" if child.tag == "angle" else "to"),
                    value,
                    sigma,
                    back=_required(values, "bs") if child.tag == "angle" else "",
                    set=str(self._sets[station]) if child.tag == "direction" else "",
                )
                self._observations.append((child.line, checked(one)))

    def _measurement(
        self, tag: str, values: dict[str, str], defaults: dict[str, str]
    ) -> tuple[float, float]:
        """Return the value and its sigma, in degrees or metres."""
        text, stated = _required(values, "val"), values.get("stdev") or defaults.get(f"{tag}-stdev")
        if tag == "dh" and not stated and "dist" in values:
            kilometres = max(_number(values["dist"], "dist"), 0)
            return _number(text, "val"), self._unit_sigma * math.sqrt(kilometres) / 1000
        if not stated:
            raise ValueError(f"this <{tag}> has no stdev, and the file gives it no default.")

        if tag in ("distance", "dh"):  # a + b Dᶜ millimetres, with D in kilometres
            given = [_number(part, "stdev") for part in stated.split()]
            if len(given) > (1 if "stdev" in values else 3):
                raise ValueError(f"stdev is «{stated}», which is too many numbers.")
            a, b, c = given + [0, 0, 1][len(given) :]
            value = _number(text, "val")
            return value, (a + b * abs(value / 1000) ** c) / 1000
        if is_plain(text):  # gon, and their ten-thousandths
            return self._sense * 0.9 * _number(text, "val") % 360, 0.9e-4 * _number(stated, "stdev")
        # Gama takes the 60.00 seconds that rounding leaves in other programs' output, so we do too.
        parts = re.fullmatch(r"([-+]?)([0-9]{1,3})-([0-5]?[0-9])-([0-9.,]+)", text)
        if not parts or (seconds := _number(parts[4], "val")) > 60:
            raise ValueError(f"val is «{text}». Write gon as 63.9347, or degrees as 57-32-28.4.")
        size = int(parts[2]) + int(parts[3]) / 60 + seconds / 3600
        sign = -self._sense if parts[1] == "-" else self._sense
        return sign * size % 360, _number(stated, "stdev") / 3600

    def survey(self) -> Survey:
        for line, one in self._observations:
            axis = "z" if one.kind == "height_difference" else "x"
            for name in one.names:
                if name not in self._points:
                    raise fault(self._path, line, f"point {name} is unknown. Add a <point> for it.")
                if axis not in self._roles[name]:
                    which = "z" if axis == "z" else "xy"
                    message = f"point {name} is observed, but its {which} is neither fix nor adj."
                    raise fault(self._path, line, message)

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
