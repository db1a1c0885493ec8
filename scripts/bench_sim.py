"""Times `bee generate` on every preset, and the Rust simulator beside Verilator on pc-c1.

Usage: bench_sim.py PATH_OF_BEE. Times are CPU seconds, which other load disturbs least.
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
# Without early stop the word decoder is busy in nearly every clock, whatever the frames.
WORKLOAD = ["--preset", "pc-c1", "--early-stop", "false", "--frames", "24", "--ebn0", "4.2"]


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


def time_simulation(bee: str, folder: str) -> None:
    rust = run([bee, "sim", "--json", *WORKLOAD], folder)
    rust_rate = json.loads(rust.output)["cycles"] / rust.seconds

    run([bee, "generate", "--out", ".", *WORKLOAD], folder)
    flags = ["--binary", "-O3", "-j", "0", "--prefix", "Vtb", "-MAKEFLAGS", "OPT_FAST=-O2"]
    build = run(["verilator", *flags, "bee_decoder_tb.v", "bee_decoder.v"], folder)
    verilator = run([f"{folder}/obj_dir/Vtb", "+stalls=0"], folder)
    verilator_rate = int(re.findall(r"PASS: .* in (\d+) clocks", verilator.output)[0]) / verilator.seconds

    print(f"\n{'pc-c1':<28}{'cycles/s':>10}{'ratio':>10}")
    print(f"{'bee sim, golden included':<28}{rust_rate:>10.0f}{rust_rate / verilator_rate:>10.2f}")
    print(f"{'Verilator':<28}{verilator_rate:>10.0f}{1:>10.2f}   after a build of {build.seconds:.0f} s")


if __name__ == "__main__":
    binary = str(Path(sys.argv[1]).resolve())
    with tempfile.TemporaryDirectory() as scratch:
        time_generation(binary, scratch)
        time_simulation(binary, scratch)
