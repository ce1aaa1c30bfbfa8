"""Bytes to text and back, for files as people save them. Line ends are left as they are."""

import codecs
from typing import NamedTuple

_WINDOWS_1252 = "Windows-1252"
# Python's codec refuses five bytes, which Windows reads as control characters. Doing as Windows
# does lets through, unharmed, the comments of a file in any other code page.
_WINDOWS_CHARACTERS = "".join(bytes([n]).decode("cp1252", "ignore") or chr(n) for n in range(256))
_WINDOWS_BYTES = codecs.charmap_build(_WINDOWS_CHARACTERS)

_MARK = "\ufeff"
_NOT_TEXT = "it is not text in UTF-8, UTF-16 or Windows-1252"


class NotTextError(ValueError):
    pass


class Encoding(NamedTuple):
    name: str = "UTF-8"
    has_mark: bool = False
    """Whether the file starts with a byte-order mark, which is not part of its text."""

    def encode(self, text: str) -> bytes:
        """The inverse of `decode`."""
        if self.name == _WINDOWS_1252:
            return codecs.charmap_encode(text, "strict", _WINDOWS_BYTES)[0]
        return (_MARK + text if self.has_mark else text).encode(self.name)


def decode(data: bytes) -> tuple[str, Encoding]:
    """Raises `NotTextError` for a binary file, or one that belies its byte-order mark."""
    encoding = _marked(data) or _unmarked(data)
    try:
        text = data.decode(encoding.name).removeprefix(_MARK)
    except UnicodeDecodeError as error:
        if encoding.has_mark:
            line = data[: error.start].decode(encoding.name).count("\n") + 1
            raise NotTextError(f"it is marked as {encoding.name}, but line {line} is not") from None
        text = codecs.charmap_decode(data, "strict", _WINDOWS_CHARACTERS)[0]
        encoding = Encoding(_WINDOWS_1252)
    if "\0" in text:
        raise NotTextError(_NOT_TEXT)
    return text, encoding


def _marked(data: bytes) -> Encoding | None:
    for name in ("UTF-8", "UTF-16LE", "UTF-16BE"):
        if data.startswith(_MARK.encode(name)):
            return Encoding(name, has_mark=True)
    return None


def _unmarked(data: bytes) -> Encoding:
    """In UTF-16 one byte of each ASCII character is zero, and much of any program is ASCII."""
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if abs(even - odd) * 16 <= len(data):
        return Encoding()
    return Encoding("UTF-16BE" if even > odd else "UTF-16LE")
