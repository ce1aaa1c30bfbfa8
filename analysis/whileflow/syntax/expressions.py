"""Arithmetic and boolean expressions. Offsets count from the start of their phrase."""

from collections.abc import Iterator
from dataclasses import dataclass, field

ARITHMETIC = frozenset("+-*/%")

_PRECEDENCE = {"or": 1, "and": 2, "+": 5, "-": 5, "*": 6, "/": 6, "%": 6}
_NOT, _COMPARISON, _PREFIX, _ATOM = 3, 4, 7, 8


@dataclass(slots=True, eq=False, repr=False)
class Expression:
    start: int
    end: int

    @property
    def parts(self) -> tuple["Expression", ...]:
        return ()


@dataclass(slots=True, eq=False)
class Constant(Expression):
    """A number, a truth value or a string."""

    value: int | bool | str
    text: str


@dataclass(slots=True, eq=False)
class Variable(Expression):
    name: str
    implied: bool = False
    """Not in the text, like the second `x` in what `x += 1` means."""


@dataclass(slots=True, eq=False, repr=False)
class Parenthesised(Expression):
    inner: Expression

    @property
    def parts(self) -> tuple[Expression, ...]:
        return (self.inner,)


@dataclass(slots=True, eq=False, repr=False)
class Unary(Expression):
    operator: str
    """`-`, `not`, `*` (dereference) or `&` (address)."""
    operand: Expression

    @property
    def parts(self) -> tuple[Expression, ...]:
        return (self.operand,)


@dataclass(slots=True, eq=False, repr=False)
class Binary(Expression):
    operator: str
    """In the core language's spelling."""
    left: Expression
    right: Expression
    operator_start: int
    operator_end: int
    shown: str = field(default="", init=False)  # Kept, or showing a long sum's parts is cubic.

    @property
    def parts(self) -> tuple[Expression, ...]:
        return self.left, self.right


@dataclass(slots=True, eq=False, repr=False)
class Element(Expression):
    """`a[i]`, or `a[i][j]`."""

    array: Variable
    indexes: tuple[Expression, ...]

    @property
    def parts(self) -> tuple[Expression, ...]:
        return self.array, *self.indexes


def bare(expression: Expression) -> Expression:
    """The expression without the parentheses around it."""
    while isinstance(expression, Parenthesised):
        expression = expression.inner
    return expression


def walk(*expressions: Expression) -> Iterator[Expression]:
    """The expressions and all inside them, outermost first and from left to right."""
    stack = list(reversed(expressions))
    while stack:
        expression = stack.pop()
        yield expression
        stack += reversed(expression.parts)


def is_non_trivial(expression: Expression) -> bool:
    """Whether it computes something, and so is among the book's AExp. `-1` is just a number."""
    if isinstance(expression, Binary):
        return expression.operator in ARITHMETIC
    return (
        isinstance(expression, Unary)
        and expression.operator == "-"
        and not isinstance(bare(expression.operand), Constant)
    )


def show(expression: Expression) -> str:
    """The core spelling, with the fewest parentheses. Equal trees, and only they, look alike."""
    match bare(expression):
        case Variable(name=text) | Constant(text=text):
            return text
        case Element(array=array, indexes=indexes):
            return array.name + "".join([f"[{show(index)}]" for index in indexes])
        case Unary(operator="not", operand=operand):
            return f"not {_operand(operand, _NOT)}"
        case Unary(operator=operator, operand=operand):
            return operator + _operand(operand, _PREFIX)
        case Binary(operator=operator, left=left, right=right) as binary:
            if not binary.shown:
                level = precedence(binary)
                binary.shown = f"{_operand(left, level)} {operator} {_operand(right, level + 1)}"
            return binary.shown
    raise TypeError(expression)


def precedence(expression: Expression) -> int:
    """How tightly it binds when written with no parentheses around it: higher is tighter."""
    match bare(expression):
        case Binary(operator=operator):
            return _PRECEDENCE.get(operator, _COMPARISON)
        case Unary(operator=operator):
            return _NOT if operator == "not" else _PREFIX
    return _ATOM


def _operand(expression: Expression, level: int) -> str:
    return show(expression) if precedence(expression) >= level else f"({show(expression)})"
