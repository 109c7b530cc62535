"""Setting up and iterating a least-squares problem."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from geoteach._names import listed
from geoteach._numbers import Array, number, positive
from geoteach.adjustment._factor import Factor
from geoteach.adjustment._result import Adjustment, Correlated, Outlier
from geoteach.adjustment._weights import checked_covariance, whitening

# Iteration ends when a step changes no observation by more than this share of its sigma.
_SETTLED = 1e-4


def solve(
    design: Any,
    observed: ArrayLike,
    sigmas: ArrayLike = 1,
    *,
    names: Sequence[str] | None = None,
    labels: Sequence[str] | None = None,
    constraints: ArrayLike | None = None,
    covariance: Any = None,
) -> Adjustment:
    """Find the x for which A x comes nearest to the observations.

    Parameters
    ----------
    design
        The matrix A, dense or scipy sparse: a row for each observation, a column for each unknown.
    observed, sigmas
        The observations and their standard deviations. The weights are 1 / sigma².
    names, labels
        What to call the unknowns and the observations in results and messages.
    constraints
        Rows of a matrix C such that C x = 0 is to hold exactly.
    covariance
        For correlated observations, in place of ``sigmas``: their covariance matrix, dense or scipy
        sparse. The weight matrix P is its inverse.

    Raises
    ------
    ValueError
        If the observations leave some unknowns undetermined. The message names them.

    Examples
    --------
    >>> solve([[1], [1]], [10.0, 13.0], sigmas=[1, 2]).estimates.round(3)
    array([10.6])
    >>> solve([[1], [1]], [10.0, 13.0], covariance=[[1, 0.5], [0.5, 4]]).estimates.round(3)
    array([10.375])
    """
    matrix = _matrix(design)
    start = np.zeros(matrix.shape[1])
    return iterate(
        lambda x: (matrix @ x, matrix),
        start,
        observed,
        sigmas,
        names=names,
        labels=labels,
        constraints=constraints,
        covariance=covariance,
    )


def iterate(
    model: Callable[[Array], tuple[ArrayLike, Any]],
    start: ArrayLike,
    observed: ArrayLike,
    sigmas: ArrayLike = 1,
    *,
    names: Sequence[str] | None = None,
    labels: Sequence[str] | None = None,
    constraints: ArrayLike | None = None,
    covariance: Any = None,
    max_iterations: int = 30,
) -> Adjustment:
    """Fit a model by linearising it, solving, and repeating from the result (Gauss–Newton).

    Parameters
    ----------
    model
        Takes the unknowns, and returns the observations that they imply and the matrix of their
        derivatives. It must return an angle within half a turn of the observed one.
    start
        Approximate values of the unknowns.
    observed, sigmas, names, labels, covariance
        As for ``solve``.
    constraints
        Rows of a matrix C such that C (x − start) = 0 is to hold exactly.
    max_iterations
        A fit that has not settled by then raises ``ValueError``.
    """
    start, observed = np.ravel(number(start, "start")), np.ravel(number(observed, "observed"))
    sigmas = positive(sigmas, "sigma")
    if sigmas.size not in (1, observed.size):
        raise ValueError(f"There are {sigmas.size} sigmas for {observed.size} observations.")
    sigmas = np.broadcast_to(np.ravel(sigmas), observed.shape)
    names = _names(names, start.size, "unknown")
    labels = _names(labels, observed.size, "observation")
    whiten = None
    if covariance is not None:
        if (sigmas != 1).any():
            raise ValueError("Both sigmas and covariance are given. Give only one of them.")
        covariance = sparse.csr_array(checked_covariance(covariance, labels))
        sigmas = np.sqrt(covariance.diagonal())
        if covariance.count_nonzero() > observed.size:
            whiten = whitening(covariance, labels)
    if (missing := np.isnan(observed + sigmas)).any():
        which = listed(labels[k] for k in np.flatnonzero(missing))
        raise ValueError(f"NaN in place of a value or a sigma: {which}. Leave these out.")
    rows = np.empty((0, start.size)) if constraints is None else _matrix(np.atleast_2d(constraints))
    if len(rows) and (rows.shape[1] != start.size or np.linalg.matrix_rank(rows) < len(rows)):
        raise ValueError(f"The constraints must be independent rows of {start.size} numbers each.")

    x, worst, factorised = start.copy(), "", np.empty(0)
    for iteration in range(1, max_iterations + 1):
        computed, derivatives = model(x)
        design, misfit = _matrix(derivatives), observed - _checked(computed, observed)
        if design.shape != (observed.size, x.size):
            raise ValueError(
                f"The design matrix has the shape {design.shape}. It needs a row for each of the "
                f"{observed.size} observations and a column for each of the {x.size} unknowns."
            )
        if iteration == 1 and (missing := np.isnan(misfit)).any():
            which = listed(labels[k] for k in np.flatnonzero(missing))
            raise ValueError(
                f"The model gives NaN for {which}. Look for a gap in what it is given."
            )
        worst = worst or labels[int(np.argmax(np.abs(misfit / sigmas)))]
        if not np.isfinite(misfit.sum() + design.sum()):
            break
        weighted = design * (1 / sigmas[:, None]) if whiten is None else whiten @ design
        weighted = weighted.tocsr() if sparse.issparse(weighted) else weighted
        try:
            # A linear model has the same matrix in every round.
            if not isinstance(weighted, np.ndarray) or not np.array_equal(weighted, factorised):
                factor = Factor(weighted, rows, names)
                factorised = weighted if isinstance(weighted, np.ndarray) else np.empty(0)
        except ValueError:
            if iteration == 1:
                raise
            break  # it was sound at the start, and has run away
        weighted_misfit = misfit / sigmas if whiten is None else whiten @ misfit
        step = factor.solve(weighted.T @ weighted_misfit, rows @ (start - x))
        x, change = x + step, design @ step
        rounding = 1e-14 * (np.abs(observed) + abs(design) @ np.abs(x))
        if np.all(np.abs(change) <= _SETTLED * sigmas + rounding):
            inverse, correlated = factor.inverse(), None
            if whiten is None:
                shares = np.clip(1 - factor.diagonal(weighted, weighted, inverse), 0, 1)
            else:
                weights = (whiten.T @ whiten).tocsr()
                pa = weights @ design
                shares = 1 - factor.diagonal(design, pa, inverse)
                checks = weights.diagonal() - factor.diagonal(pa, pa, inverse)
                correlated = Correlated(covariance, weights, checks)
            return Adjustment(
                estimates=x,
                apriori_covariance=inverse,
                residuals=change - misfit,
                sigmas=sigmas,
                redundancy_numbers=shares,
                design=design,
                constraints=rows,
                names=names,
                labels=labels,
                iterations=iteration,
                _correlated=correlated,
            )
    raise ValueError(
        "The adjustment does not converge. Look for a gross error or a wrong unit, and give better "
        f"starting values. At the start, the worst fit was {worst}."
    )


def snoop(
    fit: Adjustment, significance: float = 0.001, *, sigmas_known: bool = True
) -> list[Outlier]:
    """Remove the worst outlier, adjust again, and repeat until none is left (data snooping).

    One at a time, because a blunder spoils its neighbours' residuals too. The arguments are those
    of ``Adjustment.outlier``. Each round solves the linearised problem; ``fit`` is not changed.
    Correlated observations keep the covariance matrix with which ``fit`` was made.
    """
    found: list[Outlier] = []
    kept, current = np.arange(len(fit.residuals)), fit
    correlated = fit._correlated
    while (worst := current.outlier(significance, sigmas_known=sigmas_known)) is not None:
        found.append(worst._replace(position=int(kept[worst.position])))
        kept = np.delete(kept, worst.position)
        current = solve(
            fit.design[kept],
            -fit.residuals[kept],
            1 if correlated else fit.sigmas[kept],
            names=fit.names,
            labels=[fit.labels[k] for k in kept],
            constraints=fit.constraints,
            covariance=correlated.covariance[kept][:, kept] if correlated else None,
        )
    if not found:
        return []
    # Judged against the clean fit, one blunder's size is no longer spoiled by the others.
    errors = -fit.residuals - fit.design @ current.estimates
    if correlated:  # less the part that the residuals of the others predict
        out = [each.position for each in found]
        rows = correlated.weights[out]
        errors[out] = np.linalg.solve(rows[:, out].toarray(), rows @ errors)
    return [each._replace(error=float(errors[each.position])) for each in found]


def _matrix(matrix: Any) -> Any:
    array = sparse.csr_array(matrix) if sparse.issparse(matrix) else np.asarray(matrix, float)
    if array.ndim != 2:
        raise ValueError(f"A matrix has the shape {array.shape}. Give it rows and columns.")
    return array


def _checked(computed: ArrayLike, observed: Array) -> Array:
    values = np.ravel(np.asarray(computed, float))
    if values.size != observed.size:
        raise ValueError(f"The model gives {values.size} values for {observed.size} observations.")
    return values


def _names(given: Sequence[str] | None, count: int, kind: str) -> tuple[str, ...]:
    if count == 0:
        raise ValueError(f"There is no {kind}, so there is nothing to adjust.")
    if given is None:
        return tuple(f"{kind} {k}" for k in range(count))
    if len(given) != count:
        raise ValueError(f"There are {len(given)} names for {count} {kind}s. Give one for each.")
    return tuple(map(str, given))
