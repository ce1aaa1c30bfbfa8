"""Seeded edits of the kinds that upset parsers and position arithmetic."""

import random

from tests.server.markers import Span

_TOKENS = "( ) { } [ ] ; := + * x v1 v2 é 1 😀 ∅ // /* */ ]^7 if then else fi while do od"
_PIECES = (
    *_TOKENS.split(),
    *("", "", "", " ", "\n", "\r\n", "\r", "\f", "\u2028"),
    *("/*😀*/", "/*é*/ ", "v1 := 1;", " v1 := v2 + 1; ", "write v1;\n", "[skip]^7;", "break;"),
)


def random_offset(chance: random.Random, text: str, cursor: int) -> int:
    """Mostly near the cursor, and never inside a CRLF, which no position can name."""
    offset = cursor + chance.randint(-3, 3)
    if chance.random() < 0.3:
        offset = chance.randint(0, len(text))
    offset = max(0, min(offset, len(text)))
    return _outside_line_break(text, offset)


def random_edit(chance: random.Random, text: str, cursor: int) -> tuple[Span, str]:
    start = random_offset(chance, text, cursor)
    end = min(start + chance.choice([0, 0, 0, 1, 1, 4, 12]), len(text))
    return Span(start, _outside_line_break(text, end)), chance.choice(_PIECES)


def _outside_line_break(text: str, offset: int) -> int:
    return offset - 1 if offset and text.startswith("\r\n", offset - 1) else offset
