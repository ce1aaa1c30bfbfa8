"""Follows one variable's value forward through the tree, until every path has overwritten it."""

from typing import NamedTuple

from whileflow.dataflow.structural import Solution
from whileflow.syntax.tree import BREAK, CONTINUE, ERROR, ON, Block, If, Loop, Node, Sequence

_START, _TEST, _STEP, _BODY = range(4)  # A loop's children.
_NEXT_IN_LOOP = {_START: _TEST, _TEST: _BODY, _BODY: _STEP, _STEP: _TEST}


class Trail(NamedTuple):
    met: tuple[Block, ...]
    """The blocks on the way that may read the value, or that overwrite it. Some may repeat."""
    ways: int
    """The ways out of the statement that the value survives."""


class Follower:
    """With `most`, only the first so many blocks met are kept."""

    def __init__(self, live: Solution[str], variable: str, most: int | None = None) -> None:
        self._live = live
        self._variable = variable
        self._position = live.universe.positions[variable]
        self._most = most
        self._key = (Follower, variable, most, variable in live.program.addressed)

    def from_block(self, block: Block) -> Trail:
        """From just after a block to the end of the program."""
        path = []
        node, index = self._live.program.parse.tree, self._live.program.index(block)
        while node is not block:
            part = 0
            while index >= node.children[part].size:
                index -= node.children[part].size
                part += 1
            path.append((node, part))
            node = node.children[part]
        trail = Trail((), block.exits)
        for node, part in reversed(path):
            trail = self.after(node, part, trail)
        return trail

    def after(self, node: Node, part: int, trail: Trail) -> Trail:
        """Take a trail that has left one of a statement's children on to that statement's exits."""
        met, ways = trail
        if isinstance(node, Loop):
            return self._around(node, part, trail)
        if part == 0 and ways & ON and isinstance(node, Sequence | If):
            ways &= ~ON
            for child in node.children[1:]:
                inside = self.through(child)
                met, ways = met + inside.met, ways | inside.ways
        return Trail(met[: self._most], ways)

    def _around(self, loop: Loop, part: int, trail: Trail) -> Trail:
        met, ways = trail
        survives = False
        for rest in (3, 2, 1, 0):  # Test, body and step, each once, whichever comes first.
            survives |= bool(ways & BREAK or (ways and part == _TEST and loop.test.size))
            if not (rest and ways & (ON | CONTINUE)):
                break
            part = _NEXT_IN_LOOP[part]
            inside, ways = self.through(loop.children[part])
            met += inside
        return Trail(met[: self._most], ON if survives else 0)

    def through(self, node: Node) -> Trail:
        """From a statement's start to its exits."""
        if isinstance(node, Block):
            overwrites = self._variable in node.action.assigns
            is_met = overwrites or self._variable in self._live.program.reads(node)
            return Trail((node,) if is_met else (), 0 if overwrites else node.exits)
        trail: Trail | None = node.memo.get(self._key)
        if trail:
            return trail
        if not (node.holds & ERROR or self._live.summary(node).facts >> self._position & 1):
            return Trail((), node.exits)
        trail = self.after(node, 0, self.through(node.children[0]))
        if node.size >= 32:
            node.memo[self._key] = trail
        return trail
