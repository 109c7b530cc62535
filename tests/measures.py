"""Turn differences of angles into metres, so that every tolerance is a length."""

import numpy as np

MICROMETRE = 1e-6


def angle_gap(a, b):
    """The smallest angle between two directions, in degrees."""
    return np.abs((np.asarray(a) - b + 180) % 360 - 180)


def metres_apart(geod, lat1, lon1, lat2, lon2):
    return geod.inv(*np.broadcast_arrays(lon1, lat1, lon2, lat2))[2]


def scattered(rng, count):
    """Latitudes and longitudes spread evenly over the globe."""
    return np.degrees(np.arcsin(rng.uniform(-1, 1, count))), rng.uniform(-180, 180, count)
