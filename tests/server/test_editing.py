"""Symbols, selection and completion through an editor, and every such request on unfit files."""

from typing import Any

import pytest
from lsprotocol import types

from tests.server.capabilities import BARE
from tests.server.conftest import StartEditor
from tests.server.editor import Editor
from tests.server.markers import Span
from tests.server.open_file import OpenFile

PROVIDERS = (
    *("completion", "document_formatting", "document_highlight", "document_symbol"),
    *("folding_range", "references", "rename", "selection_range", "semantic_tokens"),
)


async def symbols(file: OpenFile) -> Any:
    params = types.DocumentSymbolParams(file.identifier)
    return await file.editor.request(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL, params)


async def complete(file: OpenFile) -> types.CompletionList:
    params = types.CompletionParams(**file.at(Span(len(file.text), len(file.text))))
    return await file.editor.request(types.TEXT_DOCUMENT_COMPLETION, params)


async def test_only_what_a_client_declares_is_offered(editor: Editor, editor_with: StartEditor):
    bare = await editor_with(BARE)
    for name in PROVIDERS:
        assert getattr(editor.offered, f"{name}_provider"), name
        assert not getattr(bare.offered, f"{name}_provider"), name


async def test_symbols_are_the_variables(editor: Editor) -> None:
    file = editor.open("int unused; x := n; a[x] := 1; x := 2")
    kinds = types.SymbolKind
    assert [(each.name, each.kind, each.detail, each.range) for each in await symbols(file)] == [
        ("unused", kinds.Variable, None, file.range("unused")),
        ("x", kinds.Variable, None, file.range("x")),
        ("n", kinds.Variable, "input", file.range("n")),
        ("a", kinds.Array, None, file.range("a")),
    ]


async def test_flat_symbols_for_a_client_without_hierarchy(editor_with: StartEditor) -> None:
    file = (await editor_with(BARE)).open("x := 1")
    (symbol,) = await symbols(file)
    assert (symbol.name, symbol.location) == ("x", types.Location(file.uri, file.range("x")))


async def selections(file: OpenFile, *places: str) -> list[list[str]]:
    positions = [file.range(place).start for place in places]
    params = types.SelectionRangeParams(file.identifier, positions)
    chains = []
    for step in await file.editor.request(types.TEXT_DOCUMENT_SELECTION_RANGE, params):
        chains.append([])
        while step:
            chains[-1].append(file.text_at(step.range))
            step = step.parent
    return chains


async def test_a_selection_grows_from_each_cursor(editor: Editor) -> None:
    file = editor.open("x := a + 1; write x")
    assert await selections(file, "a", "write") == [
        ["a", "a + 1", "x := a + 1", file.text],
        ["write x", file.text],
    ]


async def test_a_selection_in_a_long_sum_is_cut_short(editor: Editor) -> None:
    file = editor.open("x := a" + " + 1" * 1_900)
    (chain,) = await selections(file, "a")
    assert (chain[:2], chain[-1], len(chain)) == (["a", "a + 1"], file.text, 101)


async def test_completion(editor: Editor) -> None:
    found = await complete(editor.open("while total do\n  skip\nod;\nwrite to"))
    kinds = {item.label: item.kind for item in found.items}
    assert kinds["total"] == types.CompletionItemKind.Variable
    assert kinds["od"] == kinds["while"] == types.CompletionItemKind.Keyword
    assert "to" not in kinds
    assert not found.is_incomplete


async def test_completion_among_many_variables(editor: Editor) -> None:
    found = await complete(editor.open("".join(f"v{n} := 0;\n" for n in range(300)) + "write v29"))
    names = [item.label for item in found.items if item.kind == types.CompletionItemKind.Variable]
    assert names == ["v29", *(f"v29{digit}" for digit in range(10))]
    assert found.is_incomplete


@pytest.mark.parametrize(
    "text",
    ["", ")", "/* never closed", "x := cons a b", "(" * 300],
    ids=["empty", "stray", "comment", "list-while", "too-deep"],
)
async def test_a_file_with_no_program_has_empty_answers(editor: Editor, text: str) -> None:
    file = editor.open(text)
    document, at, everything = file.identifier, file.at(Span(0, 0)), file.range(Span(0, len(text)))
    for method, params in {
        "references": types.ReferenceParams(context=types.ReferenceContext(True), **at),
        "documentHighlight": types.DocumentHighlightParams(**at),
        "documentSymbol": types.DocumentSymbolParams(document),
        "foldingRange": types.FoldingRangeParams(document),
        "formatting": types.DocumentFormattingParams(document, types.FormattingOptions(2, True)),
    }.items():
        assert not await editor.request(f"textDocument/{method}", params), method
    for method, params in {
        "full": types.SemanticTokensParams(document),
        "range": types.SemanticTokensRangeParams(document, everything),
    }.items():
        assert not (await editor.request(f"textDocument/semanticTokens/{method}", params)).data
    assert types.CompletionItemKind.Variable not in [
        each.kind for each in (await complete(file)).items
    ]
    params = types.SelectionRangeParams(document, [everything.end])
    (selection,) = await editor.request(types.TEXT_DOCUMENT_SELECTION_RANGE, params)
    assert selection.range.end == everything.end
