"""Who calls a procedure, and whom it calls."""

from typing import NamedTuple

from whileflow.flow.body import Body
from whileflow.flow.program import Program
from whileflow.ide.destinations import Span, destination_at, extent, head_shown
from whileflow.ide.names import procedure_at

PROGRAM = "the program"


class Caller(NamedTuple):
    """A procedure, or the statements outside them."""

    name: str
    detail: str
    extent: Span
    name_span: Span


def caller_at(program: Program, offset: int) -> Caller | None:
    """The procedure that is named at an offset, or else the one that the offset is in."""
    parse, named = program.parse, destination_at(program.parse, offset)
    if named and named.is_procedure:
        body = program.calls.named.get(named.name.text)
        return _described(program, body) if body else None
    procedure = procedure_at(parse, parse.phrases.all[parse.phrases.index_at(offset)])
    return _described(program, program.calls.body_of(procedure.entry)) if procedure else None


def incoming(program: Program, name: str) -> list[tuple[Caller, list[Span]]]:
    """Each caller, with the calls that it makes of the procedure."""
    found = [(body, _calls(program, body, name)) for body in program.calls.bodies]
    return [(_described(program, body), spans) for body, spans in found if spans]


def outgoing(program: Program, name: str) -> list[tuple[Caller, list[Span]]]:
    calls = program.calls
    body = calls.main if name == PROGRAM else calls.named.get(name)
    if body is None:
        return []
    return [(_described(program, calls.named[x]), _calls(program, body, x)) for x in body.called]


def _calls(program: Program, body: Body, name: str) -> list[Span]:
    return [
        (program.offset(block) + made.call.name.start, program.offset(block) + made.call.name.end)
        for block, called in body.calls.items()
        if called == name and (made := block.action.invocation)
    ]


def _described(program: Program, body: Body) -> Caller:
    if not (procedure := body.procedure):
        start = program.span(body.graph.blocks[0])[0] if body.graph.blocks else 0
        return Caller(PROGRAM, "", (start, len(program.parse.text)), (start, start))
    name, start, end = procedure.signature.name
    offset = program.parse.phrases.offset(procedure.phrase)
    shown = head_shown(procedure.signature)
    return Caller(name, shown, extent(program.parse, procedure), (offset + start, offset + end))
