"""The equations of an analysis. For a forward one, and the other way round for a backward one:

    entry(ℓ) = the join of exit(ℓ') for each (ℓ', ℓ) in flow, and of the boundary if ℓ is init
    exit(ℓ)  = f_ℓ(entry(ℓ))

The book puts the boundary in place of the join, as its programs do not start or end with a loop.
For each (ℓc, ℓn, ℓx, ℓr) of the inter-flow, exit(ℓc) goes into the call to ℓn, and entry(ℓr) is
made of exit(ℓc) and exit(ℓx) together.
"""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Generic, NamedTuple

from whileflow.flow.basic_blocks import Runs, elementary_blocks
from whileflow.flow.body import Body
from whileflow.flow.calls import InterFlow
from whileflow.flow.cycles import loop_heads
from whileflow.flow.graph import Edge
from whileflow.framework.analysis import Analysis
from whileflow.framework.lattices import Value
from whileflow.syntax.tree import Block


class Inflow(NamedTuple):
    """A node whose value flows into another, and the edge that it goes by."""

    node: Block
    edge: Edge
    call: InterFlow | None = None
    """The call that it goes into, or across."""
    callee_end: Block | None = None
    """Going across, the node by which the analysis leaves the procedure."""


class Equations(Generic[Value]):
    """A pair for each node. A node is a run of blocks, known by the first: by default just one."""

    def __init__(
        self,
        analysis: Analysis[Value],
        runs: Runs | None = None,
        summary: Callable[[Body, Value], Value] | None = None,
    ) -> None:
        """With a `summary` of each procedure, a call gets back only what it has put in."""
        self.analysis, self.lattice, self.summary = analysis, analysis.lattice(), summary
        self.bottom = self.lattice.bottom
        program, is_forward = analysis.program, analysis.is_forward
        self._calls, labels = program.calls, program.labels
        self._runs = runs = runs or elementary_blocks(program.graph)
        self.nodes = list(runs if is_forward else reversed(runs))
        """In the order in which iteration takes them."""
        node_of = {block: node for node, run in runs.items() for block in run}
        ends = self._calls.starts if is_forward else self._calls.ends
        self.extremal = {node_of[block]: analysis.boundary_at(block) for block in ends}
        """The nodes that a boundary value flows into, each with it."""

        self.sources: dict[Block, list[Inflow]] = {node: [] for node in runs}
        self.dependants: dict[Block, dict[Block, None]] = {node: {} for node in runs}
        edges = [
            edge for edge in program.graph.edges if runs[node_of[edge.source]][-1] is edge.source
        ]
        edges.sort(key=lambda edge: (labels[node_of[edge.source]], labels[edge.target]))
        for edge in edges:
            near, far = (node_of[edge.source], edge.target)[:: 1 if is_forward else -1]
            call = self._calls.interflow.get(edge.target)
            if call and edge.target is call.resume:
                start, end = (call.entry, node_of[call.exit])[:: 1 if is_forward else -1]
                self._add(start, Inflow(near, edge, call))
                self._add(far, Inflow(near, edge, call, end))
            else:
                self._add(far, Inflow(near, edge))

    def _add(self, node: Block, source: Inflow) -> None:
        self.sources[node].append(source)
        self.dependants[source.node][node] = None
        if source.callee_end and not self.summary:
            self.dependants[source.callee_end][node] = None

    def inflow(self, node: Block, outflows: Mapping[Block, Value]) -> Value:
        """The first equation, given what now flows out of each node."""
        value = self.bottom
        if node in self.extremal:
            value = self.lattice.join(value, self.extremal[node])
        for source in self.sources[node]:
            value = self.lattice.join(value, self.contribution(source, outflows))
        return value

    def contribution(self, source: Inflow, outflows: Mapping[Block, Value]) -> Value:
        analysis, call, value = self.analysis, source.call, outflows[source.node]
        if not call:
            return analysis.transfer_edge(source.edge, value)
        if not source.callee_end:
            return analysis.into_call(call, value)
        callee, after = self._calls.body_of(call.entry), outflows[source.callee_end]
        if self.summary:
            after = self.summary(callee, analysis.into_call(call, value))
        before = self.bottom if callee.name in self._calls.endless else value
        return analysis.across_call(call, before, after)

    def outflow(self, node: Block, value: Value) -> Value:
        """The second equation."""
        run = self._runs[node]
        for block in run if self.analysis.is_forward else reversed(run):
            value = self.analysis.transfer(block, value)
        return value

    @cached_property
    def widening_points(self) -> set[Block]:
        if not self.lattice.has_widening:
            return set()
        starts = sorted(self.nodes, key=lambda node: node not in self.extremal)
        return loop_heads(starts, self.dependants.__getitem__)
