"""Checks a generated decoder against the live model, on fresh random frames, with cocotb on Icarus.

    pip install .
    bee generate --preset pc-small --out rtl
    python test_live.py rtl/bee_decoder.v --ebn0 2.5

It takes the design from the NAME.json beside the core, and needs no vectors.
"""

import argparse
import itertools
import logging
import os
import random
import sys
import tempfile
from pathlib import Path
from typing import Any

import bee_fec
import cocotb
import numpy as np
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, with_timeout
from cocotb_tools.runner import get_results, get_runner
from cocotbext.axi import AxiStreamBus, AxiStreamFrame, AxiStreamSink, AxiStreamSource
from numpy.typing import NDArray

CLOCK_NS = 10
TIME_OUT_CLOCKS = 200_000


def beats(frame: NDArray[np.int8], values: int, bits: int) -> list[int]:
    """A frame as beats of so many values, the first in the low bits."""
    flat = (frame.ravel().astype(int) % 2**bits).tolist()
    starts = range(0, len(flat), values)
    return [sum(value << bits * j for j, value in enumerate(flat[at : at + values])) for at in starts]


@cocotb.test()
async def frames_equal_the_live_model(dut: Any) -> None:
    design = bee_fec.Design.load(os.environ["BEE_DESIGN"])
    # cocotb seeds `random` afresh for each run, and prints the seed.
    generator = np.random.default_rng(random.getrandbits(64))
    information = generator.integers(0, 2, (int(os.environ["BEE_FRAMES"]), *design.information_shape))
    llrs = design.channel(
        design.encode(information), float(os.environ["BEE_EBN0"]), seed=random.getrandbits(64)
    )
    expected = design.decode(llrs, codeword=True)

    # A beat is whole rows, padded to bytes. With one byte lane, an element of a frame is a whole beat.
    values = len(dut.m_axis_tdata) // design.frame_shape[1] * design.frame_shape[1]
    source = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_axis"), dut.clk, dut.rst, byte_lanes=1)
    sink = AxiStreamSink(AxiStreamBus.from_prefix(dut, "m_axis"), dut.clk, dut.rst, byte_lanes=1)
    for port in (source, sink):
        port.set_pause_generator(random.random() < 0.25 for _ in itertools.count())
        port.log.setLevel(logging.WARNING)

    dut.rst.value = 1
    Clock(dut.clk, CLOCK_NS, unit="ns").start(start_high=False)
    await ClockCycles(dut.clk, 2)
    dut.rst.value = 0

    for number, codes in enumerate(design.quantise(llrs)):
        data = beats(codes, values, design.keys["llr_bits"])
        # On its last beat, tuser ends a staircase or oFEC stream.
        await source.send(AxiStreamFrame(data, tuser=[0] * (len(data) - 1) + [int(number == len(llrs) - 1)]))
    for number, (bits, ok) in enumerate(zip(expected.bits, expected.ok, strict=True)):
        found = await with_timeout(sink.recv(compact=False), TIME_OUT_CLOCKS * CLOCK_NS, "ns")
        assert list(found.tdata) == beats(bits, values, 1), f"frame {number} has wrong bits"
        assert found.tuser[-1] == (not ok), f"frame {number} has a wrong tuser"
    cocotb.log.info("%d frames, %d of them undecodable", len(llrs), np.sum(~expected.ok))


def main() -> int:
    parser = argparse.ArgumentParser(description="Runs a generated decoder against the live model.")
    parser.add_argument("verilog", type=Path, help="NAME.v, from bee generate")
    parser.add_argument("--ebn0", required=True, help="Eb/N0 in dB: best where some frames fail")
    parser.add_argument("--frames", default="8")
    parser.add_argument("--seed", help="repeats an earlier run (default: a fresh one)")
    arguments = parser.parse_args()
    verilog, name = arguments.verilog.resolve(), arguments.verilog.stem
    environment = {
        "BEE_DESIGN": str(verilog.with_suffix(".json")),
        "BEE_EBN0": arguments.ebn0,
        "BEE_FRAMES": arguments.frames,
    }

    runner = get_runner("icarus")
    with tempfile.TemporaryDirectory() as folder:
        runner.build(sources=[verilog], hdl_toplevel=name, build_dir=folder)
        seed = arguments.seed or random.getrandbits(32)
        tests, failures = get_results(
            runner.test(Path(__file__).stem, name, seed=seed, extra_env=environment)
        )
    return 0 if tests > 0 and failures == 0 else 1


if __name__ == "__main__":
    sys.exit(main())
