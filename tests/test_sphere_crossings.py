"""Crossings against a dense walk along one curve, measured with pyproj."""

import itertools

import numpy as np
import pyproj
import pytest

from geoteach import sphere
from geoteach.sphere import Circle, Loxodrome, Meridian, Orthodrome, Parallel, intersect
from tests.measures import MICROMETRE, metres_apart

R = sphere.MEAN_RADIUS
GEOD = pyproj.Geod(a=R, f=0)
KINDS = [Meridian, Parallel, Circle, Orthodrome, Loxodrome]
BAND = (-85, 85)


def psi(lat):
    return np.arcsinh(np.tan(np.radians(lat)))


def random_curve(kind, rng):
    lat, lon = rng.uniform(-80, 80), rng.uniform(-180, 180)
    azimuth = rng.uniform(-84, 84) + rng.choice([0, 180])
    arguments = {Meridian: [lon], Parallel: [lat], Circle: [lat, lon, rng.uniform(5, 175)]}
    return kind(*arguments.get(kind, [lat, lon, azimuth]))


def walk(curve):
    t = np.linspace(0, 1, 20_001)
    lat = BAND[0] + t * (BAND[1] - BAND[0])
    if isinstance(curve, Meridian):
        return lat, curve.lon + 0 * t
    if isinstance(curve, Parallel):
        return curve.lat + 0 * t, 360 * t
    if isinstance(curve, Loxodrome):
        slope = np.tan(np.radians(curve.azimuth))
        return lat, curve.lon + np.degrees(slope * (psi(lat) - psi(curve.lat)))
    if isinstance(curve, Circle):
        way = (360 * t, R * np.radians(curve.arc))
    else:
        way = (curve.azimuth, 2 * np.pi * R * t)
    return GEOD.fwd(*np.broadcast_arrays(curve.lon, curve.lat, *way))[1::-1]


def offset(curve, lat, lon):
    """Metres to one side of a curve, and whether that side is still well defined there."""
    if isinstance(curve, Parallel):
        return R * np.radians(lat - curve.lat), np.ones_like(lat, bool)
    if isinstance(curve, Meridian):
        curve = Loxodrome(0, curve.lon, 0)
    if isinstance(curve, Loxodrome):
        a = np.radians(curve.azimuth)
        lead = np.radians(lon - curve.lon) - np.tan(a) * (psi(lat) - psi(curve.lat))
        return R * np.sin(lead) * np.cos(a) * np.cos(np.radians(lat)), np.cos(lead) > 0
    azimuth, _, distance = GEOD.inv(*np.broadcast_arrays(curve.lon, curve.lat, lon, lat))
    if isinstance(curve, Circle):
        return distance - R * np.radians(curve.arc), np.ones_like(lat, bool)
    across = R * np.sin(distance / R) * np.sin(np.radians(azimuth - curve.azimuth))
    return across, np.ones_like(lat, bool)


def assert_on(curve, points):
    metres, defined = offset(curve, *points)
    assert defined.all()
    assert (np.abs(metres) < MICROMETRE).all()


@pytest.mark.parametrize("kinds", list(itertools.product(KINDS, KINDS)), ids=str)
def test_every_crossing_is_found_and_lies_on_both_curves(kinds):
    rng = np.random.default_rng(8)
    for _ in range(25):
        first, second = (random_curve(kind, rng) for kind in kinds)
        found = intersect(first, second, BAND)
        assert_on(first, found)
        assert_on(second, found)
        assert (np.diff(found.lat) < 1e-9).all()

        lat, lon = walk(first)
        metres, defined = offset(second, lat, lon)
        changes = (metres[1:] * metres[:-1] < 0) & defined[1:] & (np.abs(lat[1:]) <= BAND[1])
        assert len(found.lat) == changes.sum(), (first, second)


def test_contact_is_one_point_and_a_miss_is_none():
    route = Orthodrome(0, 0, 30)  # its vertex is (60, 90)
    assert np.ravel(intersect(route, Parallel(60))) == pytest.approx([60, 90], abs=1e-9)
    assert len(intersect(route, Parallel(60 + 1e-9)).lat) == 0
    assert len(intersect(route, Parallel(60 - 1e-9)).lat) == 2
    for other, point in [(Circle(0, 30, 20), 10), (Circle(0, 4, 6), 10), (Circle(0, 5, 15), -10)]:
        assert np.ravel(intersect(Circle(0, 0, 10), other)) == pytest.approx([0, point], abs=1e-9)


