"""What the `whileflow/…` requests share. They feed the flow graph panel: see docs/requests.md."""

from collections.abc import Callable
from typing import Any

import attrs
from lsprotocol import types

from whileflow.dataflow import ANALYSES
from whileflow.dataflow.structural import Solution
from whileflow_server.snapshot import Snapshot

MOST_BLOCKS = 150
"""A larger graph is slow to lay out, and too large to read."""


def one_of(*choices: str) -> Callable[[object, Any, str], None]:
    """The validator of a parameter with just a few values."""

    def check(_params: object, field: Any, value: str) -> None:
        if value not in choices:
            raise ValueError(f"{field.name} must be one of {', '.join(choices)}")

    return check


@attrs.define
class PanelParams:
    text_document: types.TextDocumentIdentifier
    analysis: str = attrs.field(validator=one_of(*ANALYSES))

    def solution(self, snapshot: Snapshot) -> Solution[Any]:
        return snapshot.document.solver.solution(ANALYSES[self.analysis])
