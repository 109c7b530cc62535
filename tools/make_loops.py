"""Make geoteach/data/loops.csv: a simulated day of gravity readings, with a drift and a jump.

python -m tools.make_loops
"""

from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np

from geoteach import gravity

TARGET = Path(__file__).parents[1] / "geoteach" / "data" / "loops.csv"
TRUE = {"A": 0, "B": -4.210, "C": -9.655, "D": -2.340}


def main() -> None:
    lines = [
        "# Simulated: B, C and D are -4.210, -9.655 and -2.340 mGal from A.",
        "# The drift is 0.020 mGal an hour, and the zero jumps by 0.060 mGal at 11:50.",
        "station,utc,reading,lat,lon,tide_applied",
    ]
    noise = np.random.RandomState(10)
    for k, name in enumerate("ABCDABCDADCBA"):
        time = datetime(2024, 6, 6, 6, tzinfo=UTC) + timedelta(minutes=45 * k)
        reading = 4125 + TRUE[name] + 0.020 * 0.75 * k + 0.060 * (k > 7) + noise.normal(0, 0.005)
        reading -= gravity.tide(49.2, 16.6, 0, time)
        lines.append(f"{name},{time:%Y-%m-%d %H:%M},{reading:.3f},49.2,16.6,no")
    TARGET.write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
