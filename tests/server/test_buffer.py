"""Which texts the library is asked to parse: as few as can be, each with one small change."""

import pytest
from lsprotocol import types

from whileflow.ide.document import Document
from whileflow_server.buffer import Buffer


@pytest.fixture
def buffer() -> Buffer:
    item = types.TextDocumentItem("untitled:1", "whilelang", 1, "skip;\n" * 500)
    opened = Buffer(item, types.PositionEncodingKind.Utf16)
    opened.snapshot("")
    return opened


@pytest.fixture
def reparsed(monkeypatch: pytest.MonkeyPatch) -> list[int]:
    """For each reparse, how many edits the text holds. The 99th makes it fail."""
    counts = []
    edited = Document.edited

    def counting(document: Document, text: str) -> Document:
        counts.append(text.count(" "))
        if counts[-1] >= 99:
            raise RuntimeError
        return edited(document, text)

    monkeypatch.setattr(Document, "edited", counting)
    return counts


def indent(buffer: Buffer, lines: list[int]) -> None:
    for line in lines:
        start = types.Position(line, 0)
        buffer.apply(types.TextDocumentContentChangePartial(types.Range(start, start), " "))


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        pytest.param([], [], id="no edit"),
        pytest.param([400, 400, 401], [3], id="near edits together"),
        pytest.param([0, 0, 499, 499], [2, 4], id="far edits apart"),
        pytest.param([0, 499] * 20, [40], id="many far edits together"),
    ],
)
def test_edits_are_grouped(
    buffer: Buffer, reparsed: list[int], lines: list[int], expected: list[int]
) -> None:
    indent(buffer, lines)
    snapshot = buffer.snapshot("")
    assert reparsed == expected
    assert snapshot.document.text == snapshot.lines.text
    assert buffer.snapshot("").document is snapshot.document


def test_after_a_failed_reparse_it_starts_from_scratch(buffer: Buffer, reparsed: list[int]) -> None:
    indent(buffer, [0] * 99)
    with pytest.raises(RuntimeError):
        buffer.snapshot("")
    assert buffer.snapshot("").document.text.count(" ") == 99
    assert reparsed == [99]
