import doctest
import json
import os
import pickle
import re
import signal
import threading
import time
from pathlib import Path

import bee_fec
import numpy as np
import pytest
from bee_fec import Channel, Decoder, Design, Encoder, Run

SMALL = Design(preset="pc-small")


def information(design, frames):
    return np.random.default_rng(1).integers(0, 2, (frames, *design.information_shape))


@pytest.mark.parametrize(
    "keys, ebn0_db",
    [
        ({"preset": "pc-small", "llr_bits": 6, "modulation": "16-QAM"}, 4.5),
        ({"preset": "scc-small", "decoder": "graded", "code": (64, 51, 2), "early_start": True}, 2.0),
        ({"preset": "pc-small", "float": True, "iterations": 2, "window": None}, 2.8),
        ({"preset": "ofec", "iterations": 1, "test_patterns": [8, 4]}, 4.2),
    ],
)
def test_every_step_gives_the_bits_of_the_command(shell, keys, ebn0_db):
    design = Design(**keys)
    design.save("d.toml")
    sent = information(design, 40)
    np.save("sent.npy", sent)
    shell(f"""bee encode --config d.toml -i sent.npy -o code.npy
              bee channel --config d.toml --ebn0 {ebn0_db} --seed 7 -i code.npy -o llrs.npy
              bee decode --config d.toml -i llrs.npy -o found.npy --llr-scale 1 --json > report.json""")
    code, llrs, found = (np.load(f"{name}.npy") for name in ["code", "llrs", "found"])
    assert np.array_equal(design.encode(sent), code)
    assert np.array_equal(design.channel(code, ebn0_db, seed=7).astype(np.float32), llrs)
    decoded = design.decode(llrs)
    assert np.array_equal(decoded.bits, found) and not np.array_equal(found, sent)
    assert 0 < np.sum(~decoded.ok) == json.loads(Path("report.json").read_text())["undecodable"]

    encoder, channel, decoder = Encoder(design), Channel(design, ebn0_db, seed=7), Decoder(design)
    parts = [decoder.push(channel.transmit(encoder.encode(frame)).astype(np.float32)) for frame in sent]
    assert [len(part.ok) for part in parts] == [int(number >= design.delay) for number in range(40)]
    for streamed, whole in zip(zip(*parts, decoder.finish(), strict=True), decoded, strict=True):
        assert np.array_equal(np.concatenate(streamed), whole)


def test_arrays_of_any_shape_and_type_are_taken_in_row_order():
    sent = information(SMALL, 6)
    code = SMALL.encode(sent)
    for shape, made in [
        (-1, (6144,)),
        ((6, 441), (6, 1024)),
        ((2, 3, 21, 21), (2, 3, 32, 32)),
        ((7, -1), (6144,)),
    ]:
        assert np.array_equal(SMALL.encode(sent.reshape(shape)), code.reshape(made))
    assert np.array_equal(SMALL.encode(sent[0].tolist()), code[0])
    for kind in [bool, np.uint8, ">i4", np.float16]:
        assert np.array_equal(SMALL.encode(np.asfortranarray(sent.astype(kind))), code)
    assert np.array_equal(SMALL.decode(4 * (1 - 2 * code)).bits, sent)

    llrs = np.round(SMALL.channel(code, 2.0))
    wanted = SMALL.decode(llrs)
    assert not wanted.ok.all()
    for kind in [np.int8, np.int64, np.float16, ">f4", ">f8", np.longdouble]:
        strided = np.repeat(llrs.astype(kind), 2, axis=2)[:, :, ::2]
        for array in [strided, np.asfortranarray(strided)]:
            assert np.array_equal(SMALL.decode(array).bits, wanted.bits)
    assert np.array_equal(SMALL.decode(SMALL.dequantise(SMALL.quantise(llrs))).bits, wanted.bits)
    assert SMALL.decode([]).ok.shape == SMALL.encode([]).shape == (0,)


