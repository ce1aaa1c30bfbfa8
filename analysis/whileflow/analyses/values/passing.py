"""How values get into a procedure and out again, written as plain assignments.

These need variables that the text does not have, and that the user is never shown. A *slot* of a
body keeps a part of a statement while a call is made: the `n` of `n * f(n - 1)`, and the call's
value. A *carrier* of a procedure holds a result between its exit and the caller's return block.
"""

from collections.abc import Iterator, Sequence, Set
from itertools import count
from typing import NamedTuple

from whileflow.flow.body import Body
from whileflow.flow.calls import InterFlow
from whileflow.flow.program import Program
from whileflow.syntax.actions import Kind
from whileflow.syntax.expressions import AnyValue, Expression, Variable, bare, walk
from whileflow.syntax.invocations import Invocation, returned
from whileflow.syntax.tree import Block

_ANYTHING = AnyValue(0, 0)


class Move(NamedTuple):
    variable: str
    value: Expression = _ANYTHING


class Handover(NamedTuple):
    """The moves of one call."""

    entering: list[Move]
    leaving: list[Move]
    """While the procedure's variables are still there."""
    arriving: list[Move]
    """Once the caller's are back."""


def is_hidden(variable: str) -> bool:
    return "@" in variable


class Passing:
    def __init__(self, program: Program) -> None:
        self._program = program
        bodies = (
            program.calls.bodies if program.has_procedures or program.has(Kind.PARALLEL) else []
        )
        self.moves: dict[Block, list[Move]] = {}
        """Those of the call blocks, the return blocks, `return` and `x, y := a, b`."""
        self.handovers: dict[InterFlow, Handover] = {}
        self.own = {body: set(body.locals) for body in bodies}
        """What each call of a body has for itself: its local variables and its slots."""
        self.carriers = {body: set[str]() for body in bodies}
        self._slots: dict[Expression, Variable] = {}
        for body in bodies:
            self._add_body(body)
        made = set[str]().union(*self.own.values(), *self.carriers.values())
        self.hidden = set(filter(is_hidden, made))

    def plain(self, expression: Expression) -> Expression:
        """Without parentheses, and as a variable if it is kept in a slot."""
        expression = bare(expression)
        return self._slots.get(expression, expression)

    def scope(self, body: Body) -> Set[str]:
        """The variables that a body's states are about."""
        carriers = [self.carriers[each] for each in (body, *self._program.calls.callees(body))]
        return self.own[body].union(self._program.globals, *carriers)

    def all_moves(self) -> Iterator[Move]:
        for moves in *self.moves.values(), *(x for each in self.handovers.values() for x in each):
            yield from moves

    def _add_body(self, body: Body) -> None:
        numbers = count(1)
        for block in body.graph.blocks:
            action = block.action
            if action.invocation:
                self._add_call(body, self._program.calls.interflow[block], numbers)
            elif action.kind is not Kind.RESUME:
                numbers = count(1)  # The next statement can use the same slots.
            if action.kind is Kind.PARALLEL or (action.kind is Kind.RETURN and body.procedure):
                self.moves[block] = self._giving(body, block)

    def _giving(self, body: Body, block: Block) -> list[Move]:
        values, results = block.action.operands, block.action.receivers
        if results:
            return self._at_once(body, list(map(Move, [x.name for x in results], values)))
        return [Move(self._carrier(body, n), value) for n, value in enumerate(values)]

    def _add_call(self, caller: Body, call: InterFlow, numbers: Iterator[int]) -> None:
        made, callee = call.call.action.invocation, self._program.calls.body_of(call.entry)
        assert made
        # An argument goes straight to its parameter, unless another call is made in between.
        direct = set(made.operands) & {argument for _, argument in made.inputs}
        self.moves[call.call] = []
        for each in *made.operands, made.value:
            if each and each not in direct:
                slot = self._slots[each] = _variable(f"{caller.name}@slot{next(numbers)}")
                self.own[caller].add(slot.name)
                is_known = each is not made.value and not each.guard
                self.moves[call.call].append(Move(slot.name, each.inner if is_known else _ANYTHING))
        arguments = [Move(x, each.inner if each in direct else each) for x, each in made.inputs]

        leaving, carried = self._carrying(callee, made)
        arriving = []
        if made.value:
            arriving = [Move(self._slots[made.value].name, carried[made.value_from])]
        emptying = [Move(each.name) for each in carried.values()]
        if made.outputs:
            copies = [Move(variable.name, carried[x]) for x, variable in made.outputs]
            self.moves[call.resume] = copies + emptying
        else:
            arriving += emptying
        self.handovers[call] = Handover(self._at_once(callee, arguments), leaving, arriving)

    def _carrying(
        self, callee: Body, made: Invocation
    ) -> tuple[list[Move], dict[str | None, Variable]]:
        """Each result that a call takes, with its carrier, and the moves that put it there."""
        wanted: list[str | None] = [name for name, _ in made.outputs]
        wanted += [made.value_from] if made.value else []
        places: dict[str | None, int] = {
            returned(n): n for n in range(len(wanted)) if returned(n) in wanted
        }
        free = (n for n in count() if n not in places.values())
        moves = []
        for name in wanted:
            if name not in places:
                places[name] = next(free)
                value = _variable(name) if name and name in callee.locals else _ANYTHING
                moves.append(Move(self._carrier(callee, places[name]), value))
        return moves, {name: _variable(self._carrier(callee, n)) for name, n in places.items()}

    def _at_once(self, body: Body, moves: Sequence[Move]) -> list[Move]:
        """In `gcd(b, a % b)` the second argument has the old `a`."""
        later = walk(*[move.value for move in moves[1:]])
        read = {part.name for part in later if isinstance(part, Variable)}
        if len(moves) < 2 or (read | self._program.addressed).isdisjoint(x for x, _ in moves):
            return list(moves)
        carriers = [self._carrier(body, n) for n in range(len(moves))]
        return [
            *map(Move, carriers, [move.value for move in moves]),
            *map(Move, [move.variable for move in moves], map(_variable, carriers)),
            *map(Move, carriers),
        ]

    def _carrier(self, body: Body, position: int) -> str:
        name = f"{body.name}@carrier{position + 1}"
        self.carriers[body].add(name)
        return name


def _variable(name: str) -> Variable:
    return Variable(0, 0, name, implied=True)
