"""Findings as the JSON of LSP diagnostics, fast enough to send a thousand at every key.

Through lsprotocol's objects that would cost many times the analysis. So the JSON is written
directly. And while the typing stays on one line, most findings on others are written just once.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import compress, count
from json.encoder import encode_basestring_ascii as quote
from operator import itemgetter, not_
from typing import Any

from lsprotocol.types import DiagnosticSeverity, DiagnosticTag

from whileflow.ide.diagnostics.finding import Batch, Finding
from whileflow.ide.diagnostics.pages import explanation
from whileflow.ide.diagnostics.policy import Selection
from whileflow_server.lines import Lines
from whileflow_server.snapshot import Snapshot

_SEVERITY_NUMBERS = {severity.name.lower(): severity.value for severity in DiagnosticSeverity}
_MOST_WORDINGS = 32
_MOST_STALE = 200  # Items of a batch. Each may keep a deleted statement alive.

_Written = tuple[int, bytes]
"""A number that grows with the diagnostic's position, and its JSON."""


@dataclass
class _Memory:
    """What was written for the items of one kind of batch, in the versions before."""

    by_item: dict[Any, _Written] = field(default_factory=dict)
    items: Sequence[Any] = ()
    """Those of the last version."""
    written: list[_Written | None] = field(default_factory=list)
    """For each of those, unless it has to be written again."""


@dataclass(frozen=True)
class DiagnosticsEncoder:
    with_related: bool = False
    with_tags: bool = False
    with_explanations: bool = False

    def encode(self, selection: Selection, snapshot: Snapshot) -> bytes:
        """A JSON array in text order, but with the errors first, in case the editor cuts it."""
        errors, others = list[_Written](), list[_Written]()
        for batch in selection.batches:
            (errors if batch.severity == "error" else others).extend(self._batch(batch, snapshot))
        parts = [x for some in (errors, others) for _, x in sorted(some, key=itemgetter(0))]
        if selection.notice:
            parts.append(self._write(selection.notice, snapshot, is_linked=True))
        return b"[%b]" % b",".join(parts)

    def _batch(self, batch: Batch, snapshot: Snapshot) -> list[_Written]:
        memory = _remembered(batch, snapshot)
        start, end = snapshot.lines.span(snapshot.edited_line.number)
        items, write = batch.items, batch.findings
        if batch.wording is None:
            # A finding is then its own item. It holds offsets, which last only above the line.
            items, write = write(items, batch.severity), _as_they_are
            end = len(snapshot.lines.text)
        if items != memory.items:  # To compare them is much quicker than to look each up.
            memory.items, memory.written = items, list(map(memory.by_item.get, items))
        written: list[Any] = memory.written.copy()
        missing = list(compress(count(), map(not_, written)))
        findings = write([items[index] for index in missing], batch.severity)
        for index, finding in zip(missing, findings, strict=True):
            line, column = snapshot.lines.position(finding.start)
            written[index] = line << 32 | column, self._write(finding, snapshot, batch.is_linked)
            if not _touches(finding, start, end):
                memory.by_item[items[index]] = memory.written[index] = written[index]
        return written

    def _write(self, finding: Finding, snapshot: Snapshot, is_linked: bool) -> bytes:
        lines = snapshot.lines
        members = (
            f'"range":{_range(lines, finding.start, finding.end)},'
            f'"severity":{_SEVERITY_NUMBERS[finding.severity]},"code":{quote(finding.code)},'
            f'"source":"whileflow","message":{quote(finding.message)}'
        )
        if is_linked and self.with_explanations:
            members += _code_description(finding.code)
        if finding.unnecessary and self.with_tags:
            members += f',"tags":[{DiagnosticTag.Unnecessary.value}]'
        if finding.related and self.with_related:
            uri = quote(snapshot.uri)
            related = [
                f'{{"location":{{"uri":{uri},"range":{_range(lines, start, end)}}},'
                f'"message":{quote(message)}}}'
                for start, end, message in finding.related
            ]
            members += f',"relatedInformation":[{",".join(related)}]'
        return f"{{{members}}}".encode()


def _remembered(batch: Batch, snapshot: Snapshot) -> _Memory:
    memo = snapshot.edited_line.memo
    key = batch.code, batch.severity, batch.wording, batch.is_linked
    known: _Memory = memo.setdefault(key, _Memory())
    if len(memo) > _MOST_WORDINGS or len(known.by_item) > 2 * len(batch.items) + _MOST_STALE:
        memo.clear()
    return known


def _as_they_are(findings: Sequence[Finding], _: str) -> list[Finding]:
    return list(findings)


def _touches(finding: Finding, start: int, end: int) -> bool:
    if finding.start <= end and finding.end >= start:
        return True
    return any(place.start <= end and place.end >= start for place in finding.related)


@cache
def _code_description(code: str) -> str:
    return f',"codeDescription":{{"href":{quote(explanation(code).as_uri())}}}'


def _range(lines: Lines, start: int, end: int) -> str:
    start_line, start_column = lines.position(start)
    end_line, end_column = lines.position(end)
    return (
        f'{{"start":{{"line":{start_line},"character":{start_column}}},'
        f'"end":{{"line":{end_line},"character":{end_column}}}}}'
    )
