# `make` needs only Rust. `make test` installs whatever else the tests need.

BEE := cargo run --release --locked --quiet --bin bee --
VENV := $(CURDIR)/.tools/venv
export PATH := $(VENV)/bin:$(PATH)

.PHONY: all build fpga bench test tools lint dist-check paper clean

# Generates the full-size pc-c1 decoder, and runs noisy frames through it against the golden decoder.
all: build
	$(BEE) generate --preset pc-c1 --out rtl_out/pc-c1
	$(BEE) sim --preset pc-c1 --ebn0 4.4 --vcd rtl_out/pc-c1/bee_decoder.vcd

build:
	cargo build --release --locked

# From a design to a bitstream, in build/. For another design: make fpga FPGA="--preset pc-small"
FPGA ?= --preset ofec-lite --target ecp5-85f --speed-grade 8 --close-timing --freq 116
fpga:
	BEE_TOOLS="$(VENV)" $(BEE) synth $(FPGA)

# Every check and every test.
test: lint
	cargo test --workspace --locked --no-fail-fast
	$(MAKE) test-bindings

.PHONY: test-bindings header bench-python

# Python, C and SystemVerilog, on the libraries that the tests were built with.
test-bindings: tools
	cargo build --workspace --all-targets --locked
	"$(VENV)/bin/pytest" --quiet bindings/tests

# Writes bindings/c/include/bee.h again.
header:
	BEE_WRITE_HEADER=1 cargo test --locked --quiet -p bee-c header

# Decoding from Python against decoding in Rust.
bench-python: tools
	"$(VENV)/bin/pip" install --quiet --no-deps --upgrade --target build/python .
	cargo build --release --locked --quiet -p bee-python --example decode
	PYTHONPATH=build/python "$(VENV)/bin/python" scripts/bench_python.py "$${CARGO_TARGET_DIR:-target}/release/examples/decode"

# Installs the simulators, FPGA tools and Python packages that are missing, and says so first.
tools:
	@scripts/install-tools.sh "$(VENV)"

lint: tools
	cargo fmt --all --check
	cargo clippy --workspace --all-targets --locked -- -D warnings
	RUSTDOCFLAGS="-D warnings" cargo doc --workspace --no-deps --locked
	"$(VENV)/bin/ruff" check
	"$(VENV)/bin/ruff" format --check
	"$(VENV)/bin/mypy"

# The fast path against the golden decoder and floating point, two threads against one, and words beside bchlib.
bench: build tools
	cargo bench --locked --quiet -p bee-model --bench speed -- decoders float threads
	cargo bench --locked --quiet -p bee-model --bench speed -- words | "$(VENV)/bin/python" model/benches/words.py
	"$(VENV)/bin/python" scripts/bench_line.py "$${CARGO_TARGET_DIR:-target}/release/bee" speed

# Finds the longest burst of bad symbols that each line survives.
.PHONY: bench-bursts
bench-bursts: build tools
	"$(VENV)/bin/python" scripts/bench_line.py "$${CARGO_TARGET_DIR:-target}/release/bee" bursts

.PHONY: sample verify-all bench-sim

# Rewrites the generated core that is checked in.
sample:
	rm -rf rtl_out/sample
	cargo run --locked --quiet --bin bee -- generate --preset pc-small --out rtl_out/sample

# Golden = rust-hdl = Verilog, and lint, also on the designs that are too large for `make test`.
verify-all: tools
	cargo test --release --locked -p bee-fec --test cores -- --include-ignored --nocapture equivalence lint
	cargo test --release --locked -p bee-hw -- --ignored

# The time and memory of `bee generate`, and the Rust simulator's speed beside Verilator's.
bench-sim: build tools
	python3 scripts/bench_sim.py "$${CARGO_TARGET_DIR:-target}/release/bee"

# Installs `bee` from a git URL and from packaged crates, and uses each away from the checkout.
dist-check: tools
	scripts/dist-check.sh

# Reruns the comparison with the paper in build/paper, going on from any runs there, and rewrites
# the tables and plots of docs/results.md, ofec.md and performance.md.
paper: build
	python3 scripts/paper/simulate.py
	python3 scripts/paper/report.py
	python3 scripts/paper/tradeoff.py

# Keeps the installed tools and the generated cores.
clean:
	cargo clean
	rm -rf build
