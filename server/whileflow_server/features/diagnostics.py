"""Errors and warnings: pulled by a client that can, pushed to any other, and never both."""

import json
import logging
from collections.abc import Iterable
from functools import partial

from lsprotocol import types

from whileflow.ide.diagnostics.policy import selection
from whileflow_server.diagnostics_json import DiagnosticsEncoder
from whileflow_server.features import values
from whileflow_server.rpc.inbox import Inbox
from whileflow_server.rpc.protocol import Encoded
from whileflow_server.server import Server

logger = logging.getLogger(__name__)

MOST_DIAGNOSTICS = 1_000
_PULLS = "text_document.diagnostic"
_REFRESHES = "workspace.diagnostics.refresh_support"


def register(server: Server) -> None:
    options = types.DiagnosticOptions(
        identifier="whileflow", inter_file_dependencies=False, workspace_diagnostics=False
    )
    server.handle(types.TEXT_DOCUMENT_DIAGNOSTIC, pull, options, needs=_PULLS)


def encoder_for_client(server: Server) -> DiagnosticsEncoder:
    """An encoder that writes only what the client has declared, for pushing or for pulling."""
    ways = ("text_document.publish_diagnostics", _PULLS)
    tags = [tag for way in ways for tag in server.capability(f"{way}.tag_support.value_set") or ()]
    return DiagnosticsEncoder(
        with_related=any(server.capability(f"{way}.related_information") for way in ways),
        with_tags=types.DiagnosticTag.Unnecessary in tags,
        with_explanations=any(server.capability(f"{way}.code_description_support") for way in ways),
    )


def pull(server: Server, params: types.DocumentDiagnosticParams) -> Encoded:
    uri = params.text_document.uri
    items = _diagnostics(server, uri) if uri in server.buffers else b"[]"
    return Encoded(b'{"kind":"full","items":%b}' % items)


def advance(server: Server, inbox: Inbox) -> bool:
    """Take one step towards pushing what is behind, and say whether there was one to take.

    Waiting messages about a document go first: an edit would make the work pointless, and someone
    is waiting for the answer to a request. Parsing is a step, as one may come in the meantime.
    """
    if server.outdated and server.capability(_PULLS):
        server.outdated.clear()
    uri = min((uri for uri in server.outdated if not inbox.has_more_on(uri)), default=None)
    if uri is None:
        return False
    try:
        if not server.buffer(uri).is_parsed:
            server.snapshot(uri)
            return True
        _publish(server, uri)
    except Exception:
        logger.exception("The diagnostics of %s could not be worked out", uri)
    server.outdated.remove(uri)
    return True


def withdraw(server: Server, uri: str) -> None:
    """Clear the diagnostics of a document that has been closed."""
    server.outdated.discard(uri)
    if not server.capability(_PULLS):
        server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))


def refresh(server: Server) -> None:
    """Have the diagnostics of every document worked out again."""
    _outdate(server, server.buffers)


def _outdate(server: Server, uris: Iterable[str]) -> None:
    server.outdated.update(uris)
    if server.capability(_PULLS) and server.capability(_REFRESHES):
        server.workspace_diagnostic_refresh(None)


def _publish(server: Server, uri: str) -> None:
    members = json.dumps(uri).encode(), server.buffer(uri).version, _diagnostics(server, uri)
    params = Encoded(b'{"uri":%b,"version":%d,"diagnostics":%b}' % members)
    server.protocol.notify(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)


def _diagnostics(server: Server, uri: str) -> bytes:
    snapshot = server.snapshot(uri)
    document = snapshot.document
    if server.capability(_PULLS) and not server.capability(_REFRESHES):
        document.values.hurry()  # There is no way to tell this editor later.
    found = selection(document, server.settings.severities, MOST_DIAGNOSTICS, document.values)
    values.start(server, uri, document.values, partial(_outdate, server, [uri]))
    return server.diagnostics_encoder.encode(found, snapshot)
