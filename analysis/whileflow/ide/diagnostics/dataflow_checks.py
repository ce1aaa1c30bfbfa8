"""The findings that come from the analyses: which facts are faults."""

from operator import attrgetter
from typing import Any

from whileflow.analyses.auxiliary.may_be_read import UnreadStore
from whileflow.flow.program import Program
from whileflow.ide.diagnostics import typos
from whileflow.ide.diagnostics.dataflow_wording import (
    dead_store_batch,
    final_value_batch,
    unassigned_batch,
)
from whileflow.ide.diagnostics.finding import Batch
from whileflow.ide.document import Document
from whileflow.queries.dead_stores import unread_stores
from whileflow.queries.unassigned_reads import UnassignedRead, unassigned_reads
from whileflow.solvers.choice import Solver

_BLOCK_AND_VARIABLE = attrgetter("block", "variable")


def run(document: Document) -> list[Batch]:
    program = document.program
    if program.parse.jumps.problems:  # A jump that is lost may be meant to lead anywhere.
        return []
    dead, final, reads = dead_stores(document), final_values(document), _suspect_reads(document)
    misread = typos.among_reads(program, reads)

    def miswritten(stores: list[UnreadStore], are_dead: bool) -> dict[str, str]:
        """Where a store and a read disagree, it is the read that is asked about."""
        found = typos.among_stores(program, stores, are_dead)
        return {name: meant for name, meant in found.items() if name not in misread.values()}

    # A batch is in text order, and a result is shown ahead of where it is found.
    results = [read for read in reads if read.is_result] if program.has_procedures else []
    reads = [read for read in reads if not read.is_result] if results else reads
    return [
        dead_store_batch(program, dead, miswritten(dead, True)),
        final_value_batch(program, final, miswritten(final, False)),
        unassigned_batch(document.solver, reads, misread),
        unassigned_batch(document.solver, results, misread),
    ]


def dead_stores(document: Document) -> list[UnreadStore]:
    """The unread stores that cannot be part of the program's result."""

    def find(solver: Solver) -> list[UnreadStore]:
        stores = unread_stores(solver)
        if solver.program.final_state_is_result:
            return [store for store in stores if not store.survives]
        return stores

    return document.readings.agreed(find, _BLOCK_AND_VARIABLE)


def final_values(document: Document) -> list[UnreadStore]:
    """The unread stores that may be part of it."""
    if not document.program.final_state_is_result:
        return []
    stores = document.readings.agreed(unread_stores, _BLOCK_AND_VARIABLE)
    return [store for store in stores if store.survives]


def typos_behind(document: Document, code: str, item: Any) -> list[tuple[str, str]]:
    """The mistyped variables that may be the cause of a finding, each with the one meant."""
    if code not in ("dead-store", "final-value", "maybe-uninitialized"):
        return []
    misread = typos.among_reads(document.program, _suspect_reads(document)).items()
    if code == "maybe-uninitialized":
        return [(name, meant) for name, meant in misread if name == item.variable.name]
    stores = (dead_stores if code == "dead-store" else final_values)(document)
    miswritten = typos.among_stores(document.program, stores, code == "dead-store").items()
    return [(name, meant) for name, meant in misread if meant == item.variable] + [
        (name, meant) for name, meant in miswritten if name == item.variable
    ]


def _suspect_reads(document: Document) -> list[UnassignedRead]:
    """Those that may find no value, and those of the inputs that look mistyped."""

    def find(solver: Solver) -> list[UnassignedRead]:
        reads = unassigned_reads(solver)
        if mistyped := typos.reads_of_inputs(solver):
            return sorted(reads + mistyped, key=lambda read: _start(solver.program, read))
        return reads

    return document.readings.agreed(find, lambda read: (read.block, read.variable.name))


def _start(program: Program, read: UnassignedRead) -> int:
    return program.offset(read.block) + read.variable.start
