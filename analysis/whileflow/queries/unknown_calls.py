"""Calls of names that are neither declared nor built in."""

from typing import NamedTuple

from whileflow.syntax.actions import Kind
from whileflow.syntax.expressions import Name
from whileflow.syntax.parse import Parse
from whileflow.syntax.resolving.scopes import BUILT_IN, INPUT_FUNCTIONS
from whileflow.syntax.scanning.phrase import Phrase
from whileflow.syntax.tree import Block, Node

KNOWN = frozenset({*BUILT_IN, *INPUT_FUNCTIONS})

_LEAST_KEPT = 32  # Blocks. A smaller statement is quicker to read again than to remember.


class CallSite(NamedTuple):
    phrase: Phrase
    name: Name


def unknown_calls(parse: Parse) -> list[CallSite]:
    """The first of each name, in text order."""
    if Kind.CALL not in parse.counts.vocabulary.departures:
        return []
    scopes = parse.resolved.scopes
    if parse.resolved.procedures and not scopes.calls_others:
        return []
    declared = scopes.callees
    return [site for name, site in _first_calls(parse.written).items() if name not in declared]


def _first_calls(node: Node) -> dict[str, CallSite]:
    found: dict[str, CallSite] | None = node.memo.get(_first_calls)
    if found is not None:
        return found
    found, stack = {}, list(node.children[::-1]) or [node]
    while stack:
        part = stack.pop()
        if isinstance(part, Block):
            for call in sorted(part.action.accesses.calls, key=lambda call: call.start):
                if call.name.text not in KNOWN:
                    found.setdefault(call.name.text, CallSite(part.phrase, call.name))
        elif part.size < _LEAST_KEPT:
            stack += part.children[::-1]
        else:
            found = found | _first_calls(part) | found  # The earlier order, and values.
    if node.size >= _LEAST_KEPT:
        node.memo[_first_calls] = found
    return found
