"""The books' way to solve an analysis: write its equations, and iterate to a fixed point."""

from collections import deque
from collections.abc import Iterator
from typing import Generic, NamedTuple

from whileflow.dataflow.framework import Analysis, Direction, Fact, Join
from whileflow.dataflow.universe import Universe
from whileflow.flow.graph import FlowGraph
from whileflow.flow.program import Program


class Step(NamedTuple):
    """One block's two equations, worked out again."""

    label: int
    entry: int
    exit: int
    changed: bool
    round: int | None = None
    worklist: tuple[int, ...] | None = None
    """What is left to do afterwards."""


class Equations(Generic[Fact]):
    """For a forward analysis, and the other way round for a backward one:

    entry(ℓ) = the join of exit(ℓ') for each (ℓ', ℓ) in flow, and of the boundary if ℓ is init
    exit(ℓ)  = (entry(ℓ) − kill(ℓ)) ∪ gen(ℓ)

    The book puts the boundary in place of the join, as its programs do not start or end with a
    loop. Sets are bit vectors, which `facts` turns into facts.
    """

    def __init__(self, analysis: Analysis[Fact], program: Program, graph: FlowGraph) -> None:
        self.analysis, self.program, self.graph = analysis, program, graph
        self.is_forward = analysis.direction is Direction.FORWARD
        self.universe = universe = Universe(analysis)
        universe.extend(fact for block in program.blocks for fact in analysis.facts(block, program))
        self.everything = everything = universe.vector(universe.positions)
        self.boundary = universe.vector(analysis.boundary(program))
        self.initial = 0 if analysis.join is Join.UNION else everything
        """What every set starts as."""

        self.kill: dict[int, int] = {}
        self.gen: dict[int, int] = {}
        for label, block in graph.blocks.items():
            self.kill[label] = universe.about(analysis.kill(block, program)) & everything
            self.gen[label] = universe.vector(analysis.gen(block, program)) & everything

        self.sources = graph.predecessors if self.is_forward else graph.successors
        """For each block, those whose facts flow into it."""
        self.extremal = {graph.init} & graph.blocks.keys() if self.is_forward else graph.final
        """The blocks that the boundary flows into."""
        self._dependants = graph.successors if self.is_forward else graph.predecessors
        self._order = list(graph.blocks)[:: 1 if self.is_forward else -1]

    def facts(self, vector: int) -> list[Fact]:
        """In the order in which they are shown."""
        return self.analysis.ordered(self.universe.members(vector), self.program)

    def solve(self) -> dict[int, Step]:
        """The last step of each block, which has its sets in the solution."""
        last = {step.label: step for step in self.round_robin()}
        return {label: last[label] for label in self.graph.blocks}

    def round_robin(self) -> Iterator[Step]:
        """Go over all the blocks, along the analysis's direction, until a round changes nothing."""
        sets = dict.fromkeys(self._order, (self.initial, self.initial))
        number, changed = 0, True
        while changed:
            number, changed = number + 1, False
            for label in self._order:
                step = self._update(label, sets)
                changed |= step.changed
                yield step._replace(round=number)

    def worklist(self) -> Iterator[Step]:
        """Start with all the blocks, and go back to one only when what flows into it changes."""
        sets = dict.fromkeys(self._order, (self.initial, self.initial))
        waiting = deque(self._order)
        while waiting:
            label = waiting.popleft()
            outflow = sets[label][1]
            step = self._update(label, sets)
            if sets[label][1] != outflow:
                waiting += [each for each in self._dependants[label] if each not in waiting]
            yield step._replace(worklist=tuple(waiting))

    def _update(self, label: int, sets: dict[int, tuple[int, int]]) -> Step:
        """`sets` holds what flows into each block, and out of it."""
        inflow = self.boundary if label in self.extremal else self.initial
        for source in self.sources[label]:
            facts = sets[source][1]
            inflow = inflow | facts if self.analysis.join is Join.UNION else inflow & facts
        outflow = inflow & ~self.kill[label] | self.gen[label]
        changed = sets[label] != (inflow, outflow)
        sets[label] = inflow, outflow
        if self.is_forward:
            return Step(label, inflow, outflow, changed)
        return Step(label, outflow, inflow, changed)
