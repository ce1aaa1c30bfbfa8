"""Reads that (x, ?) reaches. For the program's inputs and its arrays, that is no fault."""

from collections.abc import Set
from typing import NamedTuple

from whileflow.analyses.auxiliary.unassigned import UnassignedVariables
from whileflow.flow.body import Body
from whileflow.framework.solution import Clue
from whileflow.queries.overwriters import calls_to
from whileflow.solvers import shortcuts
from whileflow.solvers.choice import Solver
from whileflow.syntax.actions import Kind
from whileflow.syntax.expressions import Variable
from whileflow.syntax.resolving.scopes import as_written
from whileflow.syntax.tree import Block


class UnassignedRead(NamedTuple):
    block: Block
    variable: Variable
    is_result: bool = False
    """It is found at its procedure's exit, and given as the entry's, since the head names it."""


def unassigned_reads(solver: Solver) -> list[UnassignedRead]:
    """In text order, once for each block and variable."""
    unassigned = solver.solution(UnassignedVariables)
    if (found := shortcuts.unassigned_reads(unassigned, _reads_in)) is not None:
        return found
    program = solver.program
    excused = program.inputs | program.parse.vocabulary.arrays.keys() | program.assumed.keys()
    reads = unassigned.search(_in_body, Clue.HAS_A_FACT_OF_ITS_OWN)
    return [each for each in reads if each.variable.name not in excused]


def _in_body(body: Body, block: Block, unassigned: Set[str]) -> list[UnassignedRead]:
    reads = _reads_in(block, unassigned)
    if not (reads and body.procedure and block is body.procedure.exit):
        return reads
    entry, parameters = body.procedure.entry, body.procedure.signature.parameters
    named = {each.variable.name: each.variable for each in parameters}
    places = [
        (named.get(as_written(x.name), body.procedure.signature.name), x) for _, x, _ in reads
    ]
    return [UnassignedRead(entry, Variable(at.start, at.end, x.name), True) for at, x in places]


def _reads_in(block: Block, unassigned: Set[str]) -> list[UnassignedRead]:
    action = block.action
    reads = [variable for variable in action.accesses.reads if variable.name in unassigned]
    if not reads or action.kind is Kind.ERROR or block.phrase.after_mistake:
        return []
    excused = (*action.claims, *(action.invocation.lent if action.invocation else ()))
    first: dict[str, Variable] = {}
    for variable in reads:
        if variable not in excused:
            first.setdefault(variable.name, variable)
    return [UnassignedRead(block, variable) for variable in first.values()]


def calls_without_value(solver: Solver, read: UnassignedRead) -> list[Block]:
    """For a read of a global variable in a procedure, the calls that may come before any store."""
    program, variable = solver.program, read.variable.name
    if not program.has_procedures or variable in program.locals:
        return []
    unassigned, body = solver.solution(UnassignedVariables), program.calls.body_of(read.block)
    return [call for call in calls_to(program.calls, body) if variable in unassigned.exit(call)]
