"""Most keys only put one block in the place of another, and a flow graph keeps its shape."""

from collections.abc import Iterable

from whileflow.syntax.actions import Kind
from whileflow.syntax.tree import Anchor, Block, Node, Repeat, Sequence

Swaps = dict[Block, Block]

_STEERING = (Kind.TEST, Kind.BREAK, Kind.CONTINUE, Kind.RETURN, Kind.HALT)


def swaps_between(old: Iterable[Node], new: Iterable[Node]) -> Swaps | None:
    """The block that stands for each that is gone, if `wiring.py` sees no other difference."""
    swaps: Swaps = {}
    return swaps if _match(list(old), list(new), swaps) else None


def _match(old: list[Node], new: list[Node], swaps: Swaps) -> bool:
    """It opens only the statements that differ. Two sequences may be balanced differently."""
    while old and new:
        one, other = old[-1], new[-1]
        if one is other:
            del old[-1], new[-1]
        elif isinstance(one, Sequence) and one.length >= other.length:
            old[-1:] = one.children
        elif isinstance(other, Sequence):
            new[-1:] = other.children
        elif _role(one) == _role(other):
            del old[-1], new[-1]
            if isinstance(one, Block) and isinstance(other, Block):
                swaps[one] = other
            parts = zip(one.children, other.children, strict=True)
            if not all(_match([part], [twin], swaps) for part, twin in parts):
                return False
        else:
            return False
    return not (old or new)


def _role(node: Node) -> object:
    """All that the wiring depends on, but for its children. Jumps know their ends by identity."""
    if isinstance(node, Anchor) or (isinstance(node, Block) and node.action.jump):
        return node
    if isinstance(node, Block):
        kind, call = node.action.kind, node.action.invocation
        calling = call and (call.call.name.text, bool(call.guard))
        return kind if kind in _STEERING else None, calling, len(node.children)
    return type(node), isinstance(node, Repeat) and node.repeats_on, len(node.children)
