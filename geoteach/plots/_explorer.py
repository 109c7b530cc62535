"""The explorer: a picture that follows its controls, with the numbers beside it."""

import base64
import inspect
from collections.abc import Callable, Mapping
from html import escape
from typing import Any

import ipywidgets
import numpy as np

from geoteach._mime import WIDGET
from geoteach.plots._pointer import Point, Pointer, View
from geoteach.plots._scene import Scene
from geoteach.plots._stage import Stage

_Draw = Callable[..., Mapping[str, Any] | None]


def explore(draw: _Draw, scenery: Any, /, **controls: Any) -> "Explorer":
    """Make a picture that is redrawn whenever a control moves. Put the call last in a cell.

    Parameters
    ----------
    draw
        Called for each frame with the parts of the scenery, and then each control's value by
        name. It adds what moves, with ordinary plotting calls, and may return a dictionary of
        the numbers to show. Limits, titles and axis labels belong to the scenery: set them
        beforehand. If it raises ``ValueError``, the message is shown in place of the numbers.
    scenery
        A ``Map``, a ``Globe``, a ``Scene`` or a matplotlib ``Axes``, or a list of them in one
        figure. The reader turns globes and scenes by dragging, all of them together.
    **controls
        Made by ``slider``, ``log_slider``, ``choice`` or ``drag_point``, or any ipywidgets control.
    """
    return Explorer(draw, scenery, controls)


def turnable(scenery: Any) -> "Explorer":
    """Show a ``Globe`` or a ``Scene``, or a list of them, that the reader can turn."""
    return Explorer(_nothing, scenery, {})


def _nothing(*_: Any) -> None:
    """Add nothing to the scenery."""


class Explorer:
    """What ``explore`` returns.

    Attributes
    ----------
    controls
        The controls by name. Setting one's ``value`` draws a frame.
    view
        The control that holds the viewpoint as (latitude, longitude), or None if nothing turns.
    numbers
        What the drawing function returned for this frame.
    error
        The exception that it raised instead, or None.
    image
        The widget that holds the frame.
    widget
        The picture, the controls and the numbers together.
    """

    def __init__(self, draw: _Draw, scenery: Any, controls: Mapping[str, Any]) -> None:
        self._draw = draw
        self._parts = list(np.ravel(scenery))
        scenes = [getattr(part, "scene", part) for part in self._parts]
        scenes = [scene for scene in scenes if isinstance(scene, Scene)]
        self._stage = Stage([getattr(part, "ax", part) for part in self._parts], scenes)
        self._turning = [scene for scene in scenes if scene.viewpoint]
        self.view = View(self._turning[0].viewpoint) if self._turning else None
        self.controls = dict(controls)
        for name, control in self.controls.items():
            if not isinstance(control, ipywidgets.ValueWidget):
                raise ValueError(f"{name} is {control!r}, not a control. Use plots.slider for it.")
        inspect.signature(draw).bind(*self._parts, **controls)  # a misspelt name fails here
        self.numbers: dict[str, Any] = {}
        self.error: Exception | None = None

        # The picture's box has a fixed shape, so that nothing jumps while a frame loads. The
        # numbers come after the controls, so that a long message cannot push a slider away.
        width, height = self._stage.size
        self.image = ipywidgets.Image(format="jpeg", width=width, height=height)
        self.image.layout = {"height": "auto", "max_width": "100%", "flex": "0 0 auto"}
        self._readout = ipywidgets.HTML(layout={"flex": "1 1 300px", "margin": "4px 12px"})
        every = [*controls.values(), *filter(None, [self.view])]
        knobs = ipywidgets.VBox(every, layout={"flex": "1 1 300px"})
        row = {"flex_flow": "row wrap", "align_items": "flex-start"}
        side = ipywidgets.Box([knobs, self._readout], layout=row | {"flex": "1 1 320px"})
        points = [control for control in every if isinstance(control, Point)]
        self._pointer = Pointer(self._parts, points) if points else None
        self.widget = ipywidgets.Box([self.image, side, *filter(None, [self._pointer])], layout=row)
        self.widget.add_class("geoteach-explorer")

        self._update()
        # The browser holds back a control's next value until this one has been dealt with,
        # and then sends only the newest. Drawing right here is what keeps frames from queueing.
        for control in every:
            control.observe(lambda _: self._update(), "value")

    def _update(self) -> None:
        values = {name: control.value for name, control in self.controls.items()}
        self.numbers, self.error = {}, None
        for scene in self._turning:
            scene.viewpoint = self.view and self.view.value
        try:
            with self._stage.frame():
                self.numbers = dict(self._draw(*self._parts, **values) or {})
        except Exception as error:
            self.error = error
        self.image.value = self._stage.jpeg()
        self._readout.value = self._html()
        if self._pointer:
            self._pointer.follow()
        if self.error is not None and not isinstance(self.error, ValueError):
            raise self.error  # a mistake in the code, not an impossible setting

    def _message(self) -> str:
        kind = "" if isinstance(self.error, ValueError) else f"{type(self.error).__name__}: "
        return f"{kind}{self.error}"

    def _html(self) -> str:
        if self.error is not None:
            style = "border-left:4px solid #CC3311;padding:4px 10px;line-height:1.4"
            return f'<div role="alert" style="{style}">{escape(self._message())}</div>'
        rows = "".join(
            f'<tr><td style="padding-right:1em">{escape(str(name))}</td>'
            f'<td style="text-align:right;white-space:nowrap"><b>{escape(str(value))}</b></td></tr>'
            for name, value in self.numbers.items()
        )
        style = "font-size:1.1em;line-height:1.6;font-variant-numeric:tabular-nums"
        return f'<table style="{style}">{rows}</table>'

    def _lines(self) -> list[str]:
        lines = [
            f"{control.description or name} = {_brief(control.value)}"
            for name, control in self.controls.items()
        ]
        if self.error is not None:
            return [*lines, self._message()]
        return lines + [f"{name}: {value}" for name, value in self.numbers.items()]

    def __repr__(self) -> str:
        return "\n".join(self._lines()) or "A picture that can be turned"

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        """Offer the live widget, and a still picture for viewers that have no widgets."""
        offer = "get the controls" if self.controls else "turn the picture"
        still = self._stage.png([*self._lines(), f"(Run this cell to {offer}.)"])
        return {
            WIDGET: {"version_major": 2, "version_minor": 0, "model_id": self.widget.model_id},
            "image/png": base64.b64encode(still).decode(),
            "text/plain": repr(self),
        }


def _brief(value: Any) -> str:
    if isinstance(value, tuple):
        return ", ".join(map(_brief, value))
    return f"{value:g}" if isinstance(value, float) else str(value)
