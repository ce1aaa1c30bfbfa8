"""A forward slice: all that depends on a block.

What one call passes into a procedure comes out at that call alone. To that end each effect inside
carries the one at the entry that it came from, as in Reps, Horwitz and Sagiv's tabulation.
"""

from collections import defaultdict
from enum import Enum, auto

from whileflow.flow.program import Program
from whileflow.queries.slices.dependences import INPUT, Dependences
from whileflow.syntax.actions import Kind
from whileflow.syntax.expressions import Binary, walk
from whileflow.syntax.tree import Block


class _Affected(Enum):
    VALUES = auto()
    """What a block works out."""
    RUNNING = auto()
    """Whether it runs at all."""


_Effect = tuple[Block, _Affected | str]
"""On a block, or on the value that a variable has at its entry."""
_Origin = _Effect | None
"""`None` for one that came in by no call, and so goes back to all of them."""


def forward_slice(program: Program, criterion: Block) -> list[Block]:
    """In text order."""
    affected = _Slicer(program).slice(criterion)
    return [block for block in program.blocks if block in affected]


class _Slicer:
    def __init__(self, program: Program) -> None:
        self._calls, self._dependences = program.calls, Dependences(program)
        self._seen = set[tuple[_Origin, Block, _Affected | str]]()
        self._waiting: list[tuple[_Origin, Block, _Affected | str]] = []
        self._callers = defaultdict[_Origin, set[tuple[_Origin, Block]]](set)
        self._at_exit = defaultdict[_Origin, set[_Affected | str]](set)

    def slice(self, criterion: Block) -> set[Block]:
        self._add(None, criterion, _Affected.VALUES)
        self._decide(None, criterion)
        while self._waiting:
            origin, block, what = self._waiting.pop()
            if isinstance(what, str):
                self._follow(origin, block, what)
            else:
                self._affect(origin, block, what)
            if block.action.kind is Kind.EXIT:
                self._leave(origin, block, what)
        return {block for _, block, what in self._seen if isinstance(what, _Affected)}

    def _add(self, origin: _Origin, block: Block, what: _Affected | str) -> None:
        if (origin, block, what) not in self._seen:
            self._seen.add((origin, block, what))
            self._waiting.append((origin, block, what))

    def _pass_on(self, origin: _Origin, block: Block, variable: str) -> None:
        for successor in self._calls.body_of(block).graph.successors[block]:
            self._add(origin, successor, variable)

    def _follow(self, origin: _Origin, block: Block, variable: str) -> None:
        dependences = self._dependences
        if variable in dependences.uses(block):
            self._add(origin, block, _Affected.VALUES)
        if block.action.invocation:
            if dependences.is_seen_by_calls(variable):
                self._enter(origin, block, variable)
            if not dependences.goes_round(block, variable):
                return
        if not dependences.overwrites(block, variable):
            self._pass_on(origin, block, variable)

    def _affect(self, origin: _Origin, block: Block, what: _Affected) -> None:
        action = block.action
        may_not_run = what is _Affected.RUNNING
        for variable in self._dependences.defines(block):
            if variable != INPUT or may_not_run or _may_pass_over_input(block):
                self._pass_on(origin, block, variable)
        if (
            may_not_run
            or action.kind is Kind.TEST
            or (action.invocation and action.invocation.guard)
        ):
            self._decide(origin, block)
        if action.invocation:
            self._enter(origin, block, _Affected.VALUES)
        if action.invocation or action.kind is Kind.RESUME:  # Its values are for what follows.
            statement = self._dependences.statement_of(block)
            for later in statement[statement.index(block) + 1 :]:
                self._add(origin, later, _Affected.VALUES)

    def _decide(self, origin: _Origin, block: Block) -> None:
        for dependant in self._dependences.dependants(block):
            self._add(origin, dependant, _Affected.RUNNING)
        if block.action.invocation:
            self._enter(origin, block, _Affected.RUNNING)

    def _enter(self, origin: _Origin, call: Block, what: _Affected | str) -> None:
        inside = self._calls.interflow[call].entry, what
        self._callers[inside].add((origin, call))
        self._add(inside, *inside)
        for found in self._at_exit[inside].copy():
            self._come_back(origin, call, found)

    def _leave(self, origin: _Origin, exit_: Block, what: _Affected | str) -> None:
        self._at_exit[origin].add(what)
        every = [(None, each.call) for each in self._calls.calls_of[self._calls.body_of(exit_)]]
        for caller_origin, call in self._callers[origin].copy() if origin else every:
            self._come_back(caller_origin, call, what)

    def _come_back(self, origin: _Origin, call: Block, what: _Affected | str) -> None:
        resume = self._calls.interflow[call].resume
        if what is _Affected.RUNNING:  # The procedure may have halted.
            for dependant in self._dependences.dependants(call):
                self._add(origin, dependant, what)
        if isinstance(what, _Affected):
            self._add(origin, resume, _Affected.VALUES)
        elif self._dependences.is_seen_by_calls(what):
            self._add(origin, resume, what)


def _may_pass_over_input(block: Block) -> bool:
    """As `a and unknown()` does if `a` is false."""
    operators = {x.operator for x in walk(*block.action.expressions) if isinstance(x, Binary)}
    return not operators.isdisjoint(["and", "or"])
