"""Where each jump goes: to a name or a label in its own procedure, or one past the last label."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from whileflow.syntax.problems import Problem, quoted
from whileflow.syntax.scanning.phrase import Phrase
from whileflow.syntax.tree import Anchor, Block, Node, Procedure

BAD_JUMP = "bad-jump"
_LEAST_KEPT = 32  # Phrases.

Destination = Anchor | Block | None
"""`None` is the program's end."""


class Jumps(NamedTuple):
    destinations: dict[Block, Destination]
    """A jump that has none is left out."""
    problems: list[tuple[Phrase, Problem]]


def jumps(
    tree: Node, procedures: Iterable[Procedure], labels: Callable[[], Mapping[Block, int]]
) -> Jumps:
    found = Jumps({}, [])
    by_label: dict[int, Block] = {}
    bodies = list(dict.fromkeys([tree, *procedures]))
    for body in bodies:
        anchors: dict[str, Anchor] = {}
        statements: dict[Block, Block] = {}
        for anchor in _contents(body).anchors:
            text, start, end = anchor.name
            if anchors.setdefault(text, anchor) is not anchor:
                message = f"The name {quoted(text)} is already that of another place."
                found.problems.append((anchor.phrase, Problem(start, end, BAD_JUMP, message)))
        for block in _contents(body).jumps:
            assert block.action.jump
            text, start, end = block.action.jump.target
            if text in anchors:
                found.destinations[block] = anchors[text]
                continue
            if (label := block.action.jump.label) is not None:
                statements = statements or _statements(body)
                by_label = by_label or {number: each for each, number in labels().items()}
            if label in by_label and by_label[label] in statements:
                found.destinations[block] = statements[by_label[label]]
            elif body is bodies[0] and label is not None and label == max(by_label) + 1:
                found.destinations[block] = None
            else:
                elsewhere = label in by_label or any(
                    anchor.name.text == text
                    for other in bodies
                    for anchor in _contents(other).anchors
                )
                message = _lost(text, label is None, elsewhere)
                found.problems.append((block.phrase, Problem(start, end, BAD_JUMP, message)))
    return found


def _lost(target: str, is_name: bool, is_elsewhere: bool) -> str:
    if is_elsewhere:
        return f"A jump cannot enter or leave a procedure or a call, as one to {target} would."
    return (
        f"No place is named {quoted(target)}." if is_name else f"No block has the label {target}."
    )


class _Contents(NamedTuple):
    anchors: list[Anchor]
    jumps: list[Block]


def _contents(node: Node) -> _Contents:
    """Those of the procedures in it are left out. The lists are shared, and must not be changed."""
    found: _Contents | None = node.memo.get(_Contents)
    if found:
        return found
    found, stack = _Contents([], []), [node]
    while stack:
        part = stack.pop()
        if isinstance(part, Anchor):
            found.anchors.append(part)
        elif isinstance(part, Block):
            found.jumps.extend([part] if part.action.jump else [])
        elif isinstance(part, Procedure) and part is not node:
            continue
        elif part is node or part.length < _LEAST_KEPT:
            stack += part.children[::-1]
        else:
            found.anchors.extend(_contents(part).anchors)
            found.jumps.extend(_contents(part).jumps)
    node.memo[_Contents] = found
    return found


def _statements(body: Node) -> dict[Block, Block]:
    """For a block that a jump may name, where its statement starts: at its first call, if any."""
    found = dict[Block, Block]()
    stack = list(body.children[1:]) if isinstance(body, Procedure) else [body]
    while stack:
        node = stack.pop()
        if isinstance(node, Block):
            first = node.calls[0] if node.calls else node
            found[node] = found[first] = first
        elif not isinstance(node, Procedure):
            stack += node.children
    return found
