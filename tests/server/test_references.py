"""References and highlights, through an editor."""

from lsprotocol import types

from tests.server.editor import Editor
from tests.server.open_file import OpenFile

PROGRAM = 'write "😀"; x := 1; write x; if c then x := 2; write x; x := 3; write x'


async def references(file: OpenFile, place: str, with_declaration: bool) -> list[tuple[int, int]]:
    context = types.ReferenceContext(with_declaration)
    params = types.ReferenceParams(context=context, **file.at(place))
    locations = await file.editor.request(types.TEXT_DOCUMENT_REFERENCES, params)
    assert all(location.uri == file.uri for location in locations)
    return [file.span(location.range) for location in locations]


async def test_references_of_a_target_are_its_reads(editor: Editor) -> None:
    file = editor.open(PROGRAM)
    assert await references(file, "x", False) == [file.find("x#2"), file.find("x#4")]
    assert await references(file, "x#5", True) == [file.find("x#5"), file.find("x#6")]
    assert await references(file, "then", True) == []


async def test_highlights_tell_definitions_from_reads(editor: Editor) -> None:
    file = editor.open(PROGRAM)
    params = types.DocumentHighlightParams(**file.at("x#4"))
    found = await editor.request(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT, params)
    kinds = types.DocumentHighlightKind
    assert [(file.span(each.range), each.kind) for each in found] == [
        (file.find("x#1"), kinds.Write),
        (file.find("x#2"), kinds.Read),
        (file.find("x#3"), kinds.Write),
        (file.find("x#4"), kinds.Read),
    ]
