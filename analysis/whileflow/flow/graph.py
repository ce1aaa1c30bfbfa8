"""The book's flow graph: `init`, `final` and `flow`. All that is known of control is asked here."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple, TypeVar, cast

from whileflow.syntax.tree import Block


class Away(Enum):
    """Where control may go that is no block of the graph."""

    END = auto()
    NOWHERE = auto()
    """Round a `loop` with no block in it, for ever."""
    CALLER = auto()
    """Back from a procedure's exit."""
    OUTSIDE = auto()
    """To a block of the program that is not in this part of it."""


Target = Block | Away
Item = TypeVar("Item", bound=Hashable)


class Edge(NamedTuple):
    source: Block
    target: Block
    branch: bool | None
    """The outcome of the test that it leaves, if it leaves one."""


@dataclass(eq=False, repr=False)
class FlowGraph:
    start: Target
    targets: dict[Block, tuple[Target, ...]]
    """Where each block goes on to, in text order. A test has two: if true, and if false.

    A call leads straight to its return. One that may not happen has two: if it does, and if not.
    """
    entered_from_outside: set[Block] = field(default_factory=set)
    """In the graph of part of a program, the blocks that may have predecessors outside it."""

    @cached_property
    def blocks(self) -> list[Block]:
        """In text order."""
        return list(self.targets)

    @property
    def init(self) -> Block | None:
        """`None` for a program with no block to run."""
        return self.start if isinstance(self.start, Block) else None

    @cached_property
    def final(self) -> set[Block]:
        return self.leading_to(Away.END)

    def leading_to(self, away: Away) -> set[Block]:
        return {block for block, targets in self.targets.items() if away in targets}

    def next(self, block: Block, outcome: bool | None = None) -> Target:
        """What runs after a block, which if it is a test had that outcome."""
        return self.targets[block][outcome is False]

    def branches(self, block: Block) -> Iterable[tuple[Target, bool | None]]:
        """Where a block goes on to, each with the outcome that leads there if it is a test."""
        targets = self.targets[block]
        is_test = len(targets) == 2 and not block.action.invocation
        return zip(targets, (True, False) if is_test else (None, None), strict=False)

    @cached_property
    def edges(self) -> list[Edge]:
        return [
            Edge(block, target, branch)
            for block in self.targets
            for target, branch in self.branches(block)
            if isinstance(target, Block)
        ]

    @cached_property
    def successors(self) -> dict[Block, Sequence[Block]]:
        return {
            block: [each for each in dict.fromkeys(targets) if isinstance(each, Block)]
            for block, targets in self.targets.items()
        }

    @cached_property
    def predecessors(self) -> dict[Block, list[Block]]:
        found: dict[Block, list[Block]] = {block: [] for block in self.targets}
        for block, successors in self.successors.items():
            for successor in successors:
                found[successor].append(block)
        return found

    @cached_property
    def reached(self) -> set[Block]:
        """The blocks that some path from the start gets to."""
        targets = cast(dict[Target, Sequence[Target]], self.targets) | dict.fromkeys(Away, ())
        return cast(set[Block], closure([self.start], targets.__getitem__).difference(Away))

    def with_swaps(self, swaps: Mapping[Block, Block]) -> "FlowGraph":
        """The same graph, with some blocks in the places of others."""
        swapped = cast(Mapping[Target, Target], swaps).get
        blocks, gone = map(swaps.get, self.targets, self.targets), swaps.keys()
        rows = [
            x if gone.isdisjoint(x) else tuple(map(swapped, x, x)) for x in self.targets.values()
        ]
        return FlowGraph(swapped(self.start, self.start), dict(zip(blocks, rows, strict=True)))

    def part(self, blocks: list[Block]) -> "FlowGraph":
        inside = set(blocks)

        def seen(target: Target) -> Target:
            return target if target in inside or isinstance(target, Away) else Away.OUTSIDE

        targets = {block: tuple(map(seen, self.targets[block])) for block in blocks}
        entered = {block for block in blocks if not inside.issuperset(self.predecessors[block])}
        return FlowGraph(seen(self.start), targets, entered)


def closure(starts: Iterable[Item], neighbours: Callable[[Item], Iterable[Item]]) -> set[Item]:
    """Some nodes, and all that any number of steps lead to from them."""
    found = set(starts)
    waiting = list(found)
    while waiting:
        for node in neighbours(waiting.pop()):
            if node not in found:
                found.add(node)
                waiting.append(node)
    return found