def test_a_terminated_stream_protects_its_end():
    design = Design("scc-small", iterations=3)
    sent = information(design, 8)
    llrs = design.channel(design.encode(sent, terminate=True), 4.5)
    assert len(llrs) > 8 and np.array_equal(design.decode(llrs, terminated=True).bits, sent)


def test_a_wrong_scale_is_found_when_asked():
    sent = information(SMALL, 100)
    llrs = SMALL.channel(SMALL.encode(sent), 3.6) / 30
    assert not np.array_equal(SMALL.decode(llrs).bits, sent)
    for scale in [30, "auto"]:
        assert np.array_equal(SMALL.decode(llrs, llr_scale=scale).bits, sent)


def test_the_line_gives_the_symbols_and_the_payload_of_the_command(shell):
    design = Design(line="400g-qpsk")
    payload = np.random.default_rng(1).integers(0, 2, (3, design.payload_bits))
    np.save("payload.npy", payload)
    symbols = design.transmit(payload)
    noisy = design.add_noise(symbols, input_ber=0.01)[5000:]
    np.save("capture.npy", noisy)
    shell("""bee transmit --line 400g-qpsk -i payload.npy -o symbols.npy
             bee receive --line 400g-qpsk -i capture.npy -o found.npy --json > report.json""")
    assert np.array_equal(symbols, np.load("symbols.npy"))
    received, report = design.receive(noisy), json.loads(Path("report.json").read_text())
    assert np.array_equal(received.payload.ravel(), np.load("found.npy").ravel())
    assert np.flatnonzero(~received.ok).tolist() == report["bad_pieces"]
    assert received.report["pre_fec_ber"] == report["pre_fec_ber"] == pytest.approx(0.01, rel=0.05)
    turned = 0.1j * noisy.astype(float).view(complex).T[::-1]
    assert np.array_equal(design.receive(turned).payload[0], payload[1])
    for capture, words in [
        (noisy[:, :3], "real .N, 4."),
        (noisy[:50_000], "too short"),
        (noisy * np.nan, "nan"),
    ]:
        with pytest.raises(ValueError, match=words):
            design.receive(capture)


