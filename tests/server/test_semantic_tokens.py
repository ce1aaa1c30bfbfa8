"""Semantic tokens, through an editor."""

import random

import pytest
from lsprotocol import types

from tests.server.capabilities import like_vs_code
from tests.server.conftest import StartEditor
from tests.server.editor import Editor
from tests.server.markers import Span
from tests.server.open_file import OpenFile, Place
from tests.server.positions import ENCODINGS


async def numbers(file: OpenFile, place: Place | None = None) -> list[int]:
    if place is None:
        method = types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL
        params = types.SemanticTokensParams(file.identifier)
    else:
        method = types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE
        params = types.SemanticTokensRangeParams(file.identifier, file.range(place))
    return list((await file.editor.request(method, params)).data)


async def tokens(file: OpenFile, place: Place | None = None) -> list[str]:
    """Each as its text, its type and its modifiers."""
    legend = file.editor.offered.semantic_tokens_provider.legend
    data, found = await numbers(file, place), []
    line = column = 0
    for index in range(0, len(data), 5):
        down, right, length, kind, bits = data[index : index + 5]
        line, column = line + down, right if down else column + right
        at = types.Range(types.Position(line, column), types.Position(line, column + length))
        modifiers = [name for bit, name in enumerate(legend.token_modifiers) if bits >> bit & 1]
        found.append(" ".join([file.text_at(at), legend.token_types[kind], *modifiers]))
    return found


@pytest.mark.parametrize("encoding", ENCODINGS)
async def test_inputs_definitions_and_dead_stores(editor_with: StartEditor, encoding: str) -> None:
    editor = await editor_with(like_vs_code(encoding=encoding))
    file = editor.open("int 𝑥;\n/* 😀 */ 𝑥 := n; 𝑥 := größe;\r\n\r\n  write 𝑥")
    assert await tokens(file) == [
        "𝑥 variable",
        "𝑥 variable modification deadStore",
        "n parameter",
        "𝑥 variable modification",
        "größe parameter",
        "𝑥 variable",
    ]
    assert await tokens(file, "𝑥 := größe") == ["𝑥 variable modification", "größe parameter"]


async def test_a_final_value_is_dead_only_if_it_is_no_result(editor: Editor) -> None:
    file = editor.open("for i := 1 to 2 do skip; read x, y")
    defined = ["i variable modification", "x variable modification", "y variable modification"]
    assert await tokens(file) == defined
    await editor.configure({"liveAtExit": "x"})
    assert editor.asked[types.WORKSPACE_SEMANTIC_TOKENS_REFRESH]
    assert await tokens(file) == [*defined[:2], "y variable modification deadStore"]


async def test_what_is_kept_between_edits_stays_true(editor: Editor) -> None:
    """A range is worked out afresh, and the whole file from what was kept."""
    chance = random.Random(0)
    lines = [f"v{chance.randrange(40)} := v{chance.randrange(40)}; skip;\n" for _ in range(150)]
    file = editor.open("".join(lines) + "write v0")
    for _ in range(40):
        assert await numbers(file) == await numbers(file, Span(0, len(file.text)))
        offset = chance.choice([at for at, char in enumerate(file.text) if char == "\n"])
        typed = chance.choice(
            ["\n", " write v7;", " v3 := 0;", "/*😀*/", " read v1;", " loop (", ""]
        )
        file.replace(Span(offset, offset + chance.randint(0, 1)), typed)
