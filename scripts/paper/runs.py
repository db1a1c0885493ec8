"""The runs behind docs/results.md."""

QAMS = ["qam4", "qam16", "qam64", "qam256"]
# For each LLR width, a step that suits it.
STEPS = {3: 2.0, 4: 1.0, 5: 0.75, 6: 0.375, 8: 0.1}
# The runs that also search for dependable recovery, with the blocks or frames of noise: a window or more.
OUTAGES = {
    "ofec-lite": 20,
    "ofec-strong": 20,
    "scc-fast": 10,
    **{f"scc-{code}-{name}": 10 for code in ["c1", "c2", "c3", "small"] for name in ["bee", "graded-2"]},
}
# The waterfalls of ofec, and 1e11 bits just short of the standard's threshold: two hours of one core.
# A run's commands, between semicolons, each go on from the one before.
OFEC, OFEC_QAM = "--preset ofec --min-frame-errors 1000", "--preset ofec --modulation qam16"
DEEP_OFEC = {
    "ofec": f"{OFEC} --ebn0 3.75,3.76 --max-frames 28200000; {OFEC} --ebn0 3.74 --max-frames 14000000; "
    f"{OFEC} --target-ber 1e-5 --ebn0 3.66,3.68,3.7,3.72 --max-frames 1500000",
    "ofec-qam16": "; ".join(
        f"{OFEC_QAM} --min-frame-errors 1000 {flags}"
        for flags in [
            "--ebn0 7.15,7.16 --max-frames 14000000",
            "--ebn0 7.14 --max-frames 2000000",
            "--target-ber 1e-5 --ebn0 7.08,7.1,7.12 --max-frames 600000",
        ]
    ),
    "ofec-qam16-deep-1": f"{OFEC_QAM} --input-ber 2.05e-2 --max-frames 16000000",
    "ofec-qam16-deep-2": f"{OFEC_QAM} --input-ber 2.05e-2 --max-frames 11200000 --seed 2",
    "ofec-qam16-deep-3": f"{OFEC_QAM} --input-ber 2.05e-2 --max-frames 1000000 --seed 3",
}


def search(preset: str, decoder: str, errors: int, extra: str = "", target: str = "1e-5") -> str:
    """The flags of `bee ber` that find a crossing, with this many frame errors a point."""
    return f"--preset {preset} --decoder {decoder} --target-ber {target} --min-frame-errors {errors} {extra}"


