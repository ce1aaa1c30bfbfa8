"""A file in the test editor. Tests speak of offsets and pieces of text, and it speaks LSP."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from lsprotocol import types

from tests.server.markers import Markers, Span, find
from tests.server.positions import Positions

if TYPE_CHECKING:
    from tests.server.editor import Editor

Place = Span | str
"""A span, or a piece of the text as a marker would write it: `x := 1`, `x#2`."""


class OpenFile:
    def __init__(self, editor: "Editor", uri: str, text: str) -> None:
        self.editor = editor
        self.uri = uri
        self.text = text
        self.version = 1
        self.identifier = types.TextDocumentIdentifier(uri)
        item = types.TextDocumentItem(uri, "whilelang", self.version, text)
        editor.text_document_did_open(types.DidOpenTextDocumentParams(item))

    @property
    def markers(self) -> Markers:
        return Markers(self.text)

    # Places

    def find(self, place: Place) -> Span:
        return find(self.text, place) if isinstance(place, str) else Span(*place)

    def range(self, place: Place) -> types.Range:
        ends = (types.Position(*self._positions.position(offset)) for offset in self.find(place))
        return types.Range(*ends)

    def at(self, place: Place) -> dict[str, Any]:
        """The cursor at the start of a place, as in `types.HoverParams(**file.at("x"))`."""
        return {"text_document": self.identifier, "position": self.range(place).start}

    def offset(self, position: types.Position) -> int:
        return self._positions.offset(position.line, position.character)

    def span(self, range_: types.Range) -> Span:
        return Span(self.offset(range_.start), self.offset(range_.end))

    def text_at(self, range_: types.Range) -> str:
        return self.text[slice(*self.span(range_))]

    @property
    def _positions(self) -> Positions:
        encoding = types.PositionEncodingKind(self.editor.offered.position_encoding)
        return Positions(self.text, encoding.value)

    # Edits

    def replace(self, place: Place, new: str) -> None:
        self.edit([(place, new)])

    def edit(self, replacements: Iterable[tuple[Place, str]]) -> None:
        """One notification. Each place is one in the text that the changes before it have left."""
        changes = []
        for place, new in replacements:
            changes.append(types.TextDocumentContentChangePartial(self.range(place), new))
            start, end = self.find(place)
            self.text = self.text[:start] + new + self.text[end:]
        self.send(changes)

    def apply(self, edits: Iterable[types.TextEdit]) -> None:
        """Apply the server's edits, whose ranges are all in the present text."""
        ordered = sorted(
            ((self.span(edit.range), edit.new_text) for edit in edits), key=lambda edit: edit[0]
        )
        for (earlier, _), (later, _) in pairwise(ordered):
            assert earlier.end <= later.start, "edits overlap"
        self.edit(reversed(ordered))

    def send(self, changes: Sequence[types.TextDocumentContentChangeEvent]) -> None:
        """Send changes as they are. It is for the caller to keep `text` in step."""
        self.version += 1
        identifier = types.VersionedTextDocumentIdentifier(self.version, self.uri)
        self.editor.text_document_did_change(types.DidChangeTextDocumentParams(identifier, changes))

    def close(self) -> None:
        self.editor.files.remove(self)
        self.editor.text_document_did_close(types.DidCloseTextDocumentParams(self.identifier))

    # Questions

    async def diagnostics(self) -> list[types.Diagnostic]:
        """Those of the present version, whether this editor pulls them or is sent them."""
        if self.editor.offered.diagnostic_provider:
            params = types.DocumentDiagnosticParams(self.identifier)
            return list((await self.editor.request(types.TEXT_DOCUMENT_DIAGNOSTIC, params)).items)
        await self.editor.settle()
        *_, latest = [each for each in self.editor.published if each.uri == self.uri]
        assert latest.version == self.version
        return list(latest.diagnostics)

    async def codes(self) -> list[str]:
        return [diagnostic.code for diagnostic in await self.diagnostics()]

    async def hover(self, place: Place) -> types.Hover | None:
        params = types.HoverParams(**self.at(place))
        return await self.editor.request(types.TEXT_DOCUMENT_HOVER, params)

    async def definitions(self, place: Place) -> list[Span]:
        params = types.DefinitionParams(**self.at(place))
        locations = await self.editor.request(types.TEXT_DOCUMENT_DEFINITION, params)
        assert all(location.uri == self.uri for location in locations)
        return [self.span(location.range) for location in locations]

    async def hints(self, place: Place | None = None) -> list[types.InlayHint]:
        window = self.range(place or Span(0, len(self.text)))
        params = types.InlayHintParams(self.identifier, window)
        return list(await self.editor.request(types.TEXT_DOCUMENT_INLAY_HINT, params))
