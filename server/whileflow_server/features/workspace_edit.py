"""Edits of one document, in the form that the client takes."""

from collections.abc import Iterable

from lsprotocol import types

from whileflow_server.server import Server
from whileflow_server.snapshot import Snapshot


def workspace_edit(
    server: Server, snapshot: Snapshot, replacements: Iterable[tuple[int, int, str]]
) -> types.WorkspaceEdit:
    edits = [types.TextEdit(snapshot.range(start, end), text) for start, end, text in replacements]
    if not server.capability("workspace.workspace_edit.document_changes"):
        return types.WorkspaceEdit(changes={snapshot.uri: edits})
    # With the version, an editor refuses edits that typing has overtaken.
    document = types.OptionalVersionedTextDocumentIdentifier(snapshot.uri, snapshot.version)
    return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(document, edits)])
