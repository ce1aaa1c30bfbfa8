"""`Solution.search` where each body is solved apart: it looks only at those whose facts are new."""

from collections.abc import Callable, Iterable, Set
from itertools import chain, compress, count, groupby
from operator import is_not, ne, or_
from typing import Any, Generic, NamedTuple

from whileflow.flow.body import Body
from whileflow.flow.calls import CallGraph
from whileflow.framework.solution import Clue, Found
from whileflow.solvers.bits import BitSet, Universe
from whileflow.solvers.one_body import BodyFunctions
from whileflow.solvers.replay import Record
from whileflow.syntax.tree import Block


class _InBody(NamedTuple, Generic[Found]):
    key: object
    by_block: list[tuple[Block, list[Found]]]
    together: list[Found]


class _Grounds(NamedTuple):
    """What a search was made on. Not the record itself, which holds the search."""

    functions: list[BodyFunctions]
    inflows: list[int]
    endless: frozenset[str]


class BodySearch(Generic[Found]):
    """It lasts from one version to the next."""

    def __init__(self, check: Callable[[Body, Block, Set[Any]], list[Found]], clue: Clue) -> None:
        self._check, self._clue = check, clue
        self._last: _Grounds | None = None
        self._by_body: dict[int, list[Found]] = {}

    def found(self, calls: CallGraph, record: Record, universe: Universe[Any]) -> list[Found]:
        now = _Grounds(record.functions, record.inflows, calls.endless)
        last, self._last = self._last, None  # If a check fails, the next search starts afresh.
        outdated: Iterable[int] = range(len(now.functions))
        if last and last.endless == now.endless and len(last.functions) == len(now.functions):
            outdated = _changed(last, now)
        else:
            self._by_body = {}
        for body in outdated:
            self._by_body[body] = self._in_body(body, calls, record, universe).together
        self._last = now

        # The program's own statements may stand between the procedures.
        runs = [[], *list(self._by_body.values())[1:]]
        outside = self._in_body(0, calls, record, universe).by_block
        for above, some in groupby(outside, lambda each: calls.number_above(each[0])):
            runs[above] = runs[above] + [each for _, found in some for each in found]
        return list(chain.from_iterable(runs))

    def _in_body(
        self, number: int, calls: CallGraph, record: Record, universe: Universe[Any]
    ) -> _InBody[Found]:
        """Kept with the body's solution, since typing goes back and forth between a few."""
        body, functions = record.bodies[number], record.functions[number]
        equations = record.equations[number]
        given = record.inflows[number] & equations.facts
        key = given, calls.endless.intersection(body.called)
        known: _InBody[Found] | None = functions.found.get(self._check)
        if not known or known.key != key:
            reached = calls.reached(body)
            by_block = [
                (block, found)
                for block, facts in equations.with_clue(functions, given, self._clue)
                if block in reached and (found := self._check(body, block, BitSet(universe, facts)))
            ]
            together = [each for _, found in by_block for each in found]
            known = functions.found[self._check] = _InBody(key, by_block, together)
        return known


def _changed(last: _Grounds, now: _Grounds) -> Iterable[int]:
    """The numbers of the bodies that were solved anew, or into which other facts flow."""
    is_solved_anew = map(is_not, last.functions, now.functions)
    return compress(count(), map(or_, is_solved_anew, map(ne, last.inflows, now.inflows)))
