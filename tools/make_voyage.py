"""Make geoteach/data/voyage.csv: a simulated day's sights of the Sun from a ship.

python -m tools.make_voyage
"""

from datetime import UTC, datetime
from pathlib import Path

import numpy as np

from geoteach import astro, sphere

TARGET = Path(__file__).parents[1] / "geoteach" / "data" / "voyage.csv"
HEADER = "body,limb,utc,altitude,index_error [arcmin],eye_height [m],course,speed [kn]"


def main() -> None:
    lines = ["# Simulated. At the last sight the ship is at 38° N, 20° W.", HEADER]
    noise = np.random.RandomState(8)
    for hour in (9, 11, 13, 16):
        time = datetime(2024, 6, 3, hour, 10, tzinfo=UTC)
        here = sphere.rhumb_direct(38, -20, 250 - 180, 6 * 1852 * (16 - hour))
        sight = {"body": ["Sun"], "utc": time, "limb": "lower", "eye_height": 3}
        altitude = 45.0
        for _ in range(5):
            altitude -= astro.intercepts(sight | {"altitude": altitude}, *here)["intercept"].iloc[0]
        degrees, minutes = divmod(round(60 * altitude + 1.2 + noise.normal(0, 0.4), 1), 60)
        angle = f"{degrees:.0f} {minutes:04.1f}"
        lines.append(f"Sun,lower,{time:%Y-%m-%d %H:%M:%S},{angle},1.2,3,250,6")
    TARGET.write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
