"""The exercises of chapter 3."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from geoteach import angles, geodesic, sphere
from geoteach.angles import atan2, cos, sin
from geoteach.ellipsoid import BESSEL, WGS84
from geoteach.exercises._checker import Answers, Exercise, Quantity, Slip
from geoteach.exercises._dice import Dice


class HighestLatitude(Exercise):
    name = "vertex"
    title = "How far north?"
    _asks = {"lat": Quantity("°", 0.0005)}
    _hint = """Clairaut's relation is simplest in the reduced latitude: cos β sin A is constant.
    Convert to β, find the vertex, and convert back."""

    def _draw(self, dice: Dice) -> dict[str, Any]:
        return {"lat": dice.number("lat", 15, 30, 1), "azimuth": dice.integer("azimuth", 30, 55)}

    def _question(self, g: Any) -> str:
        return f"""A geodesic on WGS 84 leaves latitude {g.lat}° in azimuth {g.azimuth}°. What is
        the highest geodetic latitude that it reaches?"""

    @staticmethod
    def _top(lat: float, azimuth: float) -> float:
        return float(sphere.vertex(lat, 0, azimuth).lat)

    def _work(self, g: Any) -> tuple[Answers, str]:
        beta = WGS84.reduced_latitude(g.lat)
        top = self._top(beta, g.azimuth)
        steps = f"""
        1. tan β₁ = (1 − f) tan φ₁ gives β₁ = {beta:.5f}°.
        2. At the vertex sin A = 1, so cos βᵥ = cos β₁ sin A₁ and βᵥ = {top:.5f}°.
        3. tan φᵥ = tan βᵥ / (1 − f)."""
        return {"lat": WGS84.from_reduced(top)}, steps

    def _slips(self, g: Any) -> Iterator[Slip]:
        yield "That is the sphere's answer. Work with β.", {"lat": self._top(g.lat, g.azimuth)}
        yield (
            "Convert the start to its reduced latitude first.",
            {"lat": WGS84.from_reduced(self._top(g.lat, g.azimuth))},
        )
        yield (
            "That is the vertex's reduced latitude. Convert it back.",
            {"lat": WGS84.reduced_latitude(self.answers["lat"])},
        )


class MidLatitude(Exercise):
    name = "gauss"
    title = "As Gauss would have done it"
    _asks = {"distance": Quantity("m", 0.05), "azimuth1": Quantity("°", 0.0005, "azimuth")}
    _hint = """Take M, N and cos φ at the mean latitude. atan2 gives the azimuth at the middle of
    the line; go back by half of ΔA = Δλ sin φ."""

    def _draw(self, dice: Dice) -> dict[str, Any]:
        lat, lon = dice.integer("lat", 48_800, 50_500), dice.integer("lon", 13_000, 17_000)
        return {
            "lat1": lat / 1000,
            "lon1": lon / 1000,
            "lat2": (lat - dice.integer("dlat", 70, 120)) / 1000,
            "lon2": (lon + dice.integer("dlon", 100, 160)) / 1000,
        }

    def _question(self, g: Any) -> str:
        return f"""On Bessel's ellipsoid, find the length of the geodesic from {g.lat1}° N,
        {g.lon1}° E to {g.lat2}° N, {g.lon2}° E, and its azimuth at the first point. Use the
        mid-latitude formulas, and nothing from `geodesic`."""

    def _work(self, g: Any) -> tuple[Answers, str]:
        route = geodesic.gauss_inverse(g.lat1, g.lon1, g.lat2, g.lon2, BESSEL)
        mean = (route.azimuth1 + route.azimuth2) / 2
        steps = f"""
        1. At the mean latitude {(g.lat1 + g.lat2) / 2:.4f}°, M Δφ =
           {route.distance * cos(mean):.3f} m and N cos φ Δλ = {route.distance * sin(mean):.3f} m.
        2. Pythagoras gives the length, and atan2 the mean azimuth {mean:.5f}°.
        3. ΔA = Δλ sin φ = {route.azimuth2 - route.azimuth1:.5f}°. Subtract half of it."""
        return {"distance": route.distance, "azimuth1": route.azimuth1}, steps

    def _slips(self, g: Any) -> Iterator[Slip]:
        ends = g.lat1, g.lon1, g.lat2, g.lon2
        _, first, last = geodesic.gauss_inverse(*ends, BESSEL)
        yield "That is the azimuth at the middle. Subtract ΔA/2.", {"azimuth1": (first + last) / 2}
        yield "That is the azimuth at the second point. Subtract ΔA/2.", {"azimuth1": last}
        yield "That is on WGS 84. Use Bessel.", {"distance": geodesic.inverse(*ends).distance}
        north = BESSEL.meridian_arc(g.lat1, g.lat2)
        yield (
            "Take cos φ at the mean latitude, not at the first point.",
            {"distance": np.hypot(north, BESSEL.parallel_arc(g.lat1, g.lon2 - g.lon1))},
        )


class SteadyCourse(Exercise):
    name = "rhumb"
    title = "A steady course"
    _asks = {"azimuth": Quantity("°", 0.002, "azimuth"), "distance": Quantity("km", 0.1)}
    _hint = """tan A = Δλ / Δψ, with the ellipsoid's ψ. The length is the meridian arc over cos A,
    with A not yet rounded."""

    def _draw(self, dice: Dice) -> dict[str, Any]:
        return {
            "lat1": dice.number("lat1", 5, 12, 1),
            "lon1": -dice.number("lon1", 45, 50, 1),
            "lat2": dice.number("lat2", 30, 36, 1),
            "lon2": -dice.number("lon2", 18, 26, 1),
        }

    def _question(self, g: Any) -> str:
        return f"""Find the azimuth and the length of the loxodrome on WGS 84 from {g.lat1}° N,
        {-g.lon1}° W to {g.lat2}° N, {-g.lon2}° W. Use `WGS84`'s methods, and nothing from
        `geodesic`."""

    def _work(self, g: Any) -> tuple[Answers, str]:
        course = geodesic.rhumb_inverse(g.lat1, g.lon1, g.lat2, g.lon2)
        steps = f"""
        1. `isometric_latitude` gives Δψ =
           {np.diff(WGS84.isometric_latitude([g.lat1, g.lat2]))[0]:.5f}°, and Δλ =
           {g.lon2 - g.lon1:.1f}°. A = atan2(Δλ, Δψ).
        2. `meridian_arc` gives {WGS84.meridian_arc(g.lat1, g.lat2):.0f} m. Divide it by cos A."""
        return {"azimuth": course.azimuth, "distance": course.distance / 1000}, steps

    def _slips(self, g: Any) -> Iterator[Slip]:
        ends = g.lat1, g.lon1, g.lat2, g.lon2
        yield (
            "That is the sphere's ψ. Use WGS84.isometric_latitude.",
            {"azimuth": sphere.rhumb_inverse(*ends).azimuth},
        )
        dpsi = WGS84.isometric_latitude(g.lat2) - WGS84.isometric_latitude(g.lat1)
        yield (
            "The package gives ψ in degrees, so keep Δλ in degrees too.",
            {"azimuth": atan2(np.radians(g.lon2 - g.lon1), dpsi)},
        )
        yield (
            "Use the meridian arc, not R Δφ.",
            {"distance": 6371 * np.radians(g.lat2 - g.lat1) / cos(self.answers["azimuth"])},
        )
        yield "You used Δφ for Δψ.", {"azimuth": atan2(g.lon2 - g.lon1, g.lat2 - g.lat1)}
        yield "That is the geodesic.", {"distance": geodesic.inverse(*ends).distance / 1000}


class TwoSummits(Exercise):
    name = "summits"
    title = "From summit to summit"
    _asks = {"distance": Quantity("m", 0.003), "correction": Quantity("″", 0.002)}
    _hint = """Use Euler's radius in the line's azimuth. Reduce the slope distance to the chord, and
    the chord to the arc. For the azimuth, add both corrections; the height is the target's."""

    def _draw(self, dice: Dice) -> dict[str, Any]:
        return {
            "lat": dice.number("lat", 25, 40, 1),
            "azimuth": dice.integer("azimuth", 118, 128),
            "slope": dice.number("slope", 60_000, 75_000, 3),
            "height1": dice.integer("height1", 900, 1400),
            "height2": dice.integer("height2", 2600, 3400),
        }

    def _question(self, g: Any) -> str:
        return f"""From a summit {g.height1} m above WGS 84 you measure {g.slope} m, in azimuth
        {g.azimuth}°, to one at {g.height2} m. Take the latitude as {g.lat}° throughout, and Euler's
        radius for R. How long is the geodesic between their feet, and how much must you add in all
        to the observed azimuth to get the geodesic's?"""

    @staticmethod
    def _lengths(g: Any, radius: float) -> tuple[float, float]:
        chord = geodesic.slope_to_chord(g.slope, g.height1, g.height2, radius)
        return chord, geodesic.chord_to_arc(chord, radius)

    @staticmethod
    def _seconds(g: Any, height: float) -> tuple[float, float]:
        return (
            3600 * geodesic.target_height_correction(g.lat, g.azimuth, height),
            3600 * geodesic.geodesic_correction(g.lat, g.azimuth, g.slope),
        )

    def _work(self, g: Any) -> tuple[Answers, str]:
        radius = WGS84.normal_section_radius(g.lat, g.azimuth)
        (chord, arc), (raised, curved) = self._lengths(g, radius), self._seconds(g, g.height2)
        steps = f"""
        1. Euler's radius is {radius:.0f} m.
        2. The chord is {chord:.4f} m, and the arc is {arc - chord:.4f} m longer.
        3. The target's height gives {raised:+.4f}″, and the step to the geodesic {curved:+.4f}″."""
        return {"distance": arc, "correction": raised + curved}, steps

    def _slips(self, g: Any) -> Iterator[Slip]:
        chord, _ = self._lengths(g, WGS84.normal_section_radius(g.lat, g.azimuth))
        raised, curved = self._seconds(g, g.height2)
        yield "That is the chord. Go on to the arc.", {"distance": chord}
        yield (
            "You have levelled the line, but not lowered it to the ellipsoid.",
            {"distance": np.sqrt(g.slope**2 - (g.height2 - g.height1) ** 2)},
        )
        yield "The step from normal section to geodesic is missing.", {"correction": raised}
        yield "The two corrections have opposite signs.", {"correction": raised - curved}
        yield (
            "Use the target's height, not yours.",
            {"correction": sum(self._seconds(g, g.height1))},
        )


