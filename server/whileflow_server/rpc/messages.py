"""The kinds of message that a client can send, told apart before their contents are checked.

pygls does both at once, and so has no id to answer to when a request's parameters are wrong.
"""

import json
from dataclasses import dataclass
from typing import Any

from pygls.exceptions import JsonRpcException, JsonRpcInvalidRequest, JsonRpcParseError

RequestId = int | str


@dataclass(frozen=True)
class Request:
    id: RequestId
    method: str
    params: Any


@dataclass(frozen=True)
class Notification:
    method: str
    params: Any


@dataclass(frozen=True)
class Response:
    """The client's answer to a request of ours."""

    fields: dict[str, Any]


@dataclass(frozen=True)
class Malformed:
    """Not JSON-RPC. It is owed an error, under its id if it has one."""

    id: RequestId | None
    error: JsonRpcException


Message = Request | Notification | Response | Malformed


def parse(body: bytes) -> Message:
    try:
        fields = json.loads(body)
    except (ValueError, RecursionError) as error:
        return Malformed(None, JsonRpcParseError(f"The message is not JSON: {error}"))
    if not isinstance(fields, dict):
        return Malformed(None, JsonRpcInvalidRequest("A message must be a JSON object."))

    # `type`, since to `isinstance` JSON's `true` is an integer.
    request_id = fields["id"] if type(fields.get("id")) in (int, str) else None
    method = fields.get("method")
    if method is None and ("result" in fields or "error" in fields):
        return Response(fields)
    if fields.get("jsonrpc") != "2.0" or not isinstance(method, str):
        problem = 'A message needs "jsonrpc": "2.0" and the name of a method.'
        return Malformed(request_id, JsonRpcInvalidRequest(problem))
    if "id" not in fields:
        return Notification(method, fields.get("params"))
    if request_id is None:
        return Malformed(None, JsonRpcInvalidRequest("An id must be an integer or a string."))
    return Request(request_id, method, fields.get("params"))
