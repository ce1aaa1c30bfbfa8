"""Hands each message to its handler, and sees that every request gets exactly one response."""

import json
import logging
from dataclasses import dataclass
from enum import Enum, auto
from typing import TYPE_CHECKING, Any

from lsprotocol import types
from pygls import exceptions
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol

from whileflow_server.rpc.conversion import describe
from whileflow_server.rpc.inbox import Inbox
from whileflow_server.rpc.messages import (
    Malformed,
    Message,
    Notification,
    Request,
    RequestId,
    Response,
)

if TYPE_CHECKING:
    from cattrs import Converter

logger = logging.getLogger(__name__)


class RequestFailedError(exceptions.JsonRpcException):
    """Raise this in a handler to refuse a request. The editor shows the message to the user."""

    CODE = types.LSPErrorCodes.RequestFailed.value


@dataclass(frozen=True)
class Encoded:
    """A result, or a notification's parameters, already written as JSON."""

    json: bytes


class Stage(Enum):
    STARTING = auto()
    RUNNING = auto()
    SHUT_DOWN = auto()


class Protocol(LanguageServerProtocol):
    """pygls's protocol, held to the specification.

    pygls gives no response to a request with bad parameters, to one after `shutdown`, or to one
    whose result it cannot encode, and the wrong error to one before `initialize`.
    """

    def __init__(self, server: LanguageServer, converter: "Converter") -> None:
        super().__init__(server, converter)
        # pygls's own handlers keep a second copy of each text, read unopened files from disk,
        # and leave a future behind at every edit. `features` has plain ones in their place.
        self.fm.builtin_features.clear()
        self.converter = converter
        self.stage = Stage.STARTING
        self.custom_params: dict[str, type] = {}

    def receive(self, message: Message, inbox: Inbox) -> None:
        """Handle one message. Whatever goes wrong with it, the server goes on."""
        try:
            match message:
                case Request():
                    self._answer(message, cancelled=inbox.will_cancel(message.id))
                case Notification():
                    self._take_notice(message)
                case Response(fields):
                    self.handle_message(self.structure_message(fields))
                case Malformed(request_id, error):
                    self._refuse(request_id, error)
        except exceptions.JsonRpcException as error:
            logger.warning("A message was ignored: %s", error)
        except Exception:
            logger.exception("A message could not be handled")

    def notify_encoded(self, method: str, params: Encoded) -> None:
        self._write(b'{"jsonrpc":"2.0","method":', self._encode(method), b',"params":', params.json)

    def _answer(self, request: Request, cancelled: bool) -> None:
        try:
            self._check_stage(request.method)
            if request.method not in self.fm.features or _is_notification(request.method):
                raise exceptions.JsonRpcMethodNotFound.of(request.method)
            if cancelled:
                raise exceptions.JsonRpcRequestCancelled
            result = self._encode(self._call(request.method, request.params))
        except exceptions.JsonRpcException as error:
            self._refuse(request.id, error)
        except Exception as error:
            logger.exception("%s failed", request.method)
            fault = f"whileflow failed on {request.method} ({error!r}). Its log has the details."
            self._refuse(request.id, exceptions.JsonRpcInternalError(fault))
        else:
            self._respond(request.id, b',"result":', result)

    def _check_stage(self, method: str) -> None:
        if self.stage is Stage.STARTING and method != types.INITIALIZE:
            raise exceptions.JsonRpcServerNotInitialized("The first request must be initialize.")
        if self.stage is Stage.RUNNING and method == types.INITIALIZE:
            raise exceptions.JsonRpcInvalidRequest("The server is already initialized.")
        if self.stage is Stage.SHUT_DOWN:
            raise exceptions.JsonRpcInvalidRequest("The server has been shut down.")

    def _take_notice(self, notification: Notification) -> None:
        method = notification.method
        if self.stage is Stage.RUNNING and method in self.fm.features and _is_notification(method):
            self._call(method, notification.params)

    def _call(self, method: str, params: Any) -> Any:
        kind: Any = self.custom_params.get(method) or types.METHOD_TO_TYPES[method][2]
        try:
            checked = self.converter.structure(params or {}, kind) if kind else None
        except Exception as error:
            problem = f"Invalid parameters for {method}: {describe(error)}"
            raise exceptions.JsonRpcInvalidParams(problem) from error
        return self.fm.features[method](checked)

    def _refuse(self, request_id: RequestId | None, error: exceptions.JsonRpcException) -> None:
        self._respond(request_id, b',"error":', self._encode(error.to_response_error()))

    def _respond(self, request_id: RequestId | None, key: bytes, value: bytes) -> None:
        self._write(b'{"jsonrpc":"2.0","id":', self._encode(request_id), key, value)

    def _encode(self, value: Any) -> bytes:
        if isinstance(value, Encoded):
            return value.json
        return json.dumps(self.converter.unstructure(value), separators=(",", ":")).encode()

    def _write(self, *members: bytes) -> None:
        assert self.writer is not None
        self.writer.write(b"".join([*members, b"}"]))


def _is_notification(method: str) -> bool:
    """lsprotocol gives a notification no response type. Our own methods are all requests."""
    return method in types.METHOD_TO_TYPES and types.METHOD_TO_TYPES[method][1] is None
