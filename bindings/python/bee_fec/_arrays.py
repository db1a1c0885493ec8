"""From any array to the flat ones that the native part takes, and back to the caller's shape."""

import math
import os
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Path = str | os.PathLike[str]
Shape = tuple[int, ...]
# Signed, so that 1 - 2 * bits is what it looks like.
Bits = NDArray[np.int8]
Scalar = TypeVar("Scalar", bound=np.generic)


def as_bits(values: ArrayLike) -> NDArray[np.bool_]:
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"bits must be real numbers or booleans, and these are {array.dtype}")
    ones = np.asarray(array == 1)
    if (stray := np.flatnonzero(array != ones)).size:
        raise ValueError(f"bit {stray[0]} is {array.flat[stray[0]]}, counting in row order, and not 0 or 1")
    return ones


def as_llrs(values: ArrayLike) -> NDArray[np.floating[Any]]:
    array = np.asarray(values)
    if array.dtype.kind not in "iuf":
        hints = {"b": "; for hard decisions, give 4 - 8 * bits", "c": "; symbols must be demapped first"}
        raise TypeError(
            f"LLRs must be real numbers, and these are {array.dtype}{hints.get(array.dtype.kind, '')}"
        )
    return np.require(array, np.float32 if np.can_cast(array.dtype, np.float32) else np.float64, ["C", "A"])


def whole(array: NDArray[Scalar], frame: Shape, contents: str, unit: str) -> NDArray[Scalar]:
    """The array in row order, if it holds whole frames."""
    size = math.prod(frame)
    if over := array.size % size:
        raise ValueError(f"{array.size} {contents} are not whole {unit}s of {size}: {over} are left over")
    return array.ravel()


def shaped(result: NDArray[Scalar], given: Shape, taken: Shape, made: Shape) -> NDArray[Scalar]:
    """Frames of the shape `made`, laid out as those of the shape `taken` were in the `given` shape."""
    if given[-len(taken) :] == taken:
        lead, frame = given[: -len(taken)], made
    elif len(given) > 1 and given[-1] == math.prod(taken):
        lead, frame = given[:-1], (math.prod(made),)
    else:
        return result
    frames = result.size // math.prod(frame)
    return result.reshape(*(lead if math.prod(lead) == frames else (frames,)), *frame)


def count(name: str, value: float, least: int, most: int) -> int:
    """A whole number, which may be written as 1e6."""
    if not least <= value <= most or value != int(value):
        raise ValueError(f"{name} is {value}, and must be a whole number from {least} to {most}")
    return int(value)
