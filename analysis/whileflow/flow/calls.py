"""The bodies of a program, and the valid paths that calls and returns make through them."""

from bisect import bisect_right
from functools import cached_property
from typing import NamedTuple

from whileflow.flow.body import Body, bodies_of
from whileflow.flow.call_shape import CallShape, call_shape
from whileflow.flow.graph import Away, FlowGraph, closure
from whileflow.syntax.actions import Kind
from whileflow.syntax.parse import Parse
from whileflow.syntax.tree import Block


class InterFlow(NamedTuple):
    """The book's (ℓc, ℓn, ℓx, ℓr)."""

    call: Block
    entry: Block
    exit: Block
    resume: Block


class CallGraph:
    def __init__(self, parse: Parse) -> None:
        self._index, self._jumps = parse.phrases.index, parse.jumps.destinations
        earlier: CallGraph | None = parse.lineage.get(CallGraph)
        olds, old_jumps = (earlier.bodies, earlier._jumps) if earlier else ([], {})
        bodies = bodies_of(parse, olds, old_jumps)
        self.bodies: list[Body] = bodies
        self.main = bodies[0]
        self.shape: CallShape
        if earlier and _differ_by_swaps(bodies, olds):
            self.shape, self.endless = earlier.shape, earlier.endless
            self.partly_reached = earlier.partly_reached
        else:
            self.shape = call_shape(tuple([(body.name, body.called) for body in bodies]))
        self.named = {name: bodies[number] for name, number in self.shape.named.items()}
        self.uncalled = [bodies[number] for number in self.shape.uncalled]
        if not parse.counts.is_structured:  # Else a key needs no graph.
            parse.lineage[CallGraph] = self

    @cached_property
    def order(self) -> list[Body]:
        return [self.bodies[number] for number in self.shape.order]

    def callees(self, body: Body) -> list[Body]:
        return [self.named[name] for name in body.called]

    def callers(self, body: Body) -> list[Body]:
        if self.named.get(body.name) is not body:
            return []
        return [self.bodies[number] for number in self.shape.callers[self.shape.named[body.name]]]

    def number_of(self, block: Block) -> int:
        """That of its body."""
        above = self.number_above(block)
        if block in self.bodies[above].graph.targets:
            return above
        if block in self.main.graph.targets:  # Its statements may stand between the procedures.
            return 0
        raise KeyError(block)

    def number_above(self, block: Block) -> int:
        """That of the last procedure to start at or before it, or else the program's."""
        return bisect_right(self._heads, self._index[block.phrase])

    def body_of(self, block: Block) -> Body:
        return self.bodies[self.number_of(block)]

    @cached_property
    def _heads(self) -> list[int]:
        return [self._index[each.procedure.phrase] for each in self.bodies[1:] if each.procedure]

    @cached_property
    def interflow(self) -> dict[Block, InterFlow]:
        """Under the call block, and under the return block."""
        found = {}
        for body in self.bodies:
            for call, name in body.calls.items():
                procedure, resume = self.named[name].procedure, body.graph.next(call)
                assert procedure and isinstance(resume, Block)
                found[call] = found[resume] = InterFlow(
                    call, procedure.entry, procedure.exit, resume
                )
        return found

    @cached_property
    def calls_of(self) -> dict[Body, list[InterFlow]]:
        """The calls that are made of each."""
        found: dict[Body, list[InterFlow]] = {body: [] for body in self.bodies}
        for body in self.bodies:
            for call, name in body.calls.items():
                found[self.named[name]].append(self.interflow[call])
        return found

    # Paths

    @cached_property
    def endless(self) -> frozenset[str]:
        """The procedures in which no valid path leads from the entry to the exit."""
        names, shape, stuck = set(self.named), self.shape, set[int]()
        waiting = shape.order[::-1]
        while waiting:
            body = self.bodies[number := waiting.pop()]
            if not body.procedure or shape.named[body.name] != number:
                continue
            if body.procedure.exit not in body.reached(frozenset(names.intersection(body.called))):
                stuck.add(number)
                continue
            names.remove(body.name)
            if stuck:
                waiting += stuck.intersection(shape.callers[number])
                stuck.difference_update(shape.callers[number])
        return frozenset(names)

    def reached(self, body: Body) -> set[Block]:
        """The blocks that a valid path from a body's start gets to."""
        return body.reached(self.endless and self.endless.intersection(body.called))

    @cached_property
    def partly_reached(self) -> list[int]:
        """The numbers of the bodies that have other blocks too."""
        bodies = enumerate(self.bodies)
        return [at for at, body in bodies if len(self.reached(body)) < len(body.graph.blocks)]

    def run_in(self, body: Body, returning: bool) -> set[Block]:
        """Those on a path from its entry; or with `returning`, on one to its exit."""
        if not (returning and body.procedure):
            return self.reached(body)
        stuck = {self.interflow[x].resume for x, name in body.calls.items() if name in self.endless}
        key = CallGraph.run_in, frozenset(stuck)
        if key not in body.memo:
            predecessors = body.graph.predecessors
            found = closure([body.procedure.exit], lambda x: () if x in stuck else predecessors[x])
            body.memo[key] = found
        blocks: set[Block] = body.memo[key]
        return blocks

    def run_by(self, body: Body, returning: bool = False) -> set[Body]:
        """The procedures that a call of one may run, itself included."""

        def called(caller: Body) -> list[Body]:
            run = self.run_in(caller, returning)
            return [
                self.named[name]
                for call, name in caller.calls.items()
                if (caller.graph.next(call) if returning else call) in run
            ]

        return closure([body], called)

    def halts(self, block: Block) -> bool:
        return block.action.kind is Kind.HALT

    def may_halt(self, body: Body) -> bool:
        """Whether the program may end during a call."""
        return any(
            self.halts(block) and block in self.reached(each)
            for each in self.run_by(body)
            for block in each.graph.final
        )

    @cached_property
    def starts(self) -> set[Block]:
        """The program's `init`, and the entry of each procedure that is called from outside."""
        return {init for body in (self.main, *self.uncalled) if (init := body.graph.init)}

    @cached_property
    def ends(self) -> set[Block]:
        """The program's `final`, and the exits of those procedures."""
        exits = {body.procedure.exit for body in self.uncalled if body.procedure}
        return exits.union(*[body.graph.final for body in self.bodies])

    def is_outside_end(self, block: Block) -> bool:
        """Whether a start or an end is that of a call from outside, and not the program's."""
        return (
            bool(self.uncalled) and self.body_of(block) is not self.main and not self.halts(block)
        )

    # All together

    def whole(self, in_text_order: list[Block]) -> FlowGraph:
        if len(self.bodies) == 1:
            return self.main.graph
        targets = dict.fromkeys(in_text_order, tuple[Block | Away, ...]())
        for body in self.bodies:
            targets.update(body.graph.targets)
        return FlowGraph(self.main.graph.start, targets)


def _differ_by_swaps(some: list[Body], others: list[Body]) -> bool:
    return len(some) == len(others) and all(
        one is other or (one.shape_memo is other.shape_memo and one.name == other.name)
        for one, other in zip(some, others, strict=True)
    )
