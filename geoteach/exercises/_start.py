"""The practice exercise of the start page."""

import math
from collections.abc import Iterator
from typing import Any

from geoteach.exercises._checker import Answers, Exercise, Quantity, Slip
from geoteach.exercises._dice import Dice


class Shadows(Exercise):
    name = "shadows"
    title = "Your own planet"
    _asks = {"radius": Quantity("km", 5)}
    _hint = "An arc is the radius times the angle, if the angle is in radians."

    def _draw(self, dice: Dice) -> dict[str, Any]:
        return {
            "distance_km": dice.integer("distance", 400, 900),
            "angle": dice.number("angle", 4, 12, 1),
        }

    def _question(self, g: Any) -> str:
        return f"""On another planet the noon sun stands overhead in one town. At the same moment,
        {g.distance_km} km to the north, it is {g.angle}° from the vertical. What is the planet's
        radius?"""

    def _work(self, g: Any) -> tuple[Answers, str]:
        angle = math.radians(g.angle)
        steps = f"""The two verticals meet at the centre at {g.angle}°, or {angle:.6f} rad.
        The radius is the arc divided by that angle: {g.distance_km} km / {angle:.6f}."""
        return {"radius": g.distance_km / angle}, steps

    def _slips(self, g: Any) -> Iterator[Slip]:
        yield "You divided by degrees. Use np.radians.", {"radius": g.distance_km / g.angle}
        yield "That is the circumference.", {"radius": g.distance_km * 360 / g.angle}


EXERCISES = [Shadows]
