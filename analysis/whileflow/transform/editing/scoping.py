"""What a name or an assignment would mean, if it were written at some place."""

from collections.abc import Iterable

from whileflow.flow.program import Program
from whileflow.syntax.directives import SCOPE, choice
from whileflow.syntax.resolving.scopes import as_written
from whileflow.syntax.resolving.usage import binds
from whileflow.syntax.scanning.building.phrase_rules import COUNTER
from whileflow.syntax.scanning.phrase import Phrase, Role
from whileflow.syntax.tree import Block, If, Node, Procedure
from whileflow.transform.editing.ancestors import Ancestors

SHARED_TEMPORARY = (
    "A temporary would be global here, and a recursive call on the way could overwrite it."
)


class Scoping:
    def __init__(self, program: Program) -> None:
        self._program, self._ancestors = program, Ancestors(program.parse)
        self._names = program.parse.resolved.scopes.names
        self._owned = frozenset(x for names in self._names.values() for x in names.values())

    def can_name(self, variables: Iterable[str], at: Phrase) -> bool:
        """Whether they are all in scope where a phrase starts, and none is shadowed."""
        if not self._names:
            return True
        meanings: dict[str, str] = {}
        for node in self._ancestors.path_to(at):
            if (isinstance(node, Procedure) or binds(node)) and node.phrase is not at:
                meanings |= self._names.get(node.phrase, {})
        return all(
            meanings.get(name := as_written(variable), None if variable in self._owned else name)
            == variable
            and name != COUNTER
            for variable in variables
        )

    def has_own_temporaries(self, block: Block) -> bool:
        """Whether a new variable beside a block would be its procedure's own."""
        program = self._program
        procedure = program.calls.body_of(block).procedure if program.has_procedures else None
        rule = choice(program.directives, SCOPE) if procedure else None
        return bool(
            procedure and (rule == "local" if rule else not procedure.signature.in_book_form)
        )

    def overwrites_temporaries(self, block: Block) -> bool:
        """Whether it is a call that may run its procedure again, with the same temporaries."""
        if not (invocation := block.action.invocation) or self.has_own_temporaries(block):
            return False
        calls = self._program.calls
        return calls.body_of(block) in calls.run_by(calls.named[invocation.call.name.text])

    def takes_statement_ahead(self, statement: Node) -> bool:
        """An `elif` or a guard is no statement. And one outside `main` would be the program."""
        head, main = statement.phrase, self._program.parse.resolved.main
        if head.role is Role.ELIF or (isinstance(statement, If) and head.role is Role.LOOP):
            return False
        return not main or main in self._ancestors.path_to(head)
