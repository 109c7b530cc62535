"""Flat diagrams: the ellipse, the cone, the grid, and the reductions of a line."""

import numpy as np

from geoteach.angles import cos, sin, tan
from geoteach.plots._scene import Scene, plane
from geoteach.plots._sketch import TURN, polar
from geoteach.plots._style import BLUE, GREEN, GREY, GRID, ORANGE, RED, panels


def puzzle() -> None:
    """Draw two marks with their coordinates and the measured distance."""
    chart = plane(panels(1, size=(7, 3.6))[0], (-750, 1350), (-140, 940))
    for step in range(0, 801, 200):
        chart.line((-200, step), (800, step), color=GRID, lw=0.8)
    for step in range(-200, 801, 200):
        chart.line((step, 0), (step, 800), color=GRID, lw=0.8)
    chart.line((0, 0), (600, 800), color=RED, lw=2.5)
    chart.point((0, 0), "A: east 521 000.000, north 5 477 000.000", "s")
    chart.point((600, 800), "B: east 521 599.706, north 5 477 799.610", "n")
    chart.text((320, 480), "on the ground: 1000.000 m", "w", color=RED)
    chart.text((290, 320), "from the coordinates: 999.512 m", "e", color=BLUE)


def circle_and_ellipse() -> None:
    """Draw a small circle and its image, each with one direction."""
    for panel, (a, b), names, title in zip(
        panels(2, size=(8.6, 2.8)),
        ((1, 1), (2, 1)),
        (("1", "1", "α"), ("a", "b", "α′")),
        ("On the ground", "On the map"),
        strict=True,
    ):
        chart = plane(panel, (-2.1, 2.1), (-1.1, 1.1))
        chart.ax.set_title(title)
        chart.face(polar(1, TURN) * (a, b))
        chart.line(polar(1, TURN) * (a, b), color=BLUE)
        chart.line((0, 0), (a, 0), color=RED)
        chart.line((0, 0), (0, b), color=GREEN)
        tip = polar(1, 55) * (a, b)
        chart.line((0, 0), tip)
        chart.angle((0, 0), (1, 0), tip, names[2], size=0.4)
        chart.text((a / 2, 0), names[0], "s", color=RED)
        chart.text((0, b / 2), names[1], "w", color=GREEN)
        chart.point((0, 0), "P", "sw")


def cone() -> None:
    """Draw the cone cut along its axis, and unrolled."""
    left, right = panels(2, size=(8.6, 4.4))
    lat, o = 40, np.zeros(2)
    side = plane(left, (-1.45, 1.45), (-1.05, 1.85))
    side.ax.set_title("Cut along the axis")
    c, apex = polar(1, lat), np.array([0, 1 / sin(lat)])
    side.line(polar(1, TURN), color=GREY)
    side.line((-1, 0), (1, 0), color=GREY, lw=1)
    side.line((0, -1), apex, color=GREY, lw=1, ls="--")
    end = apex + 1.5 * (c - apex)
    side.line(end * (-1, 1), apex, end, color=ORANGE, lw=2.5)
    side.line(c * (-1, 1), (0, c[1]), color=RED, lw=1, ls=":")
    side.line((0, c[1]), c, color=RED)
    side.line(o, c)
    side.right_angle(c, o, apex, size=0.1)
    side.angle(o, (1, 0), c, "φ₀", size=0.33)
    side.angle(apex, o, c, "φ₀", size=0.25)
    side.text((c + apex) / 2, "ρ₀", "ne", color="#B87A00")
    side.text(c / 2, "R", "nw")
    side.text((0.3, c[1]), "R cos φ₀", "n", color=RED)
    side.point(o, "O", "sw")
    side.point(c, "C", "e")
    side.point(apex, "T", "n")

    flat = plane(right, (-1.1, 1.3), (-0.65, 1.75))
    flat.ax.set_title("Unrolled")
    rho0 = 1 / tan(lat)
    top, sweep = np.array([0, rho0]), np.linspace(218, 322, 60)
    p = top + polar(0.8, 308)
    flat.line(top + polar(rho0, sweep), color=RED)
    flat.line(top + polar(0.8, sweep), color=GREY, lw=1)
    flat.line(top, (0, -0.25), color=GREY, lw=1)
    flat.line(top, top + polar(1.4, 308), color=GREY, lw=1)
    flat.line(top, o, color=ORANGE, lw=2.5)
    flat.line(top, p, color=BLUE, lw=2.5)
    flat.line(o, (p[0], 0), p, color=GREEN, ls="--")
    flat.text((p[0] / 2, 0), "x", "s", color=GREEN)
    flat.text((p[0], p[1] / 2), "y", "e", color=GREEN)
    flat.angle(top, o, p, "γ", size=0.3)
    grid_north = p + np.array([0, 0.6])
    flat.arrow(p, grid_north, "grid north")
    flat.angle(p, grid_north, top, "γ", size=0.22)
    flat.text((0, 0.65), "ρ₀", "w", color="#B87A00")
    flat.text(top + 0.35 * (p - top), "ρ", "ne", color=BLUE)
    flat.text((0, -0.25), "central meridian", "s", color=GREY)
    flat.point(top, "T", "n")
    flat.point(p, "P", "e")
    flat.point(o, "origin", "sw")


