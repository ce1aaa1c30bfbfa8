"""The other programs that a text with doubts may mean. Nothing may rest on one reading alone.

Each is the text with some doubts spelled out the other way, by their own quick fixes. It is an
edit away from the text, and so is parsed and solved for the cost of an edit.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import TypeVar

from whileflow.flow.program import Program
from whileflow.queries.unknown_calls import unknown_calls
from whileflow.solvers.choice import Solver
from whileflow.syntax.actions import Action, Kind
from whileflow.syntax.parse import Parse
from whileflow.syntax.problems import AMBIGUOUS, MISLEADING
from whileflow.syntax.resolving.scopes import as_written
from whileflow.syntax.scanning.phrase import Phrase
from whileflow.syntax.tree import Block, Node
from whileflow.transform.doubts.doubt import Doubt
from whileflow.transform.editing.edits import Edit, RefusedError, applied, ordered, way_back
from whileflow.transform.editing.retargeting import keeping_jumps
from whileflow.transform.editing.source import Source

IN_DOUBT = "The program can be read in two ways, and this is safe in only one. Say which is meant."

_FEW = 4
_MOST_STEPS = 30

Found = TypeVar("Found")
_Place = tuple[Phrase, Action, object]
"""A phrase, one of its actions, and which it is of the blocks that its calls cut that into."""


def doubts(parse: Parse) -> list[Doubt]:
    """In the order in which they start."""
    if not any(problem.code in (MISLEADING, AMBIGUOUS) for _, problem in parse.by_phrase):
        return []
    # Few texts have a doubt, and the others should not wait for these to be imported.
    from whileflow.transform.doubts import indentation, signs
    from whileflow.transform.editing.style import Style

    finders = {MISLEADING: indentation.doubt, AMBIGUOUS: signs.doubt}
    source, style = Source(parse), Style(parse)
    found = [
        finders[problem.code](source, style, phrase, problem.moved(parse.phrases.offset(phrase)))
        for phrase, problem in parse.by_phrase
        if problem.code in finders
    ]
    return sorted(filter(None, found), key=lambda doubt: doubt.start)


class Reading:
    """A program that the text may mean. This one is the text as it is read."""

    def __init__(self, solver: Solver) -> None:
        self.solver, self.program = solver, solver.program

    def twin(self, block: Block) -> Block:
        """This reading's block for one of the text's, which has to be certain."""
        return block


class _OtherReading(Reading):
    def __init__(self, original: Solver, parse: Parse, steps: Sequence[list[Edit]]) -> None:
        super().__init__(Solver(Program(parse, original.program.live_at_exit), original))
        self._phrases = original.program.parse.phrases
        self._ways_back = [way_back(edits) for edits in reversed(steps)]

    def origin(self, block: Block) -> _Place | None:
        """Where in the text one of this reading's blocks comes from. `None` for a comment."""
        (phrase, action, part), phrases = _place(block), self._phrases
        if phrase in phrases:
            return phrase, action, part
        offset = self.program.offset(block) + phrase.start
        for earlier in self._ways_back:
            offset = earlier(offset)
        old = phrases.all[phrases.index_at(offset)]
        is_new = offset < phrases.offset(old) + old.start or not old.actions
        if is_new or action not in phrase.actions:  # As a misplaced `break` is not.
            return None
        return old, old.actions[min(phrase.actions.index(action), len(old.actions) - 1)], part

    def twin(self, block: Block) -> Block:
        return self._twins[_place(block)]

    def has_twin(self, block: Block) -> bool:
        """One that says the same. With errors, what this reading does is not known."""
        return _place(block) in self._twins and not self._has_errors

    @cached_property
    def _has_errors(self) -> bool:
        return bool(self.program.parse.errors)

    @cached_property
    def _twins(self) -> dict[_Place, Block]:
        return {
            place: block
            for block in self.program.blocks
            if (place := self.origin(block))
            and (place[1] is block.action.written or place[1].text == block.action.written.text)
        }


