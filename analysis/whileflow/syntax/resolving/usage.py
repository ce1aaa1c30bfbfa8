"""Which names a statement uses, and how, as they are written. Procedures in it are left out."""

from dataclasses import dataclass, field

from whileflow.syntax.actions import Action, Kind
from whileflow.syntax.expressions import Variable, bare
from whileflow.syntax.scanning.phrase import Phrase
from whileflow.syntax.tree import Block, Node, Procedure, Sequence

_LEAST_KEPT = 32  # Phrases.


@dataclass(slots=True)
class Usage:
    names: set[str] = field(default_factory=set)
    assigned: set[str] = field(default_factory=set)
    declared: set[str] = field(default_factory=set)
    global_names: set[str] = field(default_factory=set)
    """Those that it declares with `global`."""
    calls: set[tuple[str, int, bool]] = field(default_factory=set)
    """The name called, with how many arguments, and whether for a value."""
    passed: set[tuple[str, int, str]] = field(default_factory=set)
    """The name called, a position, and the variable that is the whole argument there."""
    binders: list[Phrase] = field(default_factory=list)
    """The heads of its local blocks, in text order."""
    procedures: list[Procedure] = field(default_factory=list)
    returns: int = 0
    """The most values that a `return` gives."""
    statements: int = 0
    """How many blocks it has that parse and are no declaration."""

    def add(self, other: "Usage") -> None:
        self.names |= other.names
        self.assigned |= other.assigned
        self.declared |= other.declared
        self.global_names |= other.global_names
        self.calls |= other.calls
        self.passed |= other.passed
        self.binders += other.binders
        self.procedures += other.procedures
        self.returns = max(self.returns, other.returns)
        self.statements += other.statements


def usage(node: Node) -> Usage:
    """It is shared, and must not be changed."""
    known: Usage | None = node.memo.get(Usage)
    if known is None:
        known = node.memo[Usage] = Usage()
        _add(node, known)
    return known


def _add(node: Node, found: Usage) -> None:
    if isinstance(node, Procedure):
        found.procedures.append(node)
    elif binds(node):
        _add_local_block(node, found)
    else:
        if node.length and not isinstance(node, Sequence):
            kept = found.global_names if node.phrase.keyword == "GLOBAL" else found.declared
            kept.update([variable.name for variable in node.phrase.declares])
        if isinstance(node, Block):
            _add_action(node.action, found)
            found.statements += not (node.phrase.is_declaration or node.action.kind is Kind.ERROR)
        for child in node.children:
            if child.length >= _LEAST_KEPT:
                found.add(usage(child))
            else:
                _add(child, found)


def binds(node: Node) -> bool:
    """Whether it is a local block, or a loop with a counter of its own."""
    return bool(node.phrase.binds and node.length and not isinstance(node, Sequence))


def _add_local_block(node: Node, found: Usage) -> None:
    inside, bound = Usage(binders=[node.phrase]), {each.name for each in node.phrase.binds}
    for child in node.children:
        _add(child, inside)
    inside.names -= bound
    inside.assigned -= bound
    inside.declared -= bound
    inside.passed = {each for each in inside.passed if each[2] not in bound}
    reads = [each for action in node.phrase.actions for each in action.accesses.reads]
    inside.names.update([each.name for each in reads if not each.implied])  # The initial values.
    found.add(inside)


def _add_action(action: Action, found: Usage) -> None:
    found.names.update(action.names)
    found.assigned.update(action.assigns)
    if action.kind is Kind.RETURN:
        found.returns = max(found.returns, len(action.operands))
    is_statement = action.kind is Kind.CALL and not action.receivers
    for call in action.accesses.calls:
        for_value = not (is_statement and call is action.accesses.calls[-1])
        found.calls.add((call.name.text, len(call.arguments), for_value))
        for position, argument in enumerate(map(bare, call.arguments)):
            if isinstance(argument, Variable):
                found.passed.add((call.name.text, position, argument.name))
