"""What a hover says of a procedure: its head, and what a call of it does to global variables."""

from collections.abc import Iterable

from whileflow.flow.program import Program
from whileflow.ide.destinations import head_shown
from whileflow.ide.markup import Code, Line, Strong
from whileflow.syntax.tree import Procedure


def on_procedure(program: Program, procedure: Procedure) -> list[list[Line]]:
    calls = program.calls
    body = calls.body_of(procedure.entry)
    run = calls.run_by(body)
    reads = set[str]().union(*[program.reads(x) for each in run for x in calls.reached(each)])
    count = len(calls.calls_of[body])
    if body is calls.main:
        called = "It is the program."
    elif count:
        called = f"It is called in {count} place{'s' * (count > 1)}."
    else:
        called = "Nothing calls it, so it is analysed as if anyone might."
    if any(body in calls.callees(each) for each in run):
        called += " It is recursive."
    if body.name in calls.endless:
        called += " It never returns."
    return [
        [[Strong("Procedure"), " ", Code(head_shown(procedure.signature))]],
        [[called]],
        [
            ["Global variables, through further calls too:"],
            ["it may read ", *_some(reads - program.private)],
            ["it may change ", *_some(program.changed_by(body))],
        ],
    ]


def _some(variables: Iterable[str]) -> Line:
    return [Code(names)] if (names := ", ".join(sorted(variables))) else ["none"]
