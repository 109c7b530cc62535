"""The diagrams and scenery of chapter 1. Each function starts a figure of its own."""

import numpy as np
from numpy.typing import ArrayLike

from geoteach import datasets, sphere
from geoteach._numbers import Array
from geoteach.angles import cos, sin, tan
from geoteach.plots._atlas import globe, gnomonic, mercator
from geoteach.plots._map import Map
from geoteach.plots._sketch import arrow, corner, dot, line, polar, sheet, write
from geoteach.plots._style import BLUE, GREEN, GREY, ORANGE, RED, panels


def puzzle() -> None:
    """Draw the two ways of going east from Prague."""
    prague, singapore = datasets.airport("Prague"), datasets.airport("Singapore")
    view = globe(32, 62)
    view.plot(*sphere.Parallel(prague.lat).points(), color=RED, behind=False)
    view.plot(*sphere.direct(*prague, 90, np.linspace(0, 1e7, 50))[:2], color=BLUE)
    view.point(*prague, "Prague", "sw")
    view.point(*singapore, "Singapore", "sw")
    view.text(58, 66, "always east", color=RED)
    view.text(20, 61, "never turning", color=BLUE)


def coordinates() -> None:
    """Draw latitude and longitude, and the three local directions at a point."""
    lat, lon = 42, 62
    left, right = (globe(22, 28, land=False, panel=panel) for panel in panels(2))
    for view in (left, right):
        view.plot(*sphere.Parallel(0).points(), color=GREY, lw=1.4)
        view.plot(*sphere.Meridian(lon).points(), color=GREY, lw=1.4, behind=False)

    def inside(share: float, lat: ArrayLike, lon: ArrayLike) -> Array:
        return share * np.stack(left.project(lat, lon), axis=-1)

    ax, centre = left.ax, (0, 0)
    left.plot(*sphere.Meridian(0).points(), color=GREY, lw=1.4, behind=False)
    for name, end, side in (("x", (0, 0), "sw"), ("y", (0, 90), "se"), ("z", (90, 0), "e")):
        arrow(ax, centre, inside(1, *end))
        write(ax, inside(1, *end), name, side)
    line(ax, inside(1, 0, lon), centre, inside(1, lat, lon), color=BLUE)
    line(ax, inside(0.4, 0, np.linspace(0, lon)), color=GREEN, lw=2.2)
    line(ax, inside(0.55, np.linspace(0, lat), lon), color=RED, lw=2.2)
    write(ax, inside(0.4, 0, 28), "λ", "s", GREEN)
    write(ax, inside(0.55, 20, lon), "φ", "e", RED)
    write(ax, inside(0.6, lat, lon), "R", "nw", BLUE)
    left.point(lat, lon, "P")
    left.text(-7, 28, "equator", color=GREY)

    right.plot(*sphere.Parallel(lat).points(), color=GREY, lw=1.4)
    here = inside(1, lat, lon)
    for name, direction, side, color in (
        ("e", (inside(1, lat, lon + 0.01) - here) / np.radians(0.01) / cos(lat), "se", GREEN),
        ("n", (inside(1, lat + 0.01, lon) - here) / np.radians(0.01), "n", RED),
        ("u", here, "e", BLUE),
    ):
        tip = here + 0.36 * direction
        arrow(right.ax, here, tip, color)
        write(right.ax, tip, name, side, color)
    line(right.ax, centre, here, color=GREY, ls="--")
    dot(right.ax, centre)
    right.point(lat, lon, "P", "s")
    right.text(42, 0, "parallel", "s", color=GREY)
    right.text(-22, lon, "meridian", "w", color=GREY)


