"""One version of an open document: what a feature is given to work with."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

from lsprotocol import types

from whileflow.ide.document import Document
from whileflow_server.lines import Lines


@dataclass(frozen=True, eq=False)
class EditedLine:
    """Shared by versions that differ only in this line. All else keeps its line and column."""

    number: int
    memo: dict[Hashable, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Snapshot:
    """The library's view of a text, and the conversions between its offsets and LSP's positions."""

    uri: str
    version: int
    document: Document
    lines: Lines
    edited_line: EditedLine

    def offset(self, position: types.Position) -> int:
        return self.lines.offset(position.line, position.character)

    def span(self, range_: types.Range) -> tuple[int, int]:
        start, end = sorted([self.offset(range_.start), self.offset(range_.end)])
        return start, end

    def position(self, offset: int) -> types.Position:
        return types.Position(*self.lines.position(offset))

    def range(self, start: int, end: int) -> types.Range:
        return types.Range(self.position(start), self.position(end))

    def location(self, start: int, end: int) -> types.Location:
        return types.Location(self.uri, self.range(start, end))
