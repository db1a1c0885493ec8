"""Bit-true models of bee's oFEC, product-code and staircase-code decoders, on NumPy arrays.

>>> import numpy as np
>>> design = Design(preset="pc-small")
>>> bits = np.random.default_rng(1).integers(0, 2, (3, *design.information_shape))
>>> decoded = design.decode(design.channel(design.encode(bits), ebn0_db=5))
>>> np.array_equal(decoded.bits, bits), decoded.ok.tolist()
(True, [True, True, True])

A positive LLR means 0. Arrays of any shape and number type are taken in row order.
"""

from . import _native
from ._coding import Channel, Decoded, Decoder, Encoder
from ._design import Design
from ._line import Received
from ._runs import Run

__all__ = ["PRESETS", "Channel", "Decoded", "Decoder", "Design", "Encoder", "Received", "Run", "__version__"]

__version__: str = _native.VERSION
PRESETS: tuple[str, ...] = tuple(_native.PRESETS)
