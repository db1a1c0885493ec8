"""Copies the runs in build/paper to docs/results, and from them rewrites the plot and the tables."""

import argparse
import json
import re
import subprocess
from pathlib import Path
from typing import Any

from runs import OUTAGES, QAMS, STEPS, all_runs
from simulate import FOLDER

SAVED = Path("docs/results")
PAGES = [Path("docs/results.md"), Path("docs/ofec.md")]
# A crossing gets a dagger when no interval beyond it ends within this factor of the target.
UNCONFIRMED = 5

# Each gain that the paper states: what it is, the two runs, and its size in dB.
GAINS = [
    ("pc-c1 `bee`", "pc-c1-ibdd", "pc-c1-bee", 0.68),
    ("pc-c1 `bee`, at BER 1e-7", "pc-c1-ibdd-deep", "pc-c1-bee-deep", 0.68),
    *(
        (f"pc-c2 `bee`, {qam}", f"pc-c2-{qam}-ibdd", f"pc-c2-{qam}-bee", gain)
        for qam, gain in zip(QAMS, [0.46, 0.70, 0.79, 0.88], strict=True)
    ),
    *(
        (f"{preset} `{decoder}`{label}", f"{preset}-ibdd", f"{preset}-{decoder}{suffix}", gain)
        for preset, gains in [("scc-c2", [0.41, 0.55]), ("scc-c3", [0.33, 0.44])]
        for decoder, gain in zip(["ibdd-cr", "bee"], gains, strict=True)
        for label, suffix in [(", floating point", "-float"), ("", "")]
    ),
    ("scc-c2 `ibdd-cr`, qam256", "scc-c2-qam256-ibdd", "scc-c2-qam256-ibdd-cr", 0.61),
    ("scc-c2 `bee`, qam256", "scc-c2-qam256-ibdd", "scc-c2-qam256-bee", 0.88),
]
# The paper's gains in reach, in km.
REACHES = {
    "pc-c2-qam4": 1600,
    "pc-c2-qam16": 640,
    "pc-c2-qam64": 240,
    "pc-c2-qam256": 80,
    "scc-c2-qam256": 80,
}
# The curves of pc-c1: each one's label, its run, its published crossing, and the bits that a word
# sends. docs/baselines.md gives the sources of the last two.
CURVES = [
    ("ibdd", "ibdd", "5.02", 256),
    ("anchor", "anchor", "4.84", 256),
    ("ibdd-sr", "ibdd-sr", "4.77", 256),
    ("ideal-ibdd", "ideal-ibdd", "4.74", 256),
    ("ibdd-cr, paper's weights", "ibdd-cr-paper", "4.70", 256),
    ("sabm", "sabm", "4.84", 257),
    ("ibdd-cr", "ibdd-cr", "", 256),
    ("bee, paper's weights", "bee-paper", "4.34", 257),
    ("bee", "bee", "", 257),
    ("bmp-gmdd", "bmp-gmdd", "about 4.49", 311),
    ("sabm-sr", "sabm-sr", "4.71", 1280),
    ("igmdd-sr", "igmdd-sr", "below 4.49", 1280),
    ("graded, 2 test bits", "graded-2", "", 258),
    ("chase-pyndiah, 2 test bits", "chase-pyndiah-2", "3.96", 1280),
    ("graded, 4 test bits", "graded-4", "", 258),
    ("chase-pyndiah, 4 test bits", "chase-pyndiah-4", "3.96", 1280),
]
# The designs that also ran with `--weights paper`: the label, the runs of iBDD and of this decoder,
# and the paper's gain in dB.
AS_PUBLISHED = [
    ("pc-c1 `ibdd-cr`", "pc-c1-ibdd", "pc-c1-ibdd-cr", ""),
    ("pc-c1 `bee`", "pc-c1-ibdd", "pc-c1-bee", "0.68"),
    ("pc-c2 `bee`, qam4", "pc-c2-qam4-ibdd", "pc-c2-qam4-bee", "0.46"),
    ("scc-c2 `bee`", "scc-c2-ibdd", "scc-c2-bee", "0.55"),
]
# The curves of oFEC: each one's run, label and modulation, and whether it is plotted.
OFEC = [
    ("ofec", "`ofec`", "BPSK", True),
    ("ofec-qam16", "`ofec`", "16-QAM", False),
    ("ofec-lite", "`ofec-lite`", "BPSK", True),
    ("ofec-strong", "`ofec-strong`", "BPSK", True),
    ("ofec-chase-pyndiah", "`chase-pyndiah`, a chain of 3 + 2, 6 test bits, floating point", "BPSK", True),
    *(
        (f"ofec-lite-{name}", f"`ofec-lite` with `{name}`", "BPSK", False)
        for name in ["bee", "ibdd-cr", "ibdd"]
    ),
]


