#!/usr/bin/env python3
"""Times `firn push` on a running ColdCore, and `firn test` on a hundred small tests.

    FIRN_COLDCORE=PATH bench/push.py

The world is pulled into files, and each push changes one method while a player keeps talking.
ColdCore binds every address and dials out, so all of it runs in a new network namespace.
"""
import os
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable

from coldcore import ISOLATED, exchange, log_in, peer, play_round

FIRN = str(Path(__file__).resolve().parents[1] / "bin" / "firn")
RUNS = 7
TESTS = 100
PLACE = b"You are empty-handed"


def firn(*arguments: str | Path) -> float:
    start = time.perf_counter()
    subprocess.run([FIRN, *arguments], check=True, capture_output=True)
    return time.perf_counter() - start


def longest_wait(player: socket.socket, goes_on: Callable[[], bool]) -> float:
    longest = 0.0
    while goes_on():
        start = time.perf_counter()
        exchange(player, "say still here", "still here")
        longest = max(longest, time.perf_counter() - start)
        time.sleep(0.005)
    return longest


def time_pushes(player: socket.socket, change: Callable[[str], None]) -> None:
    times, waits = [], []
    for run in range(RUNS):
        change(f"push {run}")
        start = time.perf_counter()
        with subprocess.Popen([FIRN, "push", "game"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as push:
            waits.append(longest_wait(player, lambda: push.poll() is None))
        times.append(time.perf_counter() - start)
        exchange(player, "i", f"push {run}")
    print(f"push: median {statistics.median(times):.2f} s; the player's longest wait {max(waits) * 1000:.0f} ms")


def seconds_until_seen(player: socket.socket, text: str) -> float:
    start = time.perf_counter()
    seen = b""
    while text.encode() not in seen:
        time.sleep(0.01)
        player.sendall(b"i\r\n")
        seen = player.recv(1 << 16) or sys.exit("the server hung up")
    return time.perf_counter() - start


def time_watching(player: socket.socket, change: Callable[[str], None]) -> None:
    command = [FIRN, "push", "--watch", "game"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as watcher:
        try:
            times = []
            for run in range(RUNS + 1):
                change(f"save {run}")
                times.append(seconds_until_seen(player, f"save {run}"))
                time.sleep(1)
        finally:
            watcher.kill()
    # The first includes the start of the command.
    print(f"--watch, from save to play: median {statistics.median(times[1:]):.2f} s, worst {max(times[1:]):.2f} s")


def time_coldcore() -> None:
    firn("import", peer("FIRN_COLDCORE") / "src")
    with subprocess.Popen([FIRN, "serve"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as server:
        try:
            players = log_in(1)
            play_round(players, 100)
            seconds = firn("pull", "game")
            files = sorted(Path("game").rglob("*.cdc"))
            print(f"pull: {len(files)} files in {seconds:.2f} s")
            file = next(file for file in files if PLACE in file.read_bytes())
            original = file.read_bytes()

            def change(text: str) -> None:
                file.write_bytes(original.replace(PLACE, text.encode()))

            time_pushes(players[0], change)
            time_watching(players[0], change)
        finally:
            server.kill()


def time_tests() -> None:
    test = 'private method .test_{0}() {{\n    n += {0};\n    $assert.equal(n, {0});\n}};\n'
    Path("tests.cdc").write_text("object $counter: $thing;\nvar n = 0;\n" + "".join(map(test.format, range(TESTS))))
    print(f"test: {TESTS} tests on a new starter world in {firn('test', '--world', 'none', 'tests.cdc'):.2f} s")


def main() -> None:
    if "--isolated" not in sys.argv:
        # Any build happens now, while there is still a network.
        firn("--version")
        os.execvp(ISOLATED[0], [*ISOLATED, sys.executable, "-B", *sys.argv, "--isolated"])
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        time_coldcore()
        time_tests()


if __name__ == "__main__":
    main()
