"""The facts of the two analyses about expressions: the book's AExp."""

from collections.abc import Collection, Iterable

from whileflow.dataflow.framework import Analysis, Join
from whileflow.flow.program import Program
from whileflow.syntax.actions import Accesses
from whileflow.syntax.expressions import Expression, is_non_trivial, show, walk
from whileflow.syntax.tree import Block


class Term(str):
    """A non-trivial arithmetic expression, known by its text, which tells trees apart."""

    variables: tuple[str, ...]
    """Those that its value depends on."""

    @classmethod
    def of(cls, expression: Expression, program: Program) -> "Term":
        accesses = Accesses()
        accesses.add_value(expression)
        names = {variable.name for variable in accesses.reads}
        term = cls(show(expression))
        term.variables = tuple(
            names | program.addressed if accesses.reads_through_pointer else names
        )
        return term


def terms(block: Block, program: Program) -> list[Term]:
    """AExp of a block: what it computes, subexpressions and the indexes of its target included."""
    action = block.action
    roots = (action.target, *action.operands) if action.target else action.operands
    return [Term.of(each, program) for each in walk(*roots) if is_non_trivial(each)]


class ExpressionAnalysis(Analysis[Term]):
    """Available and very busy expressions differ only in direction and `gen`."""

    join = Join.INTERSECTION

    def facts(self, block: Block, program: Program) -> Iterable[Term]:
        return terms(block, program)

    def boundary(self, program: Program) -> Iterable[Term]:
        return ()

    def kill(self, block: Block, program: Program) -> Collection[str]:
        return program.may_assign(block)

    def about(self, fact: Term) -> Iterable[str]:
        return fact.variables
