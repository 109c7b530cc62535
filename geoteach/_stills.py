"""Opening a saved notebook with its explorers' still pictures.

An explorer's output offers a live widget and a still picture. The widget ends with its kernel,
and JupyterLab would then show an error instead of the picture. So the widget is left out of what
the browser gets. Opening a file does not change it.
"""

from typing import Any

from jupyter_server.services.contents.largefilemanager import AsyncLargeFileManager

from geoteach._mime import WIDGET


def keep_stills(notebook: Any) -> None:
    """Take the widget out of every output that has a picture to show in its place."""
    for cell in notebook["cells"]:
        for output in cell.get("outputs", []):
            if "image/png" in output.get("data", {}):
                output["data"].pop(WIDGET, None)


class Files(AsyncLargeFileManager):
    """Jupyter's usual access to files, with ``keep_stills`` for each notebook that it opens."""

    async def get(self, *arguments: Any, **options: Any) -> Any:
        model = await super().get(*arguments, **options)
        if model["type"] == "notebook" and model["content"]:
            keep_stills(model["content"])
        return model
