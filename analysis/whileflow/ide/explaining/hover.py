"""Hovers: the facts about a variable, an expression or a block, and the reason for them."""

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import islice
from typing import Any, NamedTuple, cast

from whileflow.analyses import ANALYSES
from whileflow.analyses.auxiliary.may_be_read import MayBeRead
from whileflow.analyses.available import AvailableExpressions
from whileflow.analyses.busy import VeryBusyExpressions
from whileflow.analyses.live import LiveVariables
from whileflow.analyses.reaching import ReachingDefinitions
from whileflow.analyses.terms import Term
from whileflow.flow.program import Program
from whileflow.framework.analysis import Analysis
from whileflow.framework.gen_kill import Fact, GenKill
from whileflow.framework.solution import SIDES, Side
from whileflow.ide import markup
from whileflow.ide.destinations import destination_at, procedure_named
from whileflow.ide.diagnostics.dataflow_checks import dead_stores, final_values
from whileflow.ide.document import Document
from whileflow.ide.explaining import reasons
from whileflow.ide.explaining.excerpts import first_few
from whileflow.ide.explaining.legend import legend
from whileflow.ide.explaining.procedure_hover import on_procedure
from whileflow.ide.explaining.value_line import value_line
from whileflow.ide.locate import Occurrence, blocks_at, occurrences
from whileflow.ide.markup import Code, Line, Strong
from whileflow.ide.value_work import PATIENCE
from whileflow.own import OwnAnalysisError
from whileflow.queries.chains import du, has_too_many_definitions, ud
from whileflow.queries.witnesses import witness
from whileflow.solvers.bounded import ValuesOffError
from whileflow.syntax.actions import Kind
from whileflow.syntax.expressions import Binary, Expression, is_non_trivial, is_repeatable, walk
from whileflow.syntax.tree import Block

_MOST_BLOCKS = 5
_SET_WIDTH = 56
_REASON_REACH = 300  # A reason is looked for among this many blocks around the cursor.

Paragraph = list[Line]
"""A line, and the items of a list under it."""


class Hover(NamedTuple):
    start: int
    end: int
    markdown: str
    plain: str


def hover(document: Document, offset: int, chosen: Collection[str] = ()) -> Hover | None:
    """`chosen` names the analyses that the user has asked to see."""
    program = document.program
    named = destination_at(program.parse, offset)
    if (
        named
        and named.is_procedure
        and (procedure := procedure_named(program.parse, named.name.text))
    ):
        start, end = named.span(program.parse)
        if offset < end:
            return _rendered(start, end, on_procedure(program, procedure))
    blocks = [each for each in blocks_at(program, offset) if each.action.kind is not Kind.ERROR]
    if not blocks:
        return None
    names = [each for block in blocks for each in occurrences(program, block)]
    if name := next((each for each in names if each.start <= offset < each.end), None):
        return _on_variable(document, name)

    origin = program.offset(blocks[0])
    for block in blocks:
        for expression in walk(*block.action.expressions):
            start, end = _operator_span(expression)
            is_here = origin + start <= offset < origin + end
            if is_here and is_non_trivial(expression) and is_repeatable(expression):
                paragraphs = _on_expression(document, block, Term.of(expression, program))
                return _rendered(origin + expression.start, origin + expression.end, paragraphs)
    # The cursor of a keyboard is often just after the name that it is on.
    name = next((each for each in names if each.end == offset), None)
    if name and document.text[offset : offset + 1] in " \t\r\n;,)]":
        return _on_variable(document, name)

    inside = [each for each in blocks if each.action.start <= offset - origin < each.action.end]
    block = inside[0] if inside else blocks[0]
    if block.action.written.kind is not Kind.CALL:  # The statement, and not a call in it.
        block = next(x for x in reversed(blocks) if x.action.written is block.action.written)
    phrase = block.phrase
    start, end = program.span(block) if inside else (origin + phrase.start, origin + phrase.end)
    return _rendered(start, end, _on_block(document, block, chosen))


