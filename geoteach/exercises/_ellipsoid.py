"""The exercises of chapter 2."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from geoteach import sphere
from geoteach.angles import cos, sin
from geoteach.ellipsoid import BESSEL, FERRO, WGS84, Ellipsoid
from geoteach.exercises._checker import Answers, Exercise, Quantity, Slip
from geoteach.exercises._dice import Dice


class WrongLatitude(Exercise):
    name = "latitudes"
    title = "The wrong latitude"
    _asks = {"lat": Quantity("°", 0.0001), "miss": Quantity("km", 0.005)}
    _hint = (
        """tan θ = (1 − e²) tan φ. Over so short an arc, the meridian is a circle of radius M."""
    )

    def _draw(self, dice: Dice) -> dict[str, Any]:
        return {"geocentric": dice.number("geocentric", 22, 40, 3)}

    def _question(self, g: Any) -> str:
        return f"""A capsule comes down in the sea at the geocentric latitude {g.geocentric}° N, and
        the rescue ship takes the number for an ordinary latitude on WGS 84. What is the capsule's
        geodetic latitude, and how far away does the ship wait?"""

    def _work(self, g: Any) -> tuple[Answers, str]:
        lat = WGS84.from_geocentric(g.geocentric)
        radius = WGS84.meridian_radius((lat + g.geocentric) / 2)
        steps = f"""
        1. tan φ = tan θ / (1 − e²), with e² = {WGS84.eccentricity_squared:.8f}.
        2. The latitudes differ by {lat - g.geocentric:.5f}°. In radians, multiply that by
           M = {radius / 1000:.1f} km, taken halfway between them."""
        return {"lat": lat, "miss": WGS84.meridian_arc(g.geocentric, lat) / 1000}, steps

    def _slips(self, g: Any) -> Iterator[Slip]:
        yield (
            "You went the wrong way: the geodetic latitude is the larger.",
            {"lat": WGS84.geocentric_latitude(g.geocentric)},
        )
        yield (
            "The factor 1 − f belongs to the reduced latitude. The geocentric has 1 − e².",
            {"lat": WGS84.from_reduced(g.geocentric)},
        )
        dphi = np.radians(self.answers["lat"] - g.geocentric)
        yield "Along a meridian the radius is M, not 6371 km.", {"miss": dphi * 6371}
        yield (
            "Along a meridian the radius is M, not N.",
            {"miss": dphi * WGS84.prime_vertical_radius(g.geocentric) / 1000},
        )


class Receiver(Exercise):
    name = "receiver"
    title = "What the receiver knows"
    _asks = {
        "lat": Quantity("°", 1e-6),
        "lon": Quantity("°", 1e-6, "longitude"),
        "height": Quantity("m", 0.01),
    }
    _hint = """Start from tan φ = z / p and repeat tan φ = (z + e² N sin φ) / p, with a new N each
    time, until eight decimals stand still. Mind the quadrant of the longitude."""

    def _draw(self, dice: Dice) -> dict[str, Any]:
        x, y = -dice.integer("x", 1_300_000, 2_000_000), -dice.integer("y", 4_400_000, 4_800_000)
        # In whole numbers, so that no rounding can differ between machines.
        reach = 6_370_000 + dice.integer("reach", 1000, 3000)
        return {"x": x, "y": y, "z": math.isqrt(reach**2 - x**2 - y**2)}

    def _question(self, g: Any) -> str:
        return f"""A satellite receiver finds itself at x = {g.x} m, y = {g.y} m, z = {g.z} m. Find
        its latitude, longitude and height on WGS 84, with a loop of your own and without
        `to_geodetic`."""

    def _work(self, g: Any) -> tuple[Answers, str]:
        rounds = ", ".join(f"{WGS84.iterated_latitude(g.x, g.y, g.z, k):.7f}°" for k in range(5))
        steps = f"""
        1. λ = atan2(y, x). Both are negative, so it lies between −180° and −90°.
        2. p = √(x² + y²) = {np.hypot(g.x, g.y):.3f} m.
        3. The iteration gives {rounds}.
        4. h = p cos φ + z sin φ − aW."""
        return WGS84.to_geodetic(g.x, g.y, g.z)._asdict(), steps

    def _slips(self, g: Any) -> Iterator[Slip]:
        point = g.x, g.y, g.z
        yield (
            "That is the geocentric latitude. Iterate.",
            {"lat": WGS84.iterated_latitude(*point, 0)},
        )
        for steps in (1, 2):
            yield "You stopped iterating too soon.", {"lat": WGS84.iterated_latitude(*point, steps)}
        yield "arctan lost the quadrant. Use arctan2(y, x).", {"lon": self.answers["lon"] + 180}
        yield (
            "The height is measured from the ellipsoid, not from a sphere of radius a.",
            {"height": np.linalg.norm(point) - WGS84.semimajor_axis},
        )


class Horizon(Exercise):
    name = "curvature"
    title = "Below the horizontal"
    _asks = {"radius": Quantity("km", 0.01), "drop": Quantity("m", 0.01)}
    _hint = "Find M and N, then Euler's radius. The drop is s² / 2R."

    def _draw(self, dice: Dice) -> dict[str, Any]:
        return {
            "lat": dice.number("lat", 5, 25, 1),
            "azimuth": dice.integer("azimuth", 26, 36),
            "distance_km": dice.integer("distance", 30, 45),
        }

    def _question(self, g: Any) -> str:
        return f"""From a beach at latitude {g.lat}° you look out to sea in azimuth {g.azimuth}°.
        Take the sea to be WGS 84. What is its radius of curvature in that direction, and how far
        below your horizontal plane is it {g.distance_km} km away?"""

    @staticmethod
    def _with(g: Any, radius: float) -> Answers:
        return {"radius": radius / 1000, "drop": (1000 * g.distance_km) ** 2 / (2 * radius)}

    def _work(self, g: Any) -> tuple[Answers, str]:
        steps = f"""
        1. M = {WGS84.meridian_radius(g.lat):.0f} m and N = {WGS84.prime_vertical_radius(g.lat):.0f}
           m.
        2. 1 / R = cos² A / M + sin² A / N.
        3. The drop is s² / 2R, with both in metres."""
        return self._with(g, WGS84.normal_section_radius(g.lat, g.azimuth)), steps

    def _slips(self, g: Any) -> Iterator[Slip]:
        yield (
            "M and N are swapped: M goes with cos² A.",
            self._with(g, WGS84.normal_section_radius(g.lat, 90 - g.azimuth)),
        )
        yield (
            "That is √(MN), the mean over all azimuths. Use Euler's formula.",
            self._with(g, WGS84.gaussian_radius(g.lat)),
        )
        mixed = WGS84.meridian_radius(g.lat) * cos(g.azimuth) ** 2
        mixed += WGS84.prime_vertical_radius(g.lat) * sin(g.azimuth) ** 2
        yield (
            "Euler's formula mixes the curvatures 1/M and 1/N, not the radii.",
            self._with(g, mixed),
        )
        yield "The drop is s² / 2R: the 2 is missing.", {"drop": 2 * self.answers["drop"]}
        yield (
            "s is here the distance from you, not a diameter: the drop is s² / 2R.",
            {"drop": self.answers["drop"] / 4},
        )


class TwoDegrees(Exercise):
    name = "degrees"
    title = "Two expeditions"
    _asks = {"a": Quantity("km", 0.2), "inverse_flattening": Quantity("", 0.2)}
    _hint = """A degree is M π/180 long. The ratio of the two M holds only e²; raise it to the power
    2/3 and solve. Then either M gives a, and f = 1 − √(1 − e²)."""

    def _draw(self, dice: Dice) -> dict[str, Any]:
        short = dice.integer("short", 58_000, 60_000)
        return {
            "lat1": dice.integer("lat1", 8, 18),
            "length1": short,
            "lat2": dice.integer("lat2", 58, 72),
            "length2": short + dice.integer("more", 600, 1000),
        }

    def _question(self, g: Any) -> str:
        return f"""On another planet a degree of the meridian measures {g.length1} m about latitude
        {g.lat1}°, and {g.length2} m about latitude {g.lat2}°. Find the equatorial radius a and the
        inverse flattening 1/f."""

    def _work(self, g: Any) -> tuple[Answers, str]:
        k = (g.length2 / g.length1) ** (2 / 3)
        e2 = (k - 1) / (k * sin(g.lat2) ** 2 - sin(g.lat1) ** 2)
        f = 1 - np.sqrt(1 - e2)
        a = np.degrees(g.length1) / Ellipsoid(1, f).meridian_radius(g.lat1)
        steps = f"""
        1. k = (M₂ / M₁)^(2/3) = {k:.7f}.
        2. e² = (k − 1) / (k sin² φ₂ − sin² φ₁) = {e2:.7f}, and f = 1 − √(1 − e²).
        3. M₁ = {np.degrees(g.length1):.0f} m, and a = M₁ W₁³ / (1 − e²)."""
        return {"a": a / 1000, "inverse_flattening": 1 / f}, steps

    def _slips(self, g: Any) -> Iterator[Slip]:
        f = 1 / self.answers["inverse_flattening"]
        yield "That is 1/e². Go on to f.", {"inverse_flattening": 1 / (f * (2 - f))}
        yield "e² is f(2 − f), not quite 2f.", {"inverse_flattening": 2 / (f * (2 - f))}
        k = g.length2 / g.length1
        e2 = (k - 1) / (k * sin(g.lat2) ** 2 - sin(g.lat1) ** 2)
        yield "The ratio needs the power 2/3.", {"inverse_flattening": 1 / (1 - np.sqrt(1 - e2))}
        yield "That is f itself. Give 1/f.", {"inverse_flattening": f}
        yield "That is M at the first latitude, not a.", {"a": np.degrees(g.length1) / 1000}


class MapSheet(Exercise):
    name = "sheet"
    title = "An old map sheet"
    _asks = {
        "west": Quantity("°", 0.001, "longitude"),
        "narrowing": Quantity("m", 0.1),
        "area": Quantity("km²", 0.02),
    }
    _hint = """Ferro lies west of Greenwich, so its longitudes are the larger. An edge along a
    parallel is N cos φ Δλ. Use `BESSEL`."""

    def _draw(self, dice: Dice) -> dict[str, Any]:
        return {
            "south": dice.integer("south", 180, 203) / 4,
            "ferro": dice.integer("west", 60, 80) / 2,
        }

    def _question(self, g: Any) -> str:
        return f"""A sheet of the Austrian 1:75 000 map, on Bessel's ellipsoid, reaches 15′ north
        from latitude {g.south}° and 30′ east from {g.ferro}° east of the conventional Ferro. What
        is the Greenwich longitude of its western edge? By how much is its northern edge shorter on
        the ground than its southern, and what area does it cover?"""

    @staticmethod
    def _measure(g: Any, shape: Ellipsoid, dlat: float = 0.25, dlon: float = 0.5) -> Answers:
        south, north = shape.parallel_arc([g.south, g.south + dlat], dlon)
        area = shape.quadrangle_area(g.south, g.south + dlat, dlon)
        return {"narrowing": south - north, "area": area / 1e6}

    def _work(self, g: Any) -> tuple[Answers, str]:
        south, north = BESSEL.parallel_arc([g.south, g.south + 0.25], 0.5)
        middle = g.south + 0.125
        rough = (
            BESSEL.gaussian_radius(middle) ** 2 * cos(middle) * np.radians(0.25) * np.radians(0.5)
        )
        steps = f"""
        1. Subtract 17°40′ from {g.ferro}°.
        2. N cos φ Δλ is {south:.2f} m in the south and {north:.2f} m in the north.
        3. M N cos φ Δφ Δλ at the middle gives {rough / 1e6:.3f} km², and
           `BESSEL.quadrangle_area({g.south}, {g.south + 0.25}, 0.5)` the exact value."""
        return {"west": g.ferro + FERRO, **self._measure(g, BESSEL)}, steps

    def _slips(self, g: Any) -> Iterator[Slip]:
        yield "Ferro is west of Greenwich: subtract 17°40′.", {"west": g.ferro - FERRO}
        yield "The conventional Ferro is at a round 17°40′.", {"west": g.ferro - 17.66278}
        yield "17°40′ is 17.667°, not 17.40°.", {"west": g.ferro - 17.4}
        yield "That is the area on WGS 84. Use Bessel.", {"area": self._measure(g, WGS84)["area"]}
        yield "That is on a sphere.", self._measure(g, Ellipsoid(sphere.MEAN_RADIUS, 0))
        yield "15′ is 0.25°, and 30′ is 0.5°.", self._measure(g, BESSEL, 0.15, 0.3)


EXERCISES = [WrongLatitude, Receiver, Horizon, TwoDegrees, MapSheet]
