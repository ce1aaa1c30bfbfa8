"""The messages that have arrived and wait their turn.

Looking ahead in them is how the server drops stale work with no timer: a version that a waiting
edit replaces is not analysed, and a request that a waiting message cancels is not worked out.
"""

import os
import sys
import threading
from collections import Counter, deque
from collections.abc import Iterator
from contextlib import suppress
from queue import SimpleQueue

from lsprotocol import types

from whileflow_server.rpc.framing import FrameReader
from whileflow_server.rpc.messages import Message, Notification, Request, RequestId, parse

_CHUNK_SIZE = 1 << 16

_Subject = tuple[str, RequestId]


class Inbox:
    """Iterating gives the messages in order, until the input ends."""

    def __init__(self, descriptor: int) -> None:
        self._chunks: SimpleQueue[bytes] = SimpleQueue()
        self._frames = FrameReader()
        self._ended = False
        self._waiting: deque[Message] = deque()
        self._subjects: Counter[_Subject] = Counter()
        # A thread, because Windows cannot poll a pipe. It also lets the editor go on writing
        # while we are, so that neither waits for the other for ever.
        threading.Thread(target=self._read, args=[descriptor], daemon=True).start()
        # By default a busy main thread would keep that one from reporting for 5 ms.
        sys.setswitchinterval(0.0005)

    def __iter__(self) -> Iterator[Message]:
        while self._waiting or not self._ended:
            if not self._waiting:
                self._admit(self._chunks.get())
                continue
            message = self._waiting.popleft()
            if subject := _subject(message):
                self._subjects[subject] -= 1
                if not self._subjects[subject]:
                    del self._subjects[subject]
            yield message

    def has_more_on(self, uri: str) -> bool:
        """Whether a waiting message edits this document, closes it, or asks about it."""
        return self._is_waiting(("document", uri))

    def will_cancel(self, request_id: RequestId) -> bool:
        """Whether a waiting message cancels this request."""
        return self._is_waiting(("request", request_id))

    def _is_waiting(self, subject: _Subject) -> bool:
        while not self._chunks.empty():
            self._admit(self._chunks.get())
        return subject in self._subjects

    def _admit(self, chunk: bytes) -> None:
        self._ended = not chunk
        for message in map(parse, self._frames.feed(chunk)):
            self._waiting.append(message)
            if subject := _subject(message):
                self._subjects[subject] += 1

    def _read(self, descriptor: int) -> None:
        with suppress(OSError):  # A broken input is an ended one.
            while chunk := os.read(descriptor, _CHUNK_SIZE):
                self._chunks.put(chunk)
        self._chunks.put(b"")


def _subject(message: Message) -> _Subject | None:
    """The document that a message is about, or the request that it cancels."""
    match message:
        case (
            Notification(params={"textDocument": {"uri": str(uri)}})
            | Request(params={"textDocument": {"uri": str(uri)}})
        ):
            return "document", uri
        case Notification(types.CANCEL_REQUEST, {"id": int(request_id) | str(request_id)}):
            return "request", request_id
    return None