def false_origin() -> None:
    """Draw a UTM zone with its coordinates, and the scale across it."""
    left, right = panels(2, size=(8.8, 3.8), widths=(4, 3))
    zone = plane(left, (-2.2, 2.3), (-1.8, 1.8))
    lat = np.linspace(-80, 84, 50)
    edge = np.column_stack([0.67 * cos(lat), lat / 58])
    zone.face(edge, edge[::-1] * (-1, 1), color=ORANGE, alpha=0.25)
    zone.line((0, -1.4), (0, 1.45), color=BLUE)
    zone.text((0, 1.45), "central meridian: E = 500 000 m", "n", color=BLUE, size=12)
    zone.arrow((-1, 0), (2.05, 0), "E")
    zone.arrow((-1, 0), (-1, 1), "N")
    zone.point((-1, 0), "false origin", "w")
    zone.text((0, 0.08), "N = 0 (north)", "ne", size=11)
    zone.text((0, -0.12), "N = 10 000 km (south)", "se", size=11)
    zone.text((-0.55, 0), "equator", "s", color=GREY, size=11)
    ax = zone.ax.figure.add_subplot(right, xlabel="x (km)", ylabel="Scale error (ppm)")
    x = np.linspace(-334, 334, 101)
    for k0, color, ls in ((1, GREY, "--"), (0.9996, BLUE, "-")):
        error = 1e6 * (k0 * (1 + x**2 / (2 * 6371**2)) - 1)
        ax.plot(x, error, color=color, ls=ls, label=f"k₀ = {k0}")
    ax.legend(loc="upper center")


def height_factor() -> None:
    """Draw a distance on the ground, and the same on the ellipsoid."""
    chart = plane(panels(1, size=(6, 4))[0], (-1.1, 1.1), (-0.15, 1.5))
    o, arc = np.zeros(2), np.linspace(70, 110, 30)
    chart.line(polar(1, np.linspace(55, 125, 40)), color=GREY, lw=1.2)
    chart.line(polar(1.3, 110), o, polar(1.3, 70), color=GREY, lw=1.2)
    chart.line(polar(1, arc), color=BLUE, lw=3)
    chart.line(polar(1.3, arc), color=RED, lw=3)
    chart.text((0, 1.3), "ground distance g", "n", color=RED)
    chart.text((0, 1), "s", "s", color=BLUE)
    chart.text(polar(1, 55), "ellipsoid", "e", color=GREY)
    chart.text(polar(0.55, 70), "R", "e")
    chart.text(polar(1.15, 70), "h", "e")
    chart.point(polar(1.3, 110), "A", "w")
    chart.point(polar(1.3, 70), "B", "e")
    chart.point(o, "centre of curvature", "e")


