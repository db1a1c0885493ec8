"""Times `bee generate` on every preset, and the Rust simulator beside Verilator.

Usage: bench_sim.py PATH_OF_BEE [FOLDER]. Times are CPU seconds, which other load disturbs least.
Verilator's builds are kept in FOLDER, if one is given, and used again: empty it when a core changes.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

PRESETS = ["pc-small", "scc-small", "pc-c1", "pc-c2", "pc-c3", "scc-c1", "scc-c2", "scc-c3"]
# Each design, and its frames. Without early stop the word decoder is busy in nearly every clock.
WORKLOADS = {
    "pc-c1": (["--preset", "pc-c1", "--early-stop", "false", "--ebn0", "4.2"], 24),
    "ofec-lite": (["--preset", "ofec-lite", "--ebn0", "4.2"], 1000),
}
# Of so many runs, the quickest counts.
RUNS = 3


class Usage(NamedTuple):
    output: str
    seconds: float
    megabytes: float


def run(command: list[str], folder: str) -> Usage:
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{' '.join(command)} failed:\n{output}")
    bytes_each = 1 if sys.platform == "darwin" else 1024
    return Usage(output, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * bytes_each / 1e6)


def time_generation(bee: str, folder: str) -> None:
    print(f"{'bee generate':<28}{'seconds':>10}{'peak MB':>10}")
    for preset in PRESETS:
        usage = run([bee, "generate", "--preset", preset, "--out", preset], folder)
        print(f"{preset:<28}{usage.seconds:>10.2f}{usage.megabytes:>10.0f}", flush=True)


def quickest(command: list[str], folder: str) -> Usage:
    return min((run(command, folder) for _ in range(RUNS)), key=lambda usage: usage.seconds)


def simulate(bee: str, flags: list[str], frames: int, folder: str) -> tuple[float, Usage]:
    """The cycles a second of `bee sim`, start-up and the golden decoder included."""
    usage = quickest([bee, "sim", "--json", *flags, "--frames", str(frames)], folder)
    return json.loads(usage.output)["cycles"] / usage.seconds, usage


def verilate(bee: str, flags: list[str], frames: int, folder: Path) -> tuple[float, str]:
    """The cycles a second of the generated bench under Verilator, and what its build took."""
    binary, build = folder / "obj_dir/Vtb", "built earlier"
    if not binary.exists():
        run(
            [bee, "generate", "--force", "--out", folder.name, *flags, "--frames", str(frames)],
            str(folder.parent),
        )
        options = ["--binary", "-O3", "-j", "0", "--prefix", "Vtb", "-MAKEFLAGS", "OPT_FAST=-O2"]
        usage = run(["verilator", *options, "bee_decoder_tb.v", "bee_decoder.v"], str(folder))
        build = f"after a build of {usage.seconds:.0f} s"
    usage = quickest([str(binary), "+stalls=0"], str(folder))
    return int(re.findall(r"PASS: .* in (\d+) clocks", usage.output)[0]) / usage.seconds, build


def time_simulation(bee: str, name: str, folder: str, builds: Path) -> None:
    flags, frames = WORKLOADS[name]
    reference, build = verilate(bee, flags, frames, builds / name)

    def row(title: str, rate: float, note: str) -> None:
        print(f"{title:<28}{rate:>10.0f}{rate / reference:>10.2f}   {note}", flush=True)

    print(f"\n{name:<28}{'cycles/s':>10}{'ratio':>10}")
    row("Verilator", reference, build)
    rate, one = simulate(bee, flags, frames, folder)
    _, first = simulate(bee, flags, 1, folder)
    row(
        "bee sim, golden included",
        rate,
        f"{one.megabytes:.0f} MB; start-up and one frame in {first.seconds:.2f} s",
    )
    slower, _ = simulate(bee, [*flags, "--vcd", "wave.vcd", "--force"], frames, folder)
    megabytes = Path(folder, "wave.vcd").stat().st_size / 1e6
    row("with a VCD", slower, f"{rate / slower:.1f} times the time; a file of {megabytes:.0f} MB")
    slower, ten = simulate(
        bee, [*flags, "--engines", "10"], frames // 4 * (10 if name == "pc-c1" else 1), folder
    )
    row(
        "ten engines",
        slower,
        f"{rate / slower:.1f} times the time a cycle, {ten.megabytes / one.megabytes:.1f} times the memory",
    )


if __name__ == "__main__":
    binary = str(Path(sys.argv[1]).resolve())
    with tempfile.TemporaryDirectory() as scratch:
        kept = Path(sys.argv[2] if len(sys.argv) > 2 else f"{scratch}/verilator").resolve()
        kept.mkdir(parents=True, exist_ok=True)
        time_generation(binary, scratch)
        for workload in WORKLOADS:
            time_simulation(binary, workload, scratch, kept)
