"""Very busy expressions: every path from here computes them before it changes them."""

from collections.abc import Collection

from whileflow.dataflow.framework import Direction
from whileflow.dataflow.terms import ExpressionAnalysis, Term, terms
from whileflow.flow.program import Program
from whileflow.syntax.tree import Block


class VeryBusyExpressions(ExpressionAnalysis):
    name, title, symbol = "busy", "Very busy expressions", "VB"
    direction = Direction.BACKWARD

    def gen(self, block: Block, program: Program) -> Collection[Term]:
        # All of them: `x := x + 1` computes `x + 1` before it changes `x`.
        return terms(block, program)


BUSY = VeryBusyExpressions()
