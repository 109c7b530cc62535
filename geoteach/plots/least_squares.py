"""The diagrams and scenery of the primer on least squares."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from geoteach import adjustment
from geoteach._numbers import Array
from geoteach.plots._scene import Scene, plane, scene
from geoteach.plots._sketch import TURN, polar
from geoteach.plots._style import BLUE, GREEN, GREY, GRID, INK, RED, SKY, label, panels, shade


def bell(x: ArrayLike, middle: float = 0, sigma: float = 1) -> Array:
    """Return the height of the bell curve."""
    steps = (np.asarray(x, float) - middle) / sigma
    return np.asarray(np.exp(-(steps**2) / 2) / (sigma * np.sqrt(2 * np.pi)))


def histogram(ax: Axes, values: ArrayLike, edges: Array, color: str = SKY) -> None:
    """Draw bars whose areas are the shares of the values that lie between the edges."""
    heights = np.histogram(values, edges)[0] / np.size(values) / np.diff(edges)
    outline = np.column_stack([0 * heights, heights, heights, 0 * heights]).ravel()
    across = np.column_stack([edges[:-1], edges[:-1], edges[1:], edges[1:]]).ravel()
    shade(ax, across, outline, fc=color, ec="white", lw=0.5, alpha=0.7)


def area_under_bell(ax: Axes, low: float, high: float, middle: float, color: str) -> None:
    """Shade the area between two values, under a bell curve whose sigma is 1."""
    x = np.linspace(low, high, 80)
    shade(ax, np.r_[low, x, high], np.r_[0, bell(x, middle), 0], fc=color, alpha=0.4)


def three_marks(*, unknowns: bool = False) -> None:
    """Draw three marks on a line with their three measured distances, and the unknowns if asked."""
    page = plane(panels(size=(7.4, 3.0 if unknowns else 2.4))[0], (-12, 162), (-30, 24))
    page.ax.set_ylim(-24 if unknowns else -10, 42)
    page.line((-8, 0), (158, 0), color=GREY, lw=1)
    for name, at in zip("KLM", (0, 100, 150), strict=True):
        page.point((at, 0), name, "sw", ms=10)
        page.line((at, -14 if unknowns else 0), (at, 14 if name == "L" else 32), color=GRID, lw=1)
    spans = [
        (0, 100, 11, "ℓ₁ = 100.003 m", BLUE),
        (100, 150, 11, "ℓ₂ = 50.001 m", GREEN),
        (0, 150, 29, "ℓ₃ = 150.010 m", RED),
    ]
    if unknowns:
        spans += [(0, 100, -11, "100 m + x₁", INK), (100, 150, -11, "50 m + x₂", INK)]
    for start, end, level, text, color in spans:
        middle = ((start + end) / 2, level)
        for tip in (start, end):
            page.arrow(middle, (tip, level), color=color)
        page.text(middle, text, "n" if level > 0 else "s", color=color)


def kinds_of_error() -> None:
    """Draw simulated measurements of one point with random errors, a bias, and a blunder."""
    shots = np.random.RandomState(4).normal(0, 0.17, (14, 2))
    titles = ("Random errors only", "With a systematic error", "With one blunder")
    for k, panel in enumerate(panels(3, size=(8.4, 3.0))):
        page = plane(panel, (-1.1, 1.1), (-1.1, 1.1))
        page.ax.set_title(titles[k])
        for radius in (0.5, 1):
            page.line(polar(radius, TURN), color=GRID, lw=1)
        page.point(shots + (k == 1) * np.array([0.5, 0.45]), color=BLUE, ms=6)
        page.line((-0.12, 0), (0.12, 0), lw=2)
        page.line((0, -0.12), (0, 0.12), lw=2)
        if k == 1:
            page.text((0, -0.1), "true position", "s")
        if k == 2:
            page.point((0.62, -0.72), "blunder", "w", color=RED, ms=7)


def tower() -> None:
    """Draw a tower's height from a distance and an angle, and what an error in each does to it."""
    left, right = panels(2, size=(8.6, 3.3))
    for panel, title in ((left, "An error in the distance"), (right, "An error in the angle")):
        page = plane(panel, (-6, 122), (-12, 62))
        page.ax.set_title(title)
        page.face((80, 0), (80, 37.3), (86, 37.3), (86, 0), color=GREY, alpha=0.3)
        page.line((0, 0), (80, 0), (80, 37.3), (0, 0))
        page.right_angle((80, 0), (0, 0), (80, 1), size=4)
        page.angle((0, 0), (1, 0), (80, 37.3), "θ", size=22)
        page.text((45, 0), "d", "s")
        page.text((80, 18), "h", "w")
        page.point((0, 0))
        if panel is left:
            page.line((80, 0), (100, 0), color=BLUE, lw=3)
            page.line((80, 37.3), (100, 46.6), color=BLUE, ls="--")
            page.line((100, 0), (100, 37.3), (86, 37.3), color=GREY, ls=":", lw=1)
            page.line((100, 37.3), (100, 46.6), color=RED, lw=3)
            page.text((90, 0), "Δd", "s", color=BLUE)
            page.text((100, 42), "Δh", "e", color=RED)
        else:
            page.line((0, 0), (80, 52), color=BLUE, ls="--")
            page.angle((0, 0), (80, 37.3), (80, 52), "Δθ", size=58, color=BLUE)
            page.line((80, 37.3), (80, 52), color=RED, lw=3)
            page.text((80, 45), "Δh", "e", color=RED)


