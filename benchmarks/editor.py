"""From an edit leaving the editor to its diagnostics arriving, through the real server."""

import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from benchmarks import long_table
from benchmarks.timing import Row, duration
from configurator.support import resources

EDITS = 10  # of each kind
KEYSTROKE = 0.05  # seconds between edits, so that each finds the last one's lints still at work


class Editor:
    """The least client: it adds no time of its own."""

    def __init__(self, path: Path) -> None:
        command = [sys.executable, "-m", "configurator", "lsp"]
        self.server = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.uri, self.text, self.version = path.as_uri(), path.read_text("utf-8"), 0
        self.send("initialize", {"capabilities": {}, "rootUri": path.parent.as_uri()}, id=1)
        self.receive()
        document = {"uri": self.uri, "languageId": "rules", "version": 0, "text": self.text}
        self.send("textDocument/didOpen", {"textDocument": document})
        self.wait(lambda codes: True)

    def send(self, method: str, params: object, **more: object) -> None:
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def receive(self) -> Any:
        length = int(self.server.stdout.readline().partition(b":")[2])
        while self.server.stdout.readline().strip():
            pass
        return json.loads(self.server.stdout.read(length))

    def wait(self, wanted: Callable[[set[str]], bool]) -> None:
        while True:
            sent = self.receive().get("params") or {}
            current = (sent.get("uri"), sent.get("version")) == (self.uri, self.version)
            if current and wanted({each["code"] for each in sent["diagnostics"]}):
                return

    def edit(self, line: str, wanted: Callable[[set[str]], bool]) -> float:
        """Adds a line at the top, which moves every statement, so that none is kept parsed."""
        time.sleep(KEYSTROKE)
        self.version += 1
        text = line + "\n" * self.version + self.text
        document, start = {"uri": self.uri, "version": self.version}, time.perf_counter()
        change = {"textDocument": document, "contentChanges": [{"text": text}]}
        self.send("textDocument/didChange", change)
        self.wait(wanted)
        return time.perf_counter() - start

    def close(self) -> None:
        self.server.stdin.close()
        self.server.stdout.read()
        self.server.wait()


def _measure(name: str, path: Path, target: float) -> Row:
    editor, times = Editor(path), []
    for _ in range(EDITS):
        times.append(editor.edit("let slip = nothing", lambda codes: "unknown-name" in codes))
        times.append(editor.edit("", lambda codes: "unknown-name" not in codes))
    lints = [editor.edit("let idle = 1", lambda codes: "unused-let" in codes) for _ in range(3)]
    editor.close()
    middle = statistics.median(times)
    figure = f"{duration(middle)}; slowest {duration(max(times))}"
    figure += f"; findings after {duration(statistics.median(lints))}"
    return Row(
        f"An edit of {name}: its errors and notices", figure, duration(target), middle <= target
    )


def run(folder: Path) -> Iterator[Row]:
    for name, path in resources.shipped().items():
        yield _measure(f"`{name}`", path, 0.1)
    yield _measure(
        "a file that three products share", resources.RULES / "common/branham.rules", 0.1
    )
    yield _measure("rules over 100,000 rows", long_table.generate(folder, 100_000)[0], 0.3)
