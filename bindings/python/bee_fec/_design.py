"""A design, and all that can be done with it in one call."""

from __future__ import annotations

import json
import math
import os
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import Bits, Path, as_bits, as_llrs, count, shaped, whole
from ._coding import Channel, Decoded, Decoder, Encoder
from ._line import Received, as_symbols
from ._runs import Run

Core = Literal["decoder", "encoder", "transmitter", "receiver"]
MOST_COUNT = 10**15


def _word(value: object) -> str:
    """A value as it would be typed after a flag."""
    if isinstance(value, list | tuple | np.ndarray):
        return ",".join(map(_word, np.ravel(value)))
    return os.fspath(value) if isinstance(value, os.PathLike) else str(value)


class Design:
    """A code and its decoder. The keywords are the keys of a design file, and `None` leaves one unset.

    >>> Design(preset="pc-c2", llr_bits=6).frame_shape
    (255, 255)
    """

    def __init__(self, preset: str | None = None, **keys: object) -> None:
        if isinstance(keys.get("weights"), dict) or "format" in keys:
            # These are the `keys` of a design, which only a file can hold.
            saved = {key: value for key, value in {"preset": preset, **keys}.items() if value is not None}
            self._resolve({}, None, json.dumps(saved, default=_word))
        else:
            self._resolve({"preset": preset, **keys}, None, None)

    @classmethod
    def load(cls, path: Path, **keys: object) -> Design:
        """The design in a TOML or JSON file, with its weights. Keywords override the file."""
        design = cls.__new__(cls)
        design._resolve(keys, path, None)
        return design

    def _resolve(self, keys: dict[str, object], path: Path | None, text: str | None) -> None:
        words = [(key, _word(value)) for key, value in keys.items() if value is not None]
        self._native = _native.Design(words, path, text)
        #: The rows and columns of a frame's code bits, and of its information.
        self.frame_shape = self._native.frame_shape()
        self.information_shape = self._native.information_shape()
        self.frame_bits: int = math.prod(self.frame_shape)
        self.information_bits: int = math.prod(self.information_shape)
        self.rate = self.information_bits / self.frame_bits
        #: What a stream is made of: "frame" or "block".
        self.unit = self._native.unit()
        #: The frames that a decoder holds before it gives the first.
        self.delay = self._native.delay()

    @property
    def keys(self) -> dict[str, Any]:
        """Every parameter, and the table of weights, as `save` writes them."""
        return dict(json.loads(self._native.to_json()))

    def save(self, path: Path) -> None:
        """Writes the design with its table, for `load` and `bee --config`: as TOML or JSON, by its name."""
        self._native.save(path)

    def encode(self, bits: ArrayLike, *, terminate: bool = False) -> Bits:
        """The code bits of a stream of whole frames. `terminate` adds the frames that protect its end."""
        return Encoder(self).encode(bits, terminate=terminate)

    def channel(
        self,
        bits: ArrayLike,
        ebn0_db: float | None = None,
        *,
        esn0_db: float | None = None,
        input_ber: float | None = None,
        seed: int = 1,
    ) -> NDArray[np.float64]:
        """The LLRs of code bits after Gaussian noise."""
        return Channel(self, ebn0_db, esn0_db=esn0_db, input_ber=input_ber, seed=seed).transmit(bits)

    def decode(
        self,
        llrs: ArrayLike,
        *,
        codeword: bool = False,
        terminated: bool = False,
        llr_scale: float | Literal["auto"] = 1,
    ) -> Decoded:
        """Decodes a whole stream to its information or, with `codeword`, to all its code bits.

        `terminated` leaves out the frames that `encode` added. The LLRs are taken as a core takes them,
        unless `llr_scale` gives a factor, or is "auto" and finds one as `bee decode` does.
        """
        array = as_llrs(llrs)
        if llr_scale == "auto":
            sample = np.nan_to_num(array.ravel()[: self._native.survey_size()], posinf=np.inf, neginf=-np.inf)
            llr_scale = self._native.llr_scale(sample.astype(np.float64))
        if isinstance(llr_scale, str) or not 0 < llr_scale < math.inf:
            raise ValueError(f'llr_scale is {llr_scale!r}, and must be "auto" or a number above zero')
        if llr_scale != 1:
            array = array.astype(np.float64) * llr_scale
        bits, ok = Decoder(self, codeword=codeword, terminated=terminated)._decode(array, ends=True)
        return Decoded(shaped(bits.ravel(), array.shape, self.frame_shape, bits.shape[1:]), ok)

    def quantise(self, llrs: ArrayLike) -> NDArray[np.int8]:
        """The two's-complement codes that a core takes for these LLRs."""
        array = as_llrs(llrs).astype(np.float64)
        if np.isnan(array).any():
            raise ValueError("an LLR is NaN")
        return self._native.quantise(array.ravel()).reshape(array.shape)

    def dequantise(self, codes: ArrayLike) -> NDArray[np.float64]:
        """The LLRs that the quantiser's codes stand for, which decode as a core decodes the codes."""
        return (as_llrs(codes).astype(np.float64) + 0.5) * float(self.keys["llr_step"])

    def ber(
        self,
        ebn0_db: ArrayLike | None = None,
        *,
        esn0_db: ArrayLike | None = None,
        input_ber: ArrayLike | None = None,
        target_ber: float | None = None,
        min_frame_errors: float = 100,
        max_frames: float | None = None,
        seed: int = 1,
        threads: int | None = None,
    ) -> Run:
        """Simulates error rates as `bee ber` does: at the given points, and then in search of `target_ber`."""
        sweep = self._levels(ebn0_db=ebn0_db, esn0_db=esn0_db, input_ber=input_ber)
        if not sweep and target_ber is None:
            raise ValueError("give ebn0_db, esn0_db, input_ber or target_ber")
        if target_ber is not None and not 1e-15 <= target_ber <= 0.1:
            raise ValueError(f"target_ber is {target_ber}, and must be from 1e-15 to 0.1")
        limits = (
            count("min_frame_errors", min_frame_errors, 1, MOST_COUNT),
            None if max_frames is None else count("max_frames", max_frames, 1, MOST_COUNT),
        )
        threads = None if threads is None else count("threads", threads, 1, 1024)
        seed = count("seed", seed, 0, 2**64 - 1)
        return Run(_native.Run.measure(self._native, sweep, target_ber, limits, seed, threads))

    @property
    def payload_bits(self) -> int:
        """The payload of one super-frame of the design's `line`."""
        return _native.payload_bits(self._native)

    def transmit(self, payload: ArrayLike) -> NDArray[np.float32]:
        """The symbols of whole super-frames of the design's `line`, as rows of XI, XQ, YI and YQ."""
        bits = whole(as_bits(payload), (self.payload_bits,), "payload bits", "super-frame")
        return _native.transmit(self._native, bits).reshape(-1, 4)

    def add_noise(
        self,
        symbols: ArrayLike,
        ebn0_db: float | None = None,
        *,
        esn0_db: float | None = None,
        input_ber: float | None = None,
        seed: int = 1,
    ) -> NDArray[np.float32]:
        """The symbols of `transmit` after Gaussian noise."""
        level = self._native.esn0_db(self._level(ebn0_db=ebn0_db, esn0_db=esn0_db, input_ber=input_ber))
        seed = count("seed", seed, 0, 2**64 - 1)
        return _native.add_noise(self._native, as_symbols(symbols).ravel(), level, seed).reshape(-1, 4)

    def receive(self, capture: ArrayLike, *, threads: int | None = None) -> Received:
        """Finds the frame in equalised symbols, real (N, 4) or complex (N, 2), and decodes them."""
        threads = None if threads is None else count("threads", threads, 1, 1024)
        payload, text = _native.receive(self._native, as_symbols(capture).ravel(), threads)
        report = json.loads(text)
        ok = ~np.isin(np.arange(report["pieces"]), report["bad_pieces"])
        return Received(payload.view(np.int8).reshape(-1, self.payload_bits), ok, report)

    def verilog(self, name: str | None = None, *, core: Core = "decoder") -> str:
        """The Verilog of a core, whose top module is `name`, or else bee_decoder and so on."""
        return self._native.verilog(core, name)

    def generate(
        self, folder: Path, name: str | None = None, *, core: Core = "decoder", force: bool = False
    ) -> list[str]:
        """Writes a core's folder as `bee generate` does, and gives the names of its files."""
        return self._native.generate(folder, core, name, force)

    def _level(self, **scales: float | None) -> float:
        levels = self._levels(**scales)
        if len(levels) != 1:
            raise ValueError("give one value of ebn0_db, esn0_db or input_ber")
        return levels[0]

    def _levels(self, **scales: ArrayLike | None) -> list[float]:
        """The Eb/N0 of each value of the one scale that is given."""
        given = {name: values for name, values in scales.items() if values is not None}
        if len(given) > 1:
            raise ValueError(f"give only one of {' and '.join(given)}")
        return [self._native.ebn0_db(name, value) for name in given for value in np.ravel(given[name])]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Design) and self._native == other._native

    def __hash__(self) -> int:
        return hash(self._native.to_json())

    def __repr__(self) -> str:
        return f"<Design: {self._native.describe()}>"

    def __getstate__(self) -> str:
        return self._native.to_json()

    def __setstate__(self, text: str) -> None:
        self._resolve({}, None, text)
