"""The shipped tables that the mathematics itself needs, each read once and never changed."""

from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from geoteach._numbers import Array

DATA = Path(__file__).parent / "data"


@cache
def stars() -> pd.DataFrame:
    return pd.read_csv(DATA / "stars.csv", index_col="name")


@cache
def egm96_coefficients() -> tuple[Array, Array]:
    with np.load(DATA / "egm96_coefficients.npz") as archive:
        return archive["cosine"], archive["sine"]


@cache
def egm96_geoid() -> Array:
    """Return metres every 15′, in rows from the south pole and columns from 180° W."""
    with np.load(DATA / "egm96_geoid.npz") as archive:
        return np.cumsum(np.column_stack([archive["first"], archive["steps"]]), axis=1) / 1000
