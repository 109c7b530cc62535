"""Each notebook from a cold kernel to its last cell."""

import time

import nbformat
from nbclient import NotebookClient

from tools.lessons import NOTEBOOKS

LONGEST = 15


def report() -> bool:
    print(f"\n{'Run All':44}{'time':>10}")
    met = True
    for path in NOTEBOOKS:
        client = NotebookClient(nbformat.read(path, as_version=4))
        start = time.perf_counter()
        client.execute()
        seconds = time.perf_counter() - start
        met &= seconds <= LONGEST
        print(f"{path.stem:44}{seconds:8.1f} s{'' if seconds <= LONGEST else '  MISSED'}")
    return met
