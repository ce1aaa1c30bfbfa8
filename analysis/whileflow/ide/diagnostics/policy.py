"""Every error, warning and hint about a document: which are shown, and how gravely."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from operator import itemgetter
from typing import TYPE_CHECKING, Any, NamedTuple

from whileflow.ide.diagnostics import (
    dataflow_checks,
    directive_checks,
    procedure_checks,
    text_checks,
)
from whileflow.ide.diagnostics.codes import NOT_CORE, SEVERITIES
from whileflow.ide.diagnostics.finding import Batch, Finding, Related
from whileflow.ide.document import Document
from whileflow.syntax.directives import Silences

if TYPE_CHECKING:
    from whileflow.ide.value_work import Values

__all__ = ["SEVERITIES", "Finding", "Related", "findings", "findings_between", "selection"]

_GRAVEST_FIRST = ("error", "warning", "information", "hint")


class Selection(NamedTuple):
    batches: list[Batch]
    notice: Finding | None
    """It comes last, and says how many were left out."""


def findings(
    document: Document,
    severities: Mapping[str, str] | None = None,
    limit: int | None = None,
    values: "Values | None" = None,
) -> list[Finding]:
    """Those of `selection`, in text order."""
    batches, notice = selection(document, severities or {}, limit, values)
    found = [each for batch in batches for each in batch.findings(batch.items, batch.severity)]
    return sorted(found, key=itemgetter(0)) + ([notice] if notice else [])


def selection(
    document: Document, severities: Mapping[str, str], limit: int | None, values: "Values | None"
) -> Selection:
    """`severities` overrides those of some codes, where `off` hides a code.

    Past `limit` the gravest are kept: of those the rarer codes, and of a code the earliest. With
    `values` come the findings that those have made by now.
    """
    batches = _shown(document, severities, values)
    batches.sort(key=lambda batch: (_GRAVEST_FIRST.index(batch.severity), len(batch.items)))
    if limit is None:
        return Selection(batches, None)
    total = sum(len(batch.items) for batch in batches)
    room = total if total <= limit else limit - 1
    left_out, kept = total - room, []
    for batch in batches:
        kept += batch.abridged(room)
        room = max(0, room - len(batch.items))

    severity = severities.get("too-many-findings", SEVERITIES["too-many-findings"])
    if not left_out or severity == "off":
        return Selection(kept, None)
    message = f"{left_out:,} more findings are not shown. 'whileflow check' lists them all."
    return Selection(kept, Finding(0, 0, severity, "too-many-findings", message))


def findings_between(
    document: Document, start: int, end: int, severities: Mapping[str, str], most: int
) -> list[tuple[Finding, Any]]:
    """The first few of each code that touch a span, each with what it was written from."""
    found: list[tuple[Finding, Any]] = []
    for batch in _shown(document, severities, document.values):
        first = max(bisect_left(batch.items, start, key=batch.start) - 1, 0)
        stop = min(bisect_right(batch.items, end, key=batch.start), first + most)
        items = batch.items[first:stop]
        found += zip(batch.findings(items, batch.severity), items, strict=True)
    return [(finding, item) for finding, item in found if finding.end >= start]


def _shown(
    document: Document, severities: Mapping[str, str], values: "Values | None"
) -> list[Batch]:
    """Without what a setting turns off, or a comment silences."""
    silences = Silences(document.text, document.program.directives)
    batches = []
    for batch in (
        *text_checks.run(document),
        *directive_checks.run(document.program),
        *procedure_checks.run(document),
        *dataflow_checks.run(document),
        *_of_values(values),
        *_of_spellings(document, severities),
    ):
        code, severity = batch.code, severities.get(batch.code, batch.severity)
        if severity == "off" or not batch.items:
            continue
        if code in silences:
            kept = [item for item in batch.items if not silences.cover(code, batch.start(item))]
            batch = batch._replace(items=kept)
        batches.append(batch._replace(severity=severity))
    return batches


def _of_values(values: "Values | None") -> list[Batch]:
    if not values:
        return []
    from whileflow.ide.diagnostics import value_checks  # `check` has no need of it.

    return value_checks.run(values)


def _of_spellings(document: Document, severities: Mapping[str, str]) -> list[Batch]:
    if severities.get(NOT_CORE, "off") == "off":
        return []
    from whileflow.ide.diagnostics import strict_checks  # Seldom wanted.

    return strict_checks.run(document)
