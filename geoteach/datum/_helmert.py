"""The seven-parameter similarity transformation."""

from dataclasses import KW_ONLY, dataclass, replace
from typing import Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial.transform import Rotation

from geoteach._numbers import Array, Values, number, results
from geoteach.ellipsoid import Cartesian
from geoteach.sphere import Vector

Convention = Literal["position_vector", "coordinate_frame"]
PARAMETERS = ("tx", "ty", "tz", "rx", "ry", "rz", "scale")
ARCSECOND = np.radians(1 / 3600)


def sense(convention: str) -> int:
    """Return the sign that turns a convention's rotations into those of the position vector."""
    if convention not in ("position_vector", "coordinate_frame"):
        raise ValueError(
            f"convention is {convention!r}. Give 'position_vector' or 'coordinate_frame'; the "
            "key's source must say which, for their rotations have opposite signs."
        )
    return 1 if convention == "position_vector" else -1


@dataclass(frozen=True)
class Helmert:
    """A transformation key: X′ = T + (1 + scale) R X.

    Parameters
    ----------
    tx, ty, tz
        The shift T, in metres.
    rx, ry, rz
        The rotations about the axes, in arcseconds.
    scale
        The change of scale, in parts per million.
    convention
        ``"position_vector"`` if a positive angle turns the point anticlockwise, seen from the tip
        of the axis; ``"coordinate_frame"`` if it turns the axes so. There is no default.
    exact
        Use a true rotation matrix, composed as PROJ does, in place of the small-angle one with
        which geodetic keys are defined.

    Examples
    --------
    >>> key = Helmert(0, 0, 0, 0, 0, 1, 0, convention="position_vector")
    >>> round(key.apply(6_378_137, 0, 0).y, 3)
    30.922
    """

    tx: float
    ty: float
    tz: float
    rx: float
    ry: float
    rz: float
    scale: float
    _: KW_ONLY
    convention: Convention
    exact: bool = False

    def __post_init__(self) -> None:
        sense(self.convention)
        for name in PARAMETERS:
            object.__setattr__(self, name, float(number(getattr(self, name), name)))
        if self.scale <= -1e6:
            raise ValueError(
                f"scale is {self.scale:g} ppm, which leaves no length. Check its unit."
            )

    @property
    def parameters(self) -> tuple[float, ...]:
        """The seven numbers, in the order in which they are given."""
        return tuple(getattr(self, name) for name in PARAMETERS)

    @property
    def rotation(self) -> Array:
        """The 3 × 3 matrix R."""
        rx, ry, rz = ARCSECOND * np.array([self.rx, self.ry, self.rz])
        matrix = np.array([[1, -rz, ry], [rz, 1, -rx], [-ry, rx, 1]])
        if self.exact:
            matrix = Rotation.from_euler("XYZ", [rx, ry, rz]).as_matrix()
        return matrix if self.convention == "position_vector" else matrix.T

    def apply(self, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Cartesian:
        """Transform Cartesian coordinates, in metres."""
        moved = _points(x, y, z) @ self.rotation.T * (1 + self.scale / 1e6) + self.parameters[:3]
        return Cartesian(*_components(moved))

    def undo(self, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Cartesian:
        """Return the coordinates that ``apply`` takes to these, by solving its equation."""
        unscaled = (_points(x, y, z) - self.parameters[:3]) / (1 + self.scale / 1e6)
        return Cartesian(*_components(unscaled @ np.linalg.inv(self.rotation).T))

    def rotate(self, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Vector:
        """Transform a direction, and return its direction cosines. Shift and scale drop out."""
        turned = _points(x, y, z) @ self.rotation.T
        length = np.linalg.norm(turned, axis=-1, keepdims=True)
        if (length == 0).any():
            raise ValueError("The vector (0, 0, 0) points nowhere. Give one that has a length.")
        return Vector(*_components(turned / length))

    def negated(self) -> Self:
        """Return the key with every sign changed: nearly the inverse, but not quite."""
        return type(self)(*-np.array(self.parameters), convention=self.convention, exact=self.exact)

    def in_convention(self, convention: Convention) -> Self:
        """Return the same transformation, written in the given convention."""
        if sense(convention) == sense(self.convention):
            return self
        rx, ry, rz = -self.rx, -self.ry, -self.rz
        if self.exact:  # finite rotations do not commute, so changing signs is not enough
            matrix = self.rotation if convention == "position_vector" else self.rotation.T
            rx, ry, rz = Rotation.from_matrix(matrix).as_euler("XYZ") / ARCSECOND
        return replace(self, rx=rx, ry=ry, rz=rz, convention=convention)

    def to_proj(self) -> str:
        """Return the key as a PROJ string, to be applied to Cartesian coordinates.

        >>> Helmert(1, 2, 3, 0, 0, 0.5, 4, convention="coordinate_frame").to_proj()
        '+proj=helmert +x=1 +y=2 +z=3 +rx=0 +ry=0 +rz=0.5 +s=4 +convention=coordinate_frame'
        """
        pairs = zip(("x", "y", "z", "rx", "ry", "rz", "s"), self.parameters, strict=True)
        values = " ".join(f"+{name}={value:z.13g}" for name, value in pairs)
        return f"+proj=helmert {values} +convention={self.convention}" + " +exact" * self.exact


def _points(x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Array:
    return np.stack(np.broadcast_arrays(number(x, "x"), number(y, "y"), number(z, "z")), axis=-1)


def _components(points: Array) -> list[Values]:
    return results(*np.moveaxis(points, -1, 0))
