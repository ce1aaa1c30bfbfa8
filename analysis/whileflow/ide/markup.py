"""Short texts that can be shown as Markdown or as they are. The user's text is only ever `Code`."""

import re
from collections.abc import Sequence

_WIDEST_CODE = 160


class Code(str):
    """A piece of the user's program."""


class Strong(str):
    pass


Line = Sequence[str]
"""Pieces, of which a plain `str` is our own wording and has no Markdown in it."""


def plain(line: Line) -> str:
    return "".join(map(_shortened, line))


def markdown(line: Line) -> str:
    return "".join(map(_marked, line))


def _shortened(piece: str) -> str:
    is_long = isinstance(piece, Code) and len(piece) > _WIDEST_CODE
    return piece[: _WIDEST_CODE - 1] + "…" if is_long else piece


def code_span(text: str) -> str:
    """Markdown in which nothing has a meaning, backticks included."""
    fence = "`" * (max(map(len, re.findall("`+", text)), default=0) + 1)
    return f"{fence} {text} {fence}" if "`" in text else f"`{text}`"


def _marked(piece: str) -> str:
    if isinstance(piece, Code):
        return code_span(_shortened(piece))
    return f"**{piece}**" if isinstance(piece, Strong) else piece
