"""What a least-squares fit returns, and the tests on it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from geoteach._numbers import Array, probability

# An observation with less redundancy than this is checked by no other.
_UNCHECKED = 1e-7


class Sigma0Test(NamedTuple):
    """sigma0, the limits within which chance keeps it, and whether it is within them."""

    sigma0: float
    low: float
    high: float
    passed: bool


class Outlier(NamedTuple):
    """A suspect observation: its place in the list, its test, and its likely error.

    ``rivals`` are the observations that are just as suspect, as all the lines of a single loop are.
    """

    position: int
    label: str
    statistic: float
    limit: float
    error: float
    rivals: tuple[str, ...] = ()


@dataclass(frozen=True, repr=False, eq=False)
class Adjustment:
    """The result of a least-squares fit.

    Attributes
    ----------
    estimates
        The unknowns, in the order of ``names``.
    apriori_covariance
        Their covariance matrix if the given sigmas are right: (AᵀPA)⁻¹.
    residuals
        Adjusted minus observed, in the order of ``labels``.
    sigmas
        The observations' standard deviations, as given.
    redundancy_numbers
        The share of each observation's own error that shows in its residual, from 0 to 1.
    design, constraints
        The matrices A and C of the last iteration.
    """

    estimates: Array
    apriori_covariance: Array
    residuals: Array
    sigmas: Array
    redundancy_numbers: Array
    design: Any
    constraints: Array
    names: tuple[str, ...]
    labels: tuple[str, ...]
    iterations: int

    @property
    def redundancy(self) -> int:
        """The degrees of freedom: observations and constraints, less unknowns."""
        return len(self.residuals) + len(self.constraints) - len(self.estimates)

    @property
    def sigma0(self) -> float:
        """How many times larger the errors seem than the given sigmas; NaN without redundancy."""
        squares = np.sum((self.residuals / self.sigmas) ** 2)
        return float(np.sqrt(squares / self.redundancy)) if self.redundancy else np.nan

    @cached_property
    def covariance(self) -> Array:
        """The estimates' covariance, scaled by sigma0². Without redundancy, the a priori one."""
        return self.apriori_covariance * (self.sigma0**2 if self.redundancy else 1)

    @property
    def standard_deviations(self) -> Array:
        """The roots of the diagonal of ``covariance``."""
        return np.sqrt(np.maximum(np.diag(self.covariance), 0))

    @property
    def correlation(self) -> Array:
        """The estimates' correlation matrix; NaN for one that a constraint holds fixed."""
        with np.errstate(invalid="ignore", divide="ignore"):
            spread = np.sqrt(np.diag(self.apriori_covariance))
            return np.asarray(self.apriori_covariance / np.outer(spread, spread))

    @property
    def standardised_residuals(self) -> Array:
        """Each residual over its own standard deviation, sigma √r; NaN where nothing checks it."""
        share = np.where(self.redundancy_numbers > _UNCHECKED, self.redundancy_numbers, np.nan)
        return self.residuals / (self.sigmas * np.sqrt(share))

    def test_sigma0(self, confidence: float = 0.95) -> Sigma0Test:
        """Test whether sigma0 differs from 1 by more than chance allows (two-sided χ²)."""
        tail = (1 - probability(confidence, "confidence")) / 2
        if not self.redundancy:
            raise ValueError("There is no redundancy, so nothing can be tested. Observe more.")
        low, high = np.sqrt(special.chdtri(self.redundancy, [1 - tail, tail]) / self.redundancy)
        return Sigma0Test(self.sigma0, float(low), float(high), bool(low <= self.sigma0 <= high))

    def outlier(self, significance: float = 0.001, *, sigmas_known: bool = True) -> Outlier | None:
        """Return the observation with the largest standardised residual, if that is too large.

        Parameters
        ----------
        significance
            The chance of accusing any one good observation.
        sigmas_known
            True for Baarda's test, which trusts the sigmas. False for Pope's, which trusts only
            their ratios and divides by sigma0.
        """
        tail, r = probability(significance, "significance") / 2, self.redundancy
        statistics, limit = self.standardised_residuals, -special.ndtri(tail)
        if r < (1 if sigmas_known else 2):
            return None
        if not sigmas_known:
            if self.sigma0 < 1e-7:  # a perfect fit: what is left is rounding
                return None
            t = special.stdtrit(r - 1, 1 - tail)
            statistics, limit = statistics / self.sigma0, t * np.sqrt(r / (r - 1 + t**2))
        sizes = np.abs(statistics)
        k, *tied = np.flatnonzero(sizes >= np.nanmax(sizes) * (1 - 1e-6)).tolist()
        if abs(statistics[k]) <= limit:
            return None
        error = -self.residuals[k] / self.redundancy_numbers[k]
        rivals = tuple(self.labels[other] for other in tied)
        return Outlier(k, self.labels[k], float(statistics[k]), float(limit), float(error), rivals)

    def __repr__(self) -> str:
        lines = [
            f"{len(self.residuals)} observations, {len(self.estimates)} unknowns, "
            f"redundancy {self.redundancy}, sigma0 = {self.sigma0:.3f}"
        ]
        width = max(map(len, self.names[:20]))
        for name, value, spread in zip(
            self.names[:20], self.estimates, self.standard_deviations, strict=False
        ):
            decimals = int(np.clip(1 - np.floor(np.log10(spread or 1e-9)), 0, 9))
            lines.append(f"{name:{width}} = {value:z.{decimals}f} ± {spread:.{decimals}f}")
        if len(self.names) > 20:
            lines.append(f"and {len(self.names) - 20} more")
        return "\n".join(lines)
