"""The symbols of a line, and what a receiver makes of them."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Bits


class Received(NamedTuple):
    """The `payload` of each whole super-frame, whether each piece's CRC is `ok`, and the `report` of `bee receive`."""

    payload: Bits
    ok: NDArray[np.bool_]
    report: dict[str, Any]


def as_symbols(values: ArrayLike) -> NDArray[np.float32]:
    """Rows of XI, XQ, YI and YQ, from a real (N, 4) or a complex (N, 2) array, either way round."""
    array = np.asarray(values)
    if array.dtype.kind not in "iufc":
        raise TypeError(f"symbols must be numbers, and these are {array.dtype}")
    width, kind = (2, np.complex64) if array.dtype.kind == "c" else (4, np.float32)
    if array.ndim != 2 or width not in array.shape:
        raise ValueError(
            f"symbols are real (N, 4) or complex (N, 2), and these are {array.dtype} {array.shape}"
        )
    symbols = np.require(array if array.shape[1] == width else array.T, kind, ["C", "A"]).view(np.float32)
    if (stray := np.flatnonzero(~np.isfinite(symbols))).size:
        raise ValueError(f"symbol {stray[0] // 4} holds {symbols.flat[stray[0]]}")
    return symbols
