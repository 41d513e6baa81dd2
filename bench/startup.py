#!/usr/bin/env python3
"""Times how long bin/firn takes to answer an eval and to listen, from the moment it is run.

    bench/startup.py [COLDCORE_CHECKOUT]

ColdCore, which FIRN_COLDCORE may also name, listens on its own ports 1138 and 1180.
"""
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

FIRN = str(Path(__file__).resolve().parent.parent / "bin" / "firn")
RUNS = 7


def seconds_until(text: str, command: list[str]) -> float:
    environment = {**os.environ, "FIRN_ADMIN_PASSWORD": "only-for-timing"}
    start = time.perf_counter()
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=environment
    ) as process:
        found = any(text in line for line in process.stdout or ())
        elapsed = time.perf_counter() - start
        process.terminate()
        process.communicate()
    if not found:
        sys.exit(f"{' '.join(command)} never printed {text!r}")
    return elapsed


def report(name: str, text: str, *arguments: str) -> None:
    command = [FIRN, *arguments]
    seconds_until(text, command)  # builds the jar, or makes the world
    times = [seconds_until(text, command) for _ in range(RUNS)]
    print(f"{name:24}median {statistics.median(times):.2f} s, {min(times):.2f} to {max(times):.2f}")


def main() -> None:
    coldcore = sys.argv[1] if len(sys.argv) > 1 else os.environ.get("FIRN_COLDCORE")
    expression = 'match_regexp("bar", "fooBAR")'
    report("eval", "[4, 3]", "eval", expression)
    report("eval --dialect", "[4, 3]", "eval", "--dialect", "classic", expression)
    with tempfile.TemporaryDirectory() as scratch:
        report("starter world listens", "Listening on", "serve", "--world", f"{scratch}/a", "--port", "0")
        if not coldcore:
            print("Skipped ColdCore: name its checkout.")
            return
        world = f"{scratch}/b"
        subprocess.run([FIRN, "import", f"{coldcore}/src", "--world", world], check=True, capture_output=True)
        report("ColdCore listens", "Listening on 127.0.0.1:1138", "serve", "--world", world)


if __name__ == "__main__":
    main()
