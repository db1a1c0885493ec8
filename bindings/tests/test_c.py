import ctypes
from ctypes import c_char_p, c_double, c_size_t, c_uint64, c_void_p

import numpy as np
from bee_fec import Design


def test_the_example_runs_as_c_and_the_header_suits_cpp(shell):
    text = shell("""flags=(-Wall -Wextra -Werror -pedantic -I "$ROOT/bindings/c/include")
        gcc -std=c99 "${flags[@]}" "$ROOT/bindings/c/examples/round_trip.c" "$LIBRARY" -o example
        echo '#include "bee.h"' | g++ "${flags[@]}" -x c++ -fsyntax-only -
        ./example""")
    assert text == "20 of 20 blocks arrived intact\n"


def test_calls_give_the_models_bits_or_fail_with_a_reason(library):
    bee = ctypes.CDLL(library)
    bee.bee_error.restype = c_char_p

    def call(name, *arguments):
        function = getattr(bee, f"bee_{name}")
        if name.endswith(("new", "load")):
            function.restype = c_void_p
        words = [word.ctypes if isinstance(word, np.ndarray) else word for word in arguments]
        result = function(*(c_size_t(word) if isinstance(word, int) else word for word in words))
        return c_void_p(result) if result and function.restype is c_void_p else result

    def refused(words, name, *arguments):
        assert call(name, *arguments) in (None, -1) and words in bee.bee_error().decode(), bee.bee_error()

    design = call("design_new", b"preset = 'pc-small'")
    encoder, decoder = call("encoder_new", design), call("decoder_new", design)
    bits, ok = np.zeros(1024, np.uint8), np.zeros(1, np.int32)
    refused("nearest valid choice is 8", "design_new", b"{llr_bits: 9}")
    refused("cannot read missing.json", "design_load", b"missing.json")
    refused("design is NULL", "decoder_new", None)
    refused("NaN dB", "channel_new", design, c_double(np.nan), c_uint64(1))
    refused("room for 1023", "encode", encoder, bits, 441, bits, 1023)
    refused("440", "encode", encoder, bits, 440, bits, 1024)
    refused("information[0] is 2", "encode", encoder, bits + 2, 441, bits, 1024)
    refused("1000", "decoder_push", decoder, np.ones(1000), 1000)
    refused("llrs is NULL", "decoder_push", decoder, None, 1024)
    refused("llrs[0] is NaN", "decoder_push", decoder, np.full(1024, np.nan), 1024)
    refused("codes[0] is 16", "decoder_push_codes", decoder, np.full(1024, 16, np.int8), 1024)
    call("design_free", design)
    assert call("decoder_pull", decoder, bits, 1024, ok) == 0

    model = Design("pc-small")
    llrs = model.channel(model.encode(np.random.default_rng(1).integers(0, 2, (20, 441))), 2.0)
    wanted = model.decode(llrs, codeword=True)
    assert 0 < wanted.ok.sum() < 20
    assert call("decoder_push", decoder, llrs, llrs.size) == 0
    assert call("decoder_push_codes", decoder, model.quantise(llrs), llrs.size) == 0
    for frame, passed in 2 * list(zip(*wanted, strict=True)):
        assert call("decoder_pull", decoder, bits, 1024, ok) == 1
        assert np.array_equal(bits, frame) and ok[0] == passed
    for name, pointer in [("decoder_free", decoder), ("encoder_free", encoder), ("channel_free", None)]:
        call(name, pointer)
