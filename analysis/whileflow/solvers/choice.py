"""Picks a solver for each analysis of one version of a program."""

from collections.abc import Iterator, Set
from typing import Any, cast

from whileflow.analyses.auxiliary.holders import Holders
from whileflow.analyses.auxiliary.lasting import LastingVariables
from whileflow.analyses.auxiliary.may_be_read import MayBeRead
from whileflow.analyses.auxiliary.strong import StronglyLiveVariables
from whileflow.analyses.auxiliary.unassigned import UnassignedVariables
from whileflow.analyses.auxiliary.within_body import AvailableWithinBody
from whileflow.analyses.available import AvailableExpressions
from whileflow.analyses.busy import VeryBusyExpressions
from whileflow.analyses.live import LiveVariables
from whileflow.analyses.reaching import ReachingDefinitions
from whileflow.flow.basic_blocks import Runs
from whileflow.flow.program import Program
from whileflow.framework.analysis import Analysis
from whileflow.framework.gen_kill import Fact, GenKill
from whileflow.framework.lattices import Value
from whileflow.framework.solution import Solution
from whileflow.solvers.bits import BitSet, Universe
from whileflow.solvers.call_strings import ContextSolution
from whileflow.solvers.equations import Equations
from whileflow.solvers.incremental.walk_down import TreeSolution
from whileflow.solvers.iteration import IteratedSolution
from whileflow.solvers.summaries import SummarySolution

INCREMENTAL: Set[type[Analysis[Any]]] = {
    *(LiveVariables, ReachingDefinitions, AvailableExpressions, VeryBusyExpressions),
    *(MayBeRead, UnassignedVariables, LastingVariables, Holders, AvailableWithinBody),
}
"""Those whose kill and gen are known to depend on nothing but the block and `program.addressed`,
so that what is worked out for a statement holds in the next version too. Any other, a subclass of
these included, may look at a label, and is solved afresh."""

CONTEXTS = (0, 1, 2)
"""The lengths of call strings that may be asked for."""
WIDENINGS = ("thresholds", "plain")

_USUAL_CONTEXTS = 1
_MOST_STALE = 1_000  # Facts that only old versions had. Each may keep a deleted block alive.


class Solver:
    """Solves an analysis when first asked to, with what it can use of the previous version."""

    def __init__(self, program: Program, previous: "Solver | None" = None) -> None:
        self.program = program
        is_alike = previous is not None and previous.program.addressed == program.addressed
        self._universes: dict[type, Universe[Any]] = (
            previous._universes if previous and is_alike else {}
        )
        self._solutions: dict[tuple[type, int | None], Solution[Any]] = {}

    def solution(self, kind: type[Analysis[Value]], contexts: int | None = None) -> Solution[Value]:
        """With `contexts`, procedures are analysed by call strings of that length."""
        key = kind, contexts if self.program.has_procedures else None
        if key not in self._solutions:
            analysis = kind(self.program)
            if key[1] is not None:
                self._solutions[key] = ContextSolution(analysis, key[1])
            elif kind in INCREMENTAL and isinstance(analysis, GenKill):
                self._solutions[key] = self._incrementally(analysis)
            else:
                self._solutions[key] = solve(analysis)
        return self._solutions[key]

    def _incrementally(self, analysis: GenKill[Any]) -> Solution[Any]:
        universe = self._universes.setdefault(type(analysis), Universe(analysis.variables_of))
        solution = (TreeSolution if self.program.is_structured else SummarySolution)(
            analysis, universe
        )
        spare = len(universe.positions) - _MOST_STALE
        if spare > 0 and spare > len(solution.everything):
            del self._universes[type(analysis)]  # The next version starts afresh.
        return solution


def solve(analysis: Analysis[Value]) -> Solution[Value]:
    """Any analysis on any graph, from scratch."""
    if analysis.program.has_procedures:
        if isinstance(analysis, GenKill):
            return cast(Solution[Value], SummarySolution(analysis))
        return ContextSolution(analysis, _USUAL_CONTEXTS)
    equations: Equations[Any] = Equations(analysis)
    if isinstance(analysis, StronglyLiveVariables):  # Plain sets would square the memory.
        universe = Universe[str](lambda variable: ())
        universe.extend(analysis.program.parse.vocabulary.names)
        equations.bottom = BitSet(universe, 0)
    return IteratedSolution(equations)


def solve_quickly(analysis: GenKill[Fact]) -> Solution[Set[Fact]]:
    """From scratch too, for an analysis that is no more than its kill and gen."""
    return SummarySolution(analysis)


def unfinished(
    analysis: Analysis[Value], contexts: int | None
) -> tuple[Solution[Value], Iterator[None]]:
    """A solution by iteration, and the small steps that must all be taken before it is one."""
    if not analysis.program.has_procedures:
        plain = IteratedSolution(Equations(analysis), finishes=False)
        return plain, plain.iteration.updates()
    length = _USUAL_CONTEXTS if contexts is None else contexts
    solution = ContextSolution(analysis, length, finishes=False)
    return solution, solution.apart.iteration.updates()


def equations_of(solution: Solution[Any], runs: Runs | None = None) -> Equations[Any]:
    """Those that the books' iteration solves to get the same. Their values may be by context."""
    if isinstance(solution, ContextSolution):
        return Equations(solution.call_strings, runs)
    summary = solution.summary if isinstance(solution, SummarySolution) else None
    return Equations(solution.analysis, runs, summary)