@pytest.mark.parametrize(("grow", "count"), [(-1e-9, 0), (0, 1), (1e-9, 2)])
def test_a_circle_that_grazes_a_loxodrome(grow, count):
    """Roots a few metres apart, which stepping along the curve would jump over."""
    lon, lat, _ = GEOD.fwd(10, 40, 50 + 90, R * np.radians(2))
    assert len(intersect(Loxodrome(40, 10, 50), Circle(lat, lon, 2 + grow)).lat) == count


def test_circles_a_metre_wide():
    metre = np.degrees(1 / R)
    circles = Circle(50, 14, metre), Circle(50 + metre, 14, metre)
    found = intersect(*circles)
    assert abs(metres_apart(GEOD, *np.ravel(found, "F")) - np.sqrt(3)) < MICROMETRE
    found = intersect(Loxodrome(50, 14, 70), circles[0])
    assert abs(metres_apart(GEOD, *np.ravel(found, "F")) - 2) < MICROMETRE


@pytest.mark.parametrize("other", [Circle(90, 0, 30), Circle(-90, 7, 150), Orthodrome(0, 0, 90)])
def test_a_loxodrome_meets_a_circle_about_the_axis_once(other):
    line = Loxodrome(10, 20, 75)
    found = intersect(line, other)
    assert len(found.lat) == 1
    assert_on(line, found)
    assert_on(other, found)


def test_a_crossing_at_the_top_of_a_circle_appears_once():
    found = intersect(Loxodrome(30, 0, 45), Circle(20, 0, 10))
    assert len(found.lat) == 2
    assert (found.lat[0], found.lon[0]) == pytest.approx((30, 0), abs=1e-11)


@pytest.mark.parametrize("hair", [0, 1e-9, 1e-3])
def test_a_loxodrome_near_due_east(hair):
    line, circle = Loxodrome(50, 0, 90 - hair), Circle(50, 10, 1e-7)
    if hair == 1e-3:
        circle = Circle(50, 10, 1e-3)
    found = intersect(line, circle)
    assert len(found.lat) >= 2
    assert_on(circle, found)
    assert_on(line if hair else Parallel(50), found)


def test_endless_crossings_stop_at_89_degrees_unless_told():
    line = Loxodrome(0, 0, 80)
    on_meridian = intersect(line, Meridian(0))
    assert on_meridian.lat == pytest.approx(
        np.degrees(np.arctan(np.sinh(np.arange(4, -5, -1) * 2 * np.pi / np.tan(np.radians(80)))))
    )
    assert len(intersect(line, Meridian(0), (-89.999, 89.999)).lat) == 21
    both_halves = len(on_meridian.lat) + len(intersect(line, Meridian(180)).lat)
    assert len(intersect(line, Orthodrome(0, 0, 0)).lat) == both_halves
    assert intersect(line, Parallel(89.9)).lat.tolist() == [89.9]
    for other in (Meridian(0), Orthodrome(0, 0, 0)):
        with pytest.raises(ValueError, match="narrower lat_range"):
            intersect(line, other, (-90, 90))


def test_meridians_meet_at_the_poles_and_parallel_loxodromes_nowhere():
    assert intersect(Meridian(0), Loxodrome(5, 180, 0)).lat.tolist() == [90, -90]
    assert len(intersect(Loxodrome(0, 0, 45), Loxodrome(0, 10, 225)).lat) == 0


@pytest.mark.parametrize(
    "curves",
    [
        (Orthodrome(0, 0, 90), Parallel(0)),
        (Orthodrome.through(10, 20, 30, 40), Orthodrome.through(30, 40, 10, 20)),
        (Loxodrome.through(10, 20, 30, 40), Loxodrome.through(30, 40, 10, 20)),
        (Meridian(180), Meridian(-180)),
        (Circle(10, 0, 30), Circle(-10, 180, 150)),
    ],
)
def test_coincident_curves_are_refused(curves):
    with pytest.raises(ValueError, match="coincide"):
        intersect(*curves)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Circle(0, 0, 5000), "np.degrees"),
        (lambda: Orthodrome.through(10, 0, -10, 180), "every great circle"),
        (lambda: Loxodrome(90, 0, 45), "off the pole"),
        (lambda: Meridian([1, 2]), "one curve"),
        (lambda: intersect(Meridian(0), 50), "not a curve"),
        (lambda: intersect(Meridian(0), Parallel(0), (10, -10)), "southern one first"),
    ],
)
def test_impossible_curves(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


@pytest.mark.parametrize("kind", KINDS)
def test_points_for_drawing_lie_on_the_curve(kind):
    curve = random_curve(kind, np.random.default_rng(9))
    lat, lon = curve.points()
    assert_on(curve, (lat[1:-1], lon[1:-1]))
