"""Why a fact holds at a point, or does not: a shortest path, or the blocks that decide it.

Look from the point against the analysis's direction. On each path, the first block that generates
or kills the fact decides it, and the boundary does if none does. Under ∪ one path that says yes
is proof, and under ∩ one that says no. With no such path, the deciding blocks together are.

The paths are valid: one that has gone into a procedure comes out only at the same call.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from heapq import heappop, heappush
from itertools import count, pairwise
from typing import Generic

from whileflow.flow.body import Body
from whileflow.flow.calls import InterFlow
from whileflow.flow.graph import Away, FlowGraph
from whileflow.framework.gen_kill import Fact, GenKill
from whileflow.framework.solution import Side
from whileflow.syntax.tree import Block

_LONGEST_CALL = 1_000  # Blocks. Calls within calls can double a path at each level.


@dataclass(frozen=True)
class Witness:
    holds: bool
    path: tuple[Block, ...]
    """If one path is proof: its blocks as they run, with the one asked about at one end."""
    blocks: tuple[Block, ...]
    """The blocks that decide: the one on the path, or else the first on every path."""
    by_boundary: bool
    """Whether that path, or one of all the paths, gets to the program's start or end undecided.
    For a fact about a procedure's own variable, the procedure's is as far as it goes."""


def witness(
    analysis: GenKill[Fact], graph: FlowGraph, block: Block, side: Side, fact: Fact
) -> Witness | None:
    """`None` only in the graph of part of a program, where the answer may lie outside it."""
    # The block itself counts if the point is on its far side, or if a loop leads back to it.
    counts = side == ("exit" if analysis.is_forward else "entry")
    return _Search(analysis, graph, fact).witness(block, counts)


@dataclass(slots=True, eq=False)
class Trail:
    """A path, from its last block back."""

    block: Block
    is_in_call: bool
    """Whether it went into this procedure by a call, and so may not leave it for any other."""
    length: int = 1
    passed: tuple[Block, ...] = ()
    """The blocks of a whole call that come just before this one."""
    earlier: "Trail | None" = None

    def blocks(self) -> tuple[Block, ...]:
        found: list[Block] = []
        trail: Trail | None = self
        while trail:
            found += trail.block, *reversed(trail.passed)
            trail = trail.earlier
        return tuple(reversed(found))

    def to(self, block: Block, is_in_call: bool, passed: tuple[Block, ...] = ()) -> "Trail":
        return Trail(block, is_in_call, self.length + len(passed) + 1, passed, self)


class _Search(Generic[Fact]):
    def __init__(self, analysis: GenKill[Fact], graph: FlowGraph, fact: Fact) -> None:
        self._analysis, self._fact, self._is_forward = analysis, fact, analysis.is_forward
        program = analysis.program
        self._label = program.labels.__getitem__
        self._calls = program.calls if program.has_procedures else None
        self._graph = graph = program.graph if self._calls else graph
        self._sources = graph.predecessors if self._is_forward else graph.successors
        self._is_local, self._is_hidden = fact in analysis.local, fact in analysis.hidden

    def witness(self, block: Block, counts: bool) -> Witness | None:
        graph, proof = self._graph, not self._analysis.must
        cut_off = graph.entered_from_outside if self._is_forward else graph.leading_to(Away.OUTSIDE)
        deciders, by_boundary, is_whole = set(), False, True
        for trail, verdict in self._explore(Trail(block, False), counts, self._ways_through):
            if verdict is None:
                is_whole &= trail.block not in cut_off
                at_boundary = self._at_boundary(trail)
                by_boundary |= at_boundary is not None
                if at_boundary is not proof:
                    continue
            elif verdict is not proof:
                deciders.add(trail.block)
                continue
            path = self._through_calls(trail.blocks())
            deciding = () if verdict is None else path[-1:]
            return Witness(proof, path[::-1] if self._is_forward else path, deciding, not deciding)
        ordered = tuple(sorted(deciders, key=self._label))
        return Witness(not proof, (), ordered, by_boundary) if is_whole else None

    def _through_calls(self, path: tuple[Block, ...]) -> tuple[Block, ...]:
        """A fact about a caller's own variable goes round a call, but control goes through it."""
        if not (self._calls and self._is_local):
            return path
        found, any_way = [path[0]], _AnyWay(self._analysis, self._graph, self._fact)
        for near, far in pairwise(path):
            call = self._call_ahead(near)
            if call and far in (call.call, call.resume):
                found += any_way._ways_through.get(self._calls.body_of(call.entry), ())
            found.append(far)
        return tuple(found)

    def _explore(
        self,
        start: Trail,
        counts: bool,
        ways: dict[Body, tuple[Block, ...]],
        descends: bool = True,
    ) -> Iterator[tuple[Trail, bool | None]]:
        """A shortest path to each block, the nearest first, with what it says of the fact."""
        order, seen = count(), set[tuple[Block, bool]]()
        heap = [(1, next(order), start)]
        while heap:
            trail = heappop(heap)[2]
            verdict = None
            if counts or trail is not start:
                if (trail.block, trail.is_in_call) in seen:
                    continue
                seen.add((trail.block, trail.is_in_call))
                verdict = self._verdict(trail.block)
            if verdict is None and self._is_spoiled_at(trail.block):
                verdict = False
            yield trail, verdict
            for longer in self._onward(trail, ways, descends) if verdict is None else ():
                heappush(heap, (longer.length, next(order), longer))

    def _verdict(self, block: Block) -> bool | None:
        if self._fact in self._analysis.gen(block):
            return True
        return False if self._fact in self._analysis.kill(block) else None

    def _at_boundary(self, trail: Trail) -> bool | None:
        """Whether the fact holds at the boundary, if the path can end there."""
        analysis, calls, block = self._analysis, self._calls, trail.block
        if not calls:
            is_end = block is self._graph.init if self._is_forward else block in self._graph.final
            return self._fact in analysis.boundary() if is_end else None
        is_end = block in (calls.starts if self._is_forward else calls.ends)
        if is_end and (not trail.is_in_call or calls.halts(block)):
            return self._fact in analysis.boundary_at(block)
        return False if self._is_hidden and self._leaves(block) else None

    def _onward(
        self, trail: Trail, ways: dict[Body, tuple[Block, ...]], descends: bool
    ) -> Iterator[Trail]:
        block, is_in_call, call = trail.block, trail.is_in_call, self._call_ahead(trail.block)
        far = call and (call.call if self._is_forward else call.resume)
        for source in sorted(self._sources[block], key=self._label):
            if source is not far:
                yield trail.to(source, is_in_call)
        if not (calls := self._calls):
            return
        if call and far:
            callee = calls.body_of(call.entry)
            if self._is_local and callee.name not in calls.endless:
                yield trail.to(far, is_in_call)
            elif callee in ways:
                yield trail.to(far, is_in_call, ways[callee])
            if descends and not self._is_hidden:
                yield trail.to(call.exit if self._is_forward else call.entry, True)
        if self._leaves(block) and not (is_in_call or self._is_hidden):
            for each in calls.calls_of[calls.body_of(block)]:
                yield trail.to(each.call if self._is_forward else each.resume, False)

    def _call_ahead(self, block: Block) -> InterFlow | None:
        call = self._calls.interflow.get(block) if self._calls else None
        return call if call and block is (call.resume if self._is_forward else call.call) else None

    def _is_spoiled_at(self, block: Block) -> bool:
        """Whether a call keeps a fact about the caller's own variable from passing round it."""
        call = self._call_ahead(block) if self._analysis.must and self._is_local else None
        return bool(
            call
            and self._calls
            and self._fact in self._analysis.spoiled_by(self._calls.body_of(call.entry))
        )

    def _leaves(self, block: Block) -> bool:
        """Whether the search, going its way, is at the far end of a procedure."""
        procedure = self._calls.body_of(block).procedure if self._calls else None
        return bool(
            procedure and block is (procedure.entry if self._is_forward else procedure.exit)
        )

    @cached_property
    def _ways_through(self) -> dict[Body, tuple[Block, ...]]:
        """For each procedure that has one, a shortest way through that leaves the fact alone."""
        ways: dict[Body, tuple[Block, ...]] = {}
        if not self._calls or self._is_hidden:
            return ways
        waiting = dict.fromkeys(reversed(self._calls.order))
        while waiting:
            body, _ = waiting.popitem()
            if not body.procedure:
                continue
            start = Trail(body.procedure.exit if self._is_forward else body.procedure.entry, True)
            for trail, verdict in self._explore(start, True, ways, descends=False):
                if verdict is None and self._leaves(trail.block):
                    way = trail.blocks() if trail.length <= _LONGEST_CALL else ()
                    if body not in ways or 0 < len(way) < len(ways[body]):
                        ways[body] = way
                        waiting |= dict.fromkeys(self._calls.callers(body))
                    break
        return ways


class _AnyWay(_Search[Fact]):
    """For a fact that nothing in a call can decide."""

    def __init__(self, analysis: GenKill[Fact], graph: FlowGraph, fact: Fact) -> None:
        super().__init__(analysis, graph, fact)
        self._is_local = self._is_hidden = False

    def _verdict(self, block: Block) -> bool | None:
        return None
