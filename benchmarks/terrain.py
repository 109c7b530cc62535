"""Heights beside scipy's interpolator, and the comparison of contours: each the best of three."""

import timeit
from collections.abc import Callable

import numpy as np
from scipy.interpolate import RegularGridInterpolator

from geoteach import contours, datasets


def seconds(work: Callable[[], object]) -> float:
    return min(timeit.repeat(work, number=1, repeat=3))


def meander(kilometres: int) -> float:
    s = np.arange(0, 1000 * kilometres, 4.0)
    line = np.column_stack([s, 200 * np.sin(s / 150)])
    return seconds(lambda: contours.compare(line, line + np.array([1, 2]), step=5))


def report() -> bool:
    grid = datasets.jacksboro().to_metres()
    rng = np.random.default_rng(0)
    x, y = (rng.uniform(axis[0], axis[-1], 1_000_000) for axis in (grid.x, grid.y))
    peer = RegularGridInterpolator((grid.y, grid.x), np.array(grid.heights), bounds_error=False)
    points = np.column_stack([y, x])
    ours, theirs = seconds(lambda: grid.height(x, y)), seconds(lambda: peer(points))

    reference, tested = grid.contours(50), grid.coarsened(2).contours(50)
    sheet = seconds(lambda: contours.compare_sheets(reference, tested, 50, grid=grid))
    growth = meander(500) / meander(50)

    rows = [
        (
            f"A million heights: {1000 * ours:.0f} ms, scipy {1000 * theirs:.0f} ms",
            ours / theirs,
            1,
        ),
        ("The whole sheet, 50 m interval and step (seconds)", sheet, 3),
        ("500 km of line against 50 km (ratio of times)", growth, 15),
    ]
    print()
    for text, figure, target in rows:
        print(f"{text:67}{figure:8.2f}{'' if figure <= target else '  MISSED'}")
    return all(figure <= target for _, figure, target in rows)
