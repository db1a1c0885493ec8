"""Times `bee receive` beside `bee ber`, or finds the longest burst of bad symbols that a line survives.

Usage: bench_line.py PATH_OF_BEE speed|bursts. Times are CPU seconds, which other load disturbs least.
"""

import json
import os
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from bench_sim import run

LINES = ["800g-16qam", "400g-qpsk"]
SYMBOLS = 175_104
FRAME_BITS = 4096
BURSTS = 20
BURST_STEP = 50


def transmit(bee: str, folder: str, line: str, super_frames: int) -> None:
    run([bee, "transmit", "--line", line, "--random", str(super_frames), "-o", "sent.i8"], folder)


def add_noise(bee: str, folder: str, line: str, input_ber: str) -> None:
    run(
        [bee, "channel", "--line", line, "--input-ber", input_ber, "-i", "sent.i8", "-o", "capture.npy"],
        folder,
    )


def speed(bee: str, folder: str, line: str) -> None:
    transmit(bee, folder, line, 60)
    add_noise(bee, folder, line, "2e-2")
    receive = [
        bee,
        "receive",
        "--line",
        line,
        "-i",
        "capture.npy",
        "-o",
        "payload.bin",
        "--json",
        "--threads",
    ]
    first = run([*receive, "1"], folder)
    bits = json.loads(first.output)["bits"]
    ber = [bee, "ber", "--input-ber", "2e-2", "--max-frames", str(bits // FRAME_BITS), "--threads", "1"]
    ber += ["--min-frame-errors", str(bits)]
    one_stream = ["--preset", "ofec", "--modulation", line.split("-")[1]]
    commands = [[*receive, "1"], [*ber, *one_stream], [*ber, "--line", line]]
    own, plain, through = (min(run(command, folder).seconds for _ in range(2)) for command in commands)

    def wall_seconds(threads: int) -> float:
        started = time.monotonic()
        run([*receive, str(threads)], folder)
        return time.monotonic() - started

    cores = min(os.cpu_count() or 1, 4)
    print(
        f"{line}: bee receive takes {bits / own / 1e6:.0f} Mb/s of code bits on one core, in {first.megabytes:.0f} MB. "
        f"It takes {own / plain:.2f} times as long as bee ber, and {own / through:.2f} times as long as bee ber --line. "
        f"By the clock, {cores} threads are {wall_seconds(1) / wall_seconds(cores):.2f} times as fast as one."
    )


def bursts(bee: str, folder: str, line: str) -> None:
    """A burst is the data of other symbols, so half of its bits are wrong and look as sure as any."""
    transmit(bee, folder, line, 2 * BURSTS + 2)
    for input_ber in ["1e-3", "1e-2", "2e-2"]:
        add_noise(bee, folder, line, input_ber)
        capture = np.load(Path(folder, "capture.npy"))
        starts = SYMBOLS * np.arange(1, 2 * BURSTS, 2) + np.random.default_rng(1).integers(
            SYMBOLS, size=BURSTS
        )
        survived, failed = 0, 64
        while failed - survived > 1:
            steps, damaged = (survived + failed) // 2, capture.copy()
            for start in starts:
                damaged[start : start + steps * BURST_STEP] = capture[start - 9001 :][: steps * BURST_STEP]
            np.save(Path(folder, "damaged.npy"), damaged)
            report = json.loads(
                run([bee, "receive", "--line", line, "-i", "damaged.npy", "--json"], folder).output
            )
            if report["bad_pieces"] == report["bad_pieces_at_ends"]:
                survived = steps
            else:
                failed = steps
        print(
            f"{line} at {input_ber}: all {BURSTS} bursts of {survived * BURST_STEP} symbols are mended",
            flush=True,
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for name in LINES:
            {"speed": speed, "bursts": bursts}[sys.argv[2]](str(Path(sys.argv[1]).resolve()), scratch, name)
