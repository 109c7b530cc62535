"""How a map's height error grows with the slope."""

import numpy as np
from numpy.typing import ArrayLike

from geoteach import adjustment
from geoteach._numbers import Array, Values, number, positive, refuse, result
from geoteach.angles import tan

TOLERANCES = {
    "Switzerland 1:10 000": (1.0, 3.0),
    "France 1:20 000": (0.4, 3.0),
    "Switzerland 1:25 000": (1.0, 7.0),
    "Germany 1:25 000": (0.8, 12.0),
    "Czechoslovakia 1:25 000": (1.2, 8.8),
}


def koppe(slope: ArrayLike, a: float, b: float) -> Values:
    """Return Koppe's standard error of height, a + b tan α, in metres.

    >>> koppe(45, *TOLERANCES["Switzerland 1:25 000"])
    8.0
    """
    return result(a + b * _tangent(slope))


def raab(slope: ArrayLike, a: float, b: float) -> Values:
    """Return Raab's standard error of height, √(a² + b² tan² α), in metres."""
    return result(np.hypot(a, b * _tangent(slope)))


def fit_koppe(
    slope: ArrayLike, rms: ArrayLike, count: ArrayLike | None = None
) -> adjustment.Adjustment:
    """Fit a and b of Koppe's law to the height errors of some classes of slope.

    Parameters
    ----------
    slope, rms, count
        For each class: its slope, its root-mean-square error, and how many errors went into that.
        They are columns of ``by_slope``. An rms from n independent errors is itself uncertain by
        rms / √(2n), which gives the weights; without counts the weights are equal.
    """
    t = np.ravel(_tangent(slope))
    return adjustment.solve(np.column_stack([t**0, t]), rms, _sigmas(rms, count), names="ab")


def fit_raab(
    slope: ArrayLike, rms: ArrayLike, count: ArrayLike | None = None
) -> adjustment.Adjustment:
    """Fit a and b of Raab's law. The arguments are those of ``fit_koppe``."""
    t, sigmas = np.ravel(_tangent(slope)), _sigmas(rms, count)
    squares = adjustment.solve(
        np.column_stack([t**0, t**2]), np.square(rms), 2 * np.multiply(rms, sigmas)
    )
    if (squares.estimates <= 0).any():
        raise ValueError(
            "These errors would need a negative a² or b², so Raab's law does not describe them. "
            "Fit Koppe's."
        )

    def model(x: Array) -> tuple[Array, Array]:
        value = np.hypot(x[0], x[1] * t)
        return value, np.column_stack([x[0] / value, x[1] * t**2 / value])

    return adjustment.iterate(model, np.sqrt(squares.estimates), rms, sigmas, names="ab")


def _tangent(slope: ArrayLike) -> Values:
    slope = number(slope, "slope")
    refuse((slope < 0) | (slope >= 90), "slope is {:g}. Give an angle from 0° up to 90°.", slope)
    return tan(slope)


def _sigmas(rms: ArrayLike, count: ArrayLike | None) -> Values:
    return 1 if count is None else positive(rms, "rms") / np.sqrt(2 * positive(count, "count"))
