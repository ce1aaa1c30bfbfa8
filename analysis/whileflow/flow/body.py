"""A procedure, or the statements outside them, with a flow graph of its own."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress, count
from typing import Any

from whileflow.flow.graph import FlowGraph, closure
from whileflow.flow.swaps import swaps_between
from whileflow.flow.wiring import body_graph
from whileflow.syntax.parse import Parse
from whileflow.syntax.resolving.jumps import Destination
from whileflow.syntax.tree import Block, Node, Procedure


@dataclass(eq=False, repr=False)
class Body:
    """It is shared by versions that leave it alone."""

    statements: list[Node]
    """Those of a procedure are just itself. The program's may end in one, which it then runs."""
    procedure: Procedure | None
    graph: FlowGraph
    """In it a call leads straight to its return."""
    memo: dict[Hashable, Any] = field(default_factory=dict)
    """What later stages have worked out about it."""
    shape_memo: dict[Hashable, Any] = field(default_factory=dict)
    """The same, for what is shared with the bodies that differ from it only by swapped blocks."""

    @cached_property
    def name(self) -> str:
        return self.procedure.signature.name.text if self.procedure else ""

    @cached_property
    def locals(self) -> frozenset[str]:
        return frozenset(self.procedure.entry.action.assigns if self.procedure else ())

    @cached_property
    def places(self) -> dict[Block, int]:
        """The index of each among the graph's blocks."""
        return dict(zip(self.graph.blocks, count()))

    @cached_property
    def calls(self) -> dict[Block, str]:
        """Its call blocks, each with the name that it calls."""
        return {x: made.call.name.text for x in self.graph.blocks if (made := x.action.invocation)}

    @cached_property
    def called(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.calls.values()))

    @cached_property
    def _reached(self) -> set[Block]:
        if (mask := self.shape_memo.get(Body.reached)) is None:
            reached = self.graph.reached
            mask = self.shape_memo[Body.reached] = [x in reached for x in self.graph.blocks]
        return set(compress(self.graph.blocks, mask))

    def reached(self, endless: frozenset[str]) -> set[Block]:
        """The blocks that a path from its start gets to, if these procedures never return."""
        if not endless:
            return self._reached
        if (key := (Body.reached, endless)) not in self.memo:
            successors = self.graph.successors

            def onward(block: Block) -> Sequence[Block]:
                return successors[block][self.calls.get(block) in endless :]

            self.memo[key] = closure(filter(None, [self.graph.init]), onward)
        found: set[Block] = self.memo[key]
        return found


def bodies_of(
    parse: Parse, earlier: list[Body], earlier_jumps: dict[Block, Destination]
) -> list[Body]:
    """The program's, and then the other procedures'. They share what they can with earlier ones."""
    resolved, main, jumps = parse.resolved, parse.resolved.main, parse.jumps.destinations
    olds = dict(enumerate(earlier))
    if jumps != earlier_jumps:
        changed = {jump for jump, _ in jumps.items() ^ earlier_jumps.items()}
        olds = {at: old for at, old in olds.items() if old.graph.targets.keys().isdisjoint(changed)}
    untouched = {old.procedure: old for number, old in olds.items() if number}

    def made(number: int, statements: list[Node], procedure: Procedure | None) -> Body:
        old = olds.get(number)
        swaps = swaps_between(old.statements, statements) if old else None
        if not old or swaps is None or not swaps.keys().isdisjoint(jumps.values()):
            return Body(statements, procedure, body_graph(statements, procedure, not number, jumps))
        if procedure is old.procedure and not swaps:
            return old
        return Body(statements, procedure, old.graph.with_swaps(swaps), {}, old.shape_memo)

    outside = [parse.tree] if resolved.outside is None else resolved.outside
    others = enumerate([each for each in resolved.procedures if each is not main], start=1)
    return [
        made(0, [*outside, main] if main else outside, main),
        *[untouched.get(each) or made(number, [each], each) for number, each in others],
    ]