class Readings:
    """A text as it is read, and the other readings. With no doubts, there is nothing to pay."""

    def __init__(self, solver: Solver) -> None:
        self.solver, self.program = solver, solver.program
        self._source = Source(solver.program.parse)
        self.doubts = doubts(solver.program.parse)

    def __iter__(self) -> Iterator[Reading]:
        """First the text as it is read."""
        yield Reading(self.solver)
        yield from self._others

    @cached_property
    def _others(self) -> list[_OtherReading]:
        """With every doubt taken the other way and, where there are few, with each alone."""
        parse, open_doubts = self.program.parse, [each for each in self.doubts if each.otherwise]
        if not open_doubts:
            return []
        ways = [_all_otherwise(parse, open_doubts)]
        for doubt in open_doubts if len(open_doubts) <= _FEW else ():
            edits = _otherwise(parse, [doubt])
            if [edits] != ways[0][1]:
                ways.append((parse.edited(applied(parse.text, edits)), [edits]))
        return [_OtherReading(self.solver, *way) for way in ways]

    @cached_property
    def unsure(self) -> set[str]:
        """The variables of which nothing is known.

        They are those of the doubts whose other reading cannot be written, and those that an
        unknown procedure may have been given the address of.
        """
        addressed = self.program.addressed
        exposed = addressed if addressed and unknown_calls(self.program.parse) else ()
        names = set[str]().union(*(doubt.unsure for doubt in self.doubts))
        apart = self.program.variables if names else ()  # A doubt has `x` for `fib.x`.
        return {*exposed, *names, *(each for each in apart if as_written(each) in names)}

    def agreed(
        self, find: Callable[[Solver], list[Found]], about: Callable[[Found], tuple[Block, str]]
    ) -> list[Found]:
        """What is found in every reading. `about` gives the block and the variable of a find."""
        found = find(self.solver)
        if not (self.doubts or self.unsure):
            return found
        found = [each for each in found if about(each)[1] not in self.unsure]
        for other in self._others if found else ():
            there: set[Hashable] = {
                (other.origin(block), name) for block, name in map(about, find(other.solver))
            }
            keys = [(_place(block), name) for block, name in map(about, found)]
            found = [each for each, key in zip(found, keys, strict=True) if key in there]
        return found

    def is_certain(self, block: Block) -> bool:
        """Whether a block says the same in every reading, and so may be changed."""
        if not (self.doubts or self.unsure):
            return True
        is_known = self.unsure.isdisjoint(block.action.names)
        if block.action.accesses.reads_through_pointer:
            is_known &= self.unsure.isdisjoint(self.program.addressed)
        return is_known and all(other.has_twin(block) for other in self._others)

    def would_settle(self, statement: Node) -> bool:
        """Whether a new statement ahead of this one, or the brackets for it, could end a doubt."""
        if not self.doubts:
            return False
        source = self._source
        start, end = source.start(statement.phrase), source.end(source.last(statement))
        if statement.phrase.starts_line and not source.ancestors.bare_body(statement):
            end = start  # It gets a line of its own, and nothing else changes.
        return any(doubt.start < end and start < doubt.end for doubt in self.doubts)


def _all_otherwise(parse: Parse, open_doubts: list[Doubt]) -> tuple[Parse, list[list[Edit]]]:
    """In steps: doubts can overlap, and brackets can bring the next one to light."""
    steps: list[list[Edit]] = []
    while open_doubts and len(steps) < _MOST_STEPS:
        # One edit of several places has all that lies between them parsed again.
        steps.append(_otherwise(parse, open_doubts if len(open_doubts) > _FEW else open_doubts[:1]))
        parse = parse.edited(applied(parse.text, steps[-1]))
        open_doubts = [doubt for doubt in doubts(parse) if doubt.otherwise]
    return parse, steps


def _otherwise(parse: Parse, open_doubts: list[Doubt]) -> list[Edit]:
    """The edits of those that overlap no earlier one."""

    def edits() -> Iterator[Edit]:
        done = -1
        for doubt in open_doubts:
            if doubt.otherwise and doubt.start > done:
                own = doubt.otherwise.edits()
                done = max(doubt.end, own[-1].end)
                yield from own

    found = ordered(edits())
    with suppress(RefusedError):
        return keeping_jumps(parse, found)
    return found


def _place(block: Block) -> _Place:
    action, written = block.action, block.action.written
    call = action.invocation or (action.resumes if action.kind is Kind.RESUME else None)
    return block.phrase, written, call and (action.kind, written.accesses.calls.index(call.call))
