"""The statements that no path from the program's start reaches."""

from functools import partial
from itertools import groupby

from whileflow.flow.program import Program
from whileflow.syntax.actions import Kind
from whileflow.syntax.scanning.phrase import Phrase
from whileflow.syntax.tree import NORMAL, UNREACHABLE, Block, Node, Sequence


def unreachable(program: Program) -> list[list[Node]]:
    """Each longest run of them that holds a block, in text order."""
    runs: list[list[Node]] = []
    if program.is_structured:
        _search(program.parse.tree, runs)
        return [run for run in runs if any(part.size for part in run)]
    calls = program.calls
    for body in [calls.bodies[number] for number in calls.partly_reached]:
        # The step of a `for` and the return of a call are no statements of their own.
        begun = {block.phrase for block in calls.reached(body)}
        blocks = [block for block in body.graph.blocks if block.action.kind is not Kind.EXIT]
        groups = groupby(blocks, partial(_is_among, begun))
        runs += [list(run) for is_begun, run in groups if not is_begun]
    return sorted(runs, key=lambda run: program.parse.phrases.index[run[0].phrase])


def _is_among(phrases: set[Phrase], block: Block) -> bool:
    return block.phrase in phrases


def _search(node: Node, runs: list[list[Node]]) -> bool:
    """Whether the node is a sequence that ends in a run, which what follows it then joins."""
    if not node.holds & UNREACHABLE:
        return False
    if not isinstance(node, Sequence):
        for child in node.children:
            _search(child, runs)
        return False
    ends_in_run = _search(node.left, runs)
    if node.left.exits & NORMAL:
        return _search(node.right, runs)
    if ends_in_run:
        runs[-1].append(node.right)
    else:
        runs.append([node.right])
    return True
