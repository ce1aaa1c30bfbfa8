"""Which variable holds which expression: every path has run `x := a`, and changed neither since."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from whileflow.dataflow.framework import Analysis, Direction, Join
from whileflow.dataflow.terms import Term
from whileflow.flow.program import Program
from whileflow.syntax.expressions import bare, is_non_trivial
from whileflow.syntax.tree import Block


class Holding(NamedTuple):
    variable: str
    term: Term


class Holders(Analysis[Holding]):
    direction = Direction.FORWARD
    join = Join.INTERSECTION

    def facts(self, block: Block, program: Program) -> Iterable[Holding]:
        return self.gen(block, program)

    def boundary(self, program: Program) -> Iterable[Holding]:
        return ()

    def kill(self, block: Block, program: Program) -> Collection[str]:
        return program.may_assign(block)

    def gen(self, block: Block, program: Program) -> list[Holding]:
        action = block.action
        if not (action.assigns and action.operands and is_non_trivial(bare(action.operands[0]))):
            return []
        holding = Holding(action.assigns[0], Term.of(action.operands[0], program))
        return [] if holding.variable in holding.term.variables else [holding]

    def about(self, fact: Holding) -> Iterable[str]:
        return fact.variable, *fact.term.variables


HOLDERS = Holders()
