"""Why a fact holds at a point, or does not: a shortest path, or the blocks that decide it.

Look from the point against the analysis's direction. On each path, the first block that generates
or kills the fact decides it, and the boundary does if none does. Under ∪ one path that says yes
is proof, and under ∩ one that says no. With no such path, the deciding blocks together are.
"""

from collections import deque
from dataclasses import dataclass
from typing import Literal

from whileflow.dataflow.framework import Analysis, Direction, Everything, Fact, Join
from whileflow.flow.graph import FlowGraph
from whileflow.flow.program import Program
from whileflow.syntax.tree import Block

Side = Literal["entry", "exit"]


@dataclass(frozen=True)
class Witness:
    holds: bool
    path: tuple[int, ...]
    """If one path is proof: its labels as they run, with the block asked about at one end."""
    blocks: tuple[int, ...]
    """The blocks that decide: the one on the path, or else the first on every path."""
    by_boundary: bool
    """Whether that path, or one of all the paths, gets to the program's start or end undecided."""


def witness(
    analysis: Analysis[Fact], program: Program, graph: FlowGraph, label: int, side: Side, fact: Fact
) -> Witness | None:
    """`None` only in the graph of part of a program, where the answer may lie outside it."""
    is_forward = analysis.direction is Direction.FORWARD
    sources = graph.predecessors if is_forward else graph.successors
    extremal = {graph.init} if is_forward else graph.final
    cut_off = graph.entered_from_outside if is_forward else graph.left_for_outside
    proof = analysis.join is Join.UNION
    at_boundary = fact in analysis.boundary(program)

    def one_path(trail: tuple[int, ...], by_boundary: bool) -> Witness:
        deciding = () if by_boundary else trail[-1:]
        return Witness(proof, trail[::-1] if is_forward else trail, deciding, by_boundary)

    # The block itself counts if the point is on its far side, or if a loop leads back to it.
    counts = side == ("exit" if is_forward else "entry")
    queue: deque[tuple[int, _Trail, bool]] = deque([(label, (label, None), counts)])
    seen = {label} if counts else set()
    deciders, by_boundary, is_whole = [], False, True
    while queue:
        here, trail, counts = queue.popleft()
        verdict = _verdict(analysis, program, graph.blocks[here], fact) if counts else None
        if verdict is proof:
            return one_path(_unwound(trail), by_boundary=False)
        if verdict is not None:
            deciders.append(here)
            continue
        if here in extremal and at_boundary is proof:
            return one_path(_unwound(trail), by_boundary=True)
        by_boundary |= here in extremal
        is_whole &= here not in cut_off
        queue += [(each, (each, trail), True) for each in sources[here] if each not in seen]
        seen.update(sources[here])
    return Witness(not proof, (), tuple(sorted(deciders)), by_boundary) if is_whole else None


def _verdict(analysis: Analysis[Fact], program: Program, block: Block, fact: Fact) -> bool | None:
    gen, kill = analysis.gen(block, program), analysis.kill(block, program)
    if isinstance(gen, Everything) or fact in gen:
        return True
    if isinstance(kill, Everything) or any(each in kill for each in analysis.about(fact)):
        return False
    return None


_Trail = tuple[int, "_Trail | None"]


def _unwound(trail: _Trail | None) -> tuple[int, ...]:
    labels = []
    while trail:
        label, trail = trail
        labels.append(label)
    return tuple(reversed(labels))
