"""The exact geodesic and the rhumb line, against Karney's published results."""

import csv
from fractions import Fraction

import mpmath
import numpy as np
import pyproj
import pytest

from geoteach import angles, geodesic, sphere
from geoteach.ellipsoid import BESSEL, WGS84, Ellipsoid
from tests.measures import MICROMETRE, angle_gap, metres_apart, scattered

GEOD = pyproj.Geod(ellps="WGS84")


def test_karneys_test_lines(reference):
    table = np.loadtxt(reference / "geodesics" / "GeodTest-100.dat")
    lat1, lon1, azimuth1, lat2, lon2, azimuth2, distance, _, lever, _ = table.T
    assert len(table) == 100
    end = geodesic.direct(lat1, lon1, azimuth1, distance)
    gap = np.subtract(WGS84.to_cartesian(end.lat, end.lon, 0), WGS84.to_cartesian(lat2, lon2, 0))
    assert np.linalg.norm(gap, axis=0).max() < 0.1 * MICROMETRE
    route = geodesic.inverse(lat1, lon1, lat2, lon2)
    assert np.abs(route.distance - distance).max() < 0.1 * MICROMETRE
    for ours, theirs in ((route.azimuth1, azimuth1), (route.azimuth2, azimuth2)):
        assert np.abs(np.radians(angle_gap(ours, theirs)) * lever).max() < 0.1 * MICROMETRE
    turn = np.radians(angle_gap(end.azimuth, azimuth2))
    assert (turn * 6.4e6 * angles.cos(lat2)).max() < 0.1 * MICROMETRE


def last_digit(text):
    """Half a unit of the last printed place."""
    decimals = sum(c.isdigit() for c in text.partition(".")[2])
    return 0.5 * 10.0**-decimals / 60 ** text.count(":")


def test_published_rhumb_lines(reference):
    with (reference / "geodesics" / "rhumb.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 17
    for row in rows:
        top, _, bottom = row["f"].partition("/")
        shape = Ellipsoid(float(row["a"]), float(Fraction(top) / Fraction(bottom or 1)))
        value = {key: angles.parse(row[key]) for key in list(row)[3:]}
        start = value["lat1"], value["lon1"]
        if row["problem"] == "inverse":
            course = geodesic.rhumb_inverse(*start, value["lat2"], value["lon2"], shape)
            found = {"s12": course.distance, "azi12": course.azimuth}
        else:
            end = geodesic.rhumb_direct(*start, value["azi12"], value["s12"], shape)
            found = {"lat2": end.lat, "lon2": end.lon}
        for key, ours in found.items():
            assert abs(ours - value[key]) <= last_digit(row[key]), (row, key)


def test_known_values():
    assert geodesic.inverse(0, 0, 0, 180).distance == pytest.approx(20_003_931.459, abs=5e-4)
    assert geodesic.rhumb_direct(35, 140, 90, 50_000) == pytest.approx((35, 140.5477161), abs=5e-8)


def test_the_ellipsoid_is_used_and_a_sphere_is_one():
    lat, lon = scattered(np.random.default_rng(13), 500)
    ball, ends = Ellipsoid(6_371_000, 0), (lat, lon, lat[::-1], lon[::-1])
    for name in ("inverse", "rhumb_inverse"):
        ours, theirs = getattr(geodesic, name)(*ends, ball), getattr(sphere, name)(*ends)
        assert np.abs(ours.distance - theirs.distance).max() < MICROMETRE
    assert geodesic.inverse(0, 0, 90, 0, BESSEL).distance == pytest.approx(10_000_855.764, abs=1e-3)


def test_clairauts_constant_holds_for_ten_revolutions():
    path = geodesic.direct(10, 20, 40, np.linspace(0, 4e8, 1001))
    assert np.ptp(geodesic.clairaut_constant(path.lat, path.azimuth)) < MICROMETRE


def test_a_very_flat_ellipsoid_warns_and_integration_does_not_need_to():
    flat = Ellipsoid(6_400_000, 0.5)
    arc = flat.meridian_arc(0, 70)
    assert abs(flat.meridian_arc(geodesic.integrate(0, 0, 0, arc, flat, steps=2000).lat, 70)) < 1e-4
    with pytest.warns(UserWarning, match="only approximate"):
        geodesic.direct(0, 0, 0, arc, flat)


def exact_rhumb_end(lat, azimuth, distance):
    with mpmath.workdps(40):
        e2, a = mpmath.mpf(WGS84.eccentricity_squared), mpmath.radians(azimuth)
        e, start = mpmath.sqrt(e2), mpmath.radians(lat)

        def shortfall(phi):
            arc = mpmath.quad(lambda p: (1 - e2 * mpmath.sin(p) ** 2) ** -1.5, [start, phi])
            return (1 - e2) * arc - distance * mpmath.cos(a) / WGS84.semimajor_axis

        def psi(phi):
            return mpmath.atanh(mpmath.sin(phi)) - e * mpmath.atanh(e * mpmath.sin(phi))

        end = mpmath.findroot(shortfall, start)
        dlon = mpmath.degrees(mpmath.tan(a) * (psi(end) - psi(start)))
        return float(mpmath.degrees(end)), float(dlon)


@pytest.mark.parametrize("hair", [1e-13, -1e-9, 1e-5, 0.1, 1.5, 60])
@pytest.mark.parametrize("lat", [-70, 0, 50])
@pytest.mark.parametrize("distance", [1e-3, 2e6])
def test_rhumb_line_a_hair_off_due_east(lat, hair, distance):
    end = exact_rhumb_end(lat, 90 + hair, distance)
    assert (
        metres_apart(GEOD, *geodesic.rhumb_direct(lat, 0, 90 + hair, distance), *end) < MICROMETRE
    )
    assert abs(geodesic.rhumb_inverse(lat, 0, *end).distance - distance) < MICROMETRE


def test_rhumb_line_and_the_poles():
    quadrant = WGS84.meridian_arc(0, 90)
    assert geodesic.rhumb_direct(0, 5, 60, 2 * quadrant).lat == pytest.approx(90, abs=1e-12)
    assert geodesic.rhumb_direct(90, 5, 180, quadrant) == pytest.approx((0, 5), abs=1e-12)
    assert geodesic.rhumb_inverse(90, 0, 90, 50).distance == 0
    with pytest.raises(ValueError, match="ends at the pole after 20003931 m"):
        geodesic.rhumb_direct(0, 0, 120, 2 * quadrant + 0.001)


@pytest.mark.parametrize(
    "name", [name for name in geodesic.__all__ if name.endswith(("direct", "inverse", "integrate"))]
)
def test_scalars_arrays_nan_and_ranges(name):
    solve = getattr(geodesic, name)
    arguments = [10, 179.9, 350, -40_000] if "inverse" not in name else [10, 179.9, 10.2, 179.8]
    answer = solve(*arguments)
    assert {type(value) for value in answer} == {float}
    for field, value in answer._asdict().items():
        assert not field.startswith("azimuth") or 330 < value < 360
    if "inverse" not in name:
        assert -180 <= solve(10, 179.9, 90, 40_000).lon < -179
    wide = solve(np.full((2, 1), 10), np.full(3, 179.9), *arguments[2:])
    assert {value.shape for value in wide} == {(2, 3)}
    for place in range(4):
        holed = [[value, np.nan] if k == place else value for k, value in enumerate(arguments)]
        assert np.isnan(solve(*holed)).tolist() == [[False, True]] * len(answer)
    with pytest.raises(ValueError, match="beyond the pole"):
        solve(100, *arguments[1:])
