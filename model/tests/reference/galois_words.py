"""Encodes with the galois package.

Each line of input is a field polynomial, t and the information bits; each line of output is the codeword.
"""

import functools
import sys

import galois


@functools.cache
def bch(polynomial: int, t: int) -> galois.BCH:
    degree = polynomial.bit_length() - 1
    # Compiling the arithmetic of each field would take far longer than using it.
    field = galois.GF(2**degree, irreducible_poly=polynomial, compile="python-calculate")
    return galois.BCH(2**degree - 1, d=2 * t + 1, extension_field=field)


if __name__ == "__main__":
    for line in sys.stdin:
        polynomial, t, information = line.split()
        print(*bch(int(polynomial), int(t)).encode([int(bit) for bit in information]).tolist(), sep="")
