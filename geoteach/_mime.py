"""The type of output by which a notebook names a live widget."""

WIDGET = "application/vnd.jupyter.widget-view+json"