def all_runs() -> dict[str, str]:
    """The flags of each run, by the name of its file."""
    runs = {f"pc-c1-{decoder}": search("pc-c1", decoder, 30) for decoder in ["ibdd", "bee"]}
    runs["pc-c1-ibdd-cr"] = search("pc-c1", "ibdd-cr", 30, "--ebn0 4.4,4.46,4.52,4.56")
    for preset, blocks, starts in [
        ("scc-c2", 32768, ["3.86,3.88", "3.76,3.78"]),
        ("scc-c3", 8192, ["4.52,4.54", "4.42,4.44"]),
    ]:
        runs[f"{preset}-ibdd"] = search(preset, "ibdd", 100, f"--max-frames {blocks}")
        for decoder, start in zip(["ibdd-cr", "bee"], starts, strict=True):
            flags = f"--ebn0 {start} --max-frames"
            runs[f"{preset}-{decoder}"] = search(preset, decoder, 100, f"{flags} {blocks}")
            floating = f"{flags} {blocks // 16} --float"
            runs[f"{preset}-{decoder}-float"] = search(preset, decoder, 20, floating)
        runs[f"{preset}-graded-2"] = search(preset, "graded", 100, f"--max-frames {blocks}")
    for decoder, name in [("bee", "bee"), ("graded", "graded-2")]:
        runs[f"scc-c1-{name}"] = search("scc-c1", decoder, 100, "--max-frames 32768")
        for preset in ["pc-c2", "pc-c3"]:
            runs[f"{preset}-{name}"] = search(preset, decoder, 30, "--max-frames 8192")
    for qam in QAMS:
        for decoder in ["ibdd", "bee"]:
            runs[f"pc-c2-{qam}-{decoder}"] = search("pc-c2", decoder, 12, f"--modulation {qam}")
    for decoder in ["ibdd", "ibdd-cr", "bee"]:
        flags = "--max-frames 32768 --modulation qam256"
        runs[f"scc-c2-qam256-{decoder}"] = search("scc-c2", decoder, 100, flags)
    for bits, step in STEPS.items():
        if bits != 5:
            runs[f"pc-c1-bee-{bits}-bits"] = search(
                "pc-c1", "bee", 20, f"--llr-bits {bits} --llr-step {step}"
            )
    for decoder in ["ideal-ibdd", "ibdd-sr", "anchor"]:
        runs[f"pc-c1-{decoder}"] = search("pc-c1", decoder, 12)
    for decoder, start in [
        ("sabm", "4.42,4.5,4.56"),
        ("sabm-sr", "4.2,4.28,4.34"),
        ("igmdd-sr", "4.18,4.24,4.29"),
        ("bmp-gmdd", "4.22,4.28,4.34"),
    ]:
        runs[f"pc-c1-{decoder}"] = search("pc-c1", decoder, 12, f"--ebn0 {start}")
    for decoder in ["ibdd", "bee"]:
        runs[f"pc-c1-{decoder}-deep"] = search("pc-c1", decoder, 8, target="1e-7")
    for bits, start in [(2, "3.84,3.88"), (4, "3.62,3.66")]:
        runs[f"pc-c1-chase-pyndiah-{bits}"] = search("pc-c1", "chase-pyndiah", 6, f"--test-bits {bits}")
        flags = f"--test-bits {bits} --ebn0 {start} --max-frames 20000"
        runs[f"pc-c1-graded-{bits}"] = search("pc-c1", "graded", 30, flags)
    for decoder in ["ibdd-cr", "bee"]:
        runs[f"pc-c1-{decoder}-paper"] = search("pc-c1", decoder, 30, "--weights paper")
    runs["pc-c2-qam4-bee-paper"] = search("pc-c2", "bee", 12, "--modulation qam4 --weights paper")
    runs["scc-c2-bee-paper"] = search("scc-c2", "bee", 100, "--max-frames 32768 --weights paper")
    for decoder, name in [("bee", "bee"), ("graded", "graded-2")]:
        runs[f"scc-small-{name}"] = search("scc-small", decoder, 100, "--max-frames 300000")
    runs["pc-c1-bee-float"] = search("pc-c1", "bee", 20, "--float --ebn0 4.3,4.34")
    runs["pc-c1-bee-no-stop"] = search("pc-c1", "bee", 30, "--early-stop false")

    for preset, errors, points, frames in [
        ("pc-fast", 40, "3.88,3.92,3.95,3.98", 4000),
        ("scc-fast", 300, "3.66,3.68,3.7,3.72", 20000),
        ("ofec-lite", 1000, "3.76,3.79,3.81,3.83", 100000),
        ("ofec-strong", 500, "3.58,3.6,3.62,3.64", 25000),
    ]:
        runs[preset] = search(preset, "graded", errors, f"--ebn0 {points} --max-frames {frames}")
    flags = "--iterations 3 --test-bits 6 --float --ebn0 3.76,3.79,3.82,3.85 --max-frames 10000"
    runs["ofec-chase-pyndiah"] = search("ofec-lite", "chase-pyndiah", 200, flags)
    for decoder, points in [("ibdd", "4.9,4.95,5.0"), ("ibdd-cr", "4.6,4.64,4.68"), ("bee", "4.5,4.54,4.58")]:
        flags = f"--ebn0 {points} --max-frames 40000"
        runs[f"ofec-lite-{decoder}"] = search("ofec-lite", decoder, 300, flags)
    runs |= DEEP_OFEC
    flags = "--code 64,57,1 --test-bits 4 --ebn0 3.1,3.25,3.4 --max-frames"
    runs["tpc-64-chase-pyndiah"] = search("pc-c1", "chase-pyndiah", 15, f"{flags} 6000")
    tuned = "--weights docs/results/tpc-64-weights.json"
    runs["tpc-64-graded"] = search("pc-c1", "graded", 30, f"{flags} 30000 {tuned}")
    for name, outage in OUTAGES.items():
        runs[name] += f" --outage {outage}"
    return runs
