"""What an elementary block does, and which variables that touches."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from whileflow.syntax.expressions import Binary, Element, Expression, Unary, Variable, show


class Kind(StrEnum):
    ASSIGN = "assign"
    SKIP = "skip"
    READ = "read"
    WRITE = "write"
    ASSERT = "assert"
    ASSUME = "assume"
    TEST = "test"
    BREAK = "break"
    CONTINUE = "continue"
    ERROR = "error"
    """A statement or a test that does not parse."""


class Label(NamedTuple):
    """The span of all of `[x := a]^3`, or of just the `3:` ahead of a statement."""

    number: int | None
    start: int
    end: int
    bracketed: bool


@dataclass(slots=True, eq=False, repr=False)
class Accesses:
    """The variables that some expressions touch when they are evaluated, in text order."""

    reads: list[Variable] = field(default_factory=list)
    arrays: tuple[Variable, ...] = ()
    addresses: tuple[Variable, ...] = ()
    reads_through_pointer: bool = False

    def add_value(self, expression: Expression) -> None:
        if isinstance(expression, Variable):
            self.reads.append(expression)
        elif isinstance(expression, Binary):
            self.add_value(expression.left)
            self.add_value(expression.right)
        elif isinstance(expression, Unary) and expression.operator == "&":
            if variable := self.add_place(expression.operand):
                self.addresses += (variable,)
        else:
            if isinstance(expression, Element):
                self.arrays += (expression.array,)
            elif isinstance(expression, Unary) and expression.operator == "*":
                self.reads_through_pointer = True
            for part in expression.parts:
                self.add_value(part)

    def add_place(self, place: Expression) -> Variable | None:
        """Add what it takes to find `x`, `a[i]` or `*p`, and give the variable that it is in."""
        if isinstance(place, Variable):
            return place
        if isinstance(place, Element):
            self.arrays += (place.array,)
            for index in place.indexes:
                self.add_value(index)
            return place.array
        self.add_value(*place.parts)
        return None


@dataclass(slots=True, eq=False, repr=False)
class Action:
    """Offsets count from the start of the phrase. `start` and `end` leave out the label."""

    kind: Kind
    start: int
    end: int
    target: Expression | None = None
    """What an assignment or a `read` writes to: `x`, `a[i]` or `*p`."""
    operands: tuple[Expression, ...] = ()
    """The values that it works out. For an error, the names that it mentions."""
    label: Label | None = None
    source: str = ""
    """For an error, its text."""
    may_assign_any: bool = False
    """An error that need not name what it assigns, such as a call."""

    accesses: Accesses = field(init=False)
    stored: Variable | None = field(init=False)
    """The variable or array that it writes to by name."""
    assigns: tuple[str, ...] = field(init=False)
    """The variable whose old value is certainly gone afterwards, if there is one."""
    names: tuple[str, ...] = field(init=False)
    """Every variable that it mentions, once."""

    def __post_init__(self) -> None:
        self.accesses = accesses = Accesses()
        self.stored = accesses.add_place(self.target) if self.target else None
        for operand in self.operands:
            accesses.add_value(operand)
        self.assigns = (self.target.name,) if isinstance(self.target, Variable) else ()
        self.names = tuple({variable.name: None for variable in self.mentions})

    @property
    def writes_through_pointer(self) -> bool:
        return isinstance(self.target, Unary)

    @property
    def expressions(self) -> tuple[Expression, ...]:
        """The target, if it has one, and the operands."""
        return (self.target, *self.operands) if self.target else self.operands

    @property
    def mentions(self) -> tuple[Variable, ...]:
        """Every occurrence of a variable, the one written to first."""
        stored = (self.stored,) if self.stored else ()
        return *stored, *self.accesses.reads, *self.accesses.addresses

    @property
    def text(self) -> str:
        """In the core spelling, on one line."""
        if self.kind is Kind.ERROR:
            return " ".join(self.source.split())
        operands = ", ".join([show(operand) for operand in self.operands])
        if self.target:
            target = show(self.target)
            return f"read {target}" if self.kind is Kind.READ else f"{target} := {operands}"
        return operands if self.kind is Kind.TEST else f"{self.kind} {operands}".rstrip()
