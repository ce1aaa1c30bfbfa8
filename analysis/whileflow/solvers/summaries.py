"""Gen/kill analyses of any graph, with the facts of the valid paths, by Sharir and Pnueli's method.

What a whole procedure does is again of the form (X − kill) ∪ gen: its *summary*. First those are
found, callees before callers, with each call stepped over by the summary of what it calls. Then
what flows into each procedure is joined over its calls. A body that an edit leaves alone is not
solved again unless a summary that it uses has changed. And most edits change no summary, which
`replay.py` finds out from the edited body alone.
"""

from collections.abc import Callable, Set
from functools import cached_property, reduce
from itertools import chain
from operator import and_, attrgetter, or_
from typing import Any

from whileflow.flow.body import Body
from whileflow.framework.gen_kill import Fact, GenKill
from whileflow.framework.solution import Clue, Found, Solution
from whileflow.solvers.bits import BitSet, Transfer, Universe, apply
from whileflow.solvers.body_search import BodySearch
from whileflow.solvers.one_body import BodyFunctions
from whileflow.solvers.replay import Answers, Record, equations_after
from whileflow.syntax.tree import Block


class SummarySolution(Solution[Set[Fact]]):
    """A body is known by its number, as in `CallShape`."""

    analysis: GenKill[Fact]

    def __init__(self, analysis: GenKill[Fact], universe: Universe[Fact] | None = None) -> None:
        """With the `universe` of earlier versions, what was worked out for them is used."""
        super().__init__(analysis)
        self.universe = Universe(analysis.variables_of) if universe is None else universe
        if universe is None:
            self.universe.extend(analysis.boundary())
        self._calls = calls = self.program.calls
        self._join = and_ if analysis.must else or_
        self._bottom = -1 if analysis.must else 0
        earlier: Record | None = self.universe.last_record
        self._equations = equations_after(earlier, analysis, self.universe)
        vector = self.universe.vector
        self._given = vector(analysis.boundary() if universe is None else ())
        self._local, self._seen = vector(analysis.local), ~vector(analysis.hidden)
        self._roots = {0: vector(analysis.boundary())}
        if calls.uncalled:
            self._roots |= dict.fromkeys(calls.shape.uncalled, vector(analysis.boundary_outside()))
        record = self._record = self.universe.last_record = self._solved(earlier)
        self._functions, self._inflows = record.functions, record.inflows
        if not self._inflows:
            self._inflows += self._find_inflows()

    def _solved(self, earlier: Record | None) -> Record:
        calls, equations = self._calls, self._equations
        passing = [(self._local, 0)] * len(equations)
        if self.analysis.must or calls.endless:
            passing = list(map(self._passing, calls.bodies))
        setting = calls.shape, self._seen, self._roots, passing
        additions, searches = len(self.universe.additions), earlier.searches if earlier else {}
        alike = earlier if earlier and earlier.setting == setting else None
        if alike and (solved := alike.replayed(equations, self._seen)):
            crossing = alike.crossing
        else:
            crossing, solved = self._crossing(), (*self._find_summaries(passing), [])
        return Record(setting, crossing, additions, searches, calls.bodies, equations, *solved)

    def _crossing(self) -> int:
        """Under ∪ a fact has to start somewhere, which one about a half-typed name may not."""
        sources = chain(self._roots.values(), map(attrgetter("generated"), self._equations))
        return self._seen & reduce(or_, sources, self._bottom)

    def _find_summaries(self, passing: list[Transfer]) -> tuple[list[Answers], list[BodyFunctions]]:
        shape, at_end = self._calls.shape, self._roots[0]
        across = [self._across((self._bottom,) * 2, each) for each in passing]
        answers: list[Answers] = [[] for _ in passing]
        functions: dict[int, BodyFunctions] = {}
        waiting = dict.fromkeys(reversed(shape.order))  # An ordered set, taken from its end.
        while waiting:
            body, _ = waiting.popitem()
            callers = shape.callers[body]
            steps = tuple(map(across.__getitem__, shape.callees[body]))
            question = steps, at_end, None if callers else self._roots[body]
            functions[body] = self._equations[body].solved(*question)
            answers[body].append((question, summary := functions[body].summary))
            if callers and across[body] != (new := self._across(summary, passing[body])):
                across[body] = new
                waiting.update([(each, None) for each in callers if each in functions])
        return answers, [functions[body] for body in range(len(passing))]

    def _passing(self, callee: Body) -> Transfer:
        """What becomes of the facts that go round a procedure."""
        facts = self._local
        if self.analysis.must and self._calls.callers(callee):
            facts &= ~self.universe.vector(self.analysis.spoiled_by(callee))
        return (0, self._bottom & facts) if callee.name in self._calls.endless else (facts, 0)

    def _across(self, summary: Transfer, passing: Transfer) -> Transfer:
        """`GenKill.across_call`, as a function of what flows into the call."""
        return summary[0] & self._seen | passing[0], summary[1] & self._seen | passing[1]

    def _find_inflows(self) -> list[int]:
        shape, join, seen = self._calls.shape, self._join, self._seen
        inflows = [self._roots.get(body, self._bottom) for body in range(len(self._functions))]
        waiting = dict.fromkeys(shape.order)
        while waiting:
            body, _ = waiting.popitem()
            given, to_calls = inflows[body], self._functions[body].to_calls
            for callee, (keep, gen) in zip(shape.callees[body], to_calls, strict=True):
                joined = join(inflows[callee], (given & keep | gen) & seen)
                if joined != inflows[callee]:
                    inflows[callee], waiting[callee] = joined, None
        return inflows

    @cached_property
    def _everything(self) -> int:
        return reduce(or_, map(attrgetter("facts"), self._equations), self._given)

    @property
    def everything(self) -> Set[Fact]:
        return BitSet(self.universe, self._everything)

    def inflow(self, block: Block) -> Set[Fact]:
        return BitSet(self.universe, self._vector(block) & self._everything)

    def outflow(self, block: Block) -> Set[Fact]:
        transfer = self._equations[self._calls.number_of(block)].transfer(block)
        return BitSet(self.universe, apply(transfer, self._vector(block)) & self._everything)

    def _vector(self, block: Block) -> int:
        body = self._calls.number_of(block)
        return self._equations[body].inflow(self._functions[body], block, self._inflows[body])

    def summary(self, callee: Body, value: Set[Any]) -> Set[Any]:
        """What flows out of a procedure when just this flows in."""
        functions = self._functions[self._calls.shape.named[callee.name]]
        vector = apply(functions.summary, self.universe.vector(value))
        return frozenset(BitSet(self.universe, vector & self._everything))

    def search(
        self, check: Callable[[Body, Block, Set[Fact]], list[Found]], clue: Clue
    ) -> list[Found]:
        search: BodySearch[Found] = self._record.searches.setdefault(check, BodySearch(check, clue))
        return search.found(self._calls, self._record, self.universe)
