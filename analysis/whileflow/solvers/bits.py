"""Sets of facts as bit vectors. A fact keeps its bit from one version of a program to the next.

A vector is a Python integer, and a negative one holds all the facts that are yet to be added.

A cached kill set goes stale when an edit adds a fact about a variable that it kills. So each
variable has a bit of its own, which is killed along with the facts about it. From those bits,
`updated` can tell what became of a fact that did not exist at the time. Where the facts are
variables, as in live variables, each is that bit itself.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Set
from itertools import compress
from typing import Any, Generic, cast

from whileflow.framework.gen_kill import Fact, FactsAbout

_DIGITS_TO_BYTES = bytes.maketrans(b"01", b"\0\1")
_FEW = 32
_PLAIN = (set, frozenset, tuple)


class Universe(Generic[Fact]):
    def __init__(self, variables_of: Callable[[Fact], Iterable[str]]) -> None:
        self.stamp = object()
        """Marks what is cached with this universe's bits, without keeping it alive."""
        self.positions: dict[Fact, int] = {}
        self.additions: list[tuple[int, list[int]]] = []
        """The facts added after their variables were in use: each position, with theirs."""
        self.last_record: Any = None
        """Of the latest solution in these bits: see `replay.py`."""
        self._variables_of = variables_of
        self._facts: list[Fact | None] = []  # `None` at the bit of a variable that is no fact.
        self._about: dict[str, list[int]] = {}  # The variable's position, and then its facts'.
        self._masks: dict[str, int] = {}
        self._last_large: tuple[object, int] = None, 0
        self._last_frozen = 0, frozenset[Fact](), 0

    def __len__(self) -> int:
        return len(self._facts)

    def extend(self, facts: Iterable[Fact]) -> None:
        in_use = len(self._facts)
        for fact in dict.fromkeys(facts):
            if fact in self.positions:
                continue
            self.positions[fact] = position = len(self._facts)
            self._facts.append(fact)
            older = []
            for variable in self._variables_of(fact):
                if variable == fact and variable not in self._about:
                    self._about[variable] = [position]
                    continue
                positions = self._positions_about(variable)
                positions.append(position)
                self._masks.pop(variable, None)
                if positions[0] < in_use:
                    older.append(positions[0])
            if older:
                self.additions.append((position, older))

    def vector(self, facts: Iterable[Fact]) -> int:
        """Facts that the universe does not have are left out."""
        if type(facts) is FactsAbout:
            return -1 if facts.variables is None else self._vector_about(facts.variables)
        if type(facts) is BitSet and facts.universe is self:
            return facts.vector
        positions = self.positions
        if isinstance(facts, _PLAIN) and len(facts) <= _FEW:  # As nearly every block's are.
            vector = 0
            for fact in facts:
                if fact in positions:
                    vector |= 1 << positions[fact]
            return vector
        if isinstance(facts, frozenset):
            return self._vector_like_last(facts)
        return self._listed(facts)

    def _listed(self, facts: Iterable[Fact]) -> int:
        return _ones([each for each in map(self.positions.get, facts) if each is not None])

    def _vector_like_last(self, facts: frozenset[Fact]) -> int:
        """Each read through a pointer has the same large set, but for a few variables."""
        size, last, vector = self._last_frozen
        vector = vector ^ self._listed(facts ^ last) if size == len(self) else self._listed(facts)
        self._last_frozen = len(self), facts, vector
        return vector

    def members(self, vector: int) -> Iterator[Fact]:
        """The facts in a vector that holds nothing else."""
        digits = f"{vector:b}".encode().translate(_DIGITS_TO_BYTES)[::-1]
        return cast(Iterator[Fact], compress(self._facts, digits))

    def updated(self, vector: int, seen: int) -> int:
        """A vector worked out when there were `seen` additions, as it would be today."""
        for position, variables in self.additions[seen:]:
            for variable in variables:
                if not vector >> variable & 1:
                    vector &= ~(1 << position)
        return vector

    def spares(self, keep: int, seen: int) -> bool:
        """Whether it kills no variable that has gained a fact since there were `seen` additions."""
        return all(keep >> each & 1 for _, variables in self.additions[seen:] for each in variables)

    def _vector_about(self, variables: Collection[str]) -> int:
        if len(variables) <= _FEW:
            return self._united_masks(variables)
        key = len(self.additions), variables  # Such as all local variables, asked for at each key.
        if self._last_large[0] != key:
            self._last_large = key, self._united_masks(variables)
        return self._last_large[1]

    def _united_masks(self, variables: Collection[str]) -> int:
        vector = 0
        for variable in variables:
            mask = self._masks.get(variable)
            if mask is None:
                positions = self._positions_about(variable)
                mask = _ones(positions)
                if len(positions) * 2048 > positions[-1]:  # Else it is mostly zeros, and cheap.
                    self._masks[variable] = mask
            vector |= mask
        return vector

    def _positions_about(self, variable: str) -> list[int]:
        if variable not in self._about:
            self._about[variable] = [len(self._facts)]
            self._facts.append(None)
        return self._about[variable]


def _ones(positions: list[int]) -> int:
    digits = bytearray(max(positions, default=0) // 8 + 1)  # Each `|` would copy the whole vector.
    for position in positions:
        digits[position >> 3] |= 1 << (position & 7)
    return int.from_bytes(digits, "little")


class BitSet(Set[Fact]):
    """A vector, seen as the set that it stands for. It cannot gain a fact outside its universe."""

    __slots__ = ("universe", "vector")

    def __init__(self, universe: Universe[Fact], vector: int) -> None:
        self.universe, self.vector = universe, vector

    def __contains__(self, fact: Any) -> bool:
        position = self.universe.positions.get(fact)
        return position is not None and self.vector >> position & 1 == 1

    def __iter__(self) -> Iterator[Fact]:
        return self.universe.members(self.vector)

    def __len__(self) -> int:
        return self.vector.bit_count()

    def __eq__(self, other: object) -> bool:
        if type(other) is BitSet and other.universe is self.universe:
            return self.vector == other.vector
        return super().__eq__(other)

    def __and__(self, other: Set[Any]) -> "BitSet[Fact]":
        return BitSet(self.universe, self.vector & self.universe.vector(other))

    def __or__(self, other: Set[Any]) -> "BitSet[Any]":
        return BitSet(self.universe, self.vector | self.universe.vector(other))

    def __sub__(self, other: Set[Any]) -> "BitSet[Fact]":
        return BitSet(self.universe, self.vector & ~self.universe.vector(other))

    __rand__, __ror__ = __and__, __or__

    @classmethod
    def _from_iterable(cls, facts: Iterable[Fact]) -> Set[Fact]:  # type: ignore[override]
        return frozenset(facts)


Transfer = tuple[int, int]
"""A function (X − kill) ∪ gen, as `(keep, gen)`, where `keep` is the complement of kill."""

IDENTITY: Transfer = (-1, 0)


def apply(transfer: Transfer, facts: int) -> int:
    return facts & transfer[0] | transfer[1]
