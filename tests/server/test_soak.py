"""A bad day, bounded: many documents, and messages sent without waiting for any answer."""

import random
from collections import Counter
from dataclasses import dataclass

from tests.bench.programs import DIALECTS, SHAPES, Program
from tests.server import probed_server, wire
from tests.server.capabilities import like_vs_code
from tests.server.positions import Positions
from tests.server.random_edits import random_edit, random_offset
from tests.server.wire import Json, Wire

DOCUMENTS, MESSAGES = 20, 10_000
CANCELLED, REQUEST_FAILED = -32800, -32803
QUESTIONS = (
    "codeAction",
    "completion",
    "definition",
    "documentHighlight",
    "documentSymbol",
    "foldingRange",
    "hover",
    "inlayHint",
    "references",
    "selectionRange",
    "semanticTokens/full",
    "semanticTokens/range",
)
MAY_BE_REFUSED = ("formatting", "prepareRename", "rename")
# What any of them needs besides a place. Each ignores the rest.
EXTRAS = {
    "context": {"diagnostics": [], "includeDeclaration": True, "triggerKind": 1},
    "newName": "fresh",
    "options": {"tabSize": 2, "insertSpaces": True},
}


@dataclass
class File:
    uri: str
    text: str
    version: int = 1
    cursor: int = 0


class Day:
    """Makes up messages, and keeps track of what they should lead to."""

    def __init__(self) -> None:
        self.chance = random.Random(0)
        self.uris = [f"file:///{number}.while" for number in range(DOCUMENTS)]
        self.files: dict[str, File] = {}
        self.allowed: list[set[int | None]] = []  # For each request, its possible error codes.

    def message(self) -> Json:
        uri, roll = self.chance.choice(self.uris), self.chance.random()
        if roll < 0.3:
            return self._request(uri)
        if roll < 0.4 and self.allowed:
            request_id = max(0, len(self.allowed) - self.chance.randint(1, 5))
            self.allowed[request_id].add(CANCELLED)
            return wire.notification("$/cancelRequest", {"id": request_id})
        if uri not in self.files:
            program = Program(SHAPES["flat"], self.chance.randint(1, 25))
            self.files[uri] = File(uri, program.text(self.chance.choice(DIALECTS)))
            return wire.did_open(uri, self.files[uri].text)
        if roll < 0.45:
            return wire.did_close(self.files.pop(uri).uri)
        return self._edit(self.files[uri])

    def _request(self, uri: str) -> Json:
        method = self.chance.choice(QUESTIONS + MAY_BE_REFUSED)
        self.allowed.append({None if uri in self.files else REQUEST_FAILED})
        if method in MAY_BE_REFUSED:
            self.allowed[-1].add(REQUEST_FAILED)
        file = self.files.get(uri, File(uri, ""))
        position = Positions(file.text).position(random_offset(self.chance, file.text, file.cursor))
        places = {"range": wire.between(position, (99, 0)), "positions": [wire.position(*position)]}
        params = wire.at(uri, *position) | places | EXTRAS
        return wire.request(len(self.allowed) - 1, f"textDocument/{method}", params)

    def _edit(self, file: File) -> Json:
        (start, end), new = random_edit(self.chance, file.text, file.cursor)
        change = {"range": wire.between(*map(Positions(file.text).position, (start, end)))}
        file.text, file.cursor = file.text[:start] + new + file.text[end:], start + len(new)
        file.version += 1
        return wire.did_change(file.uri, file.version, change | {"text": new})


def test_soak() -> None:
    day = Day()
    with Wire(probed_server.COMMAND) as server:
        server.initialize(like_vs_code(pulls=False))
        received = []
        for _ in range(MESSAGES // 50):
            for _ in range(50):
                server.send(day.message())
            received += server.drain()  # Or nearly every version would be overtaken.
        assert not server.log(), server.log()

        responses = list(filter(wire.is_response, received))
        assert Counter(each["id"] for each in responses) == Counter(range(len(day.allowed)))
        for each in responses:
            assert each.get("error", {}).get("code") in day.allowed[each["id"]], each

        published = [each["params"] for each in received if wire.is_diagnostics(each)]
        latest = {params["uri"]: params for params in published}
        for uri in day.uris:
            if file := day.files.get(uri):
                assert server.call("probe/text", {"uri": uri})["result"] == file.text
                assert latest[uri]["version"] == file.version
                server.send(wire.did_open(uri, file.text))
                (fresh,) = server.drain()
                assert latest[uri]["diagnostics"] == fresh["params"]["diagnostics"]
            else:
                assert latest[uri] == {"uri": uri, "diagnostics": []}
        assert server.finish() == 0
