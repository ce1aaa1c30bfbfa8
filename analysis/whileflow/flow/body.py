"""A procedure, or the statements outside them, with a flow graph of its own."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import Any

from whileflow.flow.graph import FlowGraph, closure
from whileflow.flow.likeness import swaps_between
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

    def reached(self, endless: frozenset[str]) -> set[Block]:
        """The blocks that a path from its start gets to, if these procedures never return."""
        if not endless:
            return self.graph.reached
        if (key := (Body.reached, endless)) not in self.memo:
            successors = self.graph.successors

            def onward(block: Block) -> Sequence[Block]:
                return successors[block][self.calls.get(block) in endless :]

            self.memo[key] = closure(filter(None, [self.graph.init]), onward)
        found: set[Block] = self.memo[key]
        return found

    def edited(
        self, statements: list[Node], procedure: Procedure | None, jumped_to: Iterable[object]
    ) -> "Body | None":
        """With other statements, if their graph has this shape. No jump may lead elsewhere now."""
        swaps = swaps_between(self.statements, statements)
        if swaps is None or not swaps.keys().isdisjoint(jumped_to):
            return None
        if procedure is self.procedure and not swaps:
            return self
        return Body(statements, procedure, self.graph.with_swaps(swaps), {}, self.shape_memo)
