"""NumPy arrays of points. NumPy is used only if the caller has it."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from typing import Any

from ._errors import InputError


def is_array(value: object) -> bool:
    """Whether it is a NumPy array, or can become one."""
    return hasattr(value, "__array__") and "numpy" in sys.modules


def rows(value: object) -> Iterable[Any]:
    """An array as a buffer of 64-bit numbers where that loses nothing, and else as lists."""
    numpy = sys.modules["numpy"]
    # The columns of a frame may differ in type, and a common one would round.
    array = value if isinstance(value, numpy.ndarray) else numpy.asarray(value, dtype=object)
    if array.size == 0 and array.shape[:1] == (0,):
        return []
    if array.ndim == 1 and array.dtype.kind in "OU":
        return list(array)
    if array.ndim != 2 or array.shape[1] != 2 or array.dtype.kind == "b":
        message = (
            f"expected numbers in the shape (n, 2), not {array.dtype} in the shape {array.shape}"
        )
        if array.ndim == 2 and array.shape[1] == 3:
            message += "; [:, :2] drops heights"
        if array.ndim == 2:
            message += "; from_occupancy takes a grid"
        raise InputError(message)
    if hasattr(array, "mask") and array.mask.any():
        index = array.mask.any(axis=1).argmax()
        raise InputError(f"at index {index}: a coordinate is masked")
    exact = numpy.float64 if array.dtype.kind == "f" else numpy.int64
    if array.dtype.kind in "fiu" and numpy.can_cast(array.dtype, exact):
        # The cast also gives the machine's own byte order.
        return memoryview(numpy.require(array, exact, ["C", "ALIGNED", "ENSUREARRAY"]))
    return [list(row) for row in numpy.asarray(array)]
