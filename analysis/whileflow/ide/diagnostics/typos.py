"""The variables that look mistyped. Each is mapped to the one that may have been meant."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from whileflow.analyses.auxiliary.may_be_read import UnreadStore
from whileflow.flow.program import Program
from whileflow.ide.diagnostics.slips import meant
from whileflow.queries.unassigned_reads import UnassignedRead
from whileflow.solvers.choice import Solver
from whileflow.syntax.actions import Kind
from whileflow.syntax.resolving.resolver import Resolved
from whileflow.syntax.resolving.scopes import as_written

# This runs at every key.
_MOST_FINDINGS = 200
_MOST_SUSPECTS = 20
_HAS_THREE_LETTERS = re.compile(r"(?:\d*+\D){3}").match


def among_reads(program: Program, reads: Sequence[UnassignedRead]) -> dict[str, str]:
    """Those that have no value wherever they are mentioned."""
    blocks = program.parse.vocabulary.names
    counts = Counter([read.variable.name for read in reads[:_MOST_FINDINGS]])
    counts.update(program.locals.intersection(counts))  # The entry mentions them too.
    return _matched(program, [name for name in counts if counts[name] == blocks[name]], True)


def among_stores(program: Program, stores: Sequence[UnreadStore], are_dead: bool) -> dict[str, str]:
    """Those that only their one unread store mentions."""
    blocks, own = program.parse.vocabulary.names, program.locals
    named = [store.variable for store in stores[:_MOST_FINDINGS]]
    suspects = [name for name in named if blocks[name] == 1 + (name in own)]
    return _matched(program, suspects, are_dead)


def reads_of_inputs(solver: Solver) -> list[UnassignedRead]:
    """The reads of the inputs that look mistyped, which would otherwise get no warning."""
    names, found = _among_inputs(solver), []
    for block in solver.program.blocks if names else ():
        if block.action.kind is not Kind.ERROR and not block.phrase.after_mistake:
            reads = block.action.accesses.reads
            found += [UnassignedRead(block, each) for each in reads if names.pop(each.name, None)]
    return found


def _among_inputs(solver: Solver) -> dict[str, str]:
    """Those that one block mentions. There is nothing against them but their spelling."""
    vocabulary = solver.program.parse.vocabulary
    if solver.program.has(Kind.READ):
        return {}
    once = [name for name, blocks in vocabulary.names.items() if blocks == 1]
    words = {name for name in filter(_HAS_THREE_LETTERS, once) if name not in vocabulary.arrays}
    return _matched(solver.program, sorted(words and words & solver.program.inputs), False)


def _matched(program: Program, suspects: Sequence[str], are_wrong: bool) -> dict[str, str]:
    if not suspects:
        return {}
    resolved, found = program.parse.resolved, {}
    known = program.parse.vocabulary.names.keys() - suspects - resolved.locals
    for name in suspects[:_MOST_SUSPECTS]:
        own = {
            x: variable
            for x, variable in _own_beside(resolved, name).items()
            if variable not in suspects
        }
        if other := meant(as_written(name), known | own.keys() if own else known, are_wrong):
            found[name] = own.get(other, other)
    return found


def _own_beside(resolved: Resolved, variable: str) -> Mapping[str, str]:
    """The variables of the first procedure that mentions one, by how they are written."""
    scopes, name = resolved.scopes, as_written(variable)
    if owner := scopes.owners.get(variable):
        return scopes.names[owner]
    for head in scopes.own:
        if name not in scopes.names[head] and name in resolved.names_in(head):
            return scopes.names[head]
    return {}
