"""Make the simulated network of chapter 5: geoteach/data/valley_*.csv.

python -m tools.make_valley
"""

from pathlib import Path

import numpy as np

from geoteach import angles, network

FOLDER = Path(__file__).parents[1] / "geoteach" / "data"
KNOWN = {"A": (1000.0, 1000.0), "B": (2050.0, 1150.0)}
NEW = {
    "1": (1500.0, 1720.0),
    "2": (2280.0, 2050.0),
    "3": (950.0, 2250.0),
    "4": (1700.0, 2750.0),
    "5": (2300.0, 3300.0),
    "6": (1050.0, 3450.0),
}
SIGHTS = ["AB", "A1", "A3", "B1", "B2", "12", "13", "14", "24", "25", "34", "36", "45", "46", "56"]
MEASURED = ["A1", "B1", "B2", "13", "14", "24", "36", "45", "46"]


def main() -> None:
    pairs = sorted([*SIGHTS, *(pair[::-1] for pair in SIGHTS)])
    plan = [network.direction(pair[0], pair[1], 0, 2 / 3600) for pair in pairs]
    plan += [network.distance(pair[0], pair[1], 1, 0.005) for pair in MEASURED]
    survey = network.simulate(network.Survey(KNOWN | NEW, plan), seed=5)
    zeros = dict(zip(survey.names, np.random.RandomState(5).uniform(0, 360, 8), strict=True))

    lines = [
        "# Simulated. Sigmas are in arcseconds and millimetres.",
        "kind,station,target,value,sigma",
    ]
    for one in survey.observations:
        if one.kind == "direction":
            reading = angles.format_dms((one.value - zeros[one.station]) % 360, 1)
            lines.append(f"direction,{one.station},{one.target},{reading},2")
        else:
            lines.append(f"distance,{one.station},{one.target},{one.value:.3f},5")
    (FOLDER / "valley_observations.csv").write_text("\n".join(lines) + "\n", "utf-8", newline="\n")

    lines = ["# Simulated. x runs north and y east. New points have no coordinates.", "name,x,y"]
    lines += [f"{name},{x:.3f},{y:.3f}" for name, (x, y) in KNOWN.items()]
    lines += [f"{name},," for name in NEW]
    (FOLDER / "valley_points.csv").write_text("\n".join(lines) + "\n", "utf-8", newline="\n")


if __name__ == "__main__":
    main()
