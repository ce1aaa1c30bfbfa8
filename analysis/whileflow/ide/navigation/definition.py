"""Go to definition: by the ud chain, and on through arguments and results."""

from collections.abc import Iterator

from whileflow.flow.program import Program
from whileflow.ide.destinations import Span, declaration_of, destination_at
from whileflow.ide.document import Document
from whileflow.ide.locate import occurrence_at, target_span
from whileflow.queries.chains import ud
from whileflow.syntax.actions import Kind
from whileflow.syntax.expressions import Variable, bare
from whileflow.syntax.tree import Block

_Read = tuple[str, Block]


def definitions(document: Document, offset: int) -> list[Span]:
    """On a read, where its value may have been made. On a target, itself."""
    found = occurrence_at(document.program, offset)
    if found is None:
        named = destination_at(document.parse, offset)
        return list(filter(None, [named and declaration_of(document.parse, named)]))
    if found.is_target and not found.is_read:
        return [(found.start, found.end)]

    program, spans = document.program, set[Span]()
    reads = [(found.name, found.block)]
    for variable, reader in reads:
        for block in filter(None, ud(document.solver, variable, reader)):
            copied = list(_copied_from(program, block, variable))
            spans.update([] if copied else [target_span(program, block, variable)])
            for span, read in copied:
                if read and None not in ud(document.solver, *read):
                    reads += [read] * (read not in reads)
                else:  # An expression, or a variable that may still have its initial value.
                    spans.add(span)
                    reads += [read] if read and read not in reads else []
    return sorted(spans)


def _copied_from(
    program: Program, block: Block, variable: str
) -> Iterator[tuple[Span, _Read | None]]:
    """Where a parameter or a result gets its value, and the read there if it is just a variable."""
    if block.action.kind is Kind.ENTRY:
        for call in program.calls.calls_of[program.calls.body_of(block)]:
            assert call.call.action.invocation
            if argument := dict(call.call.action.invocation.inputs).get(variable):
                offset, value = program.offset(call.call), bare(argument.inner)
                read = (value.name, call.call) if isinstance(value, Variable) else None
                yield (offset + argument.start, offset + argument.end), read
    elif block.action.kind is Kind.RESUME and block.action.resumes:
        results = {receiver.name: result for result, receiver in block.action.resumes.outputs}
        if results[variable] in program.locals:
            exit_ = program.calls.interflow[block].exit
            yield target_span(program, block, variable), (results[variable], exit_)
