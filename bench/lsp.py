#!/usr/bin/env python3
"""Times `firn lsp` on a folder of .cdc files, and counts what it reports there.

    bench/lsp.py [--quick | --list] [FOLDER]      FOLDER defaults to $FIRN_COLDCORE
"""

import argparse
import collections
import json
import os
import pathlib
import shlex
import statistics
import subprocess
import sys
import time
from typing import Any

Message = dict[str, Any]
FIRN = pathlib.Path(__file__).resolve().parent.parent / "bin" / "firn"
TYPED = 'x = match_regexp("^(a|b)+", strlen(.name())); if (x) return $sys.log(x[2]);'


class Editor:
    """The editor's side of the protocol."""

    def __init__(self, command: list[str], folder: pathlib.Path) -> None:
        self.server = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.send("initialize", {"rootUri": folder.as_uri(), "capabilities": {}}, id=1)
        self.receive()
        self.send("initialized", {})

    def send(self, method: str, params: Message | None, **more: int) -> None:
        assert self.server.stdin
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def receive(self) -> Message:
        assert self.server.stdout
        length = int(self.server.stdout.readline().split(b":")[1])
        self.server.stdout.readline()
        message: Message = json.loads(self.server.stdout.read(length))
        return message

    def diagnostics(self, file: pathlib.Path, version: int) -> list[Message]:
        while True:
            params = self.receive().get("params", {})
            if params.get("uri") == file.as_uri() and params.get("version") == version:
                found: list[Message] = params["diagnostics"]
                return found

    def open(self, file: pathlib.Path) -> list[Message]:
        text = file.read_text(errors="replace")
        item = {"uri": file.as_uri(), "languageId": "coldc", "version": 1, "text": text}
        self.send("textDocument/didOpen", {"textDocument": item})
        return self.diagnostics(file, 1)

    def type(self, file: pathlib.Path, version: int, line: int, column: int, key: str) -> None:
        place = {"line": line, "character": column}
        self.send(
            "textDocument/didChange",
            {
                "textDocument": {"uri": file.as_uri(), "version": version},
                "contentChanges": [{"range": {"start": place, "end": place}, "text": key}],
            },
        )
        self.diagnostics(file, version)

    def close(self, file: pathlib.Path) -> None:
        self.send("textDocument/didClose", {"textDocument": {"uri": file.as_uri()}})

    def quit(self) -> None:
        self.send("shutdown", None, id=2)
        self.send("exit", None)
        self.server.communicate()


def time_keys(editor: Editor, file: pathlib.Path) -> list[float]:
    """Types a line into a method in the middle of a file, and gives each key's milliseconds."""
    lines = file.read_text(errors="replace").split("\n")
    line = lines.index("};", len(lines) // 2) - 1
    times = []
    for column, key in enumerate(TYPED):
        start = time.perf_counter()
        editor.type(file, 2 + column, line, column, key)
        times.append(1000 * (time.perf_counter() - start))
        time.sleep(0.1)
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", default=os.environ.get("FIRN_COLDCORE"))
    parser.add_argument("--list", action="store_true", help="print every diagnostic")
    parser.add_argument("--quick", action="store_true", help="time it, and count nothing")
    parser.add_argument("--firn", default=shlex.quote(str(FIRN)), help="the command to run")
    options = parser.parse_args()
    if not options.folder:
        sys.exit("Name a folder, or set FIRN_COLDCORE to a checkout of ColdCore.")
    folder = pathlib.Path(options.folder).resolve()
    files = sorted(folder.rglob("*.cdc"))
    longest = max(files, key=lambda file: file.read_bytes().count(b"\n"))

    start = time.perf_counter()
    editor = Editor(shlex.split(options.firn) + ["lsp"], folder)
    editor.open(longest)
    print(f"{len(files)} files; first diagnostics after {time.perf_counter() - start:.2f} s")
    times = time_keys(editor, longest)
    print(f"a key in {longest.name}: median {statistics.median(times):.0f} ms, worst {max(times):.0f} ms")
    editor.close(longest)

    counts: collections.Counter[str] = collections.Counter()
    for file in [] if options.quick else files:
        for found in editor.open(file):
            kind = ("error " if found["severity"] == 1 else "warning ") + found["code"]
            counts[kind] += 1
            if options.list:
                print(f"{file}:{found['range']['start']['line'] + 1}: {kind}: {found['message']}")
        editor.close(file)
    editor.quit()
    for kind, count in sorted(counts.items()):
        print(f"{count:6} {kind}")


if __name__ == "__main__":
    main()
