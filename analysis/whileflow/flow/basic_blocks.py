"""Basic blocks: the longest runs that are entered only at the top and left only at the bottom."""

from whileflow.flow.graph import Edge, FlowGraph


def basic_blocks(graph: FlowGraph) -> dict[int, list[int]]:
    """The labels of each as they run, under its first label. They come in text order."""
    entered = {graph.init, *graph.entered_from_outside}
    follower = {
        source: target
        for source, target, branch in graph.edges
        if branch is None and graph.predecessors[target] == [source] and target not in entered
    }
    followers = set(follower.values())
    leaders = [label for label in graph.blocks if label not in followers]
    # A `loop` that nothing reaches may have no leader. It then starts where its text does.
    left = set(graph.blocks)
    runs: dict[int, list[int]] = {}
    for first in (*leaders, *graph.blocks):
        label: int | None = first
        while label is not None and label in left:
            left.remove(label)
            runs.setdefault(first, []).append(label)
            label = follower.get(label)
    return {label: runs[label] for label in graph.blocks if label in runs}


def contracted(graph: FlowGraph, runs: dict[int, list[int]]) -> FlowGraph:
    """The graph between the basic blocks, where the first block of each stands for all of it."""
    first_of = {run[-1]: first for first, run in runs.items()}
    edges = [
        Edge(first_of[source], target, branch)
        for source, target, branch in graph.edges
        if source in first_of
    ]
    return FlowGraph(
        {first: graph.blocks[first] for first in runs},
        graph.init,
        {first_of[label] for label in graph.final},
        sorted(edges, key=lambda edge: edge.source),
        {first: graph.successors[run[-1]] for first, run in runs.items()},
        {first: sorted(first_of[each] for each in graph.predecessors[first]) for first in runs},
        graph.entered_from_outside,
        {first_of[label] for label in graph.left_for_outside},
    )
