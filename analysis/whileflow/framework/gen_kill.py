"""The special case where values are sets of facts, and every block gives (X − kill) ∪ gen."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Set
from functools import cached_property
from typing import ClassVar, TypeVar

from whileflow.flow.body import Body
from whileflow.flow.calls import InterFlow
from whileflow.flow.graph import Edge
from whileflow.framework.analysis import Analysis
from whileflow.framework.lattices import Lattice, Powerset, ReversePowerset
from whileflow.syntax.tree import Block

Fact = TypeVar("Fact", bound=Hashable)


class GenKill(Analysis[Set[Fact]]):
    must: ClassVar[bool] = False
    """Whether a fact has to hold on every path (∩), and not just on some path (∪)."""

    @abstractmethod
    def kill(self, block: Block) -> Set[Fact]: ...

    @abstractmethod
    def gen(self, block: Block) -> Set[Fact]: ...

    def boundary(self) -> Set[Fact]:
        return frozenset()

    def facts(self, block: Block) -> Iterable[Fact]:
        """What a block adds to the facts that there are, such as the book's AExp⋆."""
        return self.gen(block)

    @staticmethod
    def variables_of(fact: Fact) -> Iterable[str]:
        """Those that a fact is about. By default a fact is the name of one."""
        return (fact,) if isinstance(fact, str) else ()

    def may_take(self, test: Block, branch: bool) -> bool:
        """Whether a test may have an outcome. In the books, tests are not evaluated."""
        return True

    # What follows from those

    def about(self, variables: Collection[str]) -> Set[Fact]:
        """The program's facts about any of some variables: what assigning to those kills."""
        return FactsAbout(self, variables)

    @property
    def everything(self) -> Set[Fact]:
        """All the program's facts."""
        return FactsAbout(self, None)

    def lattice(self) -> Lattice[Set[Fact]]:
        return ReversePowerset(self.everything) if self.must else Powerset()

    def transfer(self, block: Block, value: Set[Fact]) -> Set[Fact]:
        return (value - frozenset(self.kill(block))) | frozenset(self.gen(block))

    def transfer_edge(self, edge: Edge, value: Set[Fact]) -> Set[Fact]:
        is_cut = edge.branch is not None and not self.may_take(edge.source, edge.branch)
        return self.lattice().bottom if is_cut else value

    # Facts about global variables go through a procedure, and those about local ones round it.

    @property
    def local(self) -> Set[Fact]:
        return self.about(self.program.locals)

    @property
    def hidden(self) -> Set[Fact]:
        """What does not go through. Under ∪, a fact that a pointer leads to goes both ways."""
        return self.local if self.must else self.about(self.program.private)

    def spoiled_by(self, callee: Body) -> Set[Fact]:
        """Under ∩, what does not get round either, as `g + l` does not if the call changes `g`."""
        if not self.is_forward and self.program.calls.may_halt(callee):
            return self.everything
        return self.about(self.program.changed_by(callee, returning=self.is_forward))

    def into_call(self, call: InterFlow, value: Set[Fact]) -> Set[Fact]:
        return value - self.hidden

    def across_call(self, call: InterFlow, before: Set[Fact], after: Set[Fact]) -> Set[Fact]:
        around = {fact for fact in before if fact in self.local}
        if self.must:
            spoiled = self.spoiled_by(self.program.calls.body_of(call.entry))
            around = {fact for fact in around if fact not in spoiled}
        return (after - self.hidden) | around

    @cached_property
    def facts_by_variable(self) -> dict[str | None, set[Fact]]:
        """All of them are also under `None`."""
        found = defaultdict[str | None, set[Fact]](set)
        found[None].update(self.boundary(), *map(self.facts, self.program.blocks))
        for fact in found[None]:
            for variable in self.variables_of(fact):
                found[variable].add(fact)
        return found

    # How facts are shown

    def show_fact(self, fact: Fact) -> str:
        return str(fact)

    def fact_as_json(self, fact: Fact) -> object:
        return self.show_fact(fact)

    def ordered(self, facts: Iterable[Fact]) -> list[Fact]:
        return sorted(facts, key=str)

    def show(self, value: Iterable[Fact]) -> list[str]:
        return list(map(self.show_fact, self.ordered(value)))

    def as_json(self, value: Set[Fact]) -> object:
        return list(map(self.fact_as_json, self.ordered(value)))


class FactsAbout(Set[Fact]):
    """A set that is known by its description, and listed only if someone asks.

    Listing it takes a pass over the program, and an edit anywhere may change the list. The
    description stays true, so a solver can keep what it has worked out from it.
    """

    def __init__(self, analysis: GenKill[Fact], variables: Collection[str] | None) -> None:
        self._analysis = analysis
        self.variables = variables
        """`None` for all the facts."""

    def __contains__(self, fact: object) -> bool:
        """For one of the program's facts."""
        about = self._analysis.variables_of(fact)  # type: ignore[arg-type]
        return self.variables is None or any(each in self.variables for each in about)

    def __iter__(self) -> Iterator[Fact]:
        return iter(self._listed)

    def __len__(self) -> int:
        return len(self._listed)

    @classmethod
    def _from_iterable(cls, facts: Iterable[Fact]) -> Set[Fact]:  # type: ignore[override]
        return frozenset(facts)

    @cached_property
    def _listed(self) -> set[Fact]:
        keys = (None,) if self.variables is None else self.variables
        return set().union(*(self._analysis.facts_by_variable[key] for key in keys))
