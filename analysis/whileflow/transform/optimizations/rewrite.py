"""Collects what `reuse` and `hoist` do: variables in place of expressions, and new temporaries.

One replaced expression may lie in another, whose temporary is then computed from its variable. So
`a + b`, `a + b + c` and so on take one round, however many there are.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import count

from whileflow.flow.program import Program
from whileflow.syntax.expressions import Expression, show
from whileflow.syntax.scanning.lexer import LINE_BREAK
from whileflow.syntax.tree import Block, Node
from whileflow.transform.editing.edits import Edit, applied
from whileflow.transform.editing.inserting import Inserter
from whileflow.transform.editing.proofreading import proofread
from whileflow.transform.editing.results import fix_results
from whileflow.transform.editing.scoping import Scoping
from whileflow.transform.editing.source import Source
from whileflow.transform.editing.style import Style
from whileflow.transform.optimizations.computations import Computation, substituted


class Rewrite:
    def __init__(self, program: Program) -> None:
        self._program = program
        self._source, self._style = Source(program.parse), Style(program.parse)
        self._replaced = defaultdict[Block, dict[Computation, str]](dict)
        self._assignments = defaultdict[Node, dict[str, Computation]](dict)
        self._temporaries: set[str] = set()

    def is_free(self, computation: Computation) -> bool:
        """Whether it is still there: neither it nor an expression around it is being replaced."""
        replaced = self._replaced.get(computation.block, ())
        return not any(_holds(other.extent, computation.expression) for other in replaced)

    def is_replaced(self, computation: Computation) -> bool:
        return computation in self._replaced.get(computation.block, ())

    def replaced_in(self, computation: Computation) -> dict[Computation, str]:
        """The outermost of its parts that are being replaced, in text order."""
        replaced = self._replaced.get(computation.block, {})
        parts = [
            each
            for each in replaced
            if each != computation and _holds(computation.expression, each.expression)
        ]
        return {each: replaced[each] for each in _outermost(parts)}

    def replace(self, computation: Computation, variable: str) -> None:
        self._replaced[computation.block][computation] = variable

    def new_temporary(self) -> str:
        name = next(self._fresh_names)
        self._temporaries.add(name)
        return name

    def assign(self, temporary: str, value: Computation, ahead_of: Node) -> None:
        self._assignments[ahead_of].setdefault(temporary, value)

    def edits(self) -> list[Edit]:
        if not self._replaced:
            return []
        edits = fix_results(self._program) if self._has_final_temporary() else []
        edits += [*self._insertions(), *self._replacements()]
        return proofread(
            self._program.parse, edits, reworded=self._replaced, temporaries=self._temporaries
        )

    def _has_final_temporary(self) -> bool:
        """Whether one would still be there when the program ends."""
        program, scoping = self._program, Scoping(self._program)
        return any(
            not scoping.has_own_temporaries(value.block)
            or program.calls.body_of(value.block) is program.calls.main
            for values in self._assignments.values()
            for value in values.values()
        )

    @cached_property
    def _fresh_names(self) -> Iterator[str]:
        """Not even a declaration, a comment or the setting mentions them."""
        taken = set(re.findall(r"t[0-9]+", f"{self._source.text} {self._program.live_at_exit}"))
        return (name for number in count(1) if (name := f"t{number}") not in taken)

    def _replacements(self) -> Iterator[Edit]:
        for block, replaced in self._replaced.items():
            offset = self._program.offset(block)
            for computation in _outermost(replaced):
                extent, variable = computation.extent, replaced[computation]
                yield self._source.replaced(offset + extent.start, offset + extent.end, variable)

    def _insertions(self) -> list[Edit]:
        ahead_of: dict[Node, list[str]] = {}
        for statement, values in self._assignments.items():
            names = list(values)
            if any(map(self.replaced_in, values.values())):  # A part has to be computed first.
                names.sort(key=lambda name: len(values[name].term))
            becomes = self._style.becomes
            ahead_of[statement] = [name + becomes + self._spelt(values[name]) for name in names]
        return Inserter(self._source, self._style).edits(ahead_of)

    def _spelt(self, value: Computation) -> str:
        """As the user wrote it, unless that would copy a comment or a line break."""
        offset, parts = self._program.offset(value.block), self.replaced_in(value)
        start, end = offset + value.expression.start, offset + value.expression.end
        written = self._source.text[start:end]
        if LINE_BREAK.search(written) or self._source.comments(start, end):
            variables = {part.expression: name for part, name in parts.items()}
            return show(substituted(value.expression, variables))
        edits = [
            self._source.replaced(offset + part.extent.start, offset + part.extent.end, name)
            for part, name in parts.items()
        ]
        moved = [Edit(edit.start - start, edit.end - start, edit.text) for edit in edits]
        return applied(written, moved).strip()


def _holds(outer: Expression, inner: Expression) -> bool:
    return outer.start <= inner.start and inner.end <= outer.end


def _outermost(found: Iterable[Computation]) -> Iterator[Computation]:
    done = 0
    for each in sorted(found, key=lambda each: (each.extent.start, -each.extent.end)):
        if each.extent.start >= done:
            done = each.extent.end
            yield each
