"""How numbers enter and leave the mathematics: checked arrays in, floats or arrays out."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]

# A float where every argument was a scalar, otherwise an array. A union would make
# every caller prove which of the two it holds, so type checkers are told Any.
Values: TypeAlias = Any


def refuse(wrong: ArrayLike, message: str, *values: ArrayLike) -> None:
    """Raise ValueError if any element is wrong, with that element's values in the message."""
    if np.count_nonzero(wrong):  # several times quicker than np.any on a few elements
        mask, *arrays = np.broadcast_arrays(wrong, *values)
        first = int(np.argmax(mask))
        place = f" (element {first})" if mask.size > 1 else ""
        raise ValueError(message.format(*(array.flat[first] for array in arrays)) + place)


def number(value: ArrayLike, name: str) -> Array:
    """Return the value as an array of floats. NaN is allowed; infinity, text and times are not.

    What a masked array hides becomes NaN.
    """
    array = np.asarray(value)
    if array.dtype.kind in "mM":
        raise ValueError(
            f"{name} holds times ({array.dtype}), but numbers are needed. Convert them to the "
            "unit that the function asks for."
        )
    if array.dtype.kind not in "fiu":
        for item in array.flat:
            if isinstance(item, str):
                raise ValueError(
                    f"{name} is the text {str(item)!r}, but a number is needed. "
                    "angles.parse turns a written angle into degrees."
                )
            if item is None or item is Ellipsis:
                raise ValueError(f"{name} is {item!r}, but a number is needed. Fill it in.")
    floats = array.astype(float, copy=False)
    if isinstance(value, np.ma.MaskedArray):
        floats = np.where(value.mask, np.nan, floats)
    refuse(np.isinf(floats), name + " is {}. Give a finite number.", floats)
    return floats


def latitude(value: ArrayLike, name: str = "lat") -> Array:
    """Return the value as an array of latitudes."""
    array = number(value, name)
    refuse(
        (array > 90) | (array < -90),
        name + " is {:.15g}°, beyond the pole. A latitude lies between -90° and 90°; "
        "check that latitude comes before longitude.",
        array,
    )
    return array


def positive(value: ArrayLike, name: str) -> Array:
    """Return the value as an array of numbers above zero."""
    array = number(value, name)
    refuse(array <= 0, name + " is {:g}. Give a value above zero.", array)
    return array


def result(value: ArrayLike) -> Values:
    """Return a float for a scalar and an array otherwise, never with a negative zero."""
    array = np.asarray(value) + 0.0
    return float(array) if array.ndim == 0 else array


def results(*values: ArrayLike) -> list[Values]:
    """Return several results in one shape; where one of them is NaN, all are."""
    arrays = np.broadcast_arrays(*values)
    missing = np.isnan(sum(arrays))
    if missing.any():
        return [result(np.where(missing, np.nan, array)) for array in arrays]
    return [result(array) for array in arrays]


def in_blocks(formula: Callable[..., tuple[Array, ...]], *arguments: Array) -> list[Values]:
    """Apply a formula to flat blocks of its broadcast arguments, and return its ``results``.

    A block's intermediate arrays stay in the processor's cache, which makes a formula of many
    cheap steps about twice as fast on a million points.
    """
    arrays = np.broadcast_arrays(*arguments)
    flat, block = [array.reshape(-1) for array in arrays], 16_384
    parts = [
        results(*formula(*(array[start : start + block] for array in flat)))
        for start in range(0, max(flat[0].size, 1), block)
    ]
    joined = (np.concatenate(part).reshape(arrays[0].shape) for part in zip(*parts, strict=True))
    return [array if array.ndim else float(array) for array in joined]


def whole(value: float, name: str, least: int, most: float = np.inf) -> int:
    """Return the value as an int, if it is a whole number within the limits."""
    count = float(number(value, name))
    if not (least <= count <= most and count.is_integer()):
        word = {0: "zero", 1: "one"}.get(least, least)
        limits = f" from {least} to {most}" if most < np.inf else f", {word} or more"
        raise ValueError(f"{name} is {value}. Give a whole number{limits}.")
    return int(count)


def probability(value: float, name: str) -> float:
    if not 0 < value < 1:
        raise ValueError(
            f"{name} is {value}. Give a probability between 0 and 1, not a percentage."
        )
    return value
