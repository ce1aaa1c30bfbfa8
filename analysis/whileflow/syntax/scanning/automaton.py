"""Runs the LALR table of `phrases.lark`, one token at a time.

lark builds the table, and `make table` stores it in `phrases.json`, so that no command waits for
either. A test holds this to lark's `InteractiveParser`, which does the same at more cost.
"""

import json
import pkgutil
from collections.abc import Callable, Collection, Mapping
from functools import cache
from typing import Any

from whileflow.syntax.scanning.building import Builder
from whileflow.syntax.scanning.lexer import Token
from whileflow.syntax.scanning.phrase import Phrase

END = "$END"

_Reduction = tuple[str, int, Callable[..., Any] | None]
"""A rule's name, its length, and what builds its value. `None` passes on that of its one part."""

_BUILDER = Builder()


def _reduction(name: str, parts: list[str | None], method: str) -> _Reduction:
    """As in lark, a `[part]` that was left out is `None`, and a `_rule`'s parts take its place."""
    length = len(parts) - parts.count(None)
    if all(part and not part.startswith("_") for part in parts):
        return name, length, None if method.startswith("?") and length == 1 else _builder(method)
    build = _builder(method)

    def build_spliced(*values: Any) -> Any:
        rest = iter(values)
        spliced: list[Any] = []
        for part in parts:
            if part and part.startswith("_"):
                spliced += next(rest)
            else:
                spliced.append(next(rest) if part else None)
        return spliced[0] if method.startswith("?") and len(spliced) == 1 else build(*spliced)

    return name, length, build_spliced


def _builder(method: str) -> Callable[..., Any]:
    if method.startswith("_"):
        return lambda *values: values
    build: Callable[..., Any] = getattr(_BUILDER, method.removeprefix("?"))
    return build


def _load() -> tuple[list[dict[str, Any]], int]:
    stored = json.loads(pkgutil.get_data(__name__, "phrases.json") or b"")
    rules = [_reduction(*rule) for rule in stored["rules"]]
    table = []
    for row, reductions in stored["states"]:
        for rule, terminals in reductions:
            row |= dict.fromkeys(terminals.split(), rules[rule])
        table.append(row)
    return table, stored["accept"]


_TABLE, _ACCEPT = _load()
"""For a state and a symbol: the state to go to, or a reduction. State 0 is the first."""


@cache
def _passed_on(below: int, name: str, terminal: str) -> int:
    """The state after a rule, and after those that then build nothing, as from a name to a sum."""
    state: int = _TABLE[below][name]
    move = _TABLE[state].get(terminal)
    return _passed_on(below, move[0], terminal) if type(move) is tuple and not move[2] else state


class Automaton:
    def __init__(self) -> None:
        self._states: list[int] = [0]
        self._values: list[Any] = []
        self.expected: Mapping[str, Any] = _TABLE[0]
        """What may come next. An LALR table admits some tokens that `shift` then refuses."""

    def shift(self, token: Token) -> bool:
        """Take a token, if the phrase can go on with it."""
        state = self.expected.get(token.type)
        if type(state) is not int and (state := self._reduce_before(token.type)) is None:
            return False
        self._states.append(state)
        self._values.append(token)
        self.expected = _TABLE[state]
        return True

    def close(self) -> Phrase | Collection[str]:
        """The phrase, or else what could have gone on with it."""
        self._reduce_before(END)
        state = self._states[-1]
        return self._values[-1] if state == _ACCEPT else _TABLE[state]

    def _reduce_before(self, terminal: str) -> int | None:
        """Reduce all that can be. Gives the state that the terminal then leads to, if any."""
        states, values = self._states, self._values
        move: _Reduction | int | None = _TABLE[states[-1]].get(terminal)
        while isinstance(move, tuple):
            name, length, build = move
            if build and length == 1:
                values[-1] = build(values[-1])
            elif build:
                values[-length:] = [build(*values[-length:])]
                del states[1 - length :]
            states[-1] = state = _passed_on(states[-2], name, terminal)
            move = _TABLE[state].get(terminal)
        return move
