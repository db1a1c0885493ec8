"""The encoder, the channel and the decoder of a stream that comes in parts."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import Bits, as_bits, as_llrs, count, shaped, whole

if TYPE_CHECKING:
    from ._design import Design


class Decoded(NamedTuple):
    """What a decoder gives: `bits`, and in `ok` whether each frame passed its parity checks."""

    bits: Bits
    ok: NDArray[np.bool_]


class Encoder:
    """Encodes one stream, any number of frames at a time."""

    def __init__(self, design: Design) -> None:
        self.design = design
        self._native = _native.Encoder(design._native)

    def encode(self, bits: ArrayLike, *, terminate: bool = False) -> Bits:
        """The code bits of whole frames of information.

        With `terminate`, the frames that end the stream follow, and a new stream may begin.
        """
        design, array = self.design, as_bits(bits)
        code = self._native.encode(whole(array, design.information_shape, "information bits", design.unit))
        if terminate:
            code = np.concatenate([code, self._native.terminate()])
        return shaped(code.view(np.int8), array.shape, design.information_shape, design.frame_shape)


class Channel:
    """Gaussian noise on the design's modulation, of a level that one of the three keywords gives."""

    def __init__(
        self,
        design: Design,
        ebn0_db: float | None = None,
        *,
        esn0_db: float | None = None,
        input_ber: float | None = None,
        seed: int = 1,
    ) -> None:
        self.design = design
        self.ebn0_db = design._level(ebn0_db=ebn0_db, esn0_db=esn0_db, input_ber=input_ber)
        self._native = _native.Channel(design._native, self.ebn0_db, count("seed", seed, 0, 2**64 - 1))

    def transmit(self, bits: ArrayLike) -> NDArray[np.float64]:
        """The LLRs of code bits, in their shape."""
        array = as_bits(bits)
        return self._native.transmit(array.ravel()).reshape(array.shape)


class Decoder:
    """Decodes one stream, any number of frames at a time. The keywords are those of `Design.decode`.

    Its results have the shape (frames, rows, columns), so that `np.concatenate` joins them.
    """

    def __init__(self, design: Design, *, codeword: bool = False, terminated: bool = False) -> None:
        self.design = design
        self._shape = design.frame_shape if codeword else design.information_shape
        self._native = _native.Decoder(design._native, codeword, terminated)

    def push(self, llrs: ArrayLike) -> Decoded:
        """Takes whole frames, and gives those that leave: each does `design.delay` frames later."""
        return self._decode(llrs, ends=False)

    def finish(self) -> Decoded:
        """Ends the stream, and gives the frames that are still held. A new stream may follow."""
        return self._decode([], ends=True)

    def _decode(self, llrs: ArrayLike, ends: bool) -> Decoded:
        flat = whole(as_llrs(llrs), self.design.frame_shape, "LLRs", self.design.unit)
        bits, ok = self._native.push(flat, ends)
        return Decoded(bits.view(np.int8).reshape(ok.size, *self._shape), ok)
