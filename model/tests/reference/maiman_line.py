"""Prints the test points of maiman's transmitter, a line each, for the payload bits on standard input.

The first line of the input names the modulation. A level of TP7 is printed as the digit level + 3.
"""

import sys

import numpy as np
from maiman import ofec, wport

if __name__ == "__main__":
    modulation, digits = sys.stdin.read().split()
    payload = np.frombuffer(digits.encode(), dtype=np.uint8) - ord("0")
    super_frames = payload.reshape(-1, wport.information_bits(modulation))
    scrambled = wport.codec_payload(payload, modulation=modulation)
    for point in [
        np.concatenate([wport.flexo_adapt(bits, modulation=modulation) for bits in super_frames]),
        scrambled,
        np.stack([ofec.ofec_encode_stream(lane) for lane in ofec._demultiplex(scrambled)], axis=1),
        ofec.ofec_encode(scrambled, modulation=modulation),
        wport.wport_transmit(payload, modulation=modulation) + 3,
    ]:
        print((point.astype(np.uint8) + ord("0")).tobytes().decode())
