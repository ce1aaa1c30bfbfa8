"""The real server, with requests that look inside it and handlers that go wrong on purpose."""

import gc
import os
import sys
from typing import Any

from lsprotocol import types

from whileflow_server import features
from whileflow_server.features import diagnostics
from whileflow_server.main import main
from whileflow_server.server import Server

COMMAND = (sys.executable, __file__)
POISON = "// The analysis of a program with this comment fails."

_register = features.register
_selection = diagnostics.selection


def _text(server: Server, params: types.TextDocumentIdentifier) -> str:
    return server.snapshot(params.uri).document.text


def _allocated_blocks(server: Server, _params: object) -> int:
    for buffer in server.buffers.values():  # Else that depends on whether it has been idle yet.
        buffer.free_superseded()
    gc.collect()
    # Python's cache of attribute lookups holds on to a few thousand names, and fills slowly.
    if sys.version_info >= (3, 13):
        sys._clear_internal_caches()
    else:
        sys._clear_type_cache()
    return sys.getallocatedblocks()


def _chatter(_server: Server, _params: object) -> None:
    print("chatter from Python", flush=True)
    os.write(1, b"chatter from C\n")


def _register_with_probes(server: Server) -> None:
    _register(server)
    server.handle("probe/text", _text, params=types.TextDocumentIdentifier)
    for method, handler in {
        "probe/allocatedBlocks": _allocated_blocks,
        "probe/chatter": _chatter,
        "probe/fail": lambda *_: 1 // 0,
        "probe/unencodable": lambda *_: {"value": object()},
    }.items():
        server.handle(method, handler, params=dict)


def _fragile_selection(document: Any, *arguments: Any) -> Any:
    if POISON in document.text:
        raise RuntimeError("poisoned")
    return _selection(document, *arguments)


if __name__ == "__main__":
    features.register = _register_with_probes
    diagnostics.selection = _fragile_selection
    sys.exit(main())
