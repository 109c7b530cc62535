"""Chapter 11's exercises: independent solutions, and mistakes in a student's own code."""

import numpy as np
import pytest
from scipy import integrate, optimize

from geoteach import exercises, geoid
from tests.solutions import assert_named, assert_named_in_exercise


# The independent solutions. tests/solutions.py finds them by their names.
def geopotential_difference(rises, g):
    return 1e-5 * integrate.trapezoid(g, np.cumsum([0, *rises]))


def height_from(number, gravity):
    """Find the height over which the integral of gravity is the geopotential number."""
    return optimize.brentq(lambda h: 1e-5 * integrate.quad(gravity, 0, h)[0] - number, -900, 9000)


def helmert_height(number, g):
    in_rock = 0.3086 - 2 * 0.1119
    return height_from(number, lambda depth: g + in_rock * depth)


def stokes_weight(psi):
    """Sum the series: (2n + 1)/(n − 1) is 2 + 3/(n − 1), with a generating function for each."""
    c = np.cos(np.radians(psi))

    def from_degree_two(t):
        return 1 / np.sqrt(1 - 2 * t * c + t**2) - 1 - t * c

    return 2 * from_degree_two(1) + 3 * integrate.quad(lambda t: from_degree_two(t) / t**2, 0, 1)[0]


def geoid_levelled(g):
    number = g.start + geopotential_difference(g.rises, g.gravity)
    return {
        "number": number,
        "dynamic": number / 9.806199,
        "orthometric": helmert_height(number, g.gravity[-1]),
        "normal": height_from(number, lambda up: g.gamma - 0.3086 * up),
    }


def geoid_cells(g):
    weight, factor = stokes_weight(g.psi), 6.371e9 / (4 * np.pi * 980_000)
    area = np.radians(2) * np.diff(np.sin(np.radians([g.lat - 1, g.lat + 1])))[0]
    rings = integrate.quad(lambda psi: 2 / psi * 2 * np.pi * np.sin(psi), 0, g.radius_km / 6371)[0]
    far = factor * g.far_anomaly * weight * area
    return {"weight": weight, "far": far, "near": factor * g.near_anomaly * rings}


def geoid_flow(g):
    row = np.array([-1, 1, -1])
    rise = 1000 * row @ [g.h_a, g.h_b, g.N_b - g.N_a]
    sigma = np.linalg.norm(row * [g.sigma_h, g.sigma_h, g.sigma_dN])
    choice = 3 if abs(rise) < 1.96 * sigma else 1 if rise < 0 else 2
    return {"rise": rise, "sigma": sigma, "choice": choice}


def test_flow_has_each_option_and_is_never_borderline():
    choices = set()
    for student in range(150):
        task = exercises.load("geoid", student)["flow"]
        g, right = task.given, geoid_flow(task.given)
        assert not 1.6 < abs(right["rise"]) / right["sigma"] < 2.5
        assert right["rise"] * (g.h_b - g.h_a) < 0
        assert task.check(**right)
        assert task.check(**right | {"choice": right["choice"] % 3 + 1}).slips
        choices.add(right["choice"])
    assert choices == {1, 2, 3}


