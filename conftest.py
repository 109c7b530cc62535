"""Block the network for the tests, the notebooks' kernels and every other Python they start."""

import os
import runpy
from pathlib import Path

GUARD = Path(__file__).parent / "tests" / "offline"

runpy.run_path(str(GUARD / "sitecustomize.py"))
os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [str(GUARD), os.environ.get("PYTHONPATH")]))
