"""Make geoteach/data/airports.csv from the airportsdata wheel.

pip download --no-deps airportsdata==20260905
python -m tools.make_airports airportsdata-20260905-py3-none-any.whl
"""

import sys
import zipfile
from pathlib import Path

import pandas as pd

TARGET = Path(__file__).parents[1] / "geoteach" / "data" / "airports.csv"

# Spread over the globe. The names are those of the cities served, where the source has suburbs.
CITIES = {
    "AKL": "Auckland",
    "ANC": "Anchorage",
    "BOG": "Bogotá",
    "CAI": "Cairo",
    "CPT": "Cape Town",
    "DEL": "Delhi",
    "DSS": "Dakar",
    "DXB": "Dubai",
    "EZE": "Buenos Aires",
    "GRU": "São Paulo",
    "HND": "Tokyo",
    "HNL": "Honolulu",
    "JFK": "New York",
    "KEF": "Reykjavík",
    "LAX": "Los Angeles",
    "LHR": "London",
    "LIM": "Lima",
    "LYR": "Longyearbyen",
    "MAD": "Madrid",
    "MEX": "Mexico City",
    "NBO": "Nairobi",
    "PEK": "Beijing",
    "PER": "Perth",
    "PRG": "Prague",
    "SCL": "Santiago",
    "SIN": "Singapore",
    "SYD": "Sydney",
    "UIO": "Quito",
    "YVR": "Vancouver",
    "YWG": "Winnipeg",
}


def main(wheel: str) -> None:
    with zipfile.ZipFile(wheel) as archive, archive.open("airportsdata/airports.csv") as file:
        table = pd.read_csv(file, index_col="iata").loc[list(CITIES), ["lat", "lon"]]
    table = table.round(4).rename_axis("code").reset_index()
    table.insert(0, "name", table["code"].map(CITIES))
    table.sort_values("name").to_csv(TARGET, index=False, lineterminator="\n")


if __name__ == "__main__":
    main(sys.argv[1])
