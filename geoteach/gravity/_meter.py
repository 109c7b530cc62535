"""A spring gravimeter: its dial, and its zero over the years."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial
from numpy.typing import ArrayLike
from scipy import special

from geoteach import adjustment
from geoteach._numbers import Array, Values, number, positive, probability, results


class DialTerms(NamedTuple):
    """The parts of a reading in mGal. Their sum is the reading."""

    spring: Values
    weights: Values
    mixed: Values
    galvanometer: Values


@dataclass(frozen=True)
class Calibration:
    """The constants of a gravimeter such as the Askania GS-12.

    Attributes
    ----------
    division
        The mGal that one division is worth at the dial reading Z, as a polynomial's coefficients
        from the constant upwards.
    weight
        The share by which one added weight changes the beam's load, with its sign.
    galvanometer
        The mGal in one division of the galvanometer.
    """

    division: tuple[float, ...]
    weight: float = 0
    galvanometer: float = 0

    def terms(
        self,
        dial: ArrayLike,
        weights: ArrayLike = 0,
        deflection: ArrayLike = 0,
        gravity: ArrayLike = 981_000,
    ) -> DialTerms:
        """Convert a dial reading, a count of added weights and a galvanometer's deflection.

        ``gravity`` is that at which the weights were calibrated.

        >>> Calibration((8.0, 0.002)).terms(100).spring
        810.0
        """
        spring = polynomial.polyval(number(dial, "dial"), polynomial.polyint(self.division))
        share = self.weight * number(weights, "weights")
        rest = self.galvanometer * number(deflection, "deflection")
        return DialTerms(*results(spring, share * number(gravity, "gravity"), share * spring, rest))


class Prediction(NamedTuple):
    """A predicted value, and the margin about it within which a new observation should fall."""

    value: Values
    margin: Values


def fit_zero(
    years: ArrayLike, zero: ArrayLike, period: float | None = None
) -> adjustment.Adjustment:
    """Fit a line to a gravimeter's zero, and with a ``period`` in years a sinusoid too."""
    return adjustment.solve(_design(np.ravel(years), period), zero, names=_names(period))


def predict_zero(
    fit: adjustment.Adjustment,
    years: ArrayLike,
    period: float | None = None,
    confidence: float = 0.95,
) -> Prediction:
    """Predict the zero from a result of ``fit_zero`` with the same ``period``."""
    rows = _design(years, period)
    if fit.names != _names(period):
        raise ValueError("Give the same period as you gave to fit_zero.")
    if not fit.redundancy:
        raise ValueError("The fit has no redundancy, so its scatter is unknown. Observe more.")
    variance = fit.sigma0**2 + np.sum(rows @ fit.covariance * rows, axis=-1)
    factor = special.stdtrit(fit.redundancy, (1 + probability(confidence, "confidence")) / 2)
    return Prediction(*results(rows @ fit.estimates, factor * np.sqrt(variance)))


def _names(period: float | None) -> tuple[str, ...]:
    waves = () if period is None else (f"{period:g}-year sine", f"{period:g}-year cosine")
    return ("zero", "rate", *waves)


def _design(years: ArrayLike, period: float | None) -> Array:
    t = number(years, "years")
    if period is None:
        return np.stack([t**0, t], axis=-1)
    phase = 2 * np.pi * t / positive(period, "period")
    return np.stack([t**0, t, np.sin(phase), np.cos(phase)], axis=-1)
