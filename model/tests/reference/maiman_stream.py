"""Encodes an oFEC stream with the maiman package: a line of information bits in, one of code bits out."""

import sys

import numpy as np
from maiman.ofec import ofec_encode_stream

if __name__ == "__main__":
    information = np.array([int(bit) for bit in sys.stdin.read().strip()], dtype=np.uint8)
    print(*ofec_encode_stream(information).tolist(), sep="")
