"""However a text was reached, the answers are those for the same text freshly opened."""

import random

import pytest
from lsprotocol import types

from tests.bench.programs import SHAPES, Program
from tests.server.capabilities import like_vs_code
from tests.server.conftest import StartEditor
from tests.server.editor import Editor
from tests.server.markers import Span
from tests.server.open_file import OpenFile
from tests.server.positions import ENCODINGS
from tests.server.random_edits import random_edit, random_offset


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(("dialect", "blocks"), [("core", 8), ("fi-od", 20), ("core", 120)])
async def test_random_edits(
    editor_with: StartEditor, encoding: str, dialect: str, blocks: int
) -> None:
    chance = random.Random(f"{encoding} {dialect} {blocks}")
    editor = await editor_with(like_vs_code(pulls=False, encoding=encoding))
    # Another server, so that the fresh documents do not disturb what the first one remembers.
    other = await editor_with(like_vs_code(encoding=encoding))
    file = editor.open(Program(SHAPES["flat"], blocks).text(dialect))
    cursor = 0
    for _ in range(30):
        for _notification in range(chance.choice([1, 1, 3])):
            text, changes = file.text, []
            for _change in range(chance.choice([1, 1, 2, 5, 20])):
                span, new = random_edit(chance, text, cursor)
                changes.append((span, new))
                text, cursor = text[: span.start] + new + text[span.end :], span.start + len(new)
            file.edit(changes)
        offsets = [random_offset(chance, file.text, cursor) for _ in range(3)]
        fresh = other.open(file.text, file.uri)
        assert await answers(file, offsets) == await answers(fresh, offsets), file.text
        fresh.close()


async def answers(file: OpenFile, offsets: list[int]) -> list[object]:
    found = [await file.diagnostics(), await file.hints()]
    for offset in offsets:
        place = Span(offset, offset)
        found += [await file.hover(place), await file.definitions(place)]
    return found


@pytest.mark.parametrize(("encoding", "column"), [("utf-8", 12), ("utf-16", 9), ("utf-32", 8)])
async def test_columns_after_an_emoji(editor_with: StartEditor, encoding: str, column: int) -> None:
    editor = await editor_with(like_vs_code(encoding=encoding))
    file = editor.open("/*😀 é*/ x := 1; x := 2; write x")
    (diagnostic,) = await file.diagnostics()
    assert diagnostic.range.start == types.Position(0, column)
    assert await file.definitions("x#3") == [file.find("x#2")]
    file.replace("2", "x")
    assert await file.diagnostics() == []


@pytest.mark.parametrize("character", ["\f", "\v", "\x1c", "\x85", "\u2028"])
async def test_only_lf_and_cr_break_lines(editor: Editor, character: str) -> None:
    file = editor.open(f"/* {character} */\rx := 1;\r\nx := 2;\nwrite x")
    assert [each.range.start.line for each in await file.diagnostics()] == [1]
    file.replace("2", "x")
    assert await file.diagnostics() == []


async def test_edits_past_the_end_clamp(editor: Editor) -> None:
    def insertion(line: int, column: int, text: str) -> types.TextDocumentContentChangePartial:
        position = types.Position(line, column)
        return types.TextDocumentContentChangePartial(types.Range(position, position), text)

    file = editor.open("x := 1\r\n")
    file.send([insertion(0, 99, "; y := x;"), insertion(99, 0, "write y")])
    file.text = "x := 1; y := x;\r\nwrite y"
    assert await file.diagnostics() == []
    assert await file.definitions("y#2") == [file.find("y")]


async def test_the_whole_text_may_be_sent(editor: Editor) -> None:
    file = editor.open("write 1", "untitled:Untitled-1")
    assert await file.codes() == []
    file.send([types.TextDocumentContentChangeWholeDocument("x := 1; x := 2; write x")])
    assert await file.codes() == ["dead-store"]
