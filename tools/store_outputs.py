"""Run notebooks and store them with their outputs: all of them, or those named.

The live widgets are left out, so that an explorer shows its still picture until it is run.
"""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from tools.lessons import NOTEBOOKS

WIDGET = "application/vnd.jupyter.widget-view+json"
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def store(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook, record_timing=False, store_widget_state=False, coalesce_streams=True
    ).execute()
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET, None)
    nbformat.write(notebook, path)
    print(f"Stored {path.name}")


if __name__ == "__main__":
    for name in sys.argv[1:] or NOTEBOOKS:
        store(Path(name))
