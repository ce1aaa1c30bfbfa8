"""LSP's positions, worked out the slow and obvious way. It shares no code with the server."""

import re
from dataclasses import dataclass

_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
ENCODINGS = tuple(_CODECS)


@dataclass(frozen=True)
class Positions:
    text: str
    encoding: str = "utf-16"

    def position(self, offset: int) -> tuple[int, int]:
        lines = re.split(r"\r\n|\r|\n", self.text[:offset])
        codec, unit = _CODECS[self.encoding]
        return len(lines) - 1, len(lines[-1].encode(codec)) // unit

    def offset(self, line: int, column: int) -> int:
        """Strict: it fails on a position past the end of its line, or inside a character."""
        pieces = re.split(r"(\r\n|\r|\n)", self.text)
        codec, unit = _CODECS[self.encoding]
        before = pieces[2 * line].encode(codec)[: column * unit]
        assert len(before) == column * unit, f"line {line} has no column {column}"
        return len("".join(pieces[: 2 * line]) + before.decode(codec))
