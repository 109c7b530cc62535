"""Run every benchmark. The exit status is 1 if any misses its target."""

import os
import platform

from benchmarks import frames, mathematics, networks, terrain

print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
raise SystemExit(
    not all([frames.report(), mathematics.report(), networks.report(), terrain.report()])
)
