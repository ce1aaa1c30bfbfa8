"""Every file in `programs/` gets the answers that its markers expect.

    //@ diag PIECE CODE WORDS…   a diagnostic there, whose message holds the words
    //@ def PIECE NAME…          exactly these definitions
    //@ hover PIECE WORDS…       a hover there that holds the words
    //@ hint PIECE LABEL         a hint straight after the piece

Diagnostics match one to one, so an unmarked one fails. So do hints, in a file that marks any.
"""

from pathlib import Path

import pytest

from tests.server.editor import Editor
from tests.server.open_file import OpenFile

PROGRAMS = sorted(Path(__file__).with_name("programs").glob("*.while"))


@pytest.mark.parametrize("line_end", ["\n", "\r\n"], ids=["LF", "CRLF"])
@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.stem)
async def test_program(editor: Editor, path: Path, line_end: str) -> None:
    file = editor.open(path.read_text(encoding="utf-8").replace("\n", line_end))
    kinds = {marker.kind for marker in file.markers.all}
    assert kinds <= {"name", "diag", "def", "hover", "hint"}
    await check_diagnostics(file)
    await check_definitions(file)
    await check_hovers(file)
    if "hint" in kinds:
        await check_hints(file)


async def check_diagnostics(file: OpenFile) -> None:
    found = sorted(
        (file.span(each.range), each.code, each.message) for each in await file.diagnostics()
    )
    expected = sorted((span, *arguments) for _, span, arguments in file.markers.of("diag"))
    assert [(file.text[slice(*span)], span, code) for span, code, _ in found] == [
        (file.text[slice(*span)], span, code) for span, code, *_ in expected
    ]
    for (_, _, message), (_, _, *phrases) in zip(found, expected, strict=True):
        for phrase in phrases:
            assert phrase in message


async def check_definitions(file: OpenFile) -> None:
    for _, span, names in file.markers.of("def"):
        assert await file.definitions(span) == sorted(map(file.markers.named, names)), names


async def check_hovers(file: OpenFile) -> None:
    for _, span, phrases in file.markers.of("hover"):
        hover = await file.hover(span)
        assert hover is not None, phrases
        start, end = file.span(hover.range)
        assert start <= span.start < end
        for phrase in phrases:
            assert phrase in hover.contents.value


async def check_hints(file: OpenFile) -> None:
    found = [(file.offset(hint.position), hint.label) for hint in await file.hints()]
    assert found == [(span.end, label) for _, span, (label,) in file.markers.of("hint")]
