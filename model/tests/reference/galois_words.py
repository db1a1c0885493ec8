"""Encodes with the galois package.

Each line of input is a field degree, t and the information bits; each line of output is the codeword.
"""

import functools
import sys

import galois

POLYNOMIALS = {5: 0x25, 6: 0x43, 7: 0x89, 8: 0x11D, 9: 0x211, 10: 0x409}


@functools.cache
def bch(degree: int, t: int) -> galois.BCH:
    # Compiling the arithmetic of each field would take far longer than using it.
    field = galois.GF(2**degree, irreducible_poly=POLYNOMIALS[degree], compile="python-calculate")
    return galois.BCH(2**degree - 1, d=2 * t + 1, extension_field=field)


if __name__ == "__main__":
    for line in sys.stdin:
        degree, t, information = line.split()
        print(*bch(int(degree), int(t)).encode([int(bit) for bit in information]).tolist(), sep="")
