"""The encoder reuses JSON between versions. It must never reuse what an edit has made wrong."""

import json
import random
import re
from collections.abc import Iterator
from dataclasses import replace

import pytest
from lsprotocol import types

from tests.server.positions import ENCODINGS, Positions
from tests.server.random_edits import random_edit
from tests.server.wire import Json, between
from whileflow.ide.diagnostics import dataflow_wording
from whileflow.ide.diagnostics.finding import Batch, Finding, Related
from whileflow.ide.diagnostics.policy import Selection, selection
from whileflow_server.buffer import Buffer
from whileflow_server.diagnostics_json import DiagnosticsEncoder
from whileflow_server.snapshot import EditedLine, Snapshot

URI = 'file:///"é".while'
MESSAGE = 'a "quoted" \\ 😀\n'


def lookalikes(text: str) -> list[Finding]:
    """A finding at every offset, alike but for their places, which invites a wrong reuse."""
    offsets = [found.start() for found in re.finditer(r"(?<!\r)|(?!\n)", text)]
    ends = [*offsets[1:], len(text)]
    return [
        Finding(start, end, "hint", "code", MESSAGE, (Related(other, other, MESSAGE),), True)
        for start, end, mirrored in zip(offsets, ends, reversed(offsets), strict=True)
        for other in (start, mirrored)
    ]


def expected(finding: Finding, positions: Positions) -> Json:
    def range_of(place: Finding | Related) -> Json:
        return between(positions.position(place.start), positions.position(place.end))

    return {
        "range": range_of(finding),
        "severity": 4,
        "code": "code",
        "source": "whileflow",
        "message": MESSAGE,
        "tags": [1],
        "relatedInformation": [
            {"location": {"uri": URI, "range": range_of(related)}, "message": MESSAGE}
            for related in finding.related
        ],
    }


def typed(chance: random.Random, text: str, encoding: str) -> Iterator[Snapshot]:
    """A text under random edits, some of which no one asks about."""
    buffer = Buffer(
        types.TextDocumentItem(URI, "whilelang", 0, text), types.PositionEncodingKind(encoding)
    )
    cursor = chance.randint(0, len(text))
    for _ in range(12):
        span, new = random_edit(chance, text, cursor)
        ends = [types.Position(*Positions(text, encoding).position(each)) for each in span]
        buffer.apply(types.TextDocumentContentChangePartial(types.Range(*ends), new))
        text, cursor = text[: span.start] + new + text[span.end :], span.start + len(new)
        if chance.random() < 0.8:
            yield buffer.snapshot("")


def as_they_are(found, _):
    return list(found)


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_findings_that_differ_only_in_their_places(encoding: str) -> None:
    chance, encoder = random.Random(encoding), DiagnosticsEncoder(with_related=True, with_tags=True)
    for text in ["ab\ncd\nef\n", "ab\r\n\r\ncd", "😀\ra b c\n", "a\rb\nc", ""] * 8:
        for snapshot in typed(chance, text, encoding):
            found = lookalikes(snapshot.lines.text)
            batch = Batch("code", "hint", found, as_they_are)
            encoded = encoder.encode(Selection([batch], None), snapshot)
            positions = Positions(snapshot.lines.text, encoding)
            assert json.loads(encoded) == [expected(each, positions) for each in found], text


_STORES = "v1 := v2; v1 := 2;\n/*😀*/ v2 := total; v2 := totl;\r\n" * 3


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(
    "text",
    [
        f"read total;\n{_STORES}write v3",
        f"{_STORES}v3 := 1;\nv4 := 2",
        f"proc p(val a, b) is\n{_STORES}call q()\nend;\n"
        "proc q() is v1 := u end;\nread u; call p(1, 2)",
        "def f(a):\n  v1 = 1\n  v2 = 2\n  return 0\nv3 = f(1)\nv3 = 2\nprint(v1)\n",
    ],
)
def test_what_is_reused_is_what_would_be_written_afresh(text, encoding, monkeypatch):
    monkeypatch.setattr(dataflow_wording, "_MOST_SEARCHED", 1)
    monkeypatch.setattr(dataflow_wording, "_MOST_LINKED", 4)
    chance, encoder = random.Random(encoding), DiagnosticsEncoder(with_related=True, with_tags=True)
    for _ in range(15):
        for snapshot in typed(chance, text, encoding):
            found = selection(snapshot.document, {}, 1_000, None)
            afresh = replace(snapshot, edited_line=EditedLine(0))
            assert encoder.encode(found, snapshot) == encoder.encode(found, afresh)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("x := 1;\n" * 151 + "write x", "dead-store"),
        ("read y;\n" + "write x + y;\n" * 150, "maybe-uninitialized"),
        ("".join(f"x{number} := 1;\n" for number in range(150)), "final-value"),
    ],
)
def test_the_first_hundred_of_a_code_lead_to_its_page(text, code):
    item = types.TextDocumentItem(URI, "whilelang", 0, text)
    snapshot = Buffer(item, types.PositionEncodingKind.Utf16).snapshot("")
    found = selection(snapshot.document, {}, 1_000, None)
    sent = json.loads(DiagnosticsEncoder(with_explanations=True).encode(found, snapshot))
    assert {each["code"] for each in sent} == {code}
    assert ["codeDescription" in each for each in sent] == [True] * 100 + [False] * 50


def test_a_key_writes_only_the_findings_that_it_may_have_changed(monkeypatch):
    item = types.TextDocumentItem(URI, "whilelang", 0, "x := 1;\n" * 500 + "write x")
    buffer, encoder = Buffer(item, types.PositionEncodingKind.Utf16), DiagnosticsEncoder()
    written, write = [], DiagnosticsEncoder._write
    monkeypatch.setattr(DiagnosticsEncoder, "_write", lambda *x: written.append(x) or write(*x))
    for column in (6, 7):
        written.clear()
        at = types.Position(250, column)
        buffer.apply(types.TextDocumentContentChangePartial(types.Range(at, at), "1"))
        snapshot = buffer.snapshot("")
        encoded = encoder.encode(selection(snapshot.document, {}, 1_000, None), snapshot)
    assert len(json.loads(encoded)) == 499
    assert len(written) <= 4


def test_a_key_on_one_line_can_reword_the_findings_on_all_others():
    text = "".join(f"x{number} := 1;\n" for number in range(150)) + "write 0 //"
    item = types.TextDocumentItem(URI, "whilelang", 0, text)
    buffer, encoder = Buffer(item, types.PositionEncodingKind.Utf16), DiagnosticsEncoder()
    end = types.Position(150, 99)
    for typed_text, reason in (
        (" ", "what is written"),
        ("whileflow: live-at-exit none", "declared"),
    ):
        buffer.apply(types.TextDocumentContentChangePartial(types.Range(end, end), typed_text))
        snapshot = buffer.snapshot("")
        encoded = encoder.encode(selection(snapshot.document, {}, 1_000, None), snapshot)
        assert sum(reason in each["message"] for each in json.loads(encoded)) == 150
