"""pytest-lsp's client, made to behave like an editor: it has files open, and settings."""

import asyncio
from collections import Counter
from contextlib import suppress
from functools import partial
from itertools import count
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcMethodNotFound
from pygls.protocol import JsonRPCResponseMessage, default_converter
from pytest_lsp import LanguageClient
from pytest_lsp.client import DEFAULT_CLIENT_FEATURES, register_lsp_features

from tests.server.capabilities import Capabilities
from tests.server.open_file import OpenFile
from tests.server.wire import PATIENCE

_CONVERTER = default_converter()
# Answers to requests of our own stay plain JSON, where pygls would make named tuples of them.
_CONVERTER.register_structure_hook(JsonRPCResponseMessage, lambda fields, kind: kind(**fields))

_ACKNOWLEDGED = (
    types.CLIENT_REGISTER_CAPABILITY,
    types.WORKSPACE_DIAGNOSTIC_REFRESH,
    types.WORKSPACE_FOLDING_RANGE_REFRESH,
    types.WORKSPACE_INLAY_HINT_REFRESH,
    types.WORKSPACE_SEMANTIC_TOKENS_REFRESH,
)


class Editor(LanguageClient):
    offered: types.ServerCapabilities

    def __init__(self) -> None:
        super().__init__(converter_factory=lambda: _CONVERTER)
        self.files: list[OpenFile] = []
        self.published: list[types.PublishDiagnosticsParams] = []  # Versions included.
        self.asked: Counter[str] = Counter()  # The server's refreshes and registrations.
        self._numbers = count(1)
        handlers = {method: partial(self._acknowledge, method) for method in _ACKNOWLEDGED}
        handlers[types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS] = partial(self.published.append)
        register_lsp_features(self, DEFAULT_CLIENT_FEATURES | handlers)

    async def begin(self, capabilities: Capabilities, options: Any = None) -> None:
        declared = _CONVERTER.structure(capabilities, types.ClientCapabilities)
        params = types.InitializeParams(declared, initialization_options=options)
        result = await asyncio.wait_for(self.initialize_session(params), PATIENCE)
        self.offered = result.capabilities
        await self.settle()

    def open(self, text: str, uri: str | None = None) -> OpenFile:
        self.files.append(OpenFile(self, uri or f"file:///tests/{next(self._numbers)}.while", text))
        return self.files[-1]

    async def request(self, method: str, params: Any = None) -> Any:
        return await asyncio.wait_for(self.protocol.send_request_async(method, params), PATIENCE)

    async def configure(self, settings: Any) -> None:
        """Replace the `whileflow` settings. An editor that can be asked only says they changed."""
        self.set_configuration(settings, section="whileflow")
        workspace = self.capabilities.workspace
        pushed = None if workspace and workspace.configuration else {"whileflow": settings}
        self.workspace_did_change_configuration(types.DidChangeConfigurationParams(pushed))
        await self.settle()  # The server has asked,
        await self.settle()  # and has acted on the answer.

    async def settle(self) -> None:
        """Wait until the server has dealt with all that was sent: it works in order."""
        with suppress(JsonRpcMethodNotFound):
            await self.request("$/nothing")

    async def reset(self) -> None:
        """Leave nothing behind for the next test."""
        for file in list(self.files):
            file.close()
        await self.configure({})
        for record in (self.published, self.asked, self.messages):
            record.clear()

    def _acknowledge(self, method: str, _params: Any) -> None:
        self.asked[method] += 1
