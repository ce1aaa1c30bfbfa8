"""Programs that carry their expectations in comments.

    x := 1;      //@ diag "x := 1" dead-store
    x := 2;      //@ name x second
    write x + x  //@ def x#2 second  //@ hover x "line 2"

A marker is `//@`, its kind, a piece of its own line, and arguments, all quoted as in a shell.
`x#2` is the second `x` on the line. `name` names a place for other markers to refer to.
`test_programs.py` gives `diag`, `def`, `hover` and `hint` their meanings; a test may add its own.
"""

import re
import shlex
from typing import NamedTuple


class Span(NamedTuple):
    start: int
    end: int


class Marker(NamedTuple):
    kind: str
    span: Span
    arguments: list[str]


class Markers:
    def __init__(self, text: str) -> None:
        self.all: list[Marker] = []
        for line in re.finditer(r"[^\r\n]+", text):
            code, *comments = line[0].split("//@")
            for kind, piece, *arguments in map(shlex.split, comments):
                start, end = find(code, piece)
                span = Span(line.start() + start, line.start() + end)
                self.all.append(Marker(kind, span, arguments))

    def of(self, kind: str) -> list[Marker]:
        return [marker for marker in self.all if marker.kind == kind]

    def named(self, name: str) -> Span:
        (span,) = [marker.span for marker in self.of("name") if name in marker.arguments]
        return span


def find(text: str, piece: str) -> Span:
    """Where `piece` is, not counting parts of longer words. `x#2` is the second `x`."""
    numbered = re.fullmatch(r"(.+)#(\d+)", piece, re.DOTALL)
    wanted, number = (numbered[1], int(numbered[2])) if numbered else (piece, 1)
    word_edge = r"(?!(?<=\w)\w)"
    matches = list(re.finditer(word_edge + re.escape(wanted) + word_edge, text))
    assert len(matches) >= number, f"{piece!r} is not in {text!r}"
    return Span(*matches[number - 1].span())