def polar_triangle() -> None:
    """Draw the triangle of two points and the pole, and the plane of its third side."""
    one, two = (12.0, -32.0), (28.0, 42.0)
    route = sphere.inverse(*one, *two)
    left, right = panels(2)
    view = globe(38, 5, land=False, panel=left)
    view.fill([one[0], two[0], 90], [one[1], two[1], 0], alpha=0.1)
    view.plot([one[0], 90, two[0]], [one[1], 0, two[1]], color=GREY)
    view.plot(*zip(one, two, strict=True), color=BLUE)
    view.arrow(*two, route.azimuth2, size=0.14, color=BLUE)
    view.angle(*one, 0, route.azimuth1, "A₁", color=RED)
    view.angle(*two, 0, route.azimuth2, "A₂", color=RED)
    view.angle(90, 0, 180 - two[1], 180 - one[1], "Δλ", color=GREEN)
    view.point(*one, "P₁", "sw")
    view.point(*two, "P₂", "s")
    view.point(90, 0, "N", "ne")
    view.text(52, one[1], "90° − φ₁", "w")
    view.text(64, two[1], "90° − φ₂", "e")
    view.text(24, 3, "σ", "s", color=BLUE, size=14)

    ax = sheet(right, (-0.3, 1.25), (-0.25, 1.25))
    end = polar(1, 90 - 52)
    line(ax, polar(1, np.linspace(-8, 104)), color=GREY)
    line(ax, polar(1, np.linspace(38, 90)), color=BLUE, lw=3)
    arrow(ax, (0, 0), end)
    write(ax, 0.5 * end, "u₂", "se")
    line(ax, (0, end[1]), end, (end[0], 0), color=GREY, ls="--")
    arrow(ax, (0, 0), (0, 1))
    arrow(ax, (0, 0), (1, 0), RED)
    arrow(ax, (0, 1), (0.4, 1), RED)
    corner(ax, (0, 0), end, (0, 1), "σ", 0.2, BLUE)
    dot(ax, (0, 1), "P₁", "n")
    dot(ax, end, "P₂")
    dot(ax, (0, 0), "centre", "s")
    write(ax, (0, 0.88), "u", "w")
    write(ax, (0.92, 0), "t", "s", RED)
    write(ax, (0.4, 1), "t, the heading", "e", RED)
    write(ax, (0.33, end[1]), "sin σ", "n")
    write(ax, (end[0], 0.27), "cos σ", "w")


def loxodrome_step() -> None:
    """Draw a loxodrome, and one short step of it as a plane triangle."""
    left, right = panels(2, size=(9, 4.2))
    view = globe(35, 10, land=False, panel=left)
    curve = sphere.Loxodrome(10, 0, 62)
    view.plot(*curve.points(), color=RED)
    for lon in (-30, 0, 30, 60):
        lat = sphere.intersect(curve, sphere.Meridian(lon), (-30, 60)).lat[0]
        view.arrow(lat, lon, 0, color=GREY, size=0.13)
        view.angle(lat, lon, 0, 62, "A", size=0.05)

    ax = sheet(right, (-0.2, 1.45), (-0.35, 0.95))
    end = polar(1.15, 90 - 62)
    line(ax, (0, 0), (end[0], 0), end, color=GREY, lw=2)
    line(ax, (0, 0), end, color=RED, lw=3)
    arrow(ax, (0, 0), (0, 0.65), GREY)
    corner(ax, (0, 0), end, (0, 1), "A", 0.2)
    write(ax, (0, 0.65), "north", "n", GREY)
    write(ax, end / 2, "ds", "nw", RED)
    write(ax, (end[0] / 2, 0), "R cos φ dλ", "s")
    write(ax, (end[0], end[1] / 2), "R dφ", "e")


def three_maps() -> list[Map]:
    """Return the North Atlantic on the globe, on Mercator's map and on a gnomonic map."""
    left, middle, right = panels(3, size=(9, 3.3), widths=(1, 1.15, 1))
    return [
        globe(50, -45, title="Globe", panel=left),
        mercator(-55, south=-10, north=84, width=200, title="Mercator", panel=middle),
        gnomonic(55, -55, 54, title="Gnomonic", panel=right),
    ]


