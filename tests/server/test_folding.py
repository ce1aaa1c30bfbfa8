"""Folding ranges, through an editor. Lines count from 0."""

import pytest
from lsprotocol import types

from tests.server.conftest import StartEditor
from tests.server.editor import Editor
from tests.server.open_file import OpenFile


async def folds(file: OpenFile) -> list[tuple[object, ...]]:
    params = types.FoldingRangeParams(file.identifier)
    found = await file.editor.request(types.TEXT_DOCUMENT_FOLDING_RANGE, params)
    return [(each.start_line, each.end_line, *filter(None, [each.kind])) for each in found]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("while a do (skip; skip)", []),
        ("while a do (\n  skip;\n  skip\n  // last\n);\nskip", [(0, 3)]),
        ("while a do\n  skip;\nskip", [(0, 1)]),
        ("while (a)\n{\n  skip\n}", [(0, 2)]),
        ("if a then (\n  skip\n) else (\n  skip\n)", [(0, 1), (2, 3)]),
        ("if a then (\n  skip;\n  skip) else (\n  skip)", [(0, 1), (2, 3)]),
        ("if a then\n  skip\nelse if b then\n  skip\nelse\n  skip", [(0, 1), (2, 3), (4, 5)]),
        (
            "if a then\r\n  while b do\r\n    skip\r\n  od\r\nelif c then\r\n  skip\r\nfi",
            [(0, 3), (1, 2), (4, 5)],
        ),
        ("begin\n  skip\nend", [(0, 1)]),
        ("while a do (\n  x := ;\n  skip", [(0, 2)]),
        ("// a\n// b\n\n// c\nskip; // d\n// e\n/* f\n*/", [(0, 1, "comment"), (5, 7, "comment")]),
    ],
)
async def test_folds(editor: Editor, text: str, expected: list[tuple[object, ...]]) -> None:
    assert await folds(editor.open(text)) == expected


async def test_a_client_gets_the_kinds_and_the_number_that_it_takes(
    editor_with: StartEditor,
) -> None:
    declared = {"rangeLimit": 2, "foldingRangeKind": {"valueSet": ["region"]}}
    editor = await editor_with({"textDocument": {"foldingRange": declared}})
    file = editor.open("// a\n// b\n// c\nloop (\n  loop (\n    break\n  )\n)")
    assert await folds(file) == [(0, 2), (3, 6)]