def path(name: str) -> Path:
    return SAVED / f"{name}.json"


def save(name: str) -> None:
    """Copies a run, with one point a line."""
    run = json.loads((FOLDER / f"{name}.json").read_text())
    points = ",\n  ".join(json.dumps(point) for point in run.pop("points"))
    fields = "".join(f" {json.dumps(key)}: {json.dumps(value)},\n" for key, value in run.items())
    path(name).write_text(f'{{\n{fields} "points": [\n  {points}\n ]\n}}\n')


def read(name: str) -> Any:
    """A run that has found its crossing, or None."""
    run = json.loads(path(name).read_text()) if path(name).exists() else None
    return run if run and run["crossing"] else None


def difference(first: str, second: str) -> str:
    """How far the first crossing lies above the second, in dB."""
    if not (read(first) and read(second)):
        return ""
    # Adding zero turns -0.0 into 0.0.
    return f"{round(read(first)['crossing']['ebn0_db'] - read(second)['crossing']['ebn0_db'], 2) + 0.0:.2f}"


def cell(name: str) -> str:
    """A crossing, as a link to its run, with the wider side of its interval or a dagger."""
    if not (run := read(name)):
        return "not measured"
    found = run["crossing"]
    link = f"[{found['ebn0_db']:.2f}](results/{name}.json)"
    beyond = [point["ber_high"] for point in run["points"] if point["ebn0_db"] >= found["ebn0_db"]]
    if min(beyond) > UNCONFIRMED * run["target_ber"]:
        return f"{link} †"
    margin = max(found["ebn0_db"] - found["low_db"], found["high_db"] - found["ebn0_db"], 0.01)
    return f"{link} ± {margin:.2f}"


def input_ber(name: str) -> str:
    """The input BER at a crossing, between those of the two nearest points."""
    if not (run := read(name)):
        return ""
    ebn0_db = run["crossing"]["ebn0_db"]
    near, far = sorted(run["points"], key=lambda point: abs(point["ebn0_db"] - ebn0_db))[:2]
    share = (ebn0_db - near["ebn0_db"]) / (far["ebn0_db"] - near["ebn0_db"])
    return f"{100 * (near['input_ber'] + share * (far['input_ber'] - near['input_ber'])):.3f}e-2"


def recovery(name: str) -> list[str]:
    """A run's crossing, the Eb/N0 from which it recovers dependably, their gap, and its times there."""
    label = re.sub("-(bee|graded)(-2)?$", r" \1", name).join("``")
    run = read(name)
    if not (run and (found := run.get("recovery", {}).get("threshold"))):
        return [label, cell(name), "not measured", "", ""]
    point = next(point for point in run["recovery"]["points"] if point["ebn0_db"] == found["ebn0_db"])
    gap = round(found["ebn0_db"] - run["crossing"]["ebn0_db"], 2) + 0.0
    times = f"{point['median']}, {point['percentile_99']}"
    return [label, cell(name), f"{found['ebn0_db']:.2f}", f"{gap:+.2f}", times]


def table(heading: str, rows: list[list[str]]) -> str:
    lines = [heading, " | ".join(["---"] * len(rows[0])), *(" | ".join(row) for row in rows)]
    return "\n".join(f"| {line} |" for line in lines)


