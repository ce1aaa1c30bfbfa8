"""What a check reports."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple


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


Writer = Callable[[Sequence[Any], str], list[Finding]]
"""Writes out some items as findings, with a severity."""


class Brief(NamedTuple):
    """A cheaper way to write a batch's findings, which an editor gets for all but the first few."""

    after: int
    findings: Writer
    wording: Hashable
    is_linked: bool = True


class Batch(NamedTuple):
    """Findings of one kind, in text order. There may be thousands, so few are ever written out."""

    code: str
    severity: str
    items: Sequence[Any]
    findings: Writer
    wording: Hashable = None
    """All that a finding depends on besides its item and where that is, if this is known."""
    briefs: tuple[Brief, ...] = ()
    """The cheapest is last."""
    is_linked: bool = True
    """Whether each finding leads to the page that explains its code."""

    def start(self, item: Any) -> int:
        write = self.briefs[-1].findings if self.briefs else self.findings
        return write([item], self.severity)[0].start

    def abridged(self, most: int) -> list["Batch"]:
        """Its first items, in a batch for each way of writing them."""
        ways = [Brief(0, self.findings, self.wording), *self.briefs]
        stops = [*(min(brief.after, most) for brief in self.briefs), most]
        return [
            Batch(self.code, self.severity, items, write, wording, (), is_linked)
            for (after, write, wording, is_linked), stop in zip(ways, stops, strict=True)
            if (items := self.items[after:stop])
        ]
