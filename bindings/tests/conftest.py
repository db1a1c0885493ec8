"""Puts the package together from the libraries that `cargo build --workspace` has left."""

import atexit
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILT = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "debug"
ENDING = "dylib" if sys.platform == "darwin" else "so"

site = Path(tempfile.mkdtemp())
atexit.register(shutil.rmtree, site)
shutil.copytree(ROOT / "bindings/python/bee_fec", site / "bee_fec")
(site / "bee_fec/_native.abi3.so").symlink_to((BUILT / f"libbee_python.{ENDING}").resolve(strict=True))
sys.path.insert(0, str(site))


@pytest.fixture
def library():
    return (BUILT / f"libbee_fec.{ENDING}").resolve(strict=True)


@pytest.fixture
def shell(tmp_path, monkeypatch, library):
    """Runs a script in an empty folder, with `bee`, `bee_fec`, $ROOT and $LIBRARY, and gives all that it prints."""
    monkeypatch.chdir(tmp_path)
    path = os.pathsep.join([str(BUILT), str(Path(sys.executable).parent), os.environ["PATH"]])
    names = {"PATH": path, "PYTHONPATH": str(site), "ROOT": str(ROOT), "LIBRARY": str(library)}

    def run(script, status=0):
        # cocotb's runner behaves otherwise when it sees pytest.
        environment = {name: value for name, value in os.environ.items() if "PYTEST" not in name} | names
        done = subprocess.run(
            ["bash", "-ec", script], check=False, env=environment, capture_output=True, text=True
        )
        assert done.returncode == status, f"{script}\n{done.stdout}{done.stderr}"
        return done.stdout + done.stderr

    return run
