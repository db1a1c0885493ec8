#!/bin/sh
# Installs `bee` in the two ways that users do, and the Python wheel, from the last commit, and tries each
# copy in an empty folder. The builds share their dependencies in build/dist-check.
set -eu
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM
export CARGO_TARGET_DIR="$checkout/build/dist-check"
cd "$scratch"

# try ROOT: generates, simulates and verifies with the copy that is installed under ROOT.
try() (
    bee=$scratch/$1/bin/bee
    mkdir "$1/desk"
    cd "$1/desk"
    "$bee" --version
    for preset in pc-small scc-small; do
        "$bee" generate --preset "$preset" --out "$preset"
        test -s "$preset/bee_decoder.v"
        "$bee" sim --config "$preset/bee_decoder.json" --frames 2 --vcd "$preset.vcd"
        "$bee" verify --config "$preset/bee_decoder.json" --simulator icarus --frames 2
    done
    "$bee" verify --preset pc-small --simulator verilator --frames 2
)

echo "== From a git URL"
cargo install --locked --git "file://$checkout" --rev "$(git -C "$checkout" rev-parse HEAD)" --root from-git bee-fec
try from-git

echo "== From packaged crates"
git clone --quiet "$checkout" source
rm -rf "$CARGO_TARGET_DIR/package"
cargo package --manifest-path source/Cargo.toml --workspace --exclude bee-c --exclude bee-python --locked --no-verify
# The libraries stand in for their published selves.
echo "[patch.crates-io]" >patches.toml
for package in "$CARGO_TARGET_DIR"/package/bee-*.crate; do
    crate=$(basename "${package%-[0-9]*}")
    mkdir -p "crates/$crate"
    tar -xzf "$package" -C "crates/$crate" --strip-components=1
    [ "$crate" = bee-fec ] || echo "$crate.path = '$scratch/crates/$crate'" >>patches.toml
done
rm -rf source
cargo install --path crates/bee-fec --root from-crates --config patches.toml
rm -rf crates
try from-crates

echo "== The Python wheel, from a git URL"
python3 -m venv python
python/bin/pip wheel --quiet --no-deps --wheel-dir wheels "git+file://$checkout@$(git -C "$checkout" rev-parse HEAD)"
python/bin/pip install --quiet wheels/bee_fec-*.whl
python/bin/python - <<'END'
from importlib.resources import files

import bee_fec
import numpy as np

design = bee_fec.Design(preset="pc-small")
bits = np.random.default_rng(1).integers(0, 2, (20, design.information_bits))
code = design.encode(bits)
llrs = design.channel(code, ebn0_db=5)
decoded = design.decode(llrs)
assert ((llrs < 0) != code).any() and decoded.ok.all() and np.array_equal(decoded.bits, bits)
assert "module bee_decoder" in design.verilog()
assert (files(bee_fec) / "py.typed").is_file() and (files(bee_fec) / "_native.pyi").is_file()
print("bee_fec", bee_fec.__version__)
END

echo "Both commands generate, simulate and verify, and the wheel decodes."
