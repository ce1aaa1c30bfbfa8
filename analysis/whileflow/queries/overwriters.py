"""Where the value of a store is overwritten: in its own body, or beyond a call or a return."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from whileflow.flow.body import Body
from whileflow.flow.calls import CallGraph
from whileflow.flow.graph import Away, Target
from whileflow.syntax.tree import Block

_MOST_STRETCHES = 200  # This runs at every key.


class Reach(NamedTuple):
    """The paths of one body from some place, each until a variable is assigned."""

    overwriters: list[Block]
    calls: list[Block]
    """Unless the variable is the body's own, a path stops at a call too."""
    ends: bool
    returns: bool


def stretch(body: Body, starts: Iterable[Target], variable: str) -> Reach:
    targets, is_own = body.graph.targets, variable in body.locals
    waiting = list(dict.fromkeys(starts))
    seen, overwriters, calls = set(waiting), [], []
    for block in waiting:
        if not isinstance(block, Block):
            continue
        if variable in block.action.assigns:
            overwriters.append(block)
            continue
        onward = targets[block]
        if block in body.calls:
            calls.append(block)
            onward = onward if is_own else onward[1:]  # Where it goes if the call is not made.
        for target in onward:
            if target not in seen:
                seen.add(target)
                waiting.append(target)
    return Reach(overwriters, calls, Away.END in seen, Away.CALLER in seen)


class _Place(NamedTuple):
    body: Body
    start: Target
    is_in_call: bool
    """Whether the path came into the body by a call, and so goes back to no other."""


def across_calls(calls: CallGraph, store: Block, variable: str, most: int) -> list[Block] | None:
    """The first few assignments that may be the next to set a global variable, on valid paths.

    `None` if there are none nearby, and the search was given up.
    """
    body = calls.body_of(store)
    places = [_Place(body, start, False) for start in body.graph.targets[store]]
    seen, found = set[_Place](), dict[Block, None]()
    passable = set[Body]()
    resumptions = defaultdict[Body, list[_Place]](list)
    """Where to go on, once a way through a procedure is found."""
    for place in places:
        if len(found) >= most or len(seen) >= _MOST_STRETCHES:
            return list(found)[:most] or None
        if place in seen:
            continue
        seen.add(place)
        body, start, is_in_call = place
        if (ahead := body.memo.get((stretch, start, variable))) is None:
            ahead = body.memo[stretch, start, variable] = stretch(body, [start], variable)
        found.update(dict.fromkeys(ahead.overwriters))
        for call in ahead.calls:
            callee = calls.named[body.calls[call]]
            places.append(_Place(callee, callee.graph.start, True))
            back = _Place(body, body.graph.next(call), is_in_call)
            (places if callee in passable else resumptions[callee]).append(back)
        if ahead.returns and is_in_call:
            passable.add(body)
            places += resumptions.pop(body, ())
        elif ahead.returns:
            for call in calls_to(calls, body):
                caller = calls.body_of(call)
                places.append(_Place(caller, caller.graph.next(call), False))
    return list(found)[:most]


def calls_to(calls: CallGraph, callee: Body) -> list[Block]:
    """For the cost of its callers alone."""
    callers = calls.callers(callee)
    return [call for each in callers for call, name in each.calls.items() if name == callee.name]
