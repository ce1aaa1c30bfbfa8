"""Code hoisting, which very busy expressions allow."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from whileflow.dataflow.busy import BUSY
from whileflow.dataflow.structural import Solver
from whileflow.dataflow.terms import Term
from whileflow.flow.program import Program
from whileflow.syntax.phrase import Role
from whileflow.syntax.tree import Block, If, Loop, Node, blocks
from whileflow.transform.computations import Computation, computations
from whileflow.transform.edits import Edit
from whileflow.transform.failures import Failures
from whileflow.transform.places import is_reached
from whileflow.transform.rewrite import Rewrite


class Candidate(NamedTuple):
    """An expression that is very busy at a branch, with the occurrences that have that value."""

    branch: If
    in_test: list[Computation]
    in_then: list[Computation]
    in_otherwise: list[Computation]

    @property
    def first(self) -> Computation:
        return self.in_then[0]


def candidates(solver: Solver, branch: If, like: Block | None = None) -> list[Candidate]:
    """Those that both arms compute, in text order. With `like`, only if that block does too."""
    program = solver.program
    if not (
        branch.then.size and branch.otherwise.size and is_reached(program.parse, branch.phrase)
    ):
        return []
    solution = solver.solution(BUSY)
    busy = {term: term for term in solution.universe.members(solution.at(branch.test).exit)}
    if like:
        busy = {each.term: busy[each.term] for each in computations(like) if each.term in busy}
    if not busy:
        return []

    def occurrences(part: Node) -> dict[Term, list[Computation]]:
        found = defaultdict(list)
        for block, changed in _with_changes(program, part, set()):
            for computation in computations(block):
                term = busy.get(computation.term)
                if term and changed.isdisjoint(term.variables):
                    found[term].append(computation)
        return found

    test, then, otherwise = map(occurrences, branch.children)
    return [
        Candidate(branch, test.get(term, []), then[term], otherwise[term])
        for term in then
        if term in otherwise
    ]


def _with_changes(
    program: Program, node: Node, changed: set[str]
) -> Iterator[tuple[Block, set[str]]]:
    """Each block, with the variables that may have changed before it runs. `changed` grows."""
    if isinstance(node, Block):
        yield node, changed
        changed.update(program.may_assign(node))
    elif isinstance(node, If):
        in_then = changed.copy()
        yield node.test, changed
        yield from _with_changes(program, node.then, in_then)
        yield from _with_changes(program, node.otherwise, changed)
        changed |= in_then
    elif isinstance(node, Loop):
        yield from _with_changes(program, node.start, changed)
        repeated = [block for part in (node.test, node.step, node.body) for block in blocks(part)]
        changed.update(*map(program.may_assign, repeated))  # By an earlier round.
        yield from ((block, changed) for block in repeated)
    else:
        for child in node.children:
            yield from _with_changes(program, child, changed)


def why_left(candidate: Candidate, failures: Failures) -> str | None:
    """Why an expression must stay in the arms."""
    if candidate.branch.phrase.role is Role.ELIF:
        return f"No assignment can go ahead of '{candidate.branch.phrase.word}'."
    failure = failures.of(candidate.first.expression)
    return failure and f"It {failure}, and would then stop the program sooner."


def hoist(program: Program, chosen: list[Candidate]) -> list[Edit]:
    """One that overlaps an earlier one is hoisted only if each arm still computes it."""
    rewrite = Rewrite(program)
    for branch, *parts in chosen:
        test, then, otherwise = ([each for each in part if rewrite.is_free(each)] for part in parts)
        if then and otherwise:
            temporary = rewrite.new_temporary()
            rewrite.assign(temporary, then[0], ahead_of=branch)
            for computation in test + then + otherwise:
                rewrite.replace(computation, temporary)
    return rewrite.edits()


def hoist_expressions(solver: Solver) -> list[Edit]:
    """Every hoist that is safe, to the outermost branch first."""
    program, failures = solver.program, Failures(solver.program)
    found = [
        each for branch in _branches(program.parse.tree) for each in candidates(solver, branch)
    ]
    return hoist(program, [each for each in found if not why_left(each, failures)])


def _branches(tree: Node) -> Iterator[If]:
    stack = [tree]
    while stack:
        node = stack.pop()
        if isinstance(node, If):
            yield node
        stack += reversed(node.children)
