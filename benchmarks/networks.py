"""A large network, from observations to coordinates and ellipses. It has no peer to run beside."""

import itertools
import time

import numpy as np

from geoteach import network
from geoteach.ellipsoid import WGS84

LONGEST = 5.0


def lattice(on_ellipsoid: bool) -> network.Survey:
    """1,000 points, each sighting its eight neighbours. Only the four corners have coordinates."""
    rng = np.random.default_rng(0)
    cells = list(itertools.product(range(25), range(40)))
    places = (np.array(cells) + rng.uniform(-0.3, 0.3, (1000, 2))) * (
        0.01 if on_ellipsoid else 1000
    )
    points = dict(zip(map(str, cells), places + 50, strict=True))
    observations = []
    for row, column in cells:
        for step in itertools.product((-1, 0, 1), repeat=2):
            ends = str((row, column)), str((row + step[0], column + step[1]))
            if any(step) and ends[1] in points:
                observations.append(network.direction(*ends, 0, 2 / 3600))
                if step in ((0, 1), (1, 0)):
                    observations.append(network.distance(*ends, 1, 0.005))
    corners = [str(corner) for corner in itertools.product((0, 24), (0, 39))]
    truth = network.Survey(
        points, observations, fixed=corners, ellipsoid=WGS84 if on_ellipsoid else None
    )
    known = {name: points[name] for name in corners}
    return network.simulate(truth, seed=0).replace(points=known, new=points)


def report() -> bool:
    print(f"\n{'1,000 points':44}{'time':>10}{'observations':>13}{'sigma0':>8}")
    met = True
    for name, survey in (("in the plane", lattice(False)), ("on the ellipsoid", lattice(True))):
        start = time.perf_counter()
        result = network.adjust(survey)
        complete = result.points["semimajor"].notna().all()
        seconds = time.perf_counter() - start
        good = bool(seconds <= LONGEST and complete)
        met &= good
        figures = f"{seconds:8.1f} s{len(survey.observations):13d}{result.sigma0:8.2f}"
        print(f"{name:44}{figures}{'' if good else '  MISSED'}")
    return met
