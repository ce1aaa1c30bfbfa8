"""What is constant at each block, in every reading of a text."""

from contextlib import suppress
from typing import Any, TypeVar

from whileflow.analyses.values.evaluation import ValueAnalysis
from whileflow.analyses.values.intervals import IntervalAnalysis
from whileflow.analyses.values.octagons import OctagonAnalysis
from whileflow.analyses.values.sign_sets import DetectionOfSigns
from whileflow.flow.graph import closure
from whileflow.queries.certainties import outcomes
from whileflow.queries.chains import has_too_many_definitions, ud
from whileflow.solvers.bounded import BoundedSolver, ValuesOffError
from whileflow.solvers.choice import Solver
from whileflow.syntax.actions import Kind
from whileflow.syntax.expressions import (
    ARITHMETIC,
    Binary,
    Call,
    Constant,
    Expression,
    Unary,
    Variable,
    bare,
)
from whileflow.syntax.resolving.scopes import BUILT_IN
from whileflow.syntax.tree import Block
from whileflow.transform.doubts.readings import Reading, Readings

_Answer = TypeVar("_Answer")
_Made = tuple[Block, Expression | None]
"""A value and the block that works it out. `None` for one that comes from elsewhere."""


class Knowledge:
    def __init__(self, readings: Readings) -> None:
        self._readings = [_OneReading(each) for each in readings]

    def value(self, block: Block, expression: Expression) -> int | None:
        return _agreed({each.value(block, expression) for each in self._readings})

    def outcome(self, test: Block) -> bool | None:
        return _agreed({each.outcome(test) for each in self._readings})

    def is_truth_value(self, block: Block, expression: Expression) -> bool | None:
        """`write` tells `true` from 1. `None` if it may be either."""
        return _agreed(
            {_is_truth_value(x.solver, x.twin(block), expression) for x in self._readings}
        )


def _agreed(answers: set[_Answer | None]) -> _Answer | None:
    return answers.pop() if len(answers) == 1 else None


class _OneReading:
    def __init__(self, reading: Reading) -> None:
        self.solver, self.twin = reading.solver, reading.twin
        program = reading.program
        self._solutions = [BoundedSolver(program, False, is_wary=True).solution(IntervalAnalysis)]
        bounded = BoundedSolver(program, is_wary=True)
        for kind in DetectionOfSigns, OctagonAnalysis:
            with suppress(ValuesOffError):
                self._solutions.append(bounded.solution(kind))

    def _known(self, block: Block) -> list[tuple[ValueAnalysis[Any, Any], Any]]:
        """Nothing, where no run gets."""
        known: list[Any] = [(x.analysis, x.entry(self.twin(block))) for x in self._solutions if x]
        is_reached = all(state is not None for _, state in known)
        return known if is_reached and known[0][0].understands(block.action) else []

    def value(self, block: Block, expression: Expression) -> int | None:
        for analysis, state in self._known(block):
            parts = [*analysis.numbers.concrete(analysis.value(state, expression))]
            if len(parts) == 1 and parts[0].only is not None:
                return parts[0].only
        return None

    def outcome(self, test: Block) -> bool | None:
        for analysis, state in self._known(test):
            if len(possible := outcomes(analysis, self.twin(test), [state])) == 1:
                return possible.pop()
        return None


def _is_truth_value(solver: Solver, block: Block, expression: Expression) -> bool | None:
    """By how it is made, at the far end of any copies."""

    def sources(copy: _Made) -> list[_Made]:
        at, value = copy
        if not isinstance(value, Variable):
            return []
        if has_too_many_definitions(solver.program):
            return [(at, None)]
        return [
            (x, bare(x.action.operands[0])) if x and x.action.kind is Kind.ASSIGN else (at, None)
            for x in ud(solver, value.name, at)
        ]

    start: _Made = block, bare(expression)
    found = [value for _, value in closure([start], sources)]
    return _agreed({_makes_truth(each) for each in found if not isinstance(each, Variable)})


def _makes_truth(expression: Expression | None) -> bool | None:
    match expression:
        case Constant(value=value):
            return isinstance(value, bool)
        case Binary(operator=operator):
            return operator not in ARITHMETIC
        case Unary(operator="not" | "+" | "-" as operator):
            return operator == "not"
        case Call(name=name) if name.text in BUILT_IN:
            return name.text == "odd"
    return None
