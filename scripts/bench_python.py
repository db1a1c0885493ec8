"""Times decoding from Python against the same LLRs in Rust. Give it the built example `decode`."""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import bee_fec
import numpy as np

BITS = 8_000_000
TIMES = 8
ROUNDS = 3


def in_rust(program: str, folder: Path, times: int) -> tuple[float, int]:
    """The processor time of the whole program, and the ones among the bits that it decoded."""
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    ones = subprocess.check_output([program, folder / "design.json", folder / "llrs.f32", str(times)])
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before, int(ones)


def ratio(program: str, folder: Path, preset: str, ebn0_db: float) -> float:
    design = bee_fec.Design(preset)
    shape = (BITS // design.information_bits, design.information_bits)
    code = design.encode(np.random.default_rng(1).integers(0, 2, shape, dtype=np.int8))
    llrs = design.channel(code, ebn0_db).astype("<f4")
    design.save(folder / "design.json")
    llrs.tofile(folder / "llrs.f32")
    python, once, more = [], [], []
    for _ in range(ROUNDS):
        started = time.process_time()
        for _ in range(TIMES):
            decoded = design.decode(llrs)
        python.append(time.process_time() - started)
        once.append(in_rust(program, folder, 1))
        more.append(in_rust(program, folder, 1 + TIMES))
    if once[0][1] != decoded.bits.sum():
        sys.exit(f"{preset}: the two decoded other bits")
    return min(python) / (min(more)[0] - min(once)[0])


def main() -> None:
    print(f"The processor time from Python over that in Rust, each the best of {ROUNDS}")
    with tempfile.TemporaryDirectory() as folder:
        for preset, ebn0_db in [
            ("pc-c1", 4.4),
            ("pc-fast", 4.5),
            ("scc-c2", 4.2),
            ("ofec", 3.9),
            ("pc-small", 4.0),
        ]:
            print(f"{preset:9} {ebn0_db} dB  {ratio(sys.argv[1], Path(folder), preset, ebn0_db):.2f}")


if __name__ == "__main__":
    main()
