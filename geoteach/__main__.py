"""Lets ``python -m geoteach`` stand in for the ``geoteach`` command."""

from geoteach.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