def arc_to_chord() -> None:
    """Draw the angles at the start of a line, and the figure that gives the size of δ."""
    left, right = panels(2, size=(8.8, 4.3))
    chart = plane(left, (-0.75, 1.3), (-0.25, 1.65))
    a, b = np.zeros(2), polar(1.5, 50)
    _bent_line(chart, a, b, 0.2)
    tangent = polar(1, 50 - np.degrees(np.arctan(0.8 / 1.5)))
    chart.line(a, 1.35 * tangent, color=RED, lw=1, ls="--")
    chart.arrow(a, polar(1.3, 108), "true north")
    chart.arrow(a, (0, 1.45), "grid north")
    chart.angle(a, polar(1, 108), (0, 1), "γ", size=0.95)
    chart.angle(a, (0, 1), b, "t", size=0.68, color=BLUE)
    chart.angle(a, polar(1, 108), tangent, size=0.28, color=RED)
    chart.text((-0.1, 0.22), "azimuth", "w", color=RED)
    chart.angle(a, b, tangent, "−δ", size=1.15, color=GREEN)
    chart.text(polar(0.82, 37), "arc", "se", color=RED)
    chart.text(0.65 * b, "chord", "nw", color=BLUE)

    chart = plane(right, (-0.4, 1.6), (-0.25, 1.65))
    a, b = np.array([1, 0]), np.array([1, 1.3])
    chart.face((0, 0), *_arc(a, b, 0.17), (0, 1.3), color=ORANGE, alpha=0.2)
    chart.line(a, (0, 0), (0, 1.3), b, color=GREY)
    chart.line((0, -0.2), (0, 1.45), color=GREY)
    chart.text((0, 1.45), "central meridian", "ne", color=GREY)
    chart.right_angle((0, 0), a, (0, 1), size=0.1)
    chart.right_angle((0, 1.3), b, (0, 0), size=0.1)
    _bent_line(chart, a, b, 0.17)
    chart.angle(a, b, (1.55, 1.3), "", size=0.35, color=GREEN)
    chart.angle(b, a, (1.55, 0), "", size=0.35, color=GREEN)
    for height in (0.3, 1.0):
        chart.text((1.15, height), "|δ|", "e", color=GREEN)
    chart.text((0.5, 0), "x", "s")
    chart.text((0, 0.65), "ΔN", "w")


def traverse() -> None:
    """Draw a traverse of three lines, with what is measured."""
    chart = plane(panels(1, size=(6.4, 4.4))[0], (-2.5, 10.5), (-0.8, 8.2))
    points = np.cumsum([(0, 0), polar(4, 60), polar(3.5, 10), polar(4.5, 50)], axis=0)
    a, b, c, d = points
    chart.line(points, color=BLUE)
    chart.arrow(a, (0, 3), "true north")
    chart.angle(a, (0, 1), b, "30°", size=1.7, color=RED)
    chart.line(b + polar(0.6, np.linspace(240, 10, 40)), color=RED, lw=1.5)
    chart.text(b + polar(0.6, 125), "230°", "nw", color=RED)
    chart.angle(c, b, d, "140°", size=0.6, color=RED)
    for point, name in zip(points, "ABCD", strict=True):
        chart.point(point, name, "se")
    for start, end, text in ((a, b, "4000 m"), (b, c, "3500 m"), (c, d, "4500 m")):
        chart.text((start + end) / 2, text, "se", color=BLUE)


def _arc(a: np.ndarray, b: np.ndarray, bulge: float) -> np.ndarray:
    share = np.linspace(0, 1, 40)[:, None]
    right = (b - a)[::-1] * (1, -1) / np.hypot(*(b - a))
    return a + share * (b - a) + 4 * bulge * share * (1 - share) * right


def _bent_line(chart: Scene, a: np.ndarray, b: np.ndarray, bulge: float) -> None:
    """Draw a chord from A to B, and an arc to the right of it."""
    chart.line(a, b, color=BLUE)
    chart.line(_arc(a, b, bulge), color=RED)
    chart.point(a, "A", "s")
    chart.point(b, "B", "n")
