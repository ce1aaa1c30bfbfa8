"""The offers to reuse and to hoist the expressions of a block."""

from collections.abc import Iterator
from functools import partial

from whileflow.ide.document import Document
from whileflow.ide.offer import Offer, OfferKind
from whileflow.syntax.problems import quoted
from whileflow.syntax.tree import Block, If
from whileflow.transform import hoist
from whileflow.transform.computations import computations
from whileflow.transform.edits import RefusedError
from whileflow.transform.failures import Failures
from whileflow.transform.places import path_to
from whileflow.transform.reuse import Reuse, reuse

_MOST_EXPRESSIONS = 6


def reuses(document: Document, block: Block) -> Iterator[Offer]:
    planner = Reuse(document.solver)
    for uses in planner.candidates(block)[:_MOST_EXPRESSIONS]:
        term = quoted(uses[0].term)
        try:
            plan = planner.plan(uses)
        except RefusedError as refusal:
            yield Offer(f"Reuse {term}", OfferKind.REUSE, list, str(refusal))
        else:
            holder = quoted(plan.holder) if plan.holder else "a new temporary"
            edits = partial(reuse, document.solver, plan)
            yield Offer(f"Reuse {term} from {holder}", OfferKind.REUSE, edits)


def hoists(document: Document, block: Block) -> Iterator[Offer]:
    """On the test of an `if`, all that it allows. In an arm, those that the block computes."""
    program, path = document.program, path_to(document.parse, block.phrase)
    branch = next((node for node in reversed(path) if isinstance(node, If)), None)
    if branch is None or not (block is branch.test or computations(block)):
        return
    failures, safe = Failures(program), []
    found = hoist.candidates(document.solver, branch, None if block is branch.test else block)
    for index, candidate in enumerate(found):
        refusal = hoist.why_left(candidate, failures)
        if index < _MOST_EXPRESSIONS:
            title = (
                f"Hoist {quoted(candidate.first.term)} ahead of the {quoted(branch.phrase.word)}"
            )
            yield Offer(title, OfferKind.HOIST, partial(hoist.hoist, program, [candidate]), refusal)
        if not refusal:
            safe.append(candidate)
    if block is branch.test and len(safe) > 1:
        title = "Hoist every very busy expression"
        yield Offer(title, OfferKind.HOIST, partial(hoist.hoist, program, safe))
