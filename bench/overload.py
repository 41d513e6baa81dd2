#!/usr/bin/env python3
"""Measures what a programmer's worst code costs a bystander, on a server with a 512 MB heap.

Each case gets a new starter world, on loopback and with the default limits and quotas. It passes if
the bystander stays connected and waits under a second, the store stays under 100 MB, the programmer
is told of a ~limit or ~quota where one is met, and they can log in again after the server is killed.
"""
import argparse
import os
import re
import shlex
import socket
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, Iterator

PASSWORD = "only-for-timing"
MOST_SECONDS = 1
MOST_MEGABYTES = 100
DOUBLED = ";var a, b, i; for i in [1 .. 60] (| [(a = [a, a]), (b = [b, b])] |);"
BRACKETS = 'pad("", 100000, "[")'
BURNING = 's = "x" * 9000000; while (1) (| uppercase(s) |);'
BURN = "var s; " + BURNING


@dataclass(frozen=True)
class Case:
    """What a programmer types on each of some connections, and whether it must meet a limit."""

    lines: list[str]
    meets_limit: bool = True
    connections: int = 1


def program(name: str, body: str) -> list[str]:
    return [f"@program {name}", body, "."]


def method(body: str, flags: str = "[]", start: str = ".f();") -> list[str]:
    return [*program("me.f", body), f";set_method_flags('f, {flags}); {start}"]


def forked(body: str, start: str = ".f();") -> list[str]:
    return method(body, "['forked]", start)


def endless(statement: str, first: str = "") -> list[str]:
    return [f";var i, s; {first} while (++i) {{ {statement} refresh(); }}"]


def things_that_hear(count: int, body: str) -> list[str]:
    copies = f';var i; for i in [1 .. {count}] refresh() && $sys.create(.contents()[1], "bird").move_to(here);'
    return ["@create bird", *program("bird.hear", "arg speaker, text; " + body), copies]


CASES = {
    "methods added": Case(endless('add_method([s], tosym("m" + i));', 's = "return 1;" + " " * 2000;')),
    "variables added": Case(endless('add_var(tosym("v" + i));')),
    "method of two million lines": Case([""";add_method(explode("1;," * 2000000, ","), 'f)"""] * 5),
    "largest method, again and again": Case(endless("add_method(s, 'f);", 's = ["var a;" + "a=[a,1];" * 62000];')),
    "method rewritten": Case(endless("""add_method(["return " + i + ";", s], 'f);""", 's = " " * 2000;'), False),
    "objects created": Case(endless('$sys.create($thing, "stone");')),
    "objects created and destroyed": Case(endless('$sys.create($thing, "stone").recycle();'), False),
    "variable grows": Case(endless("v += [s];", """add_var('v); v = []; s = "x" * 1000;""")),
    "large variable rewritten": Case(endless("v = tostr(i % 9) * 7000000; pause();", "add_var('v);"), False),
    "explode on 8 MB": Case(endless("explode(s);", 's = "a " * 4000000;') * 30),
    "match_regexp on 8 MB": Case(endless('match_regexp("(a|b)*c(.*)d", s);', 's = "ab" * 4000000;') * 30),
    "millions sorted": Case(endless("s.sort();", 's = explode("b a c " * 1000000);') * 30),
    "floats printed": Case([";var s, i; s = [1 / 3.0]; for i in [1 .. 22] s += s; return s;"] * 30),
    "no loop and no call": Case([';var s; s = "é" * 16000000; ' + '"éxé" in s; ' * 500] * 30),
    "room shouted at": Case(endless("here.announce(s);", 's = "x" * 2000;')),
    "players told, ten connections": Case(endless('$player_wren.tell("x");'), connections=10),
    "slices run out, ten connections": Case([";" + BURN] * 30, connections=10),
    "forks run out of time": Case(forked("var s; .f(); .f(); " + BURNING)),
    "sleepers wake together": Case(forked("var s; sleep(1); " + BURNING, "while (1) .f();")),
    "timers run out of time": Case(method(BURN, start="while (1) .every(0.1, 'f);")),
    "timers set timers": Case(method(".after(0, 'f); .after(0, 'f);")),
    "hooks run out of time": Case(things_that_hear(300, BURN)),
    "hooks never return": Case(things_that_hear(300, "suspend();")),
    "string doubled": Case([';var s; s = "x"; while (1) s += s;'] * 20),
    "list doubled, printed": Case([f"{DOUBLED} return strlen(toliteral(a));"] * 5),
    "list doubled, compared": Case([f"{DOUBLED} while (1) a == b;"] * 5),
    "list doubled, stored": Case([f"{DOUBLED} (| add_var('v) |); v = a;"] * 5),
    "method forks itself": Case(forked(".f(); .f();")),
    "100,000 brackets": Case([";" + "[" * 100_000, f";add_method([{BRACKETS}], 'f)", f";fromliteral({BRACKETS})"]),
    "client never reads": Case(forked('while (1) { (| .tell(pad("", 1000000, "x")) |); pause(); }'), False),
    "forks hold strings": Case(forked('var s; s = pad("", 4000000); (| .f() |); (| .f() |); while (s) pause();'), False),
    "recursion holds strings": Case(method('var s; s = pad("", 16000000); return [.f(), s];')),
    "variables hold strings": Case(endless('s = tosym("v" + i); add_var(s); set_var(s, pad("", 2000000));')),
    "endless symbols": Case(endless('tosym(pad("v" + i, 100000, "x"));')),
}


