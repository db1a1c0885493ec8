"""The two example benches, on frames that no earlier run has seen. A failure shows its seed."""

import re

PRODUCT = "--preset pc-small --iterations 2 --tail 1"
STAIRCASE = "--preset scc-small --iterations 1 --tail 1 --window 3"
# The model of a design with another tail must disagree with the core.
SPOIL = """sed -i 's/"tail": 1/"tail": 0/' bee_decoder.json"""


def test_cocotb_checks_a_core_against_the_live_model(shell):
    run = "python test_live.py bee_decoder.v --ebn0 2 --frames 4"
    text = shell(
        f'bee generate {PRODUCT} --frames 1 --out .; cp "$ROOT/testbenches/cocotb/test_live.py" .; {run}'
    )
    assert "PASS=1" in text and "4 frames" in text
    assert "has wrong bits" in shell(f"{SPOIL}; {run} --seed 1", 1)


def test_systemverilog_checks_a_core_against_the_live_model(shell):
    shell(f"""bee generate {STAIRCASE} --frames 1 --out .
        verilator --binary -j 0 -MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0' --top-module live_tb -DSTREAM \\
            "$ROOT/bindings/systemverilog/bee_pkg.sv" "$ROOT/testbenches/dpi/live_tb.sv" bee_decoder.v "$LIBRARY" """)
    run = "ulimit -c 0; obj_dir/Vlive_tb +design=bee_decoder.json +frames=30 +ebn0=4"
    texts = [shell(run) for _ in range(3)]
    assert all("PASS: 30 frames" in text for text in texts)
    assert len({re.search(r"\+seed=\d+", text)[0] for text in texts}) > 1
    assert shell(f"{run} {texts[0].split()[0]}") == texts[0]
    assert "the core gave" in shell(f"{SPOIL}; {run} +seed=1 || exit 1", 1)
    assert "bee: cannot read bee_decoder.json" in shell(f"rm bee_decoder.json; {run} || exit 1", 1)
