"""Error-rate runs, as `bee ber` makes and saves them."""

from __future__ import annotations

import json
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arrays import Path


class Run:
    """The points of one design, from `Design.ber` or `Run.load`.

    `run["ber"]` is a column of its points, `print(run)` is their table, and `+` adds up two runs.
    """

    def __init__(self, native: _native.Run) -> None:
        self._native = native
        saved = json.loads(native.to_json())
        #: By rising Eb/N0, with the keys of a saved run.
        self.points: list[dict[str, Any]] = saved["points"]
        #: Where the curve crosses the run's target, if it does: `ebn0_db`, `low_db` and `high_db`.
        self.crossing: dict[str, float] | None = saved["crossing"]
        #: The estimate at a BER of 1e-15, if the points allow one.
        self.threshold: dict[str, Any] | None = saved["threshold"]

    @classmethod
    def load(cls, path: Path) -> Run:
        """Reads a saved run, in JSON or CSV."""
        return cls(_native.Run.load(path))

    def save(self, path: Path) -> None:
        """Writes CSV if the name ends in .csv, and otherwise JSON."""
        self._native.save(path)

    def plot(
        self, path: Path, *others: Run, axis: Literal["ebn0_db", "esn0_db", "input_ber"] = "ebn0_db"
    ) -> None:
        """Draws this run, and any others, as SVG."""
        self._native.plot(path, [other._native for other in others], axis)

    def __getitem__(self, column: str) -> NDArray[Any]:
        return np.array([point[column] for point in self.points])

    def __add__(self, other: Run) -> Run:
        return Run(self._native.plus(other._native)) if isinstance(other, Run) else NotImplemented

    def __repr__(self) -> str:
        return self._native.table()
