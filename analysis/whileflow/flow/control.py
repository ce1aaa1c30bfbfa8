"""Control dependence: a block depends on a test if one outcome forces it to run and another not.

This is Ferrante, Ottenstein and Warren's definition, on Ball and Horwitz's augmented flow graph.
There a jump counts as a test, whose other way leads to where control would go without the jump.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from functools import reduce

from whileflow.flow.body import Body
from whileflow.flow.graph import Away, Target, closure
from whileflow.flow.program import Program
from whileflow.flow.wiring import augmented_targets
from whileflow.syntax.tree import Block


class ControlDependence:
    """That within one body."""

    def __init__(self, program: Program, body: Body, halting: Set[Body]) -> None:
        """A call of one of the `halting` procedures may end the program, so it counts as a test."""
        self._blocks = body.graph.targets
        self._deciders = defaultdict[Block, set[Block]](set)
        self._dependants = defaultdict[Block, set[Block]](set)
        successors = _successors(program, body, halting)
        nearest = _immediate_postdominators(successors)
        for block, targets in successors.items():
            for target in targets:
                while isinstance(target, Block) and target is not nearest[block]:
                    self._deciders[target].add(block)
                    self._dependants[block].add(target)
                    target = nearest[target]

    def deciders(self, block: Block) -> set[Block]:
        """The blocks that decide whether it runs."""
        return self._past_stand_ins(self._deciders, block)

    def dependants(self, block: Block) -> set[Block]:
        """The blocks of which it decides that."""
        return self._past_stand_ins(self._dependants, block)

    def _past_stand_ins(self, related: Mapping[Block, set[Block]], block: Block) -> set[Block]:
        found = closure(related[block], lambda x: () if x in self._blocks else related[x])
        return {each for each in found if each in self._blocks}


def _successors(program: Program, body: Body, halting: Set[Body]) -> dict[Block, list[Target]]:
    """Every way out of the body is `END`, and some path leads there from each block."""
    calls, resolved = program.calls, program.parse.resolved
    outside = [program.parse.tree] if resolved.outside is None else resolved.outside
    statements = [*(outside if body is calls.main else ()), *filter(None, [body.procedure])]
    targets = augmented_targets(statements, body.procedure, program.parse.jumps.destinations)
    found: dict[Block, list[Target]] = {
        block: [each if isinstance(each, Block) else Away.END for each in ways]
        for block, ways in targets.items()
    }
    for call, name in body.calls.items():
        if calls.named[name] in halting:
            found[call].append(Away.END)
    if body.procedure:  # So that all of it depends on its entry.
        found[body.procedure.entry].append(Away.END)
    return found


def _immediate_postdominators(successors: Mapping[Block, Sequence[Target]]) -> dict[Target, Target]:
    """The first node on all of a block's paths to the end, by Cooper, Harvey and Kennedy."""
    order = _postorder_from_end(successors)
    rank = {node: index for index, node in enumerate(order)}
    nearest: dict[Target, Target] = {Away.END: Away.END}

    def meeting(one: Target, other: Target) -> Target:
        while one is not other:
            one, other = (nearest[one], other) if rank[one] < rank[other] else (one, nearest[other])
        return one

    changed = True
    while changed:
        changed = False
        for block in reversed(order):
            if isinstance(block, Block):
                new = reduce(meeting, [each for each in successors[block] if each in nearest])
                changed |= nearest.get(block) is not new
                nearest[block] = new
    return nearest


def _postorder_from_end(successors: Mapping[Block, Sequence[Target]]) -> list[Target]:
    predecessors = defaultdict[Target, list[Target]](list)
    for block, targets in successors.items():
        for target in targets:
            predecessors[target].append(block)
    order: list[Target] = []
    seen = set[Target]()
    path: list[tuple[Target, Iterator[Target]]] = [(Away.END, iter(predecessors[Away.END]))]
    while path:
        if node := next((each for each in path[-1][1] if each not in seen), None):
            seen.add(node)
            path.append((node, iter(predecessors[node])))
        else:
            order.append(path.pop()[0])
    return order
