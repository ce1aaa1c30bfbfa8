"""What a sheet of results is made of. `text.py`, `markdown.py` and `latex.py` each write these."""

from collections.abc import Sequence
from dataclasses import dataclass

from whileflow.ide.markup import Code


class Subscript(str):
    """The `entry` of LV_entry."""


@dataclass(frozen=True, slots=True)
class Set:
    """Its members are the user's text. A line may break between them."""

    members: Sequence[str]


Piece = str | Code | Subscript | Set
"""A plain `str` is our own wording, and `Code` is the user's text."""

Cell = Sequence[Piece]


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Note:
    pieces: Cell


@dataclass(frozen=True)
class Grid:
    header: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]


@dataclass(frozen=True)
class Formulas:
    """Equations, each as its left side and its right."""

    sides: Sequence[tuple[Cell, Cell]]


Part = Heading | Note | Grid | Formulas
