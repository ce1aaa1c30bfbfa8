"""What any solver gives back: a value at the entry and at the exit of each block."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Set
from enum import Enum, auto
from typing import Any, Generic, Literal, TypeVar

from whileflow.flow.body import Body
from whileflow.framework.analysis import Analysis
from whileflow.framework.gen_kill import GenKill
from whileflow.framework.lattices import Value
from whileflow.syntax.tree import Block

Side = Literal["entry", "exit"]
SIDES: tuple[Side, Side] = ("entry", "exit")

Found = TypeVar("Found")


class Clue(Enum):
    """What a block must show, of the facts that flow into it, for a search to find anything."""

    KILLS_WHAT_IS_ABSENT = auto()
    HAS_A_FACT_OF_ITS_OWN = auto()


class Solution(ABC, Generic[Value]):
    def __init__(self, analysis: Analysis[Value]) -> None:
        self.analysis, self.program = analysis, analysis.program

    @abstractmethod
    def inflow(self, block: Block) -> Value:
        """What the block's transfer function is given: the book's Analysis∘(ℓ)."""

    @abstractmethod
    def outflow(self, block: Block) -> Value:
        """What it gives: the book's Analysis•(ℓ)."""

    def entry(self, block: Block) -> Value:
        return self.inflow(block) if self.analysis.is_forward else self.outflow(block)

    def exit(self, block: Block) -> Value:
        return self.outflow(block) if self.analysis.is_forward else self.inflow(block)

    def at(self, block: Block, side: Side) -> Value:
        return self.entry(block) if side == "entry" else self.exit(block)

    def by_context(self, block: Block, side: Side) -> dict[tuple[int, ...], Value]:
        """Where call strings are kept apart, the value for each, by the labels of its calls."""
        return {}

    @property
    def everything(self) -> Set[Any]:
        """All the facts of a gen/kill analysis, as a set of the same kind as its values."""
        return frozenset(self.analysis.everything if isinstance(self.analysis, GenKill) else ())

    def search(self, check: Callable[[Body, Block, Value], list[Found]], clue: Clue) -> list[Found]:
        """What `check(body, block, inflow)` finds in the blocks that are reached, in text order.

        Of the facts, it must look only at those that the body mentions. A solver may then keep
        what it found from one version to the next, and pass over the blocks without the `clue`.
        """
        program, body_of = self.program, self.program.calls.body_of
        blocks = filter(program.is_reached, program.blocks)
        return [
            each for block in blocks for each in check(body_of(block), block, self.inflow(block))
        ]
