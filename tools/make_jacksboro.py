"""Make geoteach/data/jacksboro.npz from the sample that matplotlib ships.

python -m tools.make_jacksboro
"""

from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import cbook

TARGET = Path(__file__).parents[1] / "geoteach" / "data" / "jacksboro.npz"


def main() -> None:
    sample: Any = cbook.get_sample_data("jacksboro_fault_dem.npz")
    step = float(sample["dx"])
    # Its limits are the cells' outer edges. Its rows run from the north, and "ymax" is the south.
    west, south = sample["xmin"] + step / 2, sample["ymax"] + step / 2
    np.savez_compressed(TARGET, heights=sample["elevation"][::-1], place=[west, south, step, step])


if __name__ == "__main__":
    main()
