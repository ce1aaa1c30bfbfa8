"""Findings as the JSON of LSP diagnostics, fast enough to send a thousand at every key.

Through lsprotocol's objects that would cost many times the analysis. So the JSON is written
directly. And while the typing stays on one line, most findings on others are written just once.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from json.encoder import encode_basestring_ascii as quote
from operator import itemgetter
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
            parts.append(self._write(selection.notice, snapshot))
        return b"".join([b"[", b",".join(parts), b"]"])

    def _batch(self, batch: Batch, snapshot: Snapshot) -> list[_Written]:
        known = _remembered(batch, snapshot)
        start, end = snapshot.lines.span(snapshot.edited_line.number)
        items, write = batch.items, batch.findings
        if batch.wording is None:
            # A finding is then its own item. It holds offsets, which last only above the line.
            items, write = write(items, batch.severity), _as_they_are
            end = len(snapshot.lines.text)
        written: list[Any] = list(map(known.get, items))
        missing = [index for index, each in enumerate(written) if not each]
        findings = write([items[index] for index in missing], batch.severity)
        for index, finding in zip(missing, findings, strict=True):
            line, column = snapshot.lines.position(finding.start)
            written[index] = line << 32 | column, self._write(finding, snapshot)
            if not _touches(finding, start, end):
                known[items[index]] = written[index]
        return written

    def _write(self, finding: Finding, snapshot: Snapshot) -> bytes:
        lines = snapshot.lines
        members = (
            f'"range":{_range(lines, finding.start, finding.end)},'
            f'"severity":{_SEVERITY_NUMBERS[finding.severity]},"code":{quote(finding.code)},'
            f'"source":"whileflow","message":{quote(finding.message)}'
        )
        if self.with_explanations:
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


def _remembered(batch: Batch, snapshot: Snapshot) -> dict[Any, _Written]:
    """What was written for the items of such batches in the versions before."""
    memo, key = snapshot.edited_line.memo, (batch.code, batch.severity, batch.wording)
    known: dict[Any, _Written] = memo.setdefault(key, {})
    if len(memo) > _MOST_WORDINGS or len(known) > 2 * len(batch.items) + _MOST_STALE:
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
