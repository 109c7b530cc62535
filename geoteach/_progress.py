"""A line that shows how far a long job has come."""

import sys


def show_progress(line: str, *, last: bool = False, logged: bool = True) -> None:
    """Write the line over the one before it, in a terminal or a notebook.

    A log cannot be written over. It gets a new line each time, unless ``logged`` is false.
    """
    if sys.stderr.isatty() or type(sys.stderr).__module__.startswith("ipykernel."):
        print(f"\r{line}", end="\n" if last else "", file=sys.stderr, flush=True)
    elif logged or last:
        print(line, file=sys.stderr, flush=True)
