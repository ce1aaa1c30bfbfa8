"""Keeps a jump to a label going where it did, when an edit adds, removes or renumbers blocks."""

from collections.abc import Collection

from whileflow.flow.graph import Away, Target
from whileflow.flow.program import Program
from whileflow.syntax.actions import Kind
from whileflow.syntax.parse import Parse
from whileflow.syntax.tree import Anchor, Block
from whileflow.transform.editing.edits import Edit, RefusedError, applied, ordered, way_forward

_NO_LABEL = "A jump would be left with no label to go to."


def keeping_jumps(parse: Parse, edits: list[Edit], removed: Collection[Block] = ()) -> list[Edit]:
    """The edits, with the new number of each jump that needs one.

    A jump to a removed block goes to what ran next. One to a statement that has gained another
    ahead of it goes to that.
    """
    by_label = {
        jump: target
        for jump, target in parse.jumps.destinations.items()
        if not isinstance(target, Anchor)
    }
    if not by_label:
        return edits
    edits = ordered(edits)
    move = _Move(parse, edits, removed)
    numbers = []
    for jump, target in by_label.items():
        assert jump.action.jump
        (text, start, end), offset = jump.action.jump.target, parse.phrases.offset(jump.phrase)
        if (label := move.label_of(target)) != int(text):
            numbers.append(Edit(offset + start, offset + end, str(label)))
    return ordered(edits + numbers)


class _Move:
    """Finds the blocks of a text again after some edits."""

    def __init__(self, parse: Parse, edits: list[Edit], removed: Collection[Block]) -> None:
        self._old, self._new = Program(parse), Program(parse.edited(applied(parse.text, edits)))
        self._moved, self._removed = way_forward(edits), removed
        self._names = {each.name.text for each in self._new.parse.phrases.all if each.name}

    def label_of(self, target: Block | None) -> int:
        """One past the last is the program's end."""
        labels, kept = self._new.labels, self._kept(target or Away.END)
        label = labels[self._found(kept)] if isinstance(kept, Block) else max(labels.values()) + 1
        if kept is Away.NOWHERE or str(label) in self._names:
            raise RefusedError(_NO_LABEL)
        return label

    def _kept(self, target: Target) -> Target:
        passed = set[Block]()
        while isinstance(target, Block) and target in self._removed and not self._is_left(target):
            passed.add(target)
            target = self._old.graph.next(target)
            if target in passed:
                return Away.NOWHERE
        return target

    def _is_left(self, removed: Block) -> bool:
        """Whether a `skip` stands in its place."""
        start = self._moved(self._old.span(removed)[0])
        index = self._new.blocks_before(start)
        return any(
            block.action.kind is Kind.SKIP and self._new.span(block)[0] == start
            for block in self._new.blocks[index : index + 1]
        )

    def _found(self, block: Block) -> Block:
        old, new, phrase = self._old, self._new, block.phrase
        if block.action.kind is Kind.EXIT:  # With no closer, it has no text of its own.
            procedure = new.calls.named[old.calls.body_of(block).name].procedure
            assert procedure
            return procedure.exit
        start = old.span(block)[0]
        among_equals = old.index(block) - old.blocks_before(start)
        if block.action.written is phrase.actions[0]:
            start = old.offset(block) + phrase.start
        return new.blocks[new.blocks_before(self._moved(start)) + among_equals]
