"""What has to stay of a text for some of its blocks to mean what they did."""

from collections.abc import Iterable, Iterator

from whileflow.flow.program import Program
from whileflow.syntax.actions import Kind
from whileflow.syntax.resolving.scopes import as_written
from whileflow.syntax.resolving.usage import usage
from whileflow.syntax.tree import Anchor, Block, Group, If, Inert, Loop, Node, Procedure, Repeat
from whileflow.syntax.tree import blocks as blocks_in


class Remains:
    def __init__(self, program: Program, blocks: Iterable[Block]) -> None:
        self.program = program
        self.blocks = set(blocks)
        """With the heads around them, which a forward slice need not have."""
        self._holding = set[Node]()
        count = -1
        while count != len(self.blocks):  # A head may call a procedure, which then has to be there.
            count = len(self.blocks)
            self._add_heads(program.parse.tree)
            called = [program.calls.interflow[x] for x in self.blocks if x.action.invocation]
            self.blocks.update(each.entry for each in called)
        named = [x.action for x in self.blocks if x.action.kind not in (Kind.ENTRY, Kind.EXIT)]
        self._variables = {name for action in named for name in action.names}
        self._spellings = set(map(as_written, self._variables))
        self._assigned = {name for action in named for name in action.assigns}
        self._destinations = {program.parse.jumps.destinations.get(x) for x in self.blocks}

    def _add_heads(self, node: Node) -> bool:
        """Gives whether any of the node stays."""
        if isinstance(node, Block):
            holds = not self.blocks.isdisjoint([node, *node.calls])
        else:
            holds = any([self._add_heads(child) for child in node.children])  # noqa: C419
        if holds:
            self._holding.add(node)
            self.blocks.update(self._written_with(node))
        return holds

    def _written_with(self, node: Node) -> list[Block]:
        match node:
            case Block():
                return blocks_in(node)
            case If() | Repeat():
                return blocks_in(node.test)
            case Loop() if node.phrase.is_guard:  # Its guards together are its test.
                return [each for each in blocks_in(node) if each.phrase.is_guard]
            case Loop():
                return [*blocks_in(node.start), *blocks_in(node.test), *blocks_in(node.step)]
            case Procedure():
                return [node.entry, node.exit]
            case Group() if node.length == 1 and not node.phrase.is_declaration:  # `read x, y`
                reads = blocks_in(node)
                return reads[: max(at for at, each in enumerate(reads) if each in self.blocks)]
        return []

    def holds_blocks(self, node: Node) -> bool:
        return node in self._holding

    def stays(self, statement: Node) -> bool:
        if isinstance(statement, Anchor):
            return statement in self._destinations
        if statement.length == 1 and statement.phrase.is_declaration:
            is_header = statement.phrase.word == "DECLARE"  # Names, and an `IN`, may rest on it.
            return is_header or any(x.name in self._spellings for x in statement.phrase.declares)
        return statement in self._holding or isinstance(statement, Inert)

    def anchors_in(self, gone: Node) -> Iterator[str]:
        """The names that a statement takes with it, and that a jump still goes to."""
        if isinstance(gone, Anchor) and gone in self._destinations:
            yield gone.name.text
        for child in gone.children:
            yield from self.anchors_in(child)

    def undeclared_without(self, gone: Node, procedure: Procedure | None) -> set[str]:
        """The variables that would change their scope. An assignment may make one local."""
        found = usage(gone).declared & self._spellings
        if procedure:
            own = self.program.parse.resolved.scopes.own[procedure.phrase].names
            declared = {each.variable.name for each in procedure.signature.parameters}
            declared |= usage(procedure.body).declared
            assigned = {name for block in blocks_in(gone) for name in block.action.assigns}
            found |= (
                set(map(as_written, assigned & self._variables - self._assigned)) & own - declared
            )
        return found
