"""Sets the fast path's word decoding beside that of PyPI's bchlib, the Linux kernel's BCH decoder.

Standard input is the output of `cargo bench --bench speed -- words`: n, k, t and words a second.
"""

import random
import sys
import time

import bchlib

WORDS = 4096
SECONDS = 1.0

Word = tuple[bytes, bytes]


def make_word(codec: bchlib.BCH, k: int, errors: int, source: random.Random) -> Word:
    """Random information with so many bits flipped, and the parity that it had before."""
    information = source.randbytes(k // 8)
    flips = sum(1 << position for position in source.sample(range(k), errors))
    return (int.from_bytes(information) ^ flips).to_bytes(k // 8), bytes(codec.encode(information))


def seconds_each(codec: bchlib.BCH, words: list[Word]) -> float:
    """The processor time that a call of `decode` takes."""
    started, count, decode = time.process_time(), 0, codec.decode
    while time.process_time() - started < SECONDS:
        for information, parity in words:
            decode(information, parity)
        count += len(words)
    return (time.process_time() - started) / count


def main() -> None:
    source = random.Random(1)
    print("Nanoseconds for a word with t errors. `call` is bchlib on one clean byte: Python's share")
    print(f"{'code':14} {'ours':>6} {'bchlib':>7} {'call':>6} {'ratio without the call':>23}")
    lines = sys.stdin.read().splitlines()
    if not lines:
        sys.exit("no figures on standard input")
    for line in lines:
        n, k, t, rate = map(int, line.split())
        codec = bchlib.BCH(t, m=(n - k) // t)
        words = [make_word(codec, k, t, source) for _ in range(WORDS)]
        if any(codec.decode(*word) != t for word in words):
            sys.exit(f"bchlib did not find the {t} errors of a ({n},{k},{t}) word")
        ours, theirs = 1e9 / rate, 1e9 * seconds_each(codec, words)
        call = 1e9 * seconds_each(codec, [make_word(codec, 8, 0, source)] * WORDS)
        print(f"{f'({n},{k},{t})':14} {ours:6.0f} {theirs:7.0f} {call:6.0f} {(theirs - call) / ours:23.1f}")


if __name__ == "__main__":
    main()