def tables(bee: str) -> dict[str, str]:
    def ask(*arguments: str | Path) -> Any:
        return json.loads(subprocess.check_output([bee, *arguments, "--json"]))

    gains = [
        [label, cell(hard), cell(soft), difference(hard, soft), f"{paper:.2f}"]
        for label, hard, soft, paper in GAINS
    ]
    reaches = []
    for name, paper_km in REACHES.items():
        ours = ["not measured", ""]
        if read(f"{name}-ibdd") and read(f"{name}-bee"):
            hard, soft = ask("reach", path(f"{name}-ibdd"), path(f"{name}-bee"))["reaches"]
            ours = [f"{hard['reach_km']:,.0f}", f"{soft['gain_km']:,.0f} ({soft['gain_percent']:.0f}%)"]
        reaches.append([", ".join(name.rsplit("-", 1)), *ours, f"{paper_km:,}"])
    widths = []
    for bits, step in STEPS.items():
        name = "pc-c1-bee" if bits == 5 else f"pc-c1-bee-{bits}-bits"
        widths.append([str(bits), str(step), cell(name), difference(name, "pc-c1-bee-8-bits")])
    curves = [
        [label, cell(f"pc-c1-{name}"), published, f"{bits:,}"]
        for label, name, published, bits in CURVES
        if read(f"pc-c1-{name}")
    ]
    as_published = [
        [label, cell(f"{soft}-paper"), difference(hard, f"{soft}-paper"), paper, difference(hard, soft)]
        for label, hard, soft, paper in AS_PUBLISHED
    ]
    graded = []
    for preset in ["pc-c1", "pc-c2", "pc-c3", "scc-c1", "scc-c2", "scc-c3"]:
        pair = f"{preset}-bee", f"{preset}-graded-2"
        graded.append([preset, *map(cell, pair), difference(*pair)])
    return {
        "ofec": table(
            "decoder | modulation | Eb/N0 (dB) | input BER",
            [[label, modulation, cell(name), input_ber(name)] for name, label, modulation, _ in OFEC],
        ),
        "fast": table("preset | Eb/N0 (dB)", [[f"`{name}`", cell(name)] for name in ["pc-fast", "scc-fast"]]),
        "hamming": table(
            "decoder | Eb/N0 (dB)",
            [[f"`{name}`", cell(f"tpc-64-{name}")] for name in ["graded", "chase-pyndiah"]],
        ),
        "recovery": table(
            "design | BER 1e-5 (dB) | recovers from (dB) | gap | median and 99th percentile there",
            [recovery(name) for name in OUTAGES],
        ),
        "graded": table("design | `bee` (dB) | `graded` (dB) | gain", graded),
        "curves": table("decoder | Eb/N0 (dB) | published | bits that a word sends", curves),
        "as-published": table(
            "design | `--weights paper` (dB) | its gain | the paper's | with our weights", as_published
        ),
        "gains": table("design | `ibdd` (dB) | this decoder (dB) | our gain | the paper's", gains),
        "reach": table("design | `ibdd` reach (km) | our gain (km) | the paper's", reaches),
        "widths": table("`--llr-bits` | `--llr-step` | Eb/N0 (dB) | loss (dB)", widths),
    }


def plot(bee: str, name: str, title: str, labels: dict[str, str]) -> None:
    """Draws those of the labelled runs that have been made."""
    drawn = [(label, path(run)) for run, label in labels.items() if path(run).exists()]
    curves = [part for label, run in drawn for part in (str(run), f"--label={label}")]
    output = SAVED / f"{name}.svg"
    subprocess.run([bee, "plot", *curves, "--no-fit", "--title", title, "--output", output], check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bee", default="target/release/bee", help="the program")
    bee = parser.parse_args().bee
    SAVED.mkdir(exist_ok=True)
    for name in all_runs():
        if (FOLDER / f"{name}.json").exists():
            save(name)
    texts = tables(bee)
    for page in PAGES:
        whole = page.read_text()
        for name, text in texts.items():
            whole = re.sub(f"(?s)(?<=<!-- {name} -->\n).*?(?=<!-- end -->)", f"{text}\n", whole, count=1)
        page.write_text(whole)
    title = "pc-c1: the (256,239,2) product code, 12 iterations, 5-bit LLRs"
    plot(bee, "pc-c1", title, {f"pc-c1-{name}": label for label, name, *_ in CURVES})
    plot(bee, "ofec", "oFEC on BPSK", {name: label.split("`")[1] for name, label, _, shown in OFEC if shown})


if __name__ == "__main__":
    main()
