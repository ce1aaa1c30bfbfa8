"""Strongly live variables: those whose value may reach something that matters.

`x := a` makes the variables of `a` strongly live only if `x` is. So a counter that only feeds
itself is *faint*, though it is live. What is generated depends on what flows in, so this is no
gen/kill analysis.
"""

from collections.abc import Collection, Iterable, Set

from whileflow.flow.calls import InterFlow
from whileflow.flow.program import Program
from whileflow.framework.analysis import Analysis, Direction
from whileflow.framework.lattices import Powerset
from whileflow.syntax.tree import Block


class StronglyLiveVariables(Analysis[Set[str]]):
    direction = Direction.BACKWARD

    def __init__(
        self, program: Program, optional: Collection[Block], results: Iterable[str]
    ) -> None:
        """Every block but the `optional` assignments matters in itself, and so do the results."""
        super().__init__(program)
        self._optional, self._results = optional, frozenset(results)
        self._own_results = self._results & program.locals

    def lattice(self) -> Powerset[str]:
        return Powerset()

    def boundary(self) -> Set[str]:
        return self._results

    def transfer(self, block: Block, value: Set[str]) -> Set[str]:
        if self.is_faint(block, value):
            return value
        return (value - set(block.action.assigns)) | self.program.reads(block)

    def boundary_outside(self) -> Set[str]:
        return frozenset(self.program.globals)

    def into_call(self, call: InterFlow, value: Set[str]) -> Set[str]:
        return value - self.program.private

    def across_call(self, call: InterFlow, before: Set[str], after: Set[str]) -> Set[str]:
        program = self.program
        if self._own_results and program.calls.may_halt(program.calls.body_of(call.entry)):
            before |= self._own_results
        return (after - program.private) | (before & program.locals)

    def is_faint(self, block: Block, at_exit: Set[str]) -> bool:
        return block in self._optional and at_exit.isdisjoint(block.action.assigns)
