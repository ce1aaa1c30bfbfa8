"""Sets of facts as bit vectors. A fact keeps its bit from one version of a program to the next.

A vector is a Python integer, and a negative one holds all the facts that are yet to be added.

A cached kill set goes stale when an edit adds a fact about a variable that it kills. So each
variable has a bit of its own, its *probe*, which is killed along with the facts about it. From the
probes, `caught_up` can tell what became of a fact that did not exist at the time. A fact
that is a variable, as in live variables, is its own probe.
"""

from collections.abc import Iterable
from itertools import compress
from typing import Generic, cast

from whileflow.dataflow.framework import EVERYTHING, Analysis, Everything, Fact

_DIGITS_TO_BYTES = bytes.maketrans(b"01", b"\0\1")


class Universe(Generic[Fact]):
    def __init__(self, analysis: Analysis[Fact]) -> None:
        self.analysis = analysis
        self.positions: dict[Fact, int] = {}
        self.latecomers: list[tuple[int, list[int]]] = []
        """The facts added after their variables were in use: each position, with its probes'."""
        self._facts: list[Fact | None] = []  # `None` at a probe that is no fact.
        self._about: dict[str, list[int]] = {}  # The probe's position, and then the facts'.
        self._masks: dict[str, int] = {}

    def __len__(self) -> int:
        return len(self._facts)

    def extend(self, facts: Iterable[Fact]) -> None:
        in_use = len(self._facts)
        for fact in facts:
            if fact in self.positions:
                continue
            self.positions[fact] = position = len(self._facts)
            self._facts.append(fact)
            probes = []
            for variable in self.analysis.about(fact):
                if variable == fact and variable not in self._about:
                    self._about[variable] = [position]
                    continue
                positions = self._positions_about(variable)
                positions.append(position)
                self._masks.pop(variable, None)
                if positions[0] < in_use:
                    probes.append(positions[0])
            if probes:
                self.latecomers.append((position, probes))

    def vector(self, facts: Iterable[Fact] | Everything) -> int:
        if facts is EVERYTHING:
            return -1
        vector = 0
        for fact in facts:
            vector |= 1 << self.positions[fact]
        return vector

    def about(self, variables: Iterable[str] | Everything) -> int:
        """The facts about any of some variables, and their probes."""
        if variables is EVERYTHING:
            return -1
        vector = 0
        for variable in variables:
            mask = self._masks.get(variable)
            if mask is None:
                positions = self._positions_about(variable)
                mask = sum([1 << position for position in positions])
                if len(positions) * 2048 > positions[-1]:  # Else it is mostly zeros, and cheap.
                    self._masks[variable] = mask
            vector |= mask
        return vector

    def members(self, vector: int) -> list[Fact]:
        """The facts in a vector that holds nothing else."""
        return cast(list[Fact], list(compress(self._facts, self.bits(vector))))

    def bits(self, vector: int) -> bytes:
        """A byte for each position: 1 or 0."""
        return f"{vector:0{len(self)}b}".encode().translate(_DIGITS_TO_BYTES)[::-1]

    def caught_up(self, vector: int, seen: int) -> int:
        """A vector worked out when there were `seen` latecomers, as it would be today."""
        for position, probes in self.latecomers[seen:]:
            for probe in probes:
                if not vector >> probe & 1:
                    vector &= ~(1 << position)
        return vector

    def _positions_about(self, variable: str) -> list[int]:
        if variable not in self._about:
            self._about[variable] = [len(self._facts)]
            self._facts.append(None)
        return self._about[variable]
