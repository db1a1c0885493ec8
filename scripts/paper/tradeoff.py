"""Rewrites the table and the plot of gain against throughput in docs/performance.md."""

import argparse
import math
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from report import read, table

PAGE = Path("docs/performance.md")
PLOT = Path("docs/results/tradeoff.svg")
# Uncoded BPSK has a BER of 1e-5 at this Eb/N0.
UNCODED_DB = 9.59
# Each design's preset, its decoder if that is another, and the run that holds its crossing.
DESIGNS = [
    ("ofec", "", "ofec"),
    ("ofec-lite", "", "ofec-lite"),
    ("ofec-strong", "", "ofec-strong"),
    ("pc-fast", "", "pc-fast"),
    ("scc-fast", "", "scc-fast"),
    ("pc-c1", "ibdd", "pc-c1-ibdd"),
    ("pc-c1", "", "pc-c1-bee"),
    ("pc-c1", "graded", "pc-c1-graded-2"),
    ("pc-c2", "", "pc-c2-bee"),
    ("pc-c3", "", "pc-c3-bee"),
    ("scc-c1", "", "scc-c1-bee"),
    ("scc-c2", "", "scc-c2-bee"),
    ("scc-c3", "", "scc-c3-bee"),
]
# The plot's frame in pixels, and the ticks of its axes.
LEFT, RIGHT, TOP, BOTTOM = 70, 700, 40, 380
SPEEDS = [1, 2, 5, 10, 20, 50]
GAINS = [4.5, 5.0, 5.5, 6.0, 6.25]


@dataclass
class Entry:
    label: str
    run: str
    ebn0_db: float
    bits_a_clock: float


def bits_a_clock(bee: str, flags: list[str]) -> float:
    """The throughput that a design's datasheet gives, with every iteration run."""
    with tempfile.TemporaryDirectory() as folder:
        command = [bee, "generate", *flags, "--early-stop", "false", "--out", folder]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        datasheet = (Path(folder) / "bee_decoder.md").read_text()
    return float(re.findall(r"([\d.]+) information bits a clock", datasheet)[0])


def plot(entries: list[Entry]) -> str:
    def x(speed: float) -> float:
        return LEFT + (RIGHT - LEFT) * math.log(speed / SPEEDS[0]) / math.log(SPEEDS[-1] / SPEEDS[0])

    def y(gain: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * (gain - GAINS[0]) / (GAINS[-1] - GAINS[0])

    def text(left: float, top: float, anchor: str, words: object) -> str:
        return f'<text x="{left:.0f}" y="{top:.0f}" text-anchor="{anchor}">{words}</text>'

    parts = ['<rect width="740" height="430" fill="white"/>']
    for speed in SPEEDS:
        parts.append(f'<path d="M{x(speed):.0f} {TOP}V{BOTTOM}" stroke="#ddd"/>')
        parts.append(text(x(speed), BOTTOM + 18, "middle", speed))
    for gain in GAINS[:-1]:
        parts.append(f'<path d="M{LEFT} {y(gain):.0f}H{RIGHT}" stroke="#ddd"/>')
        parts.append(text(LEFT - 8, y(gain) + 4, "end", gain))
    for entry in entries:
        left, top = x(entry.bits_a_clock), y(UNCODED_DB - entry.ebn0_db)
        parts.append(f'<circle cx="{left:.0f}" cy="{top:.0f}" r="4" fill="#1f3b57"/>')
        spots = [(x(other.bits_a_clock), y(UNCODED_DB - other.ebn0_db)) for other in entries]
        crowded = any(0 < right - left < 70 and abs(level - top) < 12 for right, level in spots)
        parts.append(text(left + (-8 if crowded else 8), top + 4, "end" if crowded else "start", entry.label))
    parts.append(text(LEFT, TOP - 14, "start", "Net coding gain at a BER of 1e-5 (dB)"))
    parts.append(text((LEFT + RIGHT) / 2, BOTTOM + 40, "middle", "information bits a clock, with one lane"))
    head = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 740 430" font-family="sans-serif" font-size="13">'
    return "\n".join([head, *parts, "</svg>\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bee", default="target/release/bee", help="the program")
    bee = parser.parse_args().bee
    entries = []
    for preset, decoder, run in DESIGNS:
        speed = bits_a_clock(bee, ["--preset", preset, *(["--decoder", decoder] if decoder else [])])
        entries.append(Entry(f"{preset} {decoder}".strip(), run, read(run)["crossing"]["ebn0_db"], speed))
    rows = [
        [
            f"`{entry.label}`",
            f"[{entry.ebn0_db:.2f}](results/{entry.run}.json)",
            f"{UNCODED_DB - entry.ebn0_db:.2f}",
            f"{entry.bits_a_clock:.3g}",
        ]
        for entry in entries
    ]
    text = table("design | Eb/N0 for 1e-5 (dB) | net coding gain (dB) | information bits a clock", rows)
    PAGE.write_text(re.sub("(?s)(?<=<!-- tradeoff -->\n).*?(?=<!-- end -->)", f"{text}\n", PAGE.read_text()))
    PLOT.write_text(plot(entries))


if __name__ == "__main__":
    main()
