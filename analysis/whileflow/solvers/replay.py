"""Spares the search for summaries after an edit that changes none of them.

That search asks each body some questions, and its course depends on nothing but the answers. So if
an edited body gives the answers that the old one gave, it would end where it did before. To check
only the last answers would not do: under recursion, a smaller solution may have become possible.
"""

from typing import NamedTuple

from whileflow.flow.body import Body
from whileflow.solvers.bits import Transfer
from whileflow.solvers.one_body import BodyEquations, BodyFunctions

Answers = list[tuple[tuple[tuple[Transfer, ...], int, int | None], Transfer]]
"""The arguments of each call of one body's `solved`, in order, and the summary that it gave."""


class Record(NamedTuple):
    """How one version was solved. Its lists have an item for each body."""

    setting: object
    """All else that the search depends on."""
    additions: int
    """How many the universe had had."""
    bodies: list[Body]
    equations: list[BodyEquations]
    answers: list[Answers]
    functions: list[BodyFunctions]
    inflows: list[int]
    """Empty until they are worked out."""

    def replayed(
        self, equations: list[BodyEquations]
    ) -> tuple[list[Answers], list[BodyFunctions], list[int]] | None:
        """The last three lists for a version with these equations, unless a summary differs."""
        functions, inflows = self.functions.copy(), self.inflows
        for place, (old, new) in enumerate(zip(self.equations, equations, strict=True)):
            if new is old:
                continue
            for question, summary in self.answers[place]:
                functions[place] = new.solved(*question)
                if functions[place].summary != summary:
                    return None
            if functions[place].to_calls != self.functions[place].to_calls:
                inflows = []
        return self.answers, functions, inflows
