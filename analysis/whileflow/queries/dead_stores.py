"""Stores whose value no path reads, and faint ones, whose value only such stores read.

Whether that is a fault depends on what the program's result is, which is for `ide/` to say.
"""

from collections.abc import Collection, Iterable, Set
from functools import cache

from whileflow.analyses.auxiliary.lasting import LastingVariables
from whileflow.analyses.auxiliary.may_be_read import (
    MOST_OVERWRITERS,
    MayBeRead,
    UnreadStore,
    unread_in,
)
from whileflow.analyses.auxiliary.strong import StronglyLiveVariables
from whileflow.flow.body import Body
from whileflow.flow.program import Program
from whileflow.framework.solution import Clue
from whileflow.queries.overwriters import across_calls, stretch
from whileflow.solvers import shortcuts
from whileflow.solvers.choice import Solver, solve
from whileflow.syntax.actions import Kind
from whileflow.syntax.tree import Block


def unread_stores(solver: Solver) -> list[UnreadStore]:
    """In text order.

    Ambiguous definitions, unreachable code and what rests on a guess are left out.
    """
    may_be_read = solver.solution(MayBeRead)
    if (found := shortcuts.unread_stores(may_be_read)) is not None:
        return found
    stores, program = may_be_read.search(_stores_in, Clue.KILLS_WHAT_IS_ABSENT), solver.program
    if program.assumed:
        stores = _in_either_scope(program, stores)
    if not (program.has_procedures or program.parse.resolved.transient):
        return stores
    # Its own body cannot tell whether a value lasts beyond a call, or whether its scope ends.
    lasting = set(solver.solution(LastingVariables).search(_lasting, Clue.HAS_A_FACT_OF_ITS_OWN))

    def settled(store: UnreadStore) -> UnreadStore:
        survives = (store.block, store.variable) in lasting
        return store if store.survives == survives else store._replace(survives=survives)

    return [settled(x) if x.survives or x.leaves_body else x for x in stores]


def _lasting(_: Body, block: Block, lasting: Set[str]) -> list[tuple[Block, str]]:
    return [(block, variable) for variable in block.action.assigns if variable in lasting]


def _stores_in(body: Body, block: Block, may_be_read: Set[str]) -> list[UnreadStore]:
    return [_followed(body, block, variable) for variable in unread_in(block, may_be_read)]


def _followed(body: Body, store: Block, variable: str) -> UnreadStore:
    ahead, is_own = stretch(body, body.graph.targets[store], variable), variable in body.locals
    overwriters = tuple(ahead.overwriters[:MOST_OVERWRITERS])
    leaves_body, passes_call = ahead.returns, bool(ahead.calls) and is_own
    leaves_body |= bool(ahead.calls) and not is_own
    return UnreadStore(store, variable, overwriters, ahead.ends, leaves_body, passes_call)


def followed_across_calls(program: Program, store: UnreadStore) -> UnreadStore:
    """With the assignments that overwrite it in other bodies, unless they are far away."""
    if not store.leaves_body or store.variable in program.locals:
        return store
    found = across_calls(program.calls, store.block, store.variable, MOST_OVERWRITERS)
    return store if found is None else store._replace(overwriters=tuple(found), leaves_body=False)


def is_read_on_entry(body: Body, variable: str) -> bool:
    """Whether a procedure may read the value that one of its own variables starts with."""
    assert body.procedure
    waiting, successors = [body.procedure.entry], body.graph.successors
    seen = set(waiting)
    for block in waiting:
        for each in successors[block]:
            action = each.action
            if action.kind is Kind.ERROR or any(x.name == variable for x in action.accesses.reads):
                return True
            if each not in seen and variable not in action.assigns:
                seen.add(each)
                waiting.append(each)
    return False


def _in_either_scope(program: Program, stores: list[UnreadStore]) -> list[UnreadStore]:
    """Those that would be unread too if the names that are assumed to be local were global."""

    @cache
    def is_read_inside(name: str) -> bool:
        owners = program.assumed[name].owners.items()
        return any(x in program.addressed or is_read_on_entry(body, x) for body, x in owners)

    def holds(store: UnreadStore) -> bool:
        assumed = program.assumed.get(store.variable)
        if not assumed:
            return True
        if store.variable not in program.locals:
            return not (store.leaves_body and is_read_inside(assumed.name))
        may_be_final = store.survives and store.variable not in program.final_variables
        return not (store.leaves_body or store.passes_call or may_be_final)

    return list(filter(holds, stores))


def faint_assignments(
    program: Program, optional: Collection[Block], results: Iterable[str]
) -> list[Block]:
    """The `optional` assignments whose variable is not strongly live after them, in text order."""
    analysis = StronglyLiveVariables(program, optional, results)
    solution = solve(analysis)
    return [block for block in program.blocks if analysis.is_faint(block, solution.exit(block))]