# A student's code, and below it: right text -> wrong text -> words of the reply.
WORK = {
    "receiver": """
        height = g.h - geoid.height(g.lat, g.lon)
        ---
        - geoid -> + geoid -> added
        g.lat, g.lon -> g.lon, g.lat -> swapped
        g.h - -> -g.h - -> minus sign
        g.h - ->  -> N itself
        g.h - -> -g.h + -> sign
        g.lat, g.lon -> rad(g.lat), rad(g.lon) -> radians""",
    "tilt": """
        d = 6371000 * rad(0.5)
        xi = -206265 * (g.north - g.south) / d
        eta = -206265 * (g.east - g.west) / (d * cos(rad(g.lat)))
        ---
        -206265 -> 206265 -> minus the slope
        0.5 -> 0.25 -> 30′
         * cos(rad(g.lat)) ->  -> cos φ is missing
        cos(rad(g.lat)) -> cos(g.lat) -> degrees
        g.south) / d -> g.south) / d / cos(rad(g.lat)) -> both directions
        206265 -> 57.29578 -> degrees
        6371000 -> 6371 -> kilometres""",
    "pear": """
        t = sin(rad(g.lat))
        height = 6371000 * 0.957e-6 * 7**0.5 * (5 * t**3 - 3 * t) / 2
        ---
        rad(g.lat) -> g.lat -> degrees
         * 7**0.5 ->  -> √7
        6371000 -> 6371 -> R is in kilometres
         / 2 ->  -> 2
        t**3 -> sin(rad(3 * g.lat)) -> sin 3φ
        t = sin -> t = cos -> cos""",
    "curvature": """
        df = 1 / g.inverse_flattening - 1 / 298.257
        anomaly = 2e5 * (df * cos(rad(2 * g.lat)) - (g.a - 6378137) / 6378137)
        ---
        2e5 -> 1e5 -> factors 2
        2 * g.lat -> g.lat -> cos 2φ
        1 / g.inverse_flattening - 1 / 298.257 -> g.inverse_flattening - 298.257 -> inverse
        2e5 -> -2e5 -> sign""",
    "benchmark": """
        offset = g.known_h - 300 - geoid.height(*g.known)
        height = g.new_h - geoid.height(*g.new) - offset
        ---
        - offset -> + offset -> wrong sign
         - offset ->  -> not used
        *g.new -> *g.known -> same N
        - geoid -> + geoid -> added
         - geoid.height(*g.known) ->  -> used as the offset
         - geoid.height(*g.new) ->  -> not subtracted""",
    "levelled": """
        G = np.array(g.gravity)
        number = g.start + np.sum((G[1:] + G[:-1]) / 2 * np.array(g.rises)) / 1e5
        dynamic = number / 9.8062
        orthometric = 1e5 * number / (G[3] + 0.0424 * number / 9.79)
        normal = 1e5 * number / (g.gamma - 0.1543 * number / 9.79)
        ---
        g.start + ->  -> first benchmark
        g.start + -> g.start - -> subtracted
        (G[1:] + G[:-1]) / 2 -> G[1:] -> at its end
        (G[1:] + G[:-1]) / 2 -> G.mean() -> one value
        9.8062 -> 9.81 -> 980 620
        + 0.0424 -> - 0.0424 -> grows downwards
        0.0424 -> 0 -> on the ground
        0.1543 -> 0.3086 -> full height
        - 0.1543 -> + 0.1543 -> falls upwards
        g.gamma -> G[3] -> measured gravity
        G[3] + -> G[0] + -> another benchmark""",
    "flow": """
        rise = 1000 * ((g.h_b - g.N_b) - (g.h_a - g.N_a))
        sigma = (2 * g.sigma_h**2 + g.sigma_dN**2) ** 0.5
        ---
        - g.N -> + g.N -> N is added
        - g.N -> - 0 * g.N -> geoid is left out
        1000 -> -1000 -> sign
        1000 -> 1 -> mm
        2 * g -> g -> counted once
        + g.sigma_dN -> + 2 * g.sigma_dN -> counted twice
         ** 0.5 ->  -> variance""",
    "cells": """
        s, c = sin(rad(g.psi / 2)), cos(rad(g.psi))
        weight = 1 / s - 6 * s + 1 - 5 * c - 3 * c * np.log(s + s * s)
        far = 6371e6 / (4 * np.pi * 980000) * g.far_anomaly * weight * rad(2)**2 * cos(rad(g.lat))
        near = g.radius_km * 1e6 * g.near_anomaly / 980000
        ---
        np.log -> np.log10 -> base 10
        g.psi / 2 -> g.psi -> sin(ψ/2)
         * cos(rad(g.lat)) ->  -> cos φ is missing
        rad(2)**2 -> 4 -> radians
        rad(2)**2 -> rad(2) -> one side
        980000 -> 9.8 -> same unit
        g.far_anomaly -> abs(g.far_anomaly) -> sign
        cos(rad(g.lat)) -> cos(g.lat) -> degrees""",
}
FUNCTIONS = {
    "geopotential_difference": """
        def work(rises, g):
            return np.sum((g[1:] + g[:-1]) / 2 * rises) / 1e5
        ---
         / 1e5 ->  -> mGal
        (g[1:] + g[:-1]) / 2 -> g[:-1] -> at the start
        (g[1:] + g[:-1]) / 2 -> g.mean() -> one value
        np.sum ->  -> np.sum
        np.sum -> 4900 + np.sum -> only the change
        np.sum -> -np.sum -> C grows""",
    "helmert_height": """
        def work(C, g):
            H = C / g * 1e5
            return C / (g + 0.0424 * H) * 1e5
        ---
        + 0.0424 -> - 0.0424 -> grows downwards
        0.0424 -> 0 -> has no effect
         * 1e5 ->  -> mGal
        0.0424 * H -> 0.0424 * C -> approximate height
        (g + 0.0424 * H) * 1e5 -> (g / 1e5 + 0.0424 * H) -> before you convert""",
    "stokes_weight": """
        def work(psi):
            s, c = sin(rad(psi) / 2), cos(rad(psi))
            return 1 / s - 6 * s + 1 - 5 * c - 3 * c * np.log(s + s**2)
        ---
        np.log -> np.log10 -> base 10
        rad(psi) / 2 -> rad(psi) -> sin(ψ/2)
        cos(rad(psi)) -> cos(rad(psi) / 2) -> cos(ψ/2)
        cos(rad(psi)) -> cos(psi) -> degrees
        rad(psi) -> psi -> degrees""",
}


def run(code, **names):
    names |= {"np": np, "sin": np.sin, "cos": np.cos, "rad": np.radians, "geoid": geoid}
    exec(code, names)
    return names


@pytest.mark.parametrize("student", ["guest", "reader-7"])
@pytest.mark.parametrize("name", WORK)
def test_each_mistake_is_named(name, student):
    assert_named_in_exercise(WORK[name], exercises.load("geoid", student)[name], run)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_mistake_in_a_function_is_named(name):
    assert_named(FUNCTIONS[name], lambda code: exercises.function(name).check(run(code)["work"]))
