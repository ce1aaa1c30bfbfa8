"""The sets of an analysis at the blocks that a transformation asks about."""

from typing import Generic

from whileflow.dataflow.framework import Analysis, Fact
from whileflow.dataflow.structural import Sets, Solver
from whileflow.syntax.tree import Block

_BATCH = 64


class Facts(Generic[Fact]):
    """A walk from the root is long in an `else if` chain, so each serves a batch of blocks."""

    def __init__(self, solver: Solver, analysis: Analysis[Fact]) -> None:
        self._solver, self._analysis = solver, analysis
        self._known: dict[Block, Sets] = {}

    def at_entry(self, block: Block) -> list[Fact]:
        return self._solver.solution(self._analysis).universe.members(self._sets(block).entry)

    def holds_at_entry(self, block: Block, fact: Fact) -> bool:
        return self._solver.solution(self._analysis).holds(fact, self._sets(block).entry)

    def holds_at_exit(self, block: Block, fact: Fact) -> bool:
        return self._solver.solution(self._analysis).holds(fact, self._sets(block).exit)

    def _sets(self, block: Block) -> Sets:
        if block not in self._known:
            start = self._solver.program.index(block) // _BATCH * _BATCH
            batch = self._solver.solution(self._analysis).between(range(start, start + _BATCH))
            self._known.update((sets.block, sets) for sets in batch)
        return self._known[block]
