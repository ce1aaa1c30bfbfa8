"""A parsed text as the analyses see it: labelled blocks, variables, and declared results."""

from bisect import bisect_left
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from itertools import count

from whileflow.syntax import tree
from whileflow.syntax.actions import Kind
from whileflow.syntax.directives import LIVE_AT_EXIT, Directive, directives
from whileflow.syntax.parse import Parse
from whileflow.syntax.tree import Block


@dataclass(frozen=True, eq=False, repr=False)
class Program:
    parse: Parse
    live_at_exit: str = ""
    """The setting: names, `all` or `none`. A comment in the text outranks it."""

    # Blocks and labels

    @cached_property
    def blocks(self) -> list[Block]:
        """In text order."""
        return tree.blocks(self.parse.tree)

    @cached_property
    def labels(self) -> dict[Block, int]:
        """In text order. Blocks with no label of their own count on from the largest written."""
        written = self.parse.vocabulary.labels
        fresh = count(max(written, default=0) + 1)
        if not written:
            return dict(zip(self.blocks, fresh, strict=False))
        labels = {}
        repeats = {later for _, later in self.duplicates}
        for block in self.blocks:
            label = block.action.label
            number = label.number if label and block not in repeats else None
            labels[block] = next(fresh) if number is None else number
        return labels

    @cached_property
    def duplicates(self) -> list[tuple[Block, Block]]:
        """Each block that repeats a label, after the first block to have it."""
        written = self.parse.vocabulary.labels
        if written.total() == len(written):
            return []
        first: dict[int, Block] = {}
        pairs = []
        for block in self.blocks:
            label = block.action.label
            if label and label.number is not None:
                pairs.append((first.setdefault(label.number, block), block))
        return [(earlier, later) for earlier, later in pairs if earlier is not later]

    def offset(self, block: Block) -> int:
        """What the offsets in the block's action count from."""
        return self.parse.phrases.offset(block.phrase)

    def span(self, block: Block) -> tuple[int, int]:
        """Where the block is in the text, without its label."""
        offset = self.offset(block)
        return offset + block.action.start, offset + block.action.end

    def blocks_before(self, offset: int) -> int:
        """How many blocks start before an offset."""
        return bisect_left(self.blocks, offset, key=lambda block: self.span(block)[0])

    def index(self, block: Block) -> int:
        """Its place among `blocks`."""
        return self.blocks.index(block, self.blocks_before(self.span(block)[0]))

    # Variables

    @property
    def variables(self) -> Collection[str]:
        return self.parse.vocabulary.names.keys()

    @cached_property
    def addressed(self) -> frozenset[str]:
        """What a pointer may point at: every variable whose address the program takes."""
        return frozenset(self.parse.vocabulary.addressed)

    def reads(self, block: Block) -> Collection[str]:
        """The variables that a block may read. One that does not parse may read any."""
        if block.action.kind is Kind.ERROR:
            return self.variables
        accesses = block.action.accesses
        names = {variable.name for variable in accesses.reads}
        return names | self.addressed if accesses.reads_through_pointer else names

    def may_assign(self, block: Block) -> Collection[str]:
        """The variables that a block may change, whether or not it surely does."""
        action = block.action
        if action.stored:
            return (action.stored.name,)
        if action.writes_through_pointer:
            return self.addressed
        return action.names if action.kind is Kind.ERROR else ()

    def has(self, kind: Kind) -> bool:
        return kind in self.parse.vocabulary.kinds

    # Results

    @cached_property
    def directives(self) -> list[Directive]:
        return directives(self.parse)

    @cached_property
    def results(self) -> frozenset[str] | None:
        """The variables declared to be live at the end, or `None` where nothing is declared."""
        comments = [each for each in self.directives if each.verb == LIVE_AT_EXIT and each.words]
        words = [word.text for comment in comments for word in comment.words]
        words = words or self.live_at_exit.replace(",", " ").split()
        if not words:
            return None
        if words == ["all"]:
            return frozenset(self.variables)
        return frozenset(word for word in words if word in self.variables and words != ["none"])

    @property
    def final_state_is_result(self) -> bool:
        """Otherwise its result is what it writes, and the variables declared."""
        return self.results is None and not self.has(Kind.WRITE)