def observation_space() -> Scene:
    """Draw the three marks' observations as one point, and the plane of all that agree."""
    space = scene(14, -68, reach=7.6, centre=(3, 3, 5.4), panel=panels(size=(5.6, 5.6))[0])
    origin = np.zeros(3)
    for tip, name in zip(np.diag([8.5, 8.5, 11.5]), ("KL", "LM", "KM"), strict=True):
        space.arrow(origin, tip, name, color=GREY, lw=1.2)
    columns = np.array([[1, 0, 1], [0, 1, 1]])
    space.face(np.array([[0, 0], [7, 0], [7, 5], [0, 5]]) @ columns, color=BLUE, alpha=0.13)
    for x in range(8):
        space.line(np.array([[x, 0], [x, 5]]) @ columns, color=SKY, lw=0.6)
    for x in range(6):
        space.line(np.array([[0, x], [7, x]]) @ columns, color=SKY, lw=0.6)
    for column, name, side in zip(columns, ("a₁", "a₂"), ("e", "nw"), strict=True):
        space.arrow(origin, column, color=BLUE, lw=2.5)
        space.text(column, name, side, color=BLUE)
    space.point((3, 1, 10), "ℓ", "nw", ms=9)
    space.text(origin, "0", "sw", color=GREY)
    return space


def pillar(size: tuple[float, float] = (5.4, 4.6)) -> Axes:
    """Return empty axes for the settlement of a pillar against time."""
    ax = plt.subplots(figsize=size)[1]
    ax.set(xlim=(-1, 16), ylim=(-4, 30), xticks=range(0, 16, 2))
    ax.set(xlabel="Time t (months)", ylabel="Settlement ℓ (mm)")
    return ax


def line_fit(ax: Axes, times: Array, observed: Array, x: Array) -> None:
    """Draw observations, the line x[0] + x[1] t, and the residuals between them."""
    ends = np.array(ax.get_xlim())
    ax.plot(ends, x[0] + x[1] * ends, color=BLUE, lw=1.8)
    gaps = np.column_stack([observed, x[0] + x[1] * times, np.nan * times]).ravel()
    ax.plot(np.repeat(times, 3), gaps, color=RED, lw=2.5, solid_capstyle="butt")
    ax.plot(times, observed, "o", color=INK, ms=5)


def linearised(points: Array, distances: Array, start: ArrayLike) -> None:
    """Draw measured distances as circles, and the tangents that replace them near a start."""
    near = np.asarray(start, float)
    computed = np.linalg.norm(near - points, axis=1)
    towards = (near - points) / computed[:, None]
    touching = points + distances[:, None] * towards
    solution = near + adjustment.solve(towards, distances - computed).estimates
    left, right = panels(2, size=(9, 4.3))
    one, three = plane(left, (-35, 430), (-70, 320)), plane(right, (140, 410), (15, 245))
    one.ax.set_title("One distance")
    three.ax.set_title("All three, enlarged")
    for k, color in enumerate((BLUE, GREEN, GREY)):
        tangent = touching[k] + np.outer([-140, 140], towards[k, ::-1] * [-1, 1])
        for page in (one, three) if k == 0 else (three,):
            page.line(points[k] + polar(distances[k], TURN), color=color, lw=1)
            page.line(tangent, color=color, ls="--")
            page.point(near, "start" if k == 0 else "", "e")
    foot, aside = np.array([near[0], points[0, 1]]), 14 * towards[0, ::-1] * [-1, 1]
    one.line(points[0], near, lw=1.4)
    one.line(points[0], foot, near, color=GREY, lw=1, ls=":")
    one.arrow(points[0] + aside, touching[0] + aside, color=BLUE, lw=1.4)
    one.text((points[0] + touching[0]) / 2 + aside, "ℓ", "nw", color=BLUE)
    one.text((points[0] + near) / 2, "d₀", "se")
    one.text((points[0] + foot) / 2, "x₁ − a", "s", color=GREY)
    one.text((foot + near) / 2, "x₂ − b", "e", color=GREY)
    one.point(points[0], "K₁", "s", color=BLUE)
    for k, (color, turn) in enumerate(((BLUE, 50), (GREEN, 172), (GREY, 257))):
        at = points[k] + polar(distances[k], turn)
        three.text(at, "circle of K" + "₁₂₃"[k], ("sw", "e", "n")[k], color=color, size=11)
    three.point(solution, color=RED, ms=6)
    three.line(solution, solution + np.array([55, -55]), color=RED, lw=0.8)
    three.text(solution + np.array([55, -55]), "first solution", "e", color=RED)


def known_points(points: Array, distances: ArrayLike) -> Axes:
    """Return a plan of known points, as rows of east and north, with a circle round each."""
    ax = plt.subplots(figsize=(5.4, 5.2))[1]
    for k, (point, radius) in enumerate(zip(points, np.ravel(distances), strict=True)):
        ax.plot(*(point + polar(radius, TURN)).T, color=(BLUE, GREEN, GREY)[k], lw=1)
        ax.plot(*point, "^", color=(BLUE, GREEN, GREY)[k], ms=10)
        label(ax, point[0], point[1], "K" + "₁₂₃"[k], "nw")
    ax.set(xlim=(-150, 550), ylim=(-275, 425), aspect="equal")
    ax.set(xlabel="East (m)", ylabel="North (m)")
    ax.locator_params(nbins=4)
    return ax
