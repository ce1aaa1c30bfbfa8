"""What the server knows of the editor, and all that a feature needs from the server."""

from collections.abc import Callable
from typing import Any

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from whileflow import __version__
from whileflow_server.buffer import Buffer
from whileflow_server.diagnostics_json import DiagnosticsEncoder
from whileflow_server.rpc.conversion import make_converter
from whileflow_server.rpc.protocol import Protocol, RequestFailedError
from whileflow_server.settings import Settings, Source
from whileflow_server.snapshot import Snapshot


class Server(LanguageServer):
    protocol: Protocol

    def __init__(self) -> None:
        super().__init__(
            "whileflow", __version__, protocol_cls=Protocol, converter_factory=make_converter
        )
        self.encoding = types.PositionEncodingKind.Utf16
        self.sections: dict[Source, Any] = {}  # The settings as the editor gave them.
        self.settings = Settings()
        self.buffers: dict[str, Buffer] = {}
        self.outdated: set[str] = set()  # The documents whose diagnostics are behind.
        self.diagnostics_encoder = DiagnosticsEncoder()
        self._needs: dict[str, str] = {}

    def handle(
        self,
        method: str,
        handler: Callable[["Server", Any], object],
        options: object = None,
        *,
        needs: str | None = None,
        params: type | None = None,
    ) -> None:
        """Have `handler(server, params)`, a plain function, handle a method.

        `options` are advertised with it. With `needs`, it is offered only to a client that
        declares that capability. A request of our own names its `params` type, an attrs class,
        and may return attrs classes or plain data.
        """
        if needs:
            self._needs[method] = needs
        if params:
            self.protocol.custom_params[method] = params
        self.feature(method, options)(lambda checked: handler(self, checked))

    def offered_methods(self) -> set[str]:
        unwanted = {method for method, needs in self._needs.items() if not self.capability(needs)}
        return set(self.protocol.fm.features) - unwanted

    def capability(self, path: str) -> Any:
        """What the client declared at a path such as `workspace.configuration`, or `None`."""
        declared: Any = self.client_capabilities
        for name in path.split("."):
            if declared is not None:
                declared = getattr(declared, name)
        return declared

    def buffer(self, uri: str) -> Buffer:
        if uri not in self.buffers:
            raise RequestFailedError(f"{uri} is not open.")
        return self.buffers[uri]

    def snapshot(self, uri: str) -> Snapshot:
        """The current version of an open document."""
        return self.buffer(uri).snapshot(self.settings.live_at_exit)