def _operator_span(expression: Expression) -> tuple[int, int]:
    if isinstance(expression, Binary):
        return expression.operator_start, expression.operator_end
    return expression.start, expression.start + 1


def _on_variable(document: Document, name: Occurrence) -> Hover:
    paragraphs = []
    if name.is_read or not name.is_target:
        paragraphs.append(_definitions(document, name))
    if name.is_target:
        paragraphs += _on_target(document, name)
    else:
        paragraphs.append([_liveness(document, name)])
    if line := value_line(document, name):
        paragraphs.append([line])
    return _rendered(name.start, name.end, paragraphs)


def _definitions(document: Document, name: Occurrence) -> Paragraph:
    chain = ud(document.solver, name.name, name.block)
    if not chain:
        return [["No definition of ", Code(name.name), " reaches here, since no path does."]]
    items: list[Line] = []
    if chain[0] is None:
        is_input = name.name in document.program.inputs
        items.append(["its initial value", ", an input of the program" if is_input else ""])
    blocks = [block for block in chain if block]
    items += _listed(
        document, blocks, lambda block: "" if block.action.assigns else " (may define)"
    )
    return [[Strong("Definitions"), " of ", Code(name.name), " that reach here:"], *items]


def _liveness(document: Document, name: Occurrence) -> Line:
    solver, variable = document.solver, name.name
    line = _fact(document, LiveVariables, name.block, "exit", variable, "afterwards")
    if (
        document.program.unparsed
        and variable in solver.solution(MayBeRead).exit(name.block)
        and variable not in solver.solution(LiveVariables).exit(name.block)
    ):
        return [*line, " But a statement that does not parse yet may read it."]
    return line


def _on_target(document: Document, name: Occurrence) -> list[Paragraph]:
    block, variable = name.block, name.name
    paragraphs = [[_liveness(document, name)]]
    if not block.action.assigns:
        paragraphs.insert(0, [["This may define ", Code(variable), ": its other elements stay."]])
    elif any(store[:2] == (block, variable) for store in dead_stores(document)):
        paragraphs.append([["So this is a ", Strong("dead store"), "."]])
    elif any(store[:2] == (block, variable) for store in final_values(document)):
        paragraphs.append([["This value may still be part of the final state."]])

    def doubt(reader: Block) -> str:
        return "" if reasons.surely_reads(reader, variable) else " (may read)"

    if readers := du(document.solver, variable, None if variable in block.action.unset else block):
        paragraphs.append(
            [[Strong("Reads"), " that it reaches:"], *_listed(document, readers, doubt)]
        )
    before, after = (_value(document, LiveVariables, block, side) for side in SIDES)
    return [*paragraphs, [["Live variables: ", *before, " before, ", *after, " after."]]]


def _on_expression(document: Document, block: Block, term: Term) -> list[Paragraph]:
    return [
        [_fact(document, AvailableExpressions, block, "entry", term, "before this block")],
        [_fact(document, VeryBusyExpressions, block, "entry", term, "before this block")],
        [_fact(document, VeryBusyExpressions, block, "exit", term, "after it")],
    ]


def _on_block(document: Document, block: Block, chosen: Collection[str]) -> list[Paragraph]:
    paragraphs: list[Paragraph] = [
        [[Strong(f"Label {document.program.labels[block]}"), ": ", Code(block.action.text)]]
    ]
    if block.action.writes_through_pointer and document.program.addressed:
        paragraphs.append(
            [["This may define ", Code(", ".join(sorted(document.program.addressed)))]]
        )
    shown = [each for name, each in ANALYSES.items() if name in chosen or not each.on_request]
    named: set[int] = set()
    for side in SIDES:
        values = {each: _value(document, each, block, side) for each in shown}
        rows = [[f"{each.name}: ", *value] for each, value in values.items()]
        paragraphs.append([[f"At its {side}:"], *rows])
        for each in filter(lambda each: each.names_labels, shown):
            named.update(map(int, re.findall(r"\b[0-9]+\b", markup.plain(values[each][:1]))))
    labels = document.program.labels
    others = [each for each, label in labels.items() if label in named and each is not block]
    key = legend(document.program, others)
    return [*paragraphs, [key]] if key else paragraphs


