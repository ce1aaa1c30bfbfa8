"""Strongly live variables: those whose value may reach something that matters.

`x := a` makes the variables of `a` strongly live only if `x` is. So a counter that only feeds
itself is *faint*, though it is live. Here gen depends on what flows in, which the framework's
(X − kill) ∪ gen cannot say, so this analysis has a worklist of its own.
"""

from collections.abc import Collection, Iterable

from whileflow.flow.graph import flow_graph
from whileflow.flow.program import Program
from whileflow.syntax.tree import Block


def faint_assignments(
    program: Program, optional: Collection[Block], results: Iterable[str]
) -> list[Block]:
    """The `optional` assignments whose variable is not strongly live after them, in text order.

    Every other block matters in itself, and so do the `results` at the program's end.
    """
    graph = flow_graph(program)
    bits = {name: 1 << position for position, name in enumerate(program.variables)}

    def vector(names: Iterable[str]) -> int:
        return sum(bits[name] for name in names)

    kill = {label: vector(block.action.assigns) for label, block in graph.blocks.items()}
    gen = {label: vector(program.reads(block)) for label, block in graph.blocks.items()}
    after = dict.fromkeys(graph.blocks, 0) | dict.fromkeys(graph.final, vector(results))

    def is_faint(label: int) -> bool:
        return graph.blocks[label] in optional and not after[label] & kill[label]

    waiting = dict.fromkeys(graph.blocks)  # An ordered set, taken from its end.
    while waiting:
        label, _ = waiting.popitem()
        before = after[label] if is_faint(label) else after[label] & ~kill[label] | gen[label]
        for predecessor in graph.predecessors[label]:
            if before & ~after[predecessor]:
                after[predecessor] |= before
                waiting[predecessor] = None
    return [block for label, block in graph.blocks.items() if is_faint(label)]
