#!/bin/sh
# Installs what the tests need and this machine lacks: system packages with apt-get, and pinned
# Python packages into the virtual environment VENV.
# Usage: install-tools.sh VENV
set -eu
venv=$1
requirements=$(dirname "$0")/requirements.txt

packages=
# need PACKAGE COMMAND...: the Debian package is wanted unless the command succeeds.
need() {
    package=$1
    shift
    "$@" >/dev/null 2>&1 || packages="$packages $package"
}
need g++ command -v g++
need git command -v git
need iverilog command -v iverilog
need verilator command -v verilator
need yosys command -v yosys
need nextpnr-ice40 command -v nextpnr-ice40
need fpga-icestorm command -v icepack
need opensta command -v sta
need qflow-tech-osu018 test -f /usr/share/qflow/tech/osu018/osu018_stdcells.lib
need z3 command -v z3
need python3-venv python3 -c 'import ensurepip, venv'
# cocotb loads Python as a shared library, which comes with the headers.
need python3-dev python3 -c 'import os, sysconfig; os.stat(sysconfig.get_path("include") + "/Python.h")'

if [ -n "$packages" ]; then
    if ! command -v apt-get >/dev/null; then
        echo "The tests need what these Debian packages hold. Install it and try again:$packages" >&2
        exit 1
    fi
    sudo=
    [ "$(id -u)" -eq 0 ] || sudo=sudo
    echo "Installing with ${sudo:+sudo }apt-get:$packages"
    $sudo apt-get update -qq
    # shellcheck disable=SC2086
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $packages
fi

for component in fmt:rustfmt clippy:clippy; do
    if ! cargo "${component%:*}" --version >/dev/null 2>&1; then
        echo "Installing with rustup: ${component#*:}"
        rustup component add "${component#*:}"
    fi
done

# An environment's scripts hold its path, so they stop working when the checkout is moved.
if ! "$venv/bin/pip" --version >/dev/null 2>&1; then
    echo "Making a Python environment in $venv"
    rm -rf "$venv"
    python3 -m venv "$venv"
fi
if ! cmp -s "$requirements" "$venv/requirements.txt"; then
    echo "Installing into $venv: $(tr '\n' ' ' <"$requirements")"
    "$venv/bin/pip" install --quiet --disable-pip-version-check --requirement "$requirements"
    cp "$requirements" "$venv/requirements.txt"
fi
