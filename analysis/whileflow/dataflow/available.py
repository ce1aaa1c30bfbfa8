"""Available expressions: every path to here has computed them, and not changed them since."""

from collections.abc import Collection

from whileflow.dataflow.framework import Direction
from whileflow.dataflow.terms import ExpressionAnalysis, Term, terms
from whileflow.flow.program import Program
from whileflow.syntax.tree import Block


class AvailableExpressions(ExpressionAnalysis):
    name, title, symbol = "available", "Available expressions", "AE"
    direction = Direction.FORWARD

    def gen(self, block: Block, program: Program) -> Collection[Term]:
        changed = set(program.may_assign(block))
        return [term for term in terms(block, program) if changed.isdisjoint(term.variables)]


AVAILABLE = AvailableExpressions()
