"""Dead code elimination, which live variables allow."""

from collections import Counter
from collections.abc import Collection
from functools import cached_property, partial
from itertools import cycle

from whileflow.flow.body import Body
from whileflow.flow.program import Program
from whileflow.queries.dead_stores import faint_assignments, unread_stores
from whileflow.queries.unknown_calls import KNOWN
from whileflow.solvers.choice import Solver
from whileflow.syntax.actions import Action, Kind
from whileflow.syntax.directives import Silences
from whileflow.syntax.problems import quoted
from whileflow.syntax.resolving.scopes import INPUT_FUNCTIONS, as_written
from whileflow.syntax.resolving.usage import usage
from whileflow.syntax.scanning.phrase import Role
from whileflow.syntax.tree import Block
from whileflow.transform.doubts.readings import IN_DOUBT, Readings
from whileflow.transform.editing.edits import Edit
from whileflow.transform.editing.proofreading import as_many_as_read
from whileflow.transform.optimizations.failures import Failures
from whileflow.transform.optimizations.removal import remove


class Keeping:
    """Which stores must stay even if their value is never read."""

    def __init__(self, readings: Readings) -> None:
        self._readings, self._program = readings, readings.program
        self._failures = Failures(*(reading.program for reading in readings))
        self._silences = Silences(readings.program.parse.text, readings.program.directives)

    def reason(self, store: Block) -> str | None:
        """Why it cannot be removed by itself."""
        if reason := self.need(store):
            return reason
        if self.declaring([store]):
            return "It is what makes the variable this procedure's own, where it is read."
        return "Without it, a result would have another name." if self.naming([store]) else None

    def need(self, store: Block) -> str | None:
        """Why it cannot be removed, whatever else is."""
        action = store.action
        if reason := _effect(self._program, action):
            return reason
        if store.phrase.role is Role.LOOP:
            head = quoted(store.phrase.word.lower())
            return f"It is a part of the head of a {head}, which cannot do without it."
        if self._silences.cover("dead-store", self._program.span(store)[0]):
            return "A comment on its line says that it is meant."
        is_assumed = action.assigns[0] in self._program.assumed and store not in self._unread
        if is_assumed or not self._readings.is_certain(store):
            return IN_DOUBT
        failure = self._failures.of(action.operands[0])
        return failure and f"It {failure}, and removing it would hide that."

    def declaring(self, stores: Collection[Block]) -> set[Block]:
        """Those without which, the rest being gone, a variable would not be its procedure's own."""
        program, found = self._program, {}
        own = [each for each in stores if each.action.assigns[0] in program.locals]
        gone = set(own)
        for body in {program.calls.body_of(each) for each in own}:
            kept = [each for each in body.graph.blocks if each not in gone]
            needed = _undeclared(program, body) & {
                x for each in kept[1:] for x in each.action.names
            }
            needed -= {x for each in kept[1:] for x in each.action.assigns}
            for store in filter(gone.__contains__, body.graph.blocks):
                if store.action.assigns[0] in needed:
                    found[store.action.assigns[0]] = store
        return set(found.values())

    def naming(self, stores: Collection[Block]) -> set[Block]:
        """Those that hold the last mentions of a global `x`, beside which a result is `main.x`."""
        program = self._program
        if not (program.parse.resolved.main and (program.results or program.final_state_is_result)):
            return set()
        shadowed = {as_written(x) for x in program.calls.main.locals} - program.calls.main.locals
        mentions = Counter(
            name for each in stores for name in shadowed.intersection(each.action.names)
        )
        lost = {
            name
            for name, count in mentions.items()
            if count == program.parse.vocabulary.names[name]
        }
        return {each for each in stores if not lost.isdisjoint(each.action.names)}

    @cached_property
    def _unread(self) -> set[Block]:
        return {store.block for store in unread_stores(self._readings.solver)}


def _effect(program: Program, action: Action) -> str | None:
    """What a block does besides assigning."""
    called = [call.name.text for call in action.written.accesses.calls]
    known = KNOWN - program.parse.resolved.scopes.callees.keys()
    effects = [name for name in called if name not in known]
    if effects:
        return f"It calls {quoted(effects[0])}, which may do more than give a value."
    if action.kind is Kind.READ or action.accesses.takes_any_value or INPUT_FUNCTIONS & {*called}:
        return "It takes a value from the input, which later reads would otherwise get."
    if action.kind is Kind.RETURN:
        return "It also leaves the procedure."
    if action.kind is Kind.PARALLEL:
        return "It assigns to several variables at once."
    return None if action.kind is Kind.ASSIGN else "It is a call."


def _undeclared(program: Program, body: Body) -> set[str]:
    """The variables that are a procedure's own because it assigns them."""
    assert body.procedure
    declared = {each.variable.name for each in body.procedure.signature.parameters}
    declared |= usage(body.procedure.body).declared
    names = program.parse.resolved.scopes.names[body.procedure.phrase]
    return {variable for name, variable in names.items() if name not in declared}


def dead_code(readings: Readings) -> list[Block]:
    """The dead stores that can go, and the faint ones, which feed only themselves and those."""
    keeping, blocks = Keeping(readings), readings.program.blocks
    assignments = [x for x in blocks if x.action.kind is Kind.ASSIGN and x.action.assigns]
    stores = _faint_in_all(readings, [each for each in assignments if not keeping.need(each)])
    while needed := keeping.declaring(stores) | keeping.naming(stores):
        stores = _faint_in_all(readings, [each for each in stores if each not in needed])
    return stores


def _faint_in_all(readings: Readings, stores: list[Block]) -> list[Block]:
    every = list(readings)
    agreeing = 0
    for reading in cycle(every):  # What one reading needs stays, and may then need more in another.
        faint = _faint(reading.solver, set(map(reading.twin, stores)))
        agreeing = agreeing + 1 if len(faint) == len(stores) else 1
        stores = [store for store in stores if reading.twin(store) in faint]
        if agreeing == len(every):
            break
    return stores


def _faint(solver: Solver, removable: set[Block]) -> set[Block]:
    program = solver.program
    results = program.final_variables if program.final_state_is_result else program.results or set()
    if main := program.parse.resolved.main:  # A `halt` does not pass the exit that reads them.
        results |= program.reads(main.exit)
    found = set(faint_assignments(program, removable, results))
    if program.has_procedures:  # Strong liveness tells calls apart less finely than liveness does.
        dead = [x for x in unread_stores(solver) if not (x.survives and x.variable in results)]
        found |= removable.intersection(store.block for store in dead)
    return found


def remove_dead_code(readings: Readings) -> list[Edit]:
    return as_many_as_read(dead_code(readings), partial(remove, readings.program.parse))
