"""Types into a generated program through a real stdio client, and times the server's answers."""

import gc
import random
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import count, cycle, islice
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from tests.bench.programs import Program
from tests.server import wire
from tests.server.capabilities import like_vs_code
from tests.server.wire import Json, Wire

QUERIES = ("hover", "definition", "inlayHint")
WINDOW = 60  # Lines on a screen.

_TYPED = ("assign", "short if", "assign", "short while")
# Every server is sent the same: diagnostics are pushed, and there are no settings to ask for.
_CAPABILITIES = like_vs_code(pulls=False) | {"workspace": {}, "window": {}}


class Typist:
    """All times are in seconds, and end when the client has read and decoded the answer."""

    def __init__(self, server: Wire, uri: str, program: Program, spelling: str) -> None:
        self.server = server
        self.published = 0  # How many diagnostics the latest version has.
        self.uri = uri
        self._program = program
        self._spelling = spelling
        self._lines = list(program.lines)
        self._random = random.Random(0)
        self._versions = count(2)
        self._cursor = len(self._lines) // 2  # A line of the text.

    def open(self) -> float:
        language = "python" if self._spelling == "python" else "whilelang"
        return self.diagnose(wire.did_open(self.uri, self._program.text(self._spelling), language))

    def keys(self, statements: int, undo: bool = False) -> Iterator[Json]:
        """A notification for each key of new statements, each on a new line at a random place."""
        for kind in islice(cycle(_TYPED), statements):
            places = [index for index, line in enumerate(self._lines) if line.kind == "assign"]
            index = self._random.choice(places)
            line = self._program.line(kind, self._lines[index].depth, self._random)
            self._lines.insert(index, line)
            self._cursor = row = index + 1
            text = line.spelled(self._spelling)
            indent = len(text) - len(text.lstrip())
            yield self._change((row, 0), (row, 0), text[:indent] + "\n")
            for column in range(indent, len(text)):
                yield self._change((row, column), (row, column), text[column])
            if undo:
                for column in reversed(range(indent, len(text))):
                    yield self._change((row, column), (row, column + 1), "")
                del self._lines[index]
                yield self._change((row, 0), (row + 1, 0), "")

    def diagnose(self, notification: Json) -> float:
        """From sending a version to receiving its diagnostics."""
        version = notification["params"]["textDocument"]["version"]

        def is_awaited(message: Json) -> bool:
            return wire.is_diagnostics(message) and message["params"].get("version") == version

        start = perf_counter()
        self.server.send(notification)
        *_, message = self.server.until(is_awaited)
        seconds = perf_counter() - start
        self.published = len(message["params"]["diagnostics"])
        return seconds

    def ask(self, query: str, *edits: Json) -> float:
        """From sending the edits, and a question about the screen around them, to its answer."""
        top = max(1, min(self._cursor - WINDOW // 2, len(self._lines) - WINDOW))
        params = wire.at(self.uri, *self._some_read(top))
        if query == "inlayHint":
            del params["position"]
            params["range"] = wire.between((top, 0), (top + WINDOW, 0))
        start = perf_counter()
        self.server.send(*edits)
        response = self.server.call(f"textDocument/{query}", params)
        seconds = perf_counter() - start
        # A variable that is never assigned has no definition, but there is always a hover.
        if edits:
            self.server.drain()  # The diagnostics, which the next edit must not queue behind.
        assert "result" in response and (response["result"] or query == "definition"), response
        return seconds

    def megabytes(self, field: str) -> float:
        """The server's resident memory: `VmRSS` now, or `VmHWM` at its peak. Linux only."""
        status = Path(f"/proc/{self.server.process.pid}/status").read_text()
        return int(re.search(rf"{field}:\s*(\d+) kB", status)[1]) * 1024 / 1e6

    def _some_read(self, top: int) -> tuple[int, int]:
        rows = range(top, min(top + WINDOW, len(self._lines) + 1))
        row = self._random.choice(
            [row for row in rows if row != self._cursor and self._lines[row - 1].kind == "assign"]
        )
        return row, self._lines[row - 1].spelled(self._spelling).index("= ") + 2

    def _change(self, start: tuple[int, int], end: tuple[int, int], text: str) -> Json:
        change = {"range": wire.between(start, end), "text": text}
        return wire.did_change(self.uri, next(self._versions), change)


@contextmanager
def typist_at(command: Sequence[str], program: Program, spelling: str) -> Iterator[Typist]:
    """Start a server in an empty folder of its own."""
    with TemporaryDirectory() as folder, Wire(command, cwd=folder) as server:
        root = Path(folder).resolve()
        folders = [{"uri": root.as_uri(), "name": "bench"}]
        server.initialize(_CAPABILITIES, rootUri=root.as_uri(), workspaceFolders=folders)
        path = root / ("main.py" if spelling == "python" else "main.while")
        gc.disable()  # As timeit does: the client's collections are not the server's time.
        try:
            yield Typist(server, path.as_uri(), program, spelling)
        finally:
            gc.enable()
        server.finish()
