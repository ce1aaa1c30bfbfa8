"""What an analysis has to declare. Every block's transfer function is (X − kill) ∪ gen."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Hashable, Iterable
from enum import Enum, StrEnum, auto
from typing import ClassVar, Final, Generic, TypeVar

from whileflow.flow.program import Program
from whileflow.syntax.tree import Block

Fact = TypeVar("Fact", bound=Hashable)


class Direction(StrEnum):
    FORWARD = "forward"
    BACKWARD = "backward"


class Join(StrEnum):
    UNION = "∪"
    """A fact holds if it does on some path. The least solution is wanted."""
    INTERSECTION = "∩"
    """A fact holds if it does on every path. The greatest solution is wanted."""


class Everything(Enum):
    """All that there is, in this version of the program and in any later one."""

    EVERYTHING = auto()


EVERYTHING: Final = Everything.EVERYTHING


class Analysis(ABC, Generic[Fact]):
    """Results are cached from one version to the next. So of the `program` that they are given,
    `facts`, `kill` and `gen` may depend on `addressed` alone."""

    name: ClassVar[str]
    title: ClassVar[str]
    symbol: ClassVar[str]
    """The book's, as in LV_entry(ℓ)."""
    direction: ClassVar[Direction]
    join: ClassVar[Join]

    @abstractmethod
    def facts(self, block: Block, program: Program) -> Iterable[Fact]:
        """What a block adds to the facts that there are, such as the book's AExp*."""

    @abstractmethod
    def boundary(self, program: Program) -> Iterable[Fact]:
        """What holds at the program's start, or for a backward analysis at its end."""

    @abstractmethod
    def kill(self, block: Block, program: Program) -> Collection[str] | Everything:
        """A block kills every fact that is about any of these variables."""

    @abstractmethod
    def gen(self, block: Block, program: Program) -> Collection[Fact] | Everything: ...

    @abstractmethod
    def about(self, fact: Fact) -> Iterable[str]:
        """The variables that a fact is about."""

    def show(self, fact: Fact, program: Program) -> str:
        return str(fact)

    def ordered(self, facts: Iterable[Fact], program: Program) -> list[Fact]:
        """The order in which sets are shown."""
        return sorted(facts, key=str)