def lunes() -> None:
    """Draw a triangle three times, each with the pair of lunes at one of its corners."""
    corners = [(48.0, 5.0), (-2.0, -26.0), (4.0, 36.0)]
    for k, (panel, color) in enumerate(zip(panels(3), (BLUE, GREEN, ORANGE), strict=True)):
        view = globe(18, 5, land=False, panel=panel)
        at = corners[k]
        azimuths = [sphere.inverse(*at, *corners[(k + j) % 3]).azimuth1 for j in (2, 1)]
        for turn in (0, 180):
            # Follow both sides of the lune to the edge of the globe, and the edge between them.
            fan = turn + azimuths[0] + np.linspace(0, (azimuths[1] - azimuths[0]) % 360, 30)
            reach = np.pi * sphere.MEAN_RADIUS * np.linspace(0, 1, 361)[:, None]
            lat, lon, _ = sphere.direct(*at, fan, reach)
            edge = np.isfinite(view.project(lat, lon)[0]).sum(axis=0) - 1, np.arange(30)
            view.fill([at[0], *lat[edge]], [at[1], *lon[edge]], color=color, alpha=0.35)
        for j in range(3):
            side = sphere.Orthodrome.through(*corners[j], *corners[j - 1])
            view.plot(*side.points(), color=GREY, lw=1.2, behind=False)
        view.plot(*np.transpose([*corners, corners[0]]), color="black", lw=2)
        view.angle(*at, azimuths[0], azimuths[1], "αβγ"[k], size=0.08)


def convergence() -> None:
    """Draw grid north beside true north."""
    lat, lon = 40, 42
    foot = np.degrees(np.arctan(tan(lat) / cos(lon)))
    gamma = sphere.convergence(lat, lon, 0)
    view = globe(42, 25, land=False, panel=panels(size=(4.8, 4.8))[0])
    view.plot(*sphere.Meridian(0).points(), color=BLUE, behind=False)
    view.plot([lat, 90], [lon, lon], color=GREY)
    view.plot([foot, lat], [0, lon], color=GREEN)
    offset = np.degrees(np.arcsin(cos(lat) * sin(lon)))
    view.plot(
        *sphere.Circle(0, 90, 90 - offset).points(), color=BLUE, ls="--", behind=False, lw=1.6
    )
    view.arrow(lat, lon, gamma, color=BLUE, size=0.25)
    view.angle(lat, lon, 0, gamma, "γ", color=RED, size=0.11)
    view.angle(foot, 0, 0, 90, "90°", size=0.065)
    view.angle(lat, lon, 180 + gamma, 270 + gamma, "90°", size=0.055)
    view.angle(90, 0, 180 - lon, 180, "Δλ", size=0.095)
    view.point(lat, lon, "P", "se")
    view.point(foot, 0, "Q", "w")
    view.point(90, 0, "N", "nw")
    view.text(18, 0, "central\nmeridian", "w", color=BLUE)
    view.text(57, 64, "grid\nnorth", "se", color=BLUE)


def tangent_plane() -> None:
    """Draw an arc and its image on the tangent plane."""
    ax = sheet(panels(size=(5.6, 3.7))[0], (-0.9, 0.9), (-0.1, 1.15))
    half = 33
    left, right = polar(1 / cos(half), [90 + half, 90 - half])
    line(ax, polar(1, np.linspace(35, 145)), color=GREY)
    line(ax, polar(1, np.linspace(90 - half, 90 + half)), color=BLUE, lw=3)
    line(ax, left, right, color=GREEN, lw=3)
    line(ax, left, (0, 0), right, color=GREY)
    line(ax, (0, 0), (0, 1), color=GREY, ls="--")
    line(ax, cos(half) * right, right, color=RED, lw=3)
    corner(ax, (0, 0), right, (0, 1), "", 0.3)
    write(ax, (0.13, 0.42), "s/2R")
    write(ax, (0, 1), "2R tan(s/2R)", "n", GREEN)
    write(ax, polar(1, 105), "s", "s", BLUE)
    write(ax, 0.93 * right, "h", "e", RED)
    write(ax, 0.45 * left, "R", "sw")
    dot(ax, (0, 0), "centre", "e")
