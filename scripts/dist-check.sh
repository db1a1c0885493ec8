#!/bin/sh
# Installs `bee` in the two ways that users do, from the last commit, and tries each copy in an
# empty folder. The two builds share their dependencies in build/dist-check.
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
cargo package --manifest-path source/Cargo.toml --workspace --locked --no-verify
for crate in bee-model bee-hdl-derive bee-hdl bee-hw bee-formats bee-flow bee-fec; do
    mkdir -p "crates/$crate"
    tar -xzf "$CARGO_TARGET_DIR/package/$crate"-[0-9]*.crate -C "crates/$crate" --strip-components=1
done
rm -rf source
# The libraries stand in for their published selves.
cargo install --path crates/bee-fec --root from-crates \
    --config "patch.crates-io.bee-model.path='$scratch/crates/bee-model'" \
    --config "patch.crates-io.bee-hdl-derive.path='$scratch/crates/bee-hdl-derive'" \
    --config "patch.crates-io.bee-hdl.path='$scratch/crates/bee-hdl'" \
    --config "patch.crates-io.bee-hw.path='$scratch/crates/bee-hw'" \
    --config "patch.crates-io.bee-formats.path='$scratch/crates/bee-formats'" \
    --config "patch.crates-io.bee-flow.path='$scratch/crates/bee-flow'"
rm -rf crates
try from-crates

echo "Both installs generate, simulate and verify."
