"""The ``geoteach`` command."""

import argparse
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from geoteach import _lab


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    parser = argparse.ArgumentParser(prog="geoteach", description="A course in geodesy.")
    parser.add_argument("--version", action="version", version=version("geoteach"))
    commands = parser.add_subparsers(dest="command", required=True)
    lab = commands.add_parser(
        "lab",
        help="open the course in JupyterLab",
        description="Copy the notebooks that a folder lacks into it, and open JupyterLab there. "
        "A file that exists is never overwritten.",
    )
    lab.add_argument(
        "folder",
        nargs="?",
        default="~/geoteach-course",
        metavar="FOLDER",
        help="where your copies live (default: %(default)s)",
    )
    lab.add_argument("--no-browser", action="store_true", help="only print the address to open")
    lab.add_argument("--port", type=_port, help="the port (default: the first free from 8888)")
    options = parser.parse_args(arguments)

    folder = Path(options.folder).expanduser().resolve()
    try:
        copied = _lab.copy_notebooks(folder)
    except OSError as error:
        print(
            f"geoteach: cannot put the notebooks into {folder}: {error.strerror or error}. "
            "Name a folder that you can write to: geoteach lab FOLDER",
            file=sys.stderr,
        )
        return 1
    print(f"Your notebooks are in {folder} ({len(copied)} newly copied, none overwritten).")
    print("Starting JupyterLab. To stop it, choose File > Shut Down or press Ctrl+C twice here.")
    sys.stdout.flush()
    _lab.serve(folder, browser=not options.no_browser, port=options.port)
    return 0


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"{text!r} is no port: give a number up to 65535")
    return int(text)