def _fact(
    document: Document, kind: type[GenKill[Fact]], block: Block, side: Side, fact: Fact, where: str
) -> Line:
    """Whether a fact holds, and why."""
    program, solution = document.program, document.solver.solution(kind)
    analysis = cast(GenKill[Fact], solution.analysis)
    wording = reasons.wording_of(analysis)
    verdict = wording.holds if fact in solution.at(block, side) else wording.fails
    verb, _, state = verdict.partition(" ")
    line = [Code(analysis.show_fact(fact)), f" {verb} ", Strong(state), f" {where}"]
    graph = program.graph_of(program.around(program.index(block), _REASON_REACH))
    if found := witness(analysis, graph, block, side, fact):
        lines = _lines(document, {*found.path, *found.blocks})
        line += [": ", *reasons.reason(analysis, fact, found, lines)]
        if not lines and (key := legend(program, reasons.named_blocks(found))):
            return [*line, ". ", *key]
    return [*line, "."]


def _lines(document: Document, blocks: Iterable[Block]) -> dict[Block, int] | None:
    """Each block's line, where lines tell the blocks apart and the text shows no labels."""
    if document.parse.vocabulary.labels:
        return None
    lines, line, counted = {}, 1, 0
    for block in sorted(blocks, key=document.program.span):
        start = document.program.span(block)[0]
        line += document.line_breaks(counted, start)
        lines[block], counted = line, start
    phrases = document.parse.phrases.all
    is_one_line = not any(phrase.starts_line for phrase in islice(phrases, 1, len(phrases) - 1))
    return None if is_one_line or len(set(lines.values())) < len(lines) else lines


def _listed(
    document: Document, blocks: Sequence[Block], note: Callable[[Block], str]
) -> list[Line]:
    program = document.program
    items: list[Line] = [
        [
            f"line {document.line(program.span(block)[0])}, label {program.labels[block]}: ",
            *_described(program, block),
            note(block),
        ]
        for block in blocks[:_MOST_BLOCKS]
    ]
    return items + [[f"and {len(blocks) - _MOST_BLOCKS} more"]] * (len(blocks) > _MOST_BLOCKS)


def _described(program: Program, block: Block) -> Line:
    if block.action.kind not in (Kind.ENTRY, Kind.EXIT):
        return [Code(block.action.text)]
    name = Code(program.calls.body_of(block).name)
    return (
        ["the argument given to ", name]
        if block.action.kind is Kind.ENTRY
        else ["the end of ", name]
    )


def _value(document: Document, kind: type[Analysis[Any]], block: Block, side: Side) -> Line:
    if kind is ReachingDefinitions and has_too_many_definitions(document.program):
        return ["too many to list, as each store through a pointer defines many variables"]
    try:
        if not (solution := document.values.solution(kind, patience=PATIENCE)):
            return ["still being worked out"]
        members, total = first_few(solution.analysis, solution.at(block, side), _SET_WIDTH)
    except (OwnAnalysisError, ValuesOffError) as error:
        return [str(error)]
    if isinstance(members, str):
        return [Code(members)]
    shown: list[str] = []
    for member in members:
        if sum(map(len, shown)) + 2 * len(shown) >= _SET_WIDTH:
            return [Code(f"{{{', '.join(shown)}, …}}"), f" +{total - len(shown)}"]
        shown.append(member)
    return [Code(f"{{{', '.join(shown)}}}")] if shown else ["∅"]


def _rendered(start: int, end: int, paragraphs: list[Paragraph]) -> Hover:
    def text(render: Callable[[Line], str]) -> str:
        return "\n\n".join("\n- ".join(map(render, paragraph)) for paragraph in paragraphs)

    return Hover(start, end, text(markup.markdown), text(markup.plain))