@pytest.mark.parametrize(
    "call, error, words",
    [
        (lambda: Design(preset="pc-smal"), ValueError, "nearest valid choice is pc-small"),
        (lambda: Design(iteratoins=3), ValueError, "nearest valid choice is iterations"),
        (lambda: Design(llr_bits=9), ValueError, "llr_bits: 9 is outside 3 to 8"),
        (lambda: Design.load("missing.toml"), FileNotFoundError, "missing.toml"),
        (lambda: Design(weights=Path("missing.json")), FileNotFoundError, "missing.json"),
        (lambda: SMALL.encode(np.zeros(442)), ValueError, "not whole frames of 441: 1 are left over"),
        (lambda: SMALL.encode([0, 1, 0.5]), ValueError, "bit 2 is 0.5"),
        (lambda: SMALL.encode(["1"] * 441), TypeError, "real numbers"),
        (lambda: SMALL.decode(np.ones(1000)), ValueError, "1000 LLRs"),
        (lambda: SMALL.decode(np.ones(1024, complex)), TypeError, "demapped"),
        (lambda: SMALL.decode(np.ones(1024, bool)), TypeError, "hard decisions"),
        (lambda: SMALL.decode(np.r_[np.ones(2047), np.nan]), ValueError, "LLR 2047 is NaN"),
        (lambda: SMALL.channel([0], np.nan), ValueError, "ebn0_db is NaN"),
        (lambda: SMALL.channel([0], 3, esn0_db=3), ValueError, "only one"),
        (lambda: SMALL.channel([0], input_ber=0.6), ValueError, "input_ber is 0.6"),
        (lambda: SMALL.ber(3, threads=0), ValueError, "threads"),
        (lambda: SMALL.decode([], llr_scale=-1), ValueError, "llr_scale"),
        (lambda: SMALL.transmit([]), ValueError, "no line"),
        (lambda: SMALL.verilog("2fast"), ValueError, "2fast"),
        (lambda: SMALL.verilog(core="decodr"), ValueError, "decoder"),
        (lambda: Design("pc-small", decoder="ideal-ibdd").decode([]), ValueError, "what was sent"),
    ],
)
def test_bad_input_raises_and_names_its_cause(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_a_refused_push_leaves_the_stream_as_it_was():
    design = Design("scc-small", iterations=1)
    decoder = Decoder(design)
    with pytest.raises(ValueError):
        decoder.push(np.r_[np.ones(3 * 1024 - 1), np.nan])
    assert decoder.finish().ok.size == 0


def test_a_design_keeps_its_weights_in_files_and_pickles(shell):
    shell("bee weights --preset pc-small --weights paper -o w.json")
    design = Design("pc-small", weights="w.json")
    design.save("d.json")
    assert (
        SMALL
        != design
        == Design.load("d.json")
        == pickle.loads(pickle.dumps(design))
        == Design(**design.keys)
    )
    assert Design.load("d.json", lanes=2).keys["weights"] == design.keys["weights"]
    with pytest.warns(UserWarning, match="a new one is derived"):
        Design.load("d.json", iterations=2)


def test_runs_have_the_counts_of_the_command(shell):
    shell("bee ber --preset pc-small --ebn0 2,2.5 --max-frames 300 --seed 3 -o theirs.csv")
    ours, theirs = SMALL.ber([2, 2.5], max_frames=3e2, seed=3), Run.load("theirs.csv")
    assert np.array_equal(ours["bit_errors"], theirs["bit_errors"]) and ours["ber"][0] > ours["ber"][1] > 0
    total = ours + SMALL.ber(2.5, max_frames=50, threads=1)
    total.save("total.json")
    total.plot("total.svg", theirs, axis="input_ber")
    assert json.loads(shell("bee merge total.json --json"))["points"][1]["frames"] == 350
    assert "input BER" in Path("total.svg").read_text() and "Eb/N0" in str(total)
    with pytest.raises(ValueError, match="duplicate"):
        ours + theirs
    assert 2 < SMALL.ber(target_ber=1e-2, min_frame_errors=20).crossing["ebn0_db"] < 2.5


def test_the_verilog_is_that_of_the_command(shell):
    design = Design("pc-small", iterations=1, tail=1)
    design.save("d.json")
    for core in ["decoder", "encoder"]:
        shell(f"bee generate --config d.json --core {core} --name fec --frames 1 --out {core}")
        assert design.verilog("fec", core=core) == Path(core, "fec.v").read_text()
    assert "fec_tb.v" in design.generate("ours", "fec", core="encoder")
    shell("cmp ours/fec.v encoder/fec.v")


@pytest.mark.parametrize("call", ["decode", "ber"])
def test_a_long_call_lets_other_threads_run_and_answers_ctrl_c(call):
    design = Design("pc-c1", decoder="chase-pyndiah", test_bits=6, iterations=64)
    noise = np.random.default_rng(1).standard_normal(200 * design.frame_bits, np.float32)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    # Either call would take minutes, and the timer needs the lock to fire.
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    started = time.process_time()
    with pytest.raises(KeyboardInterrupt):
        design.decode(noise) if call == "decode" else SMALL.ber(9, max_frames=1e15, threads=1)
    signal.signal(signal.SIGINT, handler)
    assert time.process_time() - started < 30


def test_the_stubs_and_the_examples_hold(shell):
    shell("stubtest bee_fec._native")
    for module in [bee_fec, bee_fec._design]:
        failed, tried = doctest.testmod(module)
        assert failed == 0 < tried
    page = (Path(__file__).parents[2] / "docs/bindings.md").read_text()
    examples = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    assert examples
    Path("page.py").write_text("\n".join(examples))
    shell("python page.py")
