"""What the solution of one version leaves to the next: its equations, and its search for summaries.

That search asks each body some questions, and its course depends on nothing but the answers. So if
an edited body gives the answers that the old one gave, it would end where it did before. To check
only the last answers would not do: under recursion, a smaller solution may have become possible.
"""

from collections.abc import Hashable
from itertools import chain
from typing import Any, NamedTuple

from whileflow.flow.body import Body
from whileflow.framework.gen_kill import GenKill
from whileflow.solvers.bits import Transfer, Universe
from whileflow.solvers.one_body import BodyEquations, BodyFunctions

Answers = list[tuple[tuple[tuple[Transfer, ...], int, int | None], Transfer]]
"""The arguments of each call of one body's `solved`, in order, and the summary that it gave."""


class Record(NamedTuple):
    """How one version was solved. Its lists have an item for each body."""

    setting: object
    """All else that the search depends on."""
    crossing: int
    """The facts that can go into or out of a procedure. A summary may be wrong about the others."""
    additions: int
    """How many the universe had had."""
    searches: dict[Hashable, Any]
    """Each `BodySearch` that has been made, in this version or an earlier one."""
    bodies: list[Body]
    equations: list[BodyEquations]
    answers: list[Answers]
    functions: list[BodyFunctions]
    inflows: list[int]
    """Empty until they are worked out."""

    def replayed(
        self, equations: list[BodyEquations], seen: int
    ) -> tuple[list[Answers], list[BodyFunctions], list[int]] | None:
        """The last three lists for a version with these equations, unless a summary differs.

        `seen` is what a procedure can see of its caller's facts.
        """
        functions, inflows = self.functions.copy(), self.inflows
        for place, (old, new) in enumerate(zip(self.equations, equations, strict=True)):
            if new is old:
                continue
            if new.generated & seen & ~self.crossing:
                return None
            for question, summary in self.answers[place]:
                functions[place] = new.solved(*question)
                if self._differ(functions[place].summary, summary):
                    return None
            if any(map(self._differ, functions[place].to_calls, self.functions[place].to_calls)):
                inflows = []
        return self.answers, functions, inflows

    def _differ(self, one: Transfer, other: Transfer) -> bool:
        return bool((one[0] ^ other[0] | one[1] ^ other[1]) & self.crossing)


def equations_after(
    earlier: Record | None, analysis: GenKill[Any], universe: Universe[Any]
) -> list[BodyEquations]:
    """Those of each body. Only what is new since an earlier version is worked out."""
    bodies = analysis.program.calls.bodies
    known = dict(zip(earlier.bodies, earlier.equations, strict=True)) if earlier else {}
    gone = [known[body] for body in known.keys() - bodies]
    vectors = dict(chain.from_iterable(each.vectors() for each in gone))
    blocks = [x for body in bodies if body not in known for x in body.graph.blocks]
    universe.extend(fact for x in blocks if x not in vectors for fact in analysis.facts(x))
    if earlier and (seen := earlier.additions) < len(universe.additions):  # Kill sets have grown.
        known = {body: each for body, each in known.items() if universe.spares(each.kept, seen)}
        vectors = {}

    def made(body: Body) -> BodyEquations:
        equations = BodyEquations(body, analysis, universe, vectors)
        if len(gone) == 1:
            equations.take_solutions(*gone)
        return equations

    return [known.get(body) or made(body) for body in bodies]
