"""Makes the runs behind docs/results.md, in build/paper. One that was stopped goes on."""

import argparse
import subprocess
import sys
from pathlib import Path

from runs import all_runs

FOLDER = Path("build/paper")


def main() -> None:
    runs = all_runs()
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="the runs to make (default: all)")
    parser.add_argument("--bee", default="target/release/bee", help="the program")
    parser.add_argument("--threads", help="for each run (default: all cores)")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.names if name not in runs]:
        parser.error(f"there is no run {unknown[0]}; the runs are {', '.join(runs)}")
    FOLDER.mkdir(parents=True, exist_ok=True)
    threads = ["--threads", arguments.threads] if arguments.threads else []
    for name in arguments.names or runs:
        print(f"\n== {name}", flush=True)
        output = ["--output", str(FOLDER / f"{name}.json"), "--resume"]
        for flags in runs[name].split(";"):
            seed = [] if "--seed" in flags else ["--seed", "1"]
            command = [arguments.bee, "ber", *flags.split(), *threads, *seed, *output]
            if status := subprocess.run(command, check=False).returncode:
                sys.exit(status)


if __name__ == "__main__":
    main()
