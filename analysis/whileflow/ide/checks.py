"""Each kind of finding: what is reported, where, and in what words."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from operator import attrgetter
from typing import Any, NamedTuple

from whileflow.dataflow.unassigned import UnassignedRead, unassigned_reads
from whileflow.dataflow.unread import UnreadStore, unread_stores
from whileflow.flow.program import Program
from whileflow.flow.unreachable import unreachable
from whileflow.ide.document import Document
from whileflow.syntax.actions import Kind
from whileflow.syntax.directives import IGNORE, LIVE_AT_EXIT
from whileflow.syntax.problems import quoted
from whileflow.syntax.tree import Block

SEVERITIES = {
    "syntax-error": "error",
    "unsupported": "error",
    "limit": "error",
    "duplicate-label": "error",
    "dead-store": "warning",
    "maybe-uninitialized": "warning",
    "misleading-indentation": "warning",
    "bad-directive": "warning",
    "too-many-findings": "information",
    "final-value": "hint",
    "unreachable": "hint",
}


class Related(NamedTuple):
    start: int
    end: int
    message: str


class Finding(NamedTuple):
    start: int
    end: int
    severity: str
    code: str
    message: str
    related: tuple[Related, ...] = ()
    unnecessary: bool = False


class Batch(NamedTuple):
    """Findings of one kind, in text order. There may be thousands, so few are ever written out."""

    code: str
    severity: str
    items: Sequence[Any]
    findings: Callable[[Sequence[Any], str], list[Finding]]
    """Writes out some of the items, with a severity."""

    def start(self, item: Any) -> int:
        return self.findings([item], self.severity)[0].start


def run(document: Document) -> Iterator[Batch]:
    program = document.program
    ready = [*_problems(program), *_duplicates(program), *_directives(program), *_cut_off(program)]
    for code, severity in dict.fromkeys(map(attrgetter("code", "severity"), ready)):
        items = [each for each in ready if each.code == code and each.severity == severity]
        yield Batch(code, severity, items, _with_severity)

    dead, final = dead_stores(document), final_values(document)
    for code, found, write in [
        ("dead-store", dead, partial(_dead_stores, program)),
        ("final-value", final, partial(_final_values, program)),
        ("maybe-uninitialized", unassigned_reads(document.solver), partial(_unassigned, program)),
    ]:
        yield Batch(code, SEVERITIES[code], found, write)


def dead_stores(document: Document) -> list[UnreadStore]:
    """The unread stores that cannot be part of the program's result."""
    stores = unread_stores(document.solver)
    if document.program.final_state_is_result:
        return [store for store in stores if not store.survives]
    return stores


def final_values(document: Document) -> list[UnreadStore]:
    """The unread stores that may be part of it."""
    if not document.program.final_state_is_result:
        return []
    return [store for store in unread_stores(document.solver) if store.survives]


def _with_severity(found: Sequence[Finding], severity: str) -> list[Finding]:
    return [finding._replace(severity=severity) for finding in found]


def _finding(start: int, end: int, code: str, message: str) -> Finding:
    return Finding(start, end, SEVERITIES[code], code, message)


def _problems(program: Program) -> list[Finding]:
    return [_finding(*problem) for problem in program.parse.problems]


def _duplicates(program: Program) -> Iterator[Finding]:
    def span(block: Block) -> tuple[int, int]:
        label, offset = block.action.label, program.offset(block)
        assert label
        return offset + label.start, offset + label.end

    for first, later in program.duplicates:
        message = (
            f"The label {program.labels[first]} is already in use. "
            f"This block is analysed as {program.labels[later]}."
        )
        # The book allows a label to repeat on equal blocks, though it cannot then name either.
        severity = "warning" if first.action.text == later.action.text else "error"
        related = (Related(*span(first), "The label is first used here."),)
        yield Finding(*span(later), severity, "duplicate-label", message, related)


def _directives(program: Program) -> Iterator[Finding]:
    for verb, words, start, end in program.directives:
        if verb not in (LIVE_AT_EXIT, IGNORE) or not words:
            message = (
                f"Expected 'whileflow: {LIVE_AT_EXIT}' with variables, 'all' or 'none', "
                f"or 'whileflow: {IGNORE}' with a code such as dead-store."
            )
            yield _finding(start, end, "bad-directive", message)
        elif verb == IGNORE or len(words) > 1 or words[0].text not in ("all", "none"):
            known = SEVERITIES if verb == IGNORE else program.variables
            what = "the code of a diagnostic" if verb == IGNORE else "a variable of this program"
            for text, start, end in words:
                if text not in known:
                    yield _finding(start, end, "bad-directive", f"{quoted(text)} is not {what}.")


def _cut_off(program: Program) -> Iterator[Finding]:
    phrases = program.parse.phrases
    for run in unreachable(program.parse.tree):
        first, last = run[0].phrase, phrases.all[phrases.index[run[-1].phrase] + run[-1].length - 1]
        start, end = phrases.offset(first) + first.start, phrases.offset(last) + last.end
        message = (
            "No path reaches this: what comes before always ends in a 'break' or a 'continue', "
            "or loops for ever."
        )
        yield _finding(start, end, "unreachable", message)._replace(unnecessary=True)


def _dead_stores(program: Program, stores: Sequence[UnreadStore], severity: str) -> list[Finding]:
    starts, index = program.parse.phrases.starts, program.parse.phrases.index
    is_declared = program.results is not None
    found = []
    for block, variable, overwriters, survives in stores:
        message, link = _dead_store_texts(
            variable, block.action.kind, bool(overwriters), bool(survives), is_declared
        )
        related = []
        for other in overwriters if len(overwriters) < 2 else dict.fromkeys(overwriters):
            offset = starts[index[other.phrase]]
            related.append(Related(offset + other.action.start, offset + other.action.end, link))
        offset = starts[index[block.phrase]]
        start, end = offset + block.action.start, offset + block.action.end
        found.append(Finding(start, end, severity, "dead-store", message, tuple(related), True))
    return found


@lru_cache(maxsize=4096)
def _dead_store_texts(
    variable: str, kind: Kind, is_overwritten: bool, survives: bool, is_declared: bool
) -> tuple[str, str]:
    if not survives:
        reason = "it is overwritten first" if is_overwritten else "the loop ahead never ends"
    else:
        reason = "it is overwritten or the program ends" if is_overwritten else "the program ends"
        if is_declared:
            reason += f" first, and '{variable}' is not a declared result"
        else:
            reason += " first, and only what is written counts as its result"
    return f"{_unread(variable, kind)}: {reason}.", f"'{variable}' is overwritten here."


def _final_values(program: Program, stores: Sequence[UnreadStore], severity: str) -> list[Finding]:
    return [
        Finding(
            *program.span(block),
            severity,
            "final-value",
            f"{_unread(variable, block.action.kind)}, but it may be part of the final state. "
            f"To declare it a result, add the comment: // whileflow: {LIVE_AT_EXIT} {variable}",
        )
        for block, variable, _, _ in stores
    ]


def _unread(variable: str, kind: Kind) -> str:
    if kind is Kind.READ:
        return f"The value read into '{variable}' is never used"
    return f"The value assigned to '{variable}' is never read"


def _unassigned(program: Program, reads: Sequence[UnassignedRead], severity: str) -> list[Finding]:
    found = []
    for block, variable in reads:
        offset = program.offset(block)
        start, end = offset + variable.start, offset + variable.end
        message = (
            f"'{variable.name}' may have no value here: some path reads it before any assignment."
        )
        found.append(Finding(start, end, severity, "maybe-uninitialized", message))
    return found
