"""An open document as the editor changes it. Edits are cheap; parsing waits for a question."""

from lsprotocol import types

from whileflow.ide.document import Document
from whileflow_server.lines import Lines
from whileflow_server.snapshot import EditedLine, Snapshot

# The library reparses everything between the first and the last difference. So changes that are
# further apart than this many characters are shown to it one by one, unless they are many.
_FAR_APART = 1_000
_MANY = 16


class Buffer:
    def __init__(self, item: types.TextDocumentItem, encoding: types.PositionEncodingKind) -> None:
        self.uri = item.uri
        self.version = item.version
        self._lines = Lines(item.text, encoding)
        self.is_parsed = False
        self._last_edit, self._edited_line = 0, EditedLine(0)
        self._document: Document | None = None
        self._superseded: Document | None = None
        self._live_at_exit = ""
        self._steps: list[str] = []  # The texts between the document's and the current one.
        self._jumps = 0

    def apply(self, change: types.TextDocumentContentChangeEvent) -> None:
        lines = self._lines
        start, end = 0, len(lines.text)
        if isinstance(change, types.TextDocumentContentChangePartial):
            ends = change.range.start, change.range.end
            start, end = sorted(lines.offset(each.line, each.character) for each in ends)
        if abs(start - self._last_edit) > _FAR_APART:
            self._jumps += 1
            self._steps = [*self._steps, lines.text] if self._jumps <= _MANY else []
        self._lines = lines.replaced(start, end, change.text)
        self._last_edit, self.is_parsed = start, False
        line = lines.position(start)[0]
        stays = line == lines.position(end)[0] and len(self._lines) == len(lines)
        if not (stays and line == self._edited_line.number):
            self._edited_line = EditedLine(line)

    def snapshot(self, live_at_exit: str) -> Snapshot:
        """The current version, with all the edits since the last one parsed together."""
        texts = [*self._steps, self._lines.text]
        self._steps, self._jumps = [], 0
        # Taken out first: if reparsing ever fails, the next question starts from scratch.
        document, self._document = self._document, None
        if document is None:
            document = Document.open(self._lines.text, live_at_exit)
        else:
            if not self.is_parsed:
                self._superseded = document
            for text in texts:
                if text != document.text:
                    document = document.edited(text)
            if live_at_exit != self._live_at_exit:
                document = document.with_live_at_exit(live_at_exit)
        self._document, self._live_at_exit = document, live_at_exit
        self.is_parsed = True
        return Snapshot(self.uri, self.version, document, self._lines, self._edited_line)

    def free_superseded(self) -> None:
        """Freeing a large version takes time, so it is put off until no one is waiting."""
        self._superseded = None
