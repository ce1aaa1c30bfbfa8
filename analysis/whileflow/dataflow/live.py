"""Live variables: those that some path from here reads before it assigns them.

It is imprecise where memory is: `a[i] := e` and `*p := e` end no variable's liveness.
"""

from collections.abc import Collection, Iterable

from whileflow.dataflow.framework import EVERYTHING, Analysis, Direction, Everything, Join
from whileflow.flow.program import Program
from whileflow.syntax.actions import Kind
from whileflow.syntax.tree import Block


class LiveVariables(Analysis[str]):
    name, title, symbol = "live", "Live variables", "LV"
    direction = Direction.BACKWARD
    join = Join.UNION

    def facts(self, block: Block, program: Program) -> Iterable[str]:
        if block.action.accesses.reads_through_pointer:
            return program.addressed.union(block.action.names)
        return block.action.names

    def boundary(self, program: Program) -> Iterable[str]:
        return program.results or ()

    def kill(self, block: Block, program: Program) -> Collection[str]:
        return block.action.assigns

    def gen(self, block: Block, program: Program) -> Collection[str] | Everything:
        return EVERYTHING if block.action.kind is Kind.ERROR else program.reads(block)

    def about(self, fact: str) -> Iterable[str]:
        return (fact,)


LIVE = LiveVariables()
