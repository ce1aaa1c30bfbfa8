"""A text with its line starts: converts between offsets and the protocol's positions.

pygls's `TextDocument` also breaks lines at form feeds and U+2028, and clamps a column to before a
line's last character. It splits the whole text at every use, which is too slow to place a thousand
diagnostics. Its `PositionCodec` counts the code units.
"""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate

from lsprotocol.types import PositionEncodingKind
from pygls.workspace import PositionCodec

from whileflow.syntax.offsets import Offsets, moved, offsets
from whileflow.syntax.scanning.lexer import LINE_BREAK


class Lines:
    """Immutable. An offset indexes the string; a column counts code units of the encoding."""

    def __init__(
        self, text: str, encoding: PositionEncodingKind, starts: "Offsets | None" = None
    ) -> None:
        self.text = text
        self._encoding = encoding
        self._starts = starts or offsets([0, *(found.end() for found in LINE_BREAK.finditer(text))])
        self._is_ascii = text.isascii()
        self._columns_by_line: dict[int, Sequence[int]] = {}

    def __len__(self) -> int:
        return len(self._starts)

    def position(self, offset: int) -> tuple[int, int]:
        """The line and column of an offset."""
        line = bisect_right(self._starts, offset) - 1
        characters = offset - self._starts[line]
        return line, characters if self._is_ascii else self._columns(line)[characters]

    def offset(self, line: int, column: int) -> int:
        """The offset at a position. It clamps to the end of the line, or of the text.

        A column inside a character means the start of that character.
        """
        if line >= len(self._starts):
            return len(self.text)
        start, end = self.span(line)
        start_of_break = start + len(self.text[start:end].rstrip("\r\n"))
        return min(start + bisect_right(self._columns(line), column) - 1, start_of_break)

    def span(self, line: int) -> tuple[int, int]:
        """Where a line starts and ends, its line break included."""
        is_last = line + 1 == len(self._starts)
        return self._starts[line], len(self.text) if is_last else self._starts[line + 1]

    def replaced(self, start: int, end: int, new: str) -> "Lines":
        """These lines after an edit. Only the new text is searched for line breaks."""
        text = "".join([self.text[:start], new, self.text[end:]])
        new_end = start + len(new)
        growth = new_end - end
        starts = self._starts[: bisect_left(self._starts, start)] or offsets([0])
        # One character more on each side, since the edit may join a CR to an LF.
        breaks = LINE_BREAK.finditer(text, max(start - 1, 0), new_end + 1)
        starts.extend(found.end() for found in breaks if found.end() <= new_end)
        starts += moved(self._starts[bisect_right(self._starts, end) :], growth)
        return Lines(text, self._encoding, starts)

    def _columns(self, line: int) -> Sequence[int]:
        """The column of each character of a line, and of the line's end."""
        if line not in self._columns_by_line:
            start, end = self.span(line)
            self._columns_by_line[line] = _columns_of(self.text[start:end], self._encoding)
        return self._columns_by_line[line]


def _columns_of(line: str, encoding: PositionEncodingKind) -> Sequence[int]:
    if line.isascii():
        return range(len(line) + 1)
    widths = map(PositionCodec(encoding).impl.code_units_for_char, line)
    return array("L", accumulate(widths, initial=0))