class Triangulation(Exercise):
    name = "triangle"
    title = "The next side"
    _asks = {"b": Quantity("m", 0.005), "misclosure": Quantity("″", 0.02)}
    _hint = """Take a third of the surplus over 180° off each angle, and use the plane sine rule.
    The excess is the area over MN; the misclosure is the surplus less the excess."""

    def _draw(self, dice: Dice) -> dict[str, Any]:
        alpha, beta = dice.integer("alpha", 43, 47), dice.integer("beta", 68, 76)
        seconds = {name: dice.number(f"{name} seconds", 3, 3.9, 2) for name in "abc"}
        return {
            "a": dice.number("a", 48_000, 50_000, 3),
            "alpha": f"{alpha}°20′{seconds['a']:05.2f}″",
            "beta": f"{beta}°15′{seconds['b']:05.2f}″",
            "gamma": f"{179 - alpha - beta}°25′{seconds['c']:05.2f}″",
            "lat": 49.5,
        }

    def _question(self, g: Any) -> str:
        return f"""A triangle at latitude {g.lat}° on Bessel's ellipsoid has the side a = {g.a} m.
        Its measured angles, given as text, are α = {g.alpha}, β = {g.beta} and γ = {g.gamma}. Find
        the side b by Legendre's theorem, without `geodesic`, and the misclosure: the measured sum
        of the angles minus the true one."""

    def _work(self, g: Any) -> tuple[Answers, str]:
        alpha, beta, gamma = map(angles.parse, (g.alpha, g.beta, g.gamma))
        found = geodesic.legendre_triangle(g.a, alpha, beta, gamma, g.lat, BESSEL)
        surplus = 3600 * (alpha + beta + gamma - 180)
        steps = f"""
        1. The angles add up to 180° and {surplus:.2f}″. Take {surplus / 3:.3f}″ off each.
        2. With these, b = a sin β / sin α.
        3. The area is ½ a b sin γ = {g.a * found.b * sin(gamma) / 2e6:.1f} km². Divided by MN it
           gives the excess {3600 * found.excess:.3f}″."""
        return {"b": found.b, "misclosure": 3600 * found.misclosure}, steps

    def _slips(self, g: Any) -> Iterator[Slip]:
        alpha, beta, gamma = map(angles.parse, (g.alpha, g.beta, g.gamma))
        surplus = alpha + beta + gamma - 180
        for message, cut in (
            ("The plane sine rule needs the reduced angles.", 0),
            ("Take a third of the surplus off each angle, not all of it.", surplus),
            (
                "Share out the misclosure too: take a third of the whole surplus off each angle.",
                (surplus - self.answers["misclosure"] / 3600) / 3,
            ),
        ):
            yield message, {"b": g.a * sin(beta - cut) / sin(alpha - cut)}
        excess = 3600 * surplus - self.answers["misclosure"]
        yield "That is the excess. Subtract it from the surplus.", {"misclosure": excess}
        yield "The true sum is not 180°: subtract the excess.", {"misclosure": 3600 * surplus}


EXERCISES = [HighestLatitude, MidLatitude, SteadyCourse, TwoSummits, Triangulation]
