"""What an elementary block does, and which variables that touches."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from whileflow.syntax.expressions import (
    AnyValue,
    Binary,
    Call,
    Element,
    Expression,
    Name,
    Unary,
    Variable,
    show,
)
from whileflow.syntax.invocations import Invocation


class Kind(StrEnum):
    ASSIGN = "assign"
    PARALLEL = "parallel"
    """`x, y := a, b`, which works out all its operands before it assigns to any receiver."""
    SKIP = "skip"
    READ = "read"
    WRITE = "write"
    ASSERT = "assert"
    ASSUME = "assume"
    TEST = "test"
    BREAK = "break"
    CONTINUE = "continue"
    CALL = "call"
    """A call as a statement. Its one operand is the `Call`."""
    RETURN = "return"
    RESUME = "resume"
    """Where a call returns to: the book's ℓr."""
    ENTRY = "is"
    EXIT = "end"
    GOTO = "goto"
    HALT = "halt"
    ANNOTATION = "annotation"
    """`{ x > 0 }`, `invariant x > 0` and the like. It has claims, and does nothing."""
    ERROR = "error"
    """A statement or a test that does not parse."""


class Label(NamedTuple):
    """The span of all of `[x := a]^3`, or of just the `3:` ahead of a statement."""

    number: int | None
    start: int
    end: int
    bracketed: bool
    second: int | None = None
    """The 5 of `[call p(x)]^4_5`, which labels the return."""


class Jump(NamedTuple):
    target: Name
    """A block's name, or the digits of its label."""
    outcome: bool | None = None
    """That on which a test jumps. A `goto` always does."""

    @property
    def label(self) -> int | None:
        return int(self.target.text) if self.target.text.isdecimal() else None


@dataclass(slots=True, eq=False, repr=False)
class Accesses:
    """The variables that some expressions touch when they are evaluated, in text order."""

    reads: list[Variable] = field(default_factory=list)
    arrays: tuple[Variable, ...] = ()
    addresses: tuple[Variable, ...] = ()
    reads_through_pointer: bool = False
    calls: tuple[Call, ...] = ()
    """In the order in which they are made: `f(g(x))` has `g` first."""
    takes_any_value: bool = False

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
            elif isinstance(expression, AnyValue):
                self.takes_any_value = True
            for part in expression.parts:
                self.add_value(part)
            if isinstance(expression, Call):
                self.calls += (expression,)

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
    """For an error, an annotation or one block of a call, its text."""
    may_assign_any: bool = False
    """An error that need not name what it assigns, such as a call."""
    receivers: tuple[Variable, ...] = ()
    """The `x` and `y` of `(x, y) := f(a)`, or of `x, y := a, b`."""
    jump: Jump | None = None
    """Where a `goto` goes, or the test of `if b goto L`."""
    claims: tuple[Variable, ...] = ()
    """The variables of an annotation, or of a test's invariant. They count as read, but nothing is
    worked out from them, and they may be variables of the logic that no statement assigns."""

    # What `resolving/` adds.
    original: "Action | None" = None
    """The action as it is written, if this one has been made from it."""
    invocation: Invocation | None = None
    """For a call block, the call that it makes."""
    resumes: Invocation | None = None
    """For a return block, the call that returns to it."""
    unset: tuple[str, ...] = ()
    """For a procedure's entry, those of its variables that start with no value."""

    accesses: Accesses = field(init=False)
    stored: Variable | None = field(init=False)
    """The variable or array that it writes to by name."""
    assigns: tuple[str, ...] = field(init=False)
    """The variables whose old values are certainly gone afterwards."""
    names: tuple[str, ...] = field(init=False)
    """Every variable that it mentions, once."""

    def __post_init__(self) -> None:
        self.accesses = accesses = Accesses()
        self.stored = accesses.add_place(self.target) if self.target else None
        for operand in self.operands:
            accesses.add_value(operand)
        self.assigns = (self.target.name,) if isinstance(self.target, Variable) else ()
        if self.receivers:
            self.assigns = tuple([receiver.name for receiver in self.receivers])
        accesses.reads += self.claims
        self.names = tuple({variable.name: None for variable in self.mentions})

    @property
    def written(self) -> "Action":
        """The one among its phrase's actions."""
        return self.original or self

    @property
    def writes_through_pointer(self) -> bool:
        return isinstance(self.target, Unary)

    @property
    def expressions(self) -> tuple[Expression, ...]:
        """What it writes to, and the operands."""
        return (self.target, *self.operands) if self.target else self.receivers + self.operands

    @property
    def mentions(self) -> tuple[Variable, ...]:
        """Every occurrence of a variable, those written to first."""
        stored = (self.stored,) if self.stored else self.receivers
        return *stored, *self.accesses.reads, *self.accesses.addresses

    @property
    def text(self) -> str:
        """In the core spelling, on one line."""
        if self.original and not self.source:
            return self.original.text
        if self.source:
            return " ".join(self.source.split())
        operands = ", ".join([show(operand) for operand in self.operands])
        if self.target:
            target = show(self.target)
            return f"read {target}" if self.kind is Kind.READ else f"{target} := {operands}"
        if self.receivers:
            receivers = ", ".join(map(show, self.receivers))
            return f"{receivers if self.kind is Kind.PARALLEL else f'({receivers})'} := {operands}"
        if self.jump:
            test = {None: "", True: f"if {operands} ", False: f"ifFalse {operands} "}
            return f"{test[self.jump.outcome]}goto {self.jump.target.text}"
        return operands if self.kind is Kind.TEST else f"{self.kind} {operands}".rstrip()
