"""Common subexpression elimination, which available expressions allow."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from whileflow.analyses.terms import Term
from whileflow.flow.body import Body
from whileflow.syntax.resolving.scopes import as_written
from whileflow.syntax.tree import Block, Node
from whileflow.transform.doubts.readings import IN_DOUBT, Readings
from whileflow.transform.editing.ancestors import Ancestors, is_step
from whileflow.transform.editing.edits import Edit, RefusedError
from whileflow.transform.editing.proofreading import as_many_as_read
from whileflow.transform.editing.scoping import Scoping
from whileflow.transform.optimizations.computations import Computation, computations
from whileflow.transform.optimizations.failures import Failures
from whileflow.transform.optimizations.provenance import Provenance
from whileflow.transform.optimizations.rewrite import Rewrite

_ELSEWHERE = "No variable in scope holds it on every path, and another procedure computes it."


class Origin(NamedTuple):
    """A block that makes an expression available, and the statement that it is a part of."""

    computations: list[Computation]
    statement: Node


class Reuse(NamedTuple):
    """Either a variable holds the value already, or a temporary will save it at its origins."""

    uses: list[Computation]
    holder: str | None
    origins: list[Origin]


class Reusing:
    """Plans the reuse of expressions, and collects the edits of the plans that are adopted."""

    def __init__(self, readings: Readings) -> None:
        self._readings, self._program = readings, readings.program
        self._provenances = [Provenance(reading) for reading in readings]
        self._as_read = self._provenances[0]
        self._ancestors = Ancestors(readings.program.parse)
        self._failures = Failures(*(reading.program for reading in readings))
        self._rewrite = Rewrite(readings.program)
        self._scoping = Scoping(readings.program)
        self._temporaries: dict[tuple[Body | None, Term], str] = {}

    def candidates(self, block: Block) -> list[list[Computation]]:
        """What a block computes though it is known: for each expression, its occurrences."""
        uses = defaultdict[Term, list[Computation]](list)
        for computation in computations(block):
            uses[computation.term].append(computation)
        # Everything is available where no path leads. And a step stands ahead of its loop's body,
        # so a variable read there could pass for an input.
        available = [term for term in uses if self._as_read.is_available(block, term)]
        if not available or is_step(block) or not self._program.is_reached(block):
            return []
        known = {*available, *self._as_read.holders(block)}
        return [found for term, found in uses.items() if term in known]

    def plan(self, uses: list[Computation]) -> Reuse:
        """Raises `RefusedError` if no variable holds the value, and none can be made to."""
        block, term = uses[0].block, uses[0].term
        if not self._readings.is_certain(block):
            raise RefusedError(IN_DOUBT)
        holders = [each.holders(block).get(term, set()) for each in self._provenances]
        if names := set.intersection(*holders) - self._readings.unsure:
            # Any other reads better than `x := x`.
            return Reuse(
                uses, min(names, key=lambda name: (name in block.action.assigns, name)), []
            )
        if not self._as_read.is_available_within_body(block, term):
            is_assumed = not self._program.assumed.keys().isdisjoint(block.action.names)
            raise RefusedError(IN_DOUBT if is_assumed else _ELSEWHERE)
        if not all(each.is_available_within_body(block, term) for each in self._provenances):
            raise RefusedError(IN_DOUBT)
        return Reuse(uses, None, self._origins(block, Term.of(uses[0].expression, self._program)))

    def adopt(self, plan: Reuse) -> None:
        program, block, term = self._program, plan.uses[0].block, plan.uses[0].term
        key = program.calls.body_of(block) if program.has_procedures else None, term
        if not plan.holder and key not in self._temporaries:
            self._temporaries[key] = self._rewrite.new_temporary()
        variable = as_written(plan.holder or self._temporaries[key])
        for found, statement in plan.origins:
            self._rewrite.assign(variable, found[0], ahead_of=statement)
        for computation in plan.uses + [each for found, _ in plan.origins for each in found]:
            self._rewrite.replace(computation, variable)
            for provenance in () if plan.holder else self._provenances:
                provenance.save(computation.block, term)

    def adopt_all(self, block: Block) -> None:
        for uses in self.candidates(block):
            if uses := list(filter(self._rewrite.is_free, uses)):
                with suppress(RefusedError):
                    plan = self.plan(uses)
                    if all(self._is_free(origin.computations[0]) for origin in plan.origins):
                        self.adopt(plan)

    def edits(self) -> list[Edit]:
        return self._rewrite.edits()

    def _is_free(self, value: Computation) -> bool:
        """A variable that holds a part of it at the test of a `for` may not, ahead of the start."""
        action = value.block.action.written
        is_first = action is value.block.phrase.actions[0] and not action.accesses.calls
        has_parts = not is_first and self._rewrite.replaced_in(value)
        return not has_parts and not self._rewrite.is_replaced(value)

    def _origins(self, use: Block, term: Term) -> list[Origin]:
        found = self._as_read.origins(use, term)
        origins = [self._origin(block, term) for block in found]
        for other in self._provenances[1:]:
            is_safe = all(
                self._readings.is_certain(block)
                and not self._readings.would_settle(origin.statement)
                and other.is_same_ahead(block, term)
                for block, origin in zip(found, origins, strict=True)
            )
            if not is_safe or set(other.origins(use, term)) != set(map(other.twin, found)):
                raise RefusedError(IN_DOUBT)
        return origins

    def _origin(self, block: Block, term: Term) -> Origin:
        found = [each for each in computations(block) if each.term == term]
        statement = self._ancestors.statement_of(block.phrase)
        has_room = statement.phrase is block.phrase and self._scoping.takes_statement_ahead(
            statement
        )
        if not (found and has_room and self._as_read.is_same_ahead(block, term)):
            raise RefusedError(
                "No variable holds it on every path, and it is computed where no assignment can "
                "go ahead of it."
            )
        failure = self._failures.of(found[0].expression)
        if failure and not any(each.is_certain for each in found):
            raise RefusedError(f"It {failure}, and an 'and' or an 'or' may have skipped it before.")
        if failure and any(action.accesses.calls for action in block.phrase.actions):
            raise RefusedError(f"It {failure}, and would then stop the program ahead of a call.")
        return Origin(found, statement)


def reuse(readings: Readings, plan: Reuse) -> list[Edit]:
    reusing = Reusing(readings)
    reusing.adopt(plan)
    return reusing.edits()


def reuse_expressions(readings: Readings) -> list[Edit]:
    """Every reuse that is safe, the largest expressions first."""

    def edits_for(blocks: Sequence[Block]) -> list[Edit]:
        reusing = Reusing(readings)
        for block in blocks:
            reusing.adopt_all(block)
        return reusing.edits()

    return as_many_as_read(readings.program.blocks, edits_for)
