"""The base protocol: each message is a header that gives its length, a blank line, and a body."""

import logging
import os
import re

logger = logging.getLogger(__name__)

# Header names ignore case; pygls's reader loses its place at a lower-case one. Searching, where
# one could match, also finds the way back after stray bytes or a wrong length.
_CONTENT_LENGTH = re.compile(rb"content-length:[ \t]*(\d{1,12})[ \t]*\r\n", re.IGNORECASE)
_END_OF_HEADER = b"\r\n\r\n"


class FrameReader:
    """Cuts a stream into message bodies, wherever its chunks happen to end."""

    def __init__(self) -> None:
        self._unread = bytearray()

    def feed(self, chunk: bytes) -> list[bytes]:
        """The bodies that this chunk completes. A header without a length has an empty body."""
        unread = self._unread
        unread += chunk
        bodies = []
        while (header_end := unread.find(_END_OF_HEADER)) >= 0:
            start = header_end + len(_END_OF_HEADER)
            length = _CONTENT_LENGTH.search(unread, 0, start)
            end = start + (int(length[1]) if length else 0)
            if end > len(unread):
                break
            bodies.append(bytes(unread[start:end]))
            del unread[:end]
        return bodies


class FrameWriter:
    """Writes message bodies to a file descriptor, as the writer of a pygls protocol."""

    def __init__(self, descriptor: int) -> None:
        self._descriptor = descriptor

    def write(self, data: bytes) -> None:
        unsent = memoryview(b"Content-Length: %d\r\n\r\n" % len(data) + data)
        try:
            while unsent:
                unsent = unsent[os.write(self._descriptor, unsent) :]
        except OSError as error:
            # The editor has gone. Its end of our input closes too, and that ends the server.
            logger.warning("Cannot write to the editor: %s", error)

    def close(self) -> None:
        os.close(self._descriptor)
