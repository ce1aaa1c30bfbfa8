"""A backward slice: all that a block depends on. It is a program that runs.

So a statement is in it whole or not at all, and each of its calls gives the procedure all that the
slice needs there, as in Binkley's executable slices. A call that changes nothing needed stays out.
"""

from collections import defaultdict

from whileflow.flow.body import Body
from whileflow.flow.graph import closure
from whileflow.flow.program import Program
from whileflow.queries.slices.dependences import Dependences
from whileflow.syntax.tree import Block


def backward_slice(program: Program, criterion: Block) -> list[Block]:
    """In text order."""
    kept = _Slicer(program).slice(criterion)
    return [block for block in program.blocks if block in kept]


class _Slicer:
    def __init__(self, program: Program) -> None:
        self._calls = program.calls
        self._dependences = Dependences(program)
        self._kept = set[Block]()
        self._needed = defaultdict[str, set[Block]](set)
        """For each variable, the blocks at whose entry its value matters."""
        self._needed_by = defaultdict[Body, set[str]](set)
        """What matters at the entry of each procedure, and so at each of its calls that is kept."""
        self._waiting: list[tuple[Block, str | None]] = []

    def slice(self, criterion: Block) -> set[Block]:
        calls = self._calls
        self._keep(criterion)
        for body in closure([calls.body_of(criterion)], calls.callers):
            self._keep(*[each.call for each in calls.calls_of[body]])
        while self._waiting:
            block, variable = self._waiting.pop()
            if variable is None:
                self._add_dependences(block)
            else:
                for predecessor in calls.body_of(block).graph.predecessors[block]:
                    self._follow_back(predecessor, variable)
        return self._kept

    def _keep(self, *blocks: Block) -> None:
        self._waiting += [(block, None) for block in blocks if block not in self._kept]
        self._kept.update(blocks)

    def _need(self, block: Block, variable: str) -> None:
        if block not in self._needed[variable]:
            self._needed[variable].add(block)
            self._waiting.append((block, variable))
            body = self._calls.body_of(block)
            if body.procedure and block is body.procedure.entry:
                self._need_of_callers(body, variable)

    def _add_dependences(self, block: Block) -> None:
        dependences = self._dependences
        self._keep(*dependences.statement_of(block), *dependences.deciders(block))
        for variable in dependences.uses(block):
            self._need(block, variable)
        if block.action.invocation:
            call = self._calls.interflow[block]
            self._keep(call.exit)
            for variable in self._needed_by[self._calls.body_of(call.entry)].copy():
                self._need(block, variable)

    def _follow_back(self, block: Block, variable: str) -> None:
        """Given that the variable's value matters at the block's exit."""
        dependences = self._dependences
        if variable in dependences.defines(block):
            self._keep(block)
        if block.action.invocation:
            call = self._calls.interflow[block]
            if variable in dependences.changed_by(self._calls.body_of(call.entry)):
                self._keep(block)
                self._need(call.exit, variable)
            if not dependences.goes_round(block, variable):
                return
        if not dependences.overwrites(block, variable):
            self._need(block, variable)

    def _need_of_callers(self, callee: Body, variable: str) -> None:
        if self._dependences.is_seen_by_calls(variable):
            self._needed_by[callee].add(variable)
            for each in self._calls.calls_of[callee]:
                if each.call in self._kept:
                    self._need(each.call, variable)
