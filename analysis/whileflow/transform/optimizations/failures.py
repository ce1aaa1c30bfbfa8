"""Whether working out an expression may stop the program. `run/` says what does.

Such an expression cannot be dropped or moved: the program would then fail on other inputs.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cached_property

from whileflow.flow.program import Program
from whileflow.syntax.actions import Kind
from whileflow.syntax.expressions import (
    ArrayLiteral,
    Binary,
    Call,
    Constant,
    Decimal,
    Element,
    Expression,
    Unary,
    Variable,
    bare,
    walk,
)
from whileflow.syntax.invocations import Earlier, returned
from whileflow.syntax.problems import quoted
from whileflow.syntax.resolving.scopes import BUILT_IN

_TAKE_ANY_VALUE = ("=", "!=", "and", "or", "not", "&")


class Failures:
    def __init__(self, program: Program, *others: Program) -> None:
        """`others` are other readings of its text, in which variables may get other values."""
        self._program, self._others = program, others
        self._arrays = program.parse.vocabulary.arrays

    def of(self, expression: Expression) -> str | None:
        """How it may fail, in words that can follow its name."""
        for part in walk(expression):
            match part:
                case Binary(operator="/" | "%", right=divisor) if not _is_never_zero(divisor):
                    return "may divide by zero"
                case Unary(operator="*"):
                    return "may follow something that is not a pointer"
                case Binary(operator="^", right=exponent) if not _is_natural(exponent):
                    return "may have a negative exponent"
                case Decimal():
                    return "has a number with a fraction, at which a run stops"
                case Call(name=name, arguments=given) if not _takes(name.text, len(given)):
                    return f"has a call of {quoted(name.text)} that cannot be run"
                case Element(array=array) if array.name in self._mixed:
                    return "may index something that is not an array"
            if not all(map(self._is_number, _needed_as_numbers(part))):
                return "may compute with something that is not a number"
        return None

    def _is_number(self, expression: Expression) -> bool:
        copied = self._copied(expression)
        return not self._is_other(expression) and self._mixed.isdisjoint(copied)

    def _is_other(self, expression: Expression) -> bool:
        """Whether its text alone shows that it may be a string, a pointer or a whole array."""
        match bare(expression):
            case Constant(value=str()) | Unary(operator="&") | ArrayLiteral():
                return True
            case Earlier(inner=inner):
                return self._is_other(inner)
            case Variable() | Unary(operator="*"):
                return any(name in self._arrays for name in self._copied(expression))
        return False

    def _copied(self, expression: Expression) -> Collection[str]:
        """The variables from which it may take a value as it is."""
        match bare(expression):
            case Variable(name=name) | Element(array=Variable(name=name)):
                return (name,)
            case Unary(operator="*"):
                return self._program.addressed
            case Earlier(inner=inner):
                return self._copied(inner)
            case Call(name=name):
                return (_value_of(name.text),)
        return ()

    @cached_property
    def _mixed(self) -> set[str]:
        """The variables to which something may give something that is not a number."""
        waiting: list[str] = []
        copies = defaultdict[str, list[str]](list)
        for targets, value in self._transfers():
            if not isinstance(value, Binary):
                if self._is_other(value):
                    waiting += targets
                for name in self._copied(value):
                    copies[name] += targets
        mixed = set[str]().union(*(Failures(other)._mixed for other in self._others))
        while waiting:
            mixed.add(name := waiting.pop())
            waiting += copies.pop(name, ())
        return mixed

    def _transfers(self) -> Iterator[tuple[Collection[str], Expression]]:
        """Every way that a value gets into variables: by assignment, argument or result."""
        program = self._program
        for block in program.blocks:
            action = block.action
            if action.kind is Kind.ASSIGN:
                yield program.may_assign(block), action.operands[0]
            elif action.kind in (Kind.RETURN, Kind.PARALLEL):
                for position, value in enumerate(action.operands):
                    yield (returned(position), *action.assigns), value
            elif call := action.invocation:
                yield from (((parameter,), argument) for parameter, argument in call.inputs)
                yield from (((to.name,), Variable(0, 0, name)) for name, to in call.outputs)
                if call.value_from:
                    yield (_value_of(call.call.name.text),), Variable(0, 0, call.value_from)
        for variable, assumed in program.assumed.items():
            yield (assumed.name, *assumed.owners.values()), Variable(0, 0, variable)


def _value_of(function: str) -> str:
    """A name that no variable has."""
    return f"{function}()"


def _takes(function: str, count: int) -> bool:
    fewest = BUILT_IN.get(function)
    return fewest is not None and (count == fewest or count > fewest > 1)


def _is_natural(expression: Expression) -> bool:
    constant = bare(expression)
    return isinstance(constant, Constant) and isinstance(constant.value, int)


def _needed_as_numbers(expression: Expression) -> tuple[Expression, ...]:
    if isinstance(expression, Binary | Unary) and expression.operator not in _TAKE_ANY_VALUE:
        return expression.parts
    if isinstance(expression, Call) and expression.name.text != "len":
        return expression.arguments
    return expression.indexes if isinstance(expression, Element) else ()


def _is_never_zero(divisor: Expression) -> bool:
    match bare(divisor):
        case Unary(operator="-", operand=operand):
            return _is_never_zero(operand)
        case Constant(value=value):
            return value != 0
    return False
