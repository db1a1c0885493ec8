"""Drives a generated core from its golden vectors, with cocotb and cocotbext-axi on Icarus.

    bee generate --preset pc-small --out rtl
    python test_core.py rtl/bee_decoder.v

It suits every core. Copy it to start a bench of your own.
"""

import argparse
import json
import logging
import os
import random
import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, FallingEdge, with_timeout
from cocotb_tools.runner import get_results, get_runner
from cocotbext.axi import AxiStreamBus, AxiStreamFrame, AxiStreamSink, AxiStreamSource

VECTOR_FORMAT = 1
CLOCK_NS = 10
TIME_OUT_CLOCKS = 200_000


def read_index(path: Path) -> dict[str, Any]:
    index: dict[str, Any] = json.loads(path.read_text())
    assert index["format"] == VECTOR_FORMAT, f"{path} has an unknown format"
    return index


def read_frames(port: str) -> list[AxiStreamFrame]:
    """The frames of the "input" or the "output" vectors, with one element for each beat."""
    index_file = Path(os.environ["BEE_VECTORS"])
    index = read_index(index_file)
    frames = []
    data, user = [], []
    for line in (index_file.parent / index[port]["file"]).read_text().splitlines():
        if line.startswith("//"):
            continue
        flags, tdata = (int(field, 16) for field in line.split("_"))
        data.append(tdata)
        user.append(flags >> 1)
        if flags & 1:
            frames.append(AxiStreamFrame(data, tuser=user))
            data, user = [], []
    assert len(frames) == index["frames"], f"the {port} vectors are cut short"
    return frames


def pauses(chance: float) -> Iterator[bool]:
    while True:
        yield random.random() < chance


async def check_stream(dut: Any, suffix: str) -> None:
    # With one byte lane, an element of a frame is a whole beat, however wide.
    source = AxiStreamSource(AxiStreamBus.from_prefix(dut, f"s{suffix}"), dut.clk, dut.rst, byte_lanes=1)
    sink = AxiStreamSink(AxiStreamBus.from_prefix(dut, f"m{suffix}"), dut.clk, dut.rst, byte_lanes=1)
    for port in (source, sink):
        port.set_pause_generator(pauses(0.3))
        port.log.setLevel(logging.WARNING)

    await FallingEdge(dut.rst)
    for frame in read_frames("input"):
        await source.send(frame)
    for number, expected in enumerate(read_frames("output")):
        found = await with_timeout(sink.recv(compact=False), TIME_OUT_CLOCKS * CLOCK_NS, "ns")
        assert list(found.tdata) == list(expected.tdata), f"frame {number} has wrong bits"
        # A product encoder has no tuser.
        assert not found.tuser or found.tuser == expected.tuser, f"frame {number} has a wrong tuser"

    await ClockCycles(dut.clk, 100)
    assert sink.empty() and sink.idle(), "a beat follows the last frame"


@cocotb.test()
async def frames_equal_the_golden_ones(dut: Any) -> None:
    # Each of a core's streams gets the same frames, under stalls of its own.
    streams = int(os.environ["BEE_STREAMS"])
    suffixes = ["_axis"] if streams == 1 else [f"{stream}_axis" for stream in range(streams)]
    checks = [cocotb.start_soon(check_stream(dut, suffix)) for suffix in suffixes]
    for port, value in read_index(Path(os.environ["BEE_VECTORS"])).get("settings", {}).items():
        getattr(dut, port).value = value

    dut.rst.value = 1
    Clock(dut.clk, CLOCK_NS, unit="ns").start(start_high=False)
    await ClockCycles(dut.clk, 2)
    dut.rst.value = 0
    for check in checks:
        await check
    assert dut.framing_error.value == 0


def port_widths(verilog: str) -> dict[str, tuple[str, int]]:
    """The direction and the width of each port of the top module, which is the last in its file."""
    header = verilog.rsplit("\nmodule ", 1)[1].split("\n);")[0]
    ports = re.findall(r"^\s*(input|output)\s+\w+\s+(?:\[(\d+):0\])?\s*(\w+)", header, re.MULTILINE)
    return {name: (direction, int(top or 0) + 1) for direction, top, name in ports}


def wrapper(name: str, ports: dict[str, tuple[str, int]], streams: int) -> str:
    """A module with ports of its own for each of a core's streams, as cocotbext-axi needs them."""
    declarations, connections = [], []
    for port, (direction, width) in ports.items():
        is_stream = port.startswith(("s_axis_", "m_axis_"))
        parts = [f"{port[0]}{stream}{port[1:]}" for stream in range(streams)] if is_stream else [port]
        declarations += [f"{direction} wire [{width // len(parts) - 1}:0] {part}" for part in parts]
        connections.append(f".{port}({{{', '.join(reversed(parts))}}})")
    return (
        f"module streams ({', '.join(declarations)});\n{name} core ({', '.join(connections)});\nendmodule\n"
    )


def main() -> int:
    parser = argparse.ArgumentParser(description="Runs a generated core against its golden vectors.")
    parser.add_argument("verilog", type=Path, help="NAME.v, from bee generate")
    parser.add_argument(
        "--vectors", type=Path, help="vectors.json, from bee vectors (default: the core's own)"
    )
    arguments = parser.parse_args()
    verilog, name = arguments.verilog.resolve(), arguments.verilog.stem
    vectors = arguments.vectors or verilog.with_name(f"{name}_vectors.json")

    ports = port_widths(verilog.read_text())
    _, streams = ports["s_axis_tvalid"]

    runner = get_runner("icarus")
    with tempfile.TemporaryDirectory() as folder:
        sources, top = [verilog], name
        if streams > 1:
            sources, top = [verilog, Path(folder, "streams.v")], "streams"
            sources[1].write_text(wrapper(name, ports, streams))
        runner.build(sources=sources, hdl_toplevel=top, build_dir=folder)
        environment = {"BEE_VECTORS": str(vectors.resolve()), "BEE_STREAMS": str(streams)}
        results = runner.test(Path(__file__).stem, top, seed=1, extra_env=environment)
        tests, failures = get_results(results)
    return 0 if tests > 0 and failures == 0 else 1


if __name__ == "__main__":
    sys.exit(main())
