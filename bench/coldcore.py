#!/usr/bin/env python3
"""Commands a second on unedited ColdCore, on Firn and on Genesis in one run.

    FIRN_GENESIS=PATH FIRN_COLDCORE=PATH bench/coldcore.py [--players N]

In a round every player sends a share of the commands at once (look, say, i and @who in turn), and
the round ends when all have read the last answer. Firn runs with its default, durable commits.
ColdCore binds every address and dials out, so all of it runs in a new network namespace.
"""
import argparse
import os
import selectors
import shlex
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PORT = 1138
PATIENCE_SECONDS = 120
ISOLATED = ["unshare", "--map-root-user", "--net", "sh", "-c", 'ip link set lo up && exec "$@"', "sh"]
MIX = b"look\r\nsay hello there\r\ni\r\n@who\r\n"
COMMANDS_IN_MIX = MIX.count(b"\n")
# The line that closes the answer to @who, and so to one turn of the mix.
END_OF_MIX = b"\n---\r\n"
# What look, i and @who each answer once, and what every player hears of each say.
ANSWERS = (b"A cozy atmosphere", b"You are empty-handed.", b"--- Connected Users")
HEARD = b'says, "hello there"'


def connect() -> socket.socket:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        try:
            return socket.create_connection(("127.0.0.1", PORT), timeout=PATIENCE_SECONDS)
        except ConnectionRefusedError:
            if time.monotonic() > deadline:
                raise
            time.sleep(0.05)


def receive(player: socket.socket) -> bytes:
    return player.recv(1 << 20) or sys.exit("the driver hung up")


def exchange(player: socket.socket, line: str, expected: str) -> None:
    player.sendall(line.encode() + b"\r\n")
    seen = b""
    while expected.encode() not in seen:
        seen += receive(player)


def log_in(count: int) -> list[socket.socket]:
    players = []
    for number in range(count):
        players.append(player := connect())
        create = f"create Player{number} sesame77 player@example.com"
        if number == 0:
            exchange(player, create, "New User Class [")
            for question in ("server name?", "server title?", "Auto-Start: [", "Configuration Complete"):
                exchange(player, "", question)
        else:
            exchange(player, create, "Type @tutorial")
    return players


def play_round(players: list[socket.socket], turns: int) -> float:
    """Has each player go through the mix so many times, and gives the commands a second."""
    seen = {player: bytearray() for player in players}
    ends = dict.fromkeys(players, 0)
    with selectors.DefaultSelector() as waiting:
        start = time.perf_counter()
        for player in players:
            waiting.register(player, selectors.EVENT_READ, player)
            player.sendall(MIX * turns)
        while any(count < turns for count in ends.values()):
            for key, _ in waiting.select(PATIENCE_SECONDS) or sys.exit("the driver stopped answering"):
                text = seen[key.data]
                unsearched = max(0, len(text) - len(END_OF_MIX) + 1)
                text += receive(key.data)
                ends[key.data] += text.count(END_OF_MIX, unsearched)
        seconds = time.perf_counter() - start
    for player, text in seen.items():
        while text.count(HEARD) < turns * len(players):
            text += receive(player)
        if any(text.count(answer) != turns for answer in ANSWERS):
            sys.exit("some commands were not answered")
    return COMMANDS_IN_MIX * turns * len(players) / seconds


def measure(name: str, driver: list[str], folder: Path, options: argparse.Namespace) -> float:
    turns = max(1, options.commands // COMMANDS_IN_MIX // options.players)
    with subprocess.Popen(driver, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            players = log_in(options.players)
            rates = [play_round(players, turns) for _ in range(options.rounds)]
        finally:
            process.kill()
    for player in players:
        player.close()
    rate = statistics.median(rates[len(rates) // 2 :])
    print(f"{name:8}{rate:8.0f} commands/s; by round:", *(f"{each:.0f}" for each in rates))
    return rate


def prepare_genesis(folder: Path, build: Path, source: Path) -> list[str]:
    names = (source / "+CORE").read_text().split() + (source / "+INDEX").read_text().split()
    (folder / "textdump").write_bytes(b"".join((source / f"{name}.cdc").read_bytes() for name in names))
    for needed in ("logs", "root", "dbbin"):
        (folder / needed).mkdir()
    subprocess.run([build / "coldcc", "-o"], cwd=folder, check=True, capture_output=True)
    return [str(build / "genesis"), ".", "-f"]


def peer(setting: str) -> Path:
    return Path(os.environ.get(setting) or sys.exit(f"set {setting} to the path of its checkout")).resolve()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--players", type=int, default=1, help="all in one room (default: 1)")
    parser.add_argument("--commands", type=int, default=4000, help="in a round (default: 4000)")
    parser.add_argument("--rounds", type=int, default=30, help="the last half give the median (default: 30)")
    parser.add_argument("--firn", default=shlex.quote(str(Path(__file__).resolve().parents[1] / "bin/firn")))
    parser.add_argument("--isolated", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    build, source = peer("FIRN_GENESIS") / "build", peer("FIRN_COLDCORE") / "src"
    firn = shlex.split(options.firn)
    if not options.isolated:
        # Any build happens now, while there is still a network.
        subprocess.run([*firn, "--version"], check=True)
        os.execvp(ISOLATED[0], [*ISOLATED, sys.executable, *sys.argv, "--isolated"])

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        subprocess.run([*firn, "import", source], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        theirs = measure("Genesis", prepare_genesis(folder, build, source), folder, options)
        ours = measure("Firn", [*firn, "serve"], folder, options)
    print(f"Firn is {ours / theirs:.2f} times as fast")


if __name__ == "__main__":
    main()
