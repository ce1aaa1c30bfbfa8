"""Reads that (x, ?) reaches, and the program's inputs, for which that is no fault."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from whileflow.dataflow.framework import EVERYTHING, Analysis, Direction, Everything, Join
from whileflow.dataflow.search import Search
from whileflow.dataflow.structural import Solution, Solver
from whileflow.flow.program import Program
from whileflow.syntax.actions import Kind
from whileflow.syntax.expressions import Variable
from whileflow.syntax.tree import Block, Node


class UnassignedVariables(Analysis[str]):
    """The (x, ?) part of reaching definitions, which needs only one bit for each variable."""

    direction = Direction.FORWARD
    join = Join.UNION

    def facts(self, block: Block, program: Program) -> Iterable[str]:
        return block.action.names

    def boundary(self, program: Program) -> Iterable[str]:
        return ()  # Given by each search, which leaves out the inputs.

    def kill(self, block: Block, program: Program) -> Collection[str] | Everything:
        action = block.action
        if action.kind is Kind.ERROR:  # It gets the benefit of the doubt.
            return EVERYTHING if action.may_assign_any else action.names
        return action.assigns

    def gen(self, block: Block, program: Program) -> Collection[str]:
        return ()

    def about(self, fact: str) -> Iterable[str]:
        return (fact,)


_UNASSIGNED = UnassignedVariables()


class UnassignedRead(NamedTuple):
    block: Block
    variable: Variable


def unassigned_reads(solver: Solver) -> list[UnassignedRead]:
    """In text order, once for each block and variable. Inputs and arrays are left out."""
    solution = solver.solution(_UNASSIGNED)
    arrays = solution.universe.vector(solver.program.parse.vocabulary.arrays)
    suspects = solution.everything & ~_inputs(solution) & ~arrays
    return _UnassignedReads(solution).in_statement(solver.program.parse.tree, (suspects, 0, 0))


def inputs(solver: Solver) -> list[str]:
    """In a program with no `read`, the variables read before the text first assigns them."""
    solution = solver.solution(_UNASSIGNED)
    return solution.facts(_inputs(solution))


def _inputs(solution: Solution[str]) -> int:
    program = solution.program
    return 0 if program.has(Kind.READ) else _first_uses(program.parse.tree, solution)[0]


def _first_uses(node: Node, solution: Solution[str]) -> tuple[int, int]:
    """The variables that a statement's text reads before it assigns them, and those it assigns."""
    if isinstance(node, Block):
        action, vector = node.action, solution.universe.vector
        return vector([each.name for each in action.accesses.reads]), vector(action.assigns)
    known: tuple[object, int, int] | None = node.memo.get(_first_uses)
    if known and known[0] is solution.summaries.era:
        return known[1:]
    read_first = assigned = 0
    for child in node.children:
        reads, assigns = _first_uses(child, solution)
        read_first, assigned = read_first | reads & ~assigned, assigned | assigns
    if node.size >= 8 and solution.summaries.is_worth_keeping(node):
        node.memo[_first_uses] = solution.summaries.era, read_first, assigned
    return read_first, assigned


class _UnassignedReads(Search[UnassignedRead]):
    def in_statement(self, node: Node, inflow: tuple[int, int, int]) -> list[UnassignedRead]:
        is_safe = not inflow[0] or not inflow[0] & self.solution.summary(node).facts
        return [] if is_safe else super().in_statement(node, inflow)

    def in_block(self, block: Block, facts: int) -> list[UnassignedRead]:
        if block.action.kind is Kind.ERROR or block.phrase.after_mistake:
            return []
        first: dict[str, Variable] = {}
        for variable in block.action.accesses.reads:
            if self.solution.holds(variable.name, facts):
                first.setdefault(variable.name, variable)
        return [UnassignedRead(block, variable) for variable in first.values()]
