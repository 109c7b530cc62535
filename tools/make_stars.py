"""Make geoteach/data/stars.csv from the catalogue in the package ephem.

python -m tools.make_stars
"""

from pathlib import Path

import pandas as pd
from ephem import stars

TARGET = Path(__file__).parents[1] / "geoteach" / "data" / "stars.csv"
VARIANTS = ("Adara", "Agena", "Albereo", "Alcaid", "Etamin", "Formalhaut", "Gienah Corvi", "Sirrah")


def main() -> None:
    rows = []
    for line in stars.db.strip().splitlines():
        name, _, along, across, magnitude = line.split(",")
        (hours, east), (declination, north) = along.split("|"), across.split("|")
        rows.append((name, round(15 * float(hours), 7), declination, east, north, magnitude))
    columns = ["name", "right_ascension", "declination", "east_mas", "north_mas", "magnitude"]
    table = pd.DataFrame(rows, columns=columns)
    variant = table["name"].isin(VARIANTS)
    others = table[variant].set_index("declination")["name"]
    table["variant"] = table["declination"].map(others)
    table[~variant].to_csv(TARGET, index=False)


if __name__ == "__main__":
    main()
