"""The normal matrix as a triangular factor, with a check of what it leaves undetermined."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import linalg, sparse

from geoteach._names import listed
from geoteach._numbers import Array

# Up to this many unknowns the design matrix itself is factorised, which keeps twice the digits.
_FEW = 200


class Factor:
    """Solves AᵀA x = b under the constraints C x = c, for a design matrix A of unit weights.

    Each unknown is first scaled to a column of length 1, so that units do not matter. Pivoting
    then puts the worst determined last, where a pivot near zero gives it away.
    """

    def __init__(self, design: Any, constraints: Array, names: Sequence[str]) -> None:
        count = design.shape[1]
        lengths = np.sqrt(np.ravel((design * design).sum(axis=0)))
        self._scale = 1 / np.where(lengths > 0, lengths, 1)
        scaled = constraints * self._scale
        self._row_scale = 1 / np.linalg.norm(scaled, axis=1)
        self._constraints = scaled * self._row_scale[:, None]

        if count <= _FEW or not sparse.issparse(design):
            dense = design.toarray() if sparse.issparse(design) else design
            stacked = np.vstack([dense * self._scale, self._constraints])
            # LAPACK is called directly. On a small matrix, scipy's qr spends most time on checks.
            space = 66 * (count + 1)
            upper, order, *_ = linalg.lapack.dgeqp3(np.asarray_chkfinite(stacked), lwork=space)
            rank = int(np.count_nonzero(np.abs(upper.diagonal()) > 1e-10))
        else:
            weighted = design @ sparse.diags_array(self._scale)
            normal = (weighted.T @ weighted).toarray(order="F")
            if len(constraints):
                normal += self._constraints.T @ self._constraints
            upper, order, rank, _ = linalg.lapack.dpstrf(normal, tol=1e-13, overwrite_a=True)
        self._order = order - 1  # below its diagonal, `upper` holds numbers that are never used
        if rank < count:
            raise ValueError(_undetermined(upper[:rank], self._order, names))
        self._upper = np.asfortranarray(upper[:count])

        # The constraints went in as observations. This is what it takes to make them exact.
        self._pull, self._stiffness = np.empty((count, 0)), np.empty((0, 0))
        if len(constraints):
            self._pull = self._divide(self._constraints.T)
            self._stiffness = np.linalg.inv(self._constraints @ self._pull)

    def _divide(self, right: Array) -> Array:
        solved = np.empty_like(right)
        solved[self._order] = linalg.lapack.dpotrs(self._upper, right[self._order])[0]
        return solved

    def solve(self, right: Array, constrained: Array) -> Array:
        """Return x, given b and c."""
        target = constrained * self._row_scale
        x = self._divide(right * self._scale + self._constraints.T @ target)
        return self._scale * (x + self._pull @ self._stiffness @ (target - self._constraints @ x))

    def inverse(self) -> Array:
        """Return the covariance matrix of x for observations of unit variance."""
        half = linalg.lapack.dpotri(self._upper)[0].T  # only its lower triangle is filled
        back = np.argsort(self._order)
        full = np.where(np.tri(len(back), dtype=bool), half, half.T).take(back, 0).take(back, 1)
        if len(self._constraints):
            full -= self._pull @ self._stiffness @ self._pull.T
        full *= self._scale
        full *= self._scale[:, None]
        return np.asarray(full)

    def diagonal(self, left: Any, right: Any, inverse: Array) -> Array:
        """Return the diagonal of L Q Rᵀ, for two matrices with the shape of A."""
        if sparse.issparse(left) and left.shape[1] > _FEW:
            blocks = (slice(start, start + 2000) for start in range(0, left.shape[0], 2000))
            return np.concatenate([(left[k] * (right[k] @ inverse)).sum(axis=1) for k in blocks])

        def halves(rows: Any) -> tuple[Array, Array]:
            scaled = (rows.toarray() if sparse.issparse(rows) else rows) * self._scale
            whitened = linalg.solve_triangular(self._upper, scaled.T[self._order], trans="T")
            return whitened, scaled @ self._pull

        first = halves(left)
        second = first if right is left else halves(right)
        return np.asarray(
            (first[0] * second[0]).sum(axis=0)
            - (first[1] @ self._stiffness * second[1]).sum(axis=1)
        )


def _undetermined(upper: Array, order: Any, names: Sequence[str]) -> str:
    """Name the unknowns that can move without changing any observation."""
    rank, missing = len(upper), len(names) - len(upper)
    moves = np.eye(missing)
    if rank:
        moves = np.vstack([-linalg.solve_triangular(upper[:, :rank], upper[:, rank:]), moves])
    size = (np.abs(moves) / np.abs(moves).max(axis=0)).max(axis=1)
    loose = [names[k] for k in sorted(order[size > 1e-4])]
    return (
        f"The observations do not determine {listed(loose)}: {missing} more independent "
        f"{'observation is' if missing == 1 else 'observations are'} needed. "
        "Add what involves these unknowns, or hold some of them fixed."
    )
