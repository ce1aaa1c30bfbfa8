"""A gen/kill analysis of one body, in bit vectors: each block's facts, given what flows in."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from itertools import compress
from operator import and_, invert, itemgetter, ne, or_
from typing import Any

from whileflow.flow.body import Body
from whileflow.framework.gen_kill import GenKill
from whileflow.framework.solution import Clue
from whileflow.solvers.bits import Transfer, Universe, apply
from whileflow.solvers.links import links
from whileflow.syntax.tree import Block

_MOST_KEPT = 6  # Solutions of one body. Recursion passes through a few on the way to the last.

Vectors = tuple[int, int, int]
"""What a block keeps, what it generates, and the facts that it adds to the universe."""


@dataclass(eq=False, repr=False)
class BodyFunctions:
    """Each bit flows by itself, so a function is known by its values for all facts and for none."""

    from_all: list[int]
    from_none: list[int]
    summary: Transfer
    to_calls: list[Transfer]
    """For each procedure that the body calls, the join over those calls."""
    found: dict[Hashable, Any] = field(default_factory=dict)


class BodyEquations:
    def __init__(
        self,
        body: Body,
        analysis: GenKill[Any],
        universe: Universe[Any],
        known: Mapping[Block, Vectors],
    ) -> None:
        """The universe must have the body's facts. `known` vectors are not worked out again."""
        self._must, self._is_forward = analysis.must, analysis.is_forward
        self._callees = len(body.called)
        self._blocks, self._places, self._links = body.graph.blocks, body.places, links(body)
        vector = universe.vector
        self._vectors = [
            known.get(x)
            or (~vector(analysis.kill(x)), vector(analysis.gen(x)), vector(analysis.facts(x)))
            for x in self._blocks
        ]
        self.facts: int = reduce(or_, map(itemgetter(2), self._vectors), 0)
        self._dependants = self._taken_links(body, analysis)
        self._calls: dict[int, tuple[int, int]] = {}
        """For the near side of each call: the far side, and which of `body.called` it is."""
        for call, resume, callee in self._links.calls:
            near, far = (call, resume) if analysis.is_forward else (resume, call)
            self._calls[near] = far, callee

        exit_ = body.procedure.exit if body.procedure else None
        ends = [self._places[x] if x else None for x in (body.graph.init, exit_)]
        self._first, self._last = ends if analysis.is_forward else ends[::-1]
        self._final = [] if analysis.is_forward else [x for x in self._links.final if x != ends[1]]
        self._solved: dict[object, BodyFunctions] = {}

    def _taken_links(self, body: Body, analysis: GenKill[Any]) -> list[list[int]]:
        """In the direction of the analysis, and without the outcomes that it rules out."""
        places, is_forward = self._places, self._is_forward
        dependants = self._links.successors if is_forward else self._links.predecessors
        if type(analysis).may_take is GenKill.may_take:
            return dependants
        dependants = dependants.copy()
        for place in self._links.tests:
            test = self._blocks[place]
            for outcome in (True, False):
                if analysis.may_take(test, outcome):
                    continue
                if isinstance(target := body.graph.next(test, outcome), Block):
                    near, far = (place, places[target]) if is_forward else (places[target], place)
                    dependants[near] = dependants[near].copy()
                    dependants[near].remove(far)
        return dependants

    @property
    def kept(self) -> int:
        """What no block kills."""
        return reduce(and_, map(itemgetter(0), self._vectors), -1)

    @cached_property
    def generated(self) -> int:
        return reduce(or_, map(itemgetter(1), self._vectors), 0)

    def vectors(self) -> Iterable[tuple[Block, Vectors]]:
        return zip(self._blocks, self._vectors, strict=True)

    def take_solutions(self, other: "BodyEquations") -> None:
        """If it has the same equations, as it does while most of a statement is being typed."""
        if self._links is not other._links or self._dependants != other._dependants:
            return
        pairs = zip(self._vectors, other._vectors, strict=True)
        if all(x[:2] == y[:2] for x, y in compress(pairs, map(ne, self._vectors, other._vectors))):
            self._solved = {key: replace(each, found={}) for key, each in other._solved.items()}

    def solved(self, across: tuple[Transfer, ...], at_end: int, given: int | None) -> BodyFunctions:
        """`across` steps over each procedure called. `given` flows in, if that is known already."""
        key = across, at_end if self._final else None, None if self._first is None else given
        if (found := self._solved.get(key)) is None:
            if len(self._solved) == _MOST_KEPT:
                del self._solved[next(iter(self._solved))]
            low = self._iterate(across, at_end, given or 0)
            high = self._iterate(across, at_end, -1) if given is None else low
            found = self._solved[key] = self._functions(high, low)
        return found

    def inflow(self, functions: BodyFunctions, block: Block, given: int) -> int:
        place = self._places[block]
        return given & functions.from_all[place] | functions.from_none[place]

    def transfer(self, block: Block) -> Transfer:
        return self._vectors[self._places[block]][:2]

    def with_clue(
        self, functions: BodyFunctions, given: int, clue: Clue
    ) -> list[tuple[Block, int]]:
        """The blocks that show it, in text order, each with what flows into it."""
        inflows = functions.from_none
        if given and functions.from_all is not inflows:
            inflows = [
                given & high | low for high, low in zip(functions.from_all, inflows, strict=True)
            ]
        if clue is Clue.KILLS_WHAT_IS_ABSENT:
            shown = map(invert, map(or_, map(itemgetter(0), self._vectors), inflows))
        else:
            shown = map(and_, map(itemgetter(2), self._vectors), inflows)
        return list(compress(zip(self._blocks, inflows, strict=True), shown))

    def _functions(self, high: list[int], low: list[int]) -> BodyFunctions:
        join, bottom = (and_, -1) if self._must else (or_, 0)

        def past(place: int | None) -> Transfer:
            if place is None:
                return bottom, bottom
            transfer = self._vectors[place][:2]
            return apply(transfer, high[place]), apply(transfer, low[place])

        to_calls = [(bottom, bottom)] * self._callees
        for near, (_, callee) in self._calls.items():
            (keep, gen), (other_keep, other_gen) = to_calls[callee], past(near)
            to_calls[callee] = join(keep, other_keep), join(gen, other_gen)
        return BodyFunctions(high, low, past(self._last), to_calls)

    def _iterate(self, across: tuple[Transfer, ...], at_end: int, given: int) -> list[int]:
        """Round-robin, over just the blocks for which something has changed."""
        join, bottom = (and_, -1) if self._must else (or_, 0)
        dependants, vectors, calls = self._dependants, self._vectors, self._calls
        inflows = [bottom] * len(vectors)
        for place in self._final:
            inflows[place] = at_end
        if self._first is not None:
            inflows[self._first] = given
        is_stale = bytearray(b"\1" * len(vectors))
        is_forward = self._is_forward
        find = is_stale.find if is_forward else is_stale.rfind
        place = find(1)
        while place >= 0:
            is_stale[place] = 0
            keep, gen, _ = vectors[place]
            outflow = inflows[place] & keep | gen
            for far in dependants[place]:
                if (joined := join(inflows[far], outflow)) != inflows[far]:
                    inflows[far], is_stale[far] = joined, 1
            if place in calls:
                far, callee = calls[place]
                if (joined := join(inflows[far], apply(across[callee], outflow))) != inflows[far]:
                    inflows[far], is_stale[far] = joined, 1
            if (place := find(1, place) if is_forward else find(1, 0, place)) < 0:
                place = find(1)
        return inflows