class Player:
    def __init__(self, port: int, login: str) -> None:
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=60)
        self.lines = self.socket.makefile("rb")
        self.was_limited = False
        self.send(f"{login} {PASSWORD}")
        self.run("say here", b"You say")

    def send(self, *lines: str) -> None:
        self.socket.sendall("".join(line + "\r\n" for line in lines).encode())

    def run(self, line: str, wanted: bytes) -> float:
        """The seconds until the line has been answered."""
        start = time.perf_counter()
        self.send(line)
        if not any(wanted in answer for answer in self.lines):
            raise ConnectionError("the server hung up")
        return time.perf_counter() - start

    def listen(self) -> None:
        with suppress(OSError):
            for line in self.lines:
                self.was_limited |= bool(re.search(rb"~limit|~quota", line))


def show_trouble(log: Iterable[str]) -> None:
    for line in log:
        if " ERROR " in line or "OutOfMemoryError" in line:
            print(line, end="", file=sys.stderr)


@contextmanager
def served(firn: list[str], world: str) -> Iterator[int]:
    """Gives the port of a server, which is then killed."""
    environment = {**os.environ, "FIRN_ADMIN_PASSWORD": PASSWORD, "FIRN_JAVA_OPTS": "-Xmx512m"}
    command = [*firn, "serve", "--world", world, "--port", "0"]
    server = subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=environment)
    try:
        log = server.stderr or ()
        port = next(int(line.split(":")[-1].split()[0]) for line in log if "Listening on" in line)
        threading.Thread(target=show_trouble, args=[log], daemon=True).start()
        yield port
    finally:
        server.kill()
        server.wait()


def play(port: int, name: str, seconds: float) -> tuple[float, bool]:
    """The bystander's longest wait, and whether the programmer was told of a limit."""
    case = CASES[name]
    programmers = [Player(port, "connect Rook" if i else "create Rook") for i in range(case.connections)]
    bystander = Player(port, "create Wren")
    Player(port, "connect admin").run("@programmer Rook", b"programmer")
    for programmer in programmers:
        if "never reads" not in name:
            threading.Thread(target=programmer.listen, daemon=True).start()
        threading.Thread(target=programmer.send, args=case.lines, daemon=True).start()
    waits: list[float] = []
    end = time.perf_counter() + seconds
    while time.perf_counter() < end:
        waits.append(bystander.run(f"@describe me as change {len(waits)}", b"escri"))
        time.sleep(0.025)
        waits.append(bystander.run("say still here", b"You say"))
        time.sleep(0.025)
    return max(waits), any(programmer.was_limited for programmer in programmers)


def measure(firn: list[str], name: str, seconds: float) -> bool:
    """Prints a case's row, and says whether it passed."""
    with tempfile.TemporaryDirectory() as world:
        try:
            with served(firn, world) as port:
                wait, was_limited = play(port, name, seconds)
            megabytes = sum(file.stat().st_size for file in Path(world).glob("world.db*")) / 1e6
            with served(firn, world) as port:
                Player(port, "connect Rook")
        except OSError as error:
            print(f"{name:34}MISSED: {error}", flush=True)
            return False
    passed = wait < MOST_SECONDS and megabytes < MOST_MEGABYTES and (was_limited or not CASES[name].meets_limit)
    told = "told of a limit" if was_limited else "not told"
    print(f"{name:34}{wait:5.2f} s {megabytes:6.1f} MB  {told}{'' if passed else '  MISSED'}", flush=True)
    return passed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("words", nargs="*", help="run only the cases whose names hold one of these")
    parser.add_argument("--seconds", type=float, default=12, help="for each case (default: 12)")
    parser.add_argument("--firn", default=shlex.quote(str(Path(__file__).resolve().parents[1] / "bin/firn")))
    options = parser.parse_args()
    names = [name for name in CASES if any(word in name for word in options.words or [""])]
    passes = [measure(shlex.split(options.firn), name, options.seconds) for name in names]
    sys.exit(0 if all(passes) else 1)


if __name__ == "__main__":
    main()
