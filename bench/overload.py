#!/usr/bin/env python3
"""Times how long a bystander waits while a programmer's code overloads a server with a 512 MB heap.

    bench/overload.py [WORD]    runs the cases, or those whose names hold the word

Each case gets a starter world of its own, on loopback and with the default limits.
"""
import os
import socket
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import Iterable

FIRN = str(Path(__file__).resolve().parent.parent / "bin" / "firn")
PASSWORD = "only-for-timing"
SECONDS = 12
DOUBLED = ";var a, b, i; for i in [1 .. 60] (| [(a = [a, a]), (b = [b, b])] |);"
BRACKETS = 'pad("", 100000, "[")'


def method(body: str, flags: str = "[]") -> list[str]:
    return ["@program me.f", body, ".", f";set_method_flags('f, {flags}); .f();"]


def forked(body: str) -> list[str]:
    return method(body, "['forked]")


CASES = {
    "string doubled": [';var s; s = "x"; while (1) s += s;'] * 20,
    "list doubled, printed": [f"{DOUBLED} return strlen(toliteral(a));"] * 5,
    "list doubled, compared": [f"{DOUBLED} return a == b;"] * 5,
    "list doubled, stored": [f"{DOUBLED} (| add_var('v) |); v = a;"] * 5,
    "method forks itself": forked(".f(); .f();"),
    "100,000 brackets": [";" + "[" * 100_000, f";add_method([{BRACKETS}], 'f)", f";fromliteral({BRACKETS})"],
    "client never reads": forked('while (1) { (| .tell(pad("", 1000000, "x")) |); pause(); }'),
    "forks hold strings": forked('var s; s = pad("", 4000000); .f(); .f(); while (s) pause();'),
    "recursion holds strings": method('var s; s = pad("", 16000000); return [.f(), s];'),
    "variables hold strings": forked(
        'var v; while (1) { v = tosym("v" + tick()); add_var(v); (| set_var(v, pad("", 2000000)) |); pause(); }'
    ),
    "endless symbols": forked('while (1) { tosym(pad("v" + tick(), 100000, "x")); refresh(); }'),
    "slices run out of time": [';var s; s = pad("", 9000000, "x"); while (1) s = uppercase(s) + "x";'] * 3,
}


class Player:
    def __init__(self, port: int, login: str) -> None:
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=60)
        self.lines = self.socket.makefile("rb")
        self.send(f"{login} {PASSWORD}")
        self.run("say here", b"You say")

    def send(self, *lines: str) -> None:
        self.socket.sendall("".join(line + "\r\n" for line in lines).encode())

    def run(self, line: str, wanted: bytes) -> float:
        """The seconds until the line has been answered."""
        start = time.perf_counter()
        self.send(line)
        if not any(wanted in answer for answer in self.lines):
            sys.exit("The server hung up on a player.")
        return time.perf_counter() - start


def longest_wait(port: int, commands: list[str]) -> float:
    programmer = Player(port, "create Rook")
    bystander = Player(port, "create Wren")
    Player(port, "connect admin").run("@programmer Rook", b"programmer")
    programmer.send(*commands)
    waits: list[float] = []
    end = time.perf_counter() + SECONDS
    while time.perf_counter() < end:
        waits.append(bystander.run(f"@describe me as change {len(waits)}", b"escri"))
        time.sleep(0.05)
    return max(waits)


def show_trouble(log: Iterable[str]) -> None:
    for line in log:
        if " ERROR " in line or "OutOfMemoryError" in line:
            print(line, end="", file=sys.stderr)


def measure(commands: list[str]) -> float:
    environment = {**os.environ, "FIRN_ADMIN_PASSWORD": PASSWORD, "FIRN_JAVA_OPTS": "-Xmx512m"}
    with tempfile.TemporaryDirectory() as world:
        command = [FIRN, "serve", "--world", world, "--port", "0"]
        server = subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=environment)
        try:
            log = server.stderr or ()
            port = next(int(line.split(":")[-1].split()[0]) for line in log if "Listening on" in line)
            threading.Thread(target=show_trouble, args=[log], daemon=True).start()
            return longest_wait(port, commands)
        finally:
            server.kill()
            server.wait()


if __name__ == "__main__":
    for name, case in CASES.items():
        if "".join(sys.argv[1:]) in name:
            print(f"{name:28}longest wait {measure(case):.2f} s", flush=True)
