"""A witness in one sentence."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from whileflow.flow.program import Program
from whileflow.framework.gen_kill import Fact, GenKill
from whileflow.ide.markup import Code, Line
from whileflow.queries.witnesses import Witness
from whileflow.syntax.actions import Kind
from whileflow.syntax.tree import Block

_MOST_LABELS = 8


class Wording(NamedTuple):
    """{path} and {blocks} are labels, and {name} is the variable that a block assigns."""

    noun: str
    holds: str
    fails: str
    by_block: str
    """The path that is proof ends at a block."""
    by_boundary: str
    by_itself: str
    """That path is the block asked about, and no other."""
    at_boundary: str
    by_blocks: str
    """No path is proof, and blocks decide them all."""
    by_both: str
    by_nothing: str
    at: str = " at"


_WORDINGS = {
    "live": Wording(
        "a variable",
        "is live",
        "is not live",
        "{path} reads it at {blocks} before any assignment to it",
        "{path} ends the program, which has it as a result",
        "this block reads it",
        "the program can end here, and has it as a result",
        "every path assigns it, at {blocks}, before reading it",
        "every path assigns it, at {blocks}, or ends before reading it",
        "no path from here reads it",
    ),
    "reaching": Wording(
        "a definition",
        "reaches",
        "does not reach",
        "{path} leads here from it with no other assignment to {name}",
        "{path} leads here from the start with no assignment to {name}",
        "this block is that definition",
        "the program starts here",
        "on every path to here, {name} was last assigned at {blocks}",
        "on every path to here, {name} was last assigned at {blocks} or not at all",
        "no path leads here from it",
        at="",
    ),
    "available": Wording(
        "an arithmetic expression",
        "is available",
        "is not available",
        "{path} assigns {name} at {blocks} and does not compute it again",
        "{path} leads here from the start without computing it",
        "this block assigns {name}",
        "the program starts here, and has not computed it",
        "every path computes it, at {blocks}, and changes no operand afterwards",
        "",
        "no path leads here from the start",
    ),
    "busy": Wording(
        "an arithmetic expression",
        "is very busy",
        "is not very busy",
        "{path} assigns {name} at {blocks} before computing it",
        "{path} ends the program without computing it",
        "this block assigns {name} without computing it",
        "the program can end here without computing it",
        "every path computes it, at {blocks}, before changing an operand",
        "",
        "no path from here ends or changes an operand",
    ),
}


def wording_of(analysis: GenKill[Any]) -> Wording:
    """An analysis with no words of its own gets those of the framework."""
    if analysis.name in _WORDINGS:
        return _WORDINGS[analysis.name]
    proves, refutes = ("kills", "generates") if analysis.must else ("generates", "kills")
    where = "starts" if analysis.is_forward else "ends"
    boundary = f"the program {where} {'without' if analysis.must else 'with'} it"
    return Wording(
        "a fact",
        "holds",
        "does not hold",
        f"{{path}} {proves} it at {{blocks}}, and nothing between {refutes} it",
        f"{boundary}, and nothing on {{path}} {refutes} it",
        f"this block {proves} it",
        f"{boundary} here",
        f"the nearest block that decides it on every path, {{blocks}}, {refutes} it",
        f"every path {refutes} it, at {{blocks}}, or has no block that {proves} it",
        f"no path has a block that {proves} it",
    )


def reason(
    analysis: GenKill[Fact],
    fact: Fact,
    witness: Witness,
    lines: Mapping[Block, int] | None = None,
) -> Line:
    """What follows "because", with no full stop. With `lines`, blocks go by those, not labels."""
    program, wording = analysis.program, wording_of(analysis)
    if len(witness.path) == 1:
        template = wording.at_boundary if witness.by_boundary else wording.by_itself
    elif witness.path:
        template = wording.by_boundary if witness.by_boundary else wording.by_block
    elif witness.blocks:
        template = wording.by_both if witness.by_boundary else wording.by_blocks
    else:
        template = wording.by_nothing

    names = sorted(analysis.variables_of(fact))
    if witness.path and witness.blocks:
        block = witness.blocks[0]
        changed = {*program.may_assign(block)}
        if (
            call := program.has_procedures and program.calls.interflow.get(block)
        ) and changed.isdisjoint(names):
            changed = {*program.changed_by(program.calls.body_of(call.entry))}
        names = [name for name in names if name in changed] or names
        if not set(block.action.assigns).intersection(names):
            template = template.replace(" assigns ", " may assign ")
        if not any(surely_reads(block, name) for name in names):
            template = template.replace(" reads ", " may read ")
    if witness.by_boundary and program.has_procedures:
        template = _for_procedures(template, witness, program)
    before, slot, after = template.partition("{name}")
    path, blocks = (
        [(lines or program.labels)[each] for each in blocks]
        for blocks in (witness.path, witness.blocks)
    )
    places = {
        "path": f"the path {'through lines ' if lines else ''}{_arrows(path)}",
        "blocks": f"{'line' if lines else 'label'} {_alternatives(blocks)}",
    }
    return [before.format(**places), *([Code(names[0])] if slot else []), after.format(**places)]


def named_blocks(witness: Witness) -> list[Block]:
    """Those that `reason` speaks of by number."""
    path = witness.path
    if len(path) == 1:
        return []
    ends = [*path[:3], *path[-3:]] if len(path) > _MOST_LABELS else path
    return [*ends, *witness.blocks[:_MOST_LABELS]]


def _for_procedures(template: str, witness: Witness, program: Program) -> str:
    """Where a path stops at a procedure's start or end that is not the program's."""
    calls = program.calls
    ends = {*witness.path[:1], *witness.path[-1:]}
    if not any(
        x.action.kind in (Kind.ENTRY, Kind.EXIT) and calls.body_of(x) is not calls.main
        for x in ends
    ):
        return template
    if any(
        x is calls.main.graph.init or x in calls.main.graph.final for x in ends if len(ends) > 1
    ):
        return template
    template = template.replace("which has it as a result", "whose caller may read it")
    template = template.replace("and has it as a result", "and its caller may read it")
    return template.replace("the program", "the procedure")


def surely_reads(block: Block, variable: str) -> bool:
    """As opposed to through a pointer."""
    return any(each.name == variable for each in block.action.accesses.reads)


def _arrows(numbers: list[int]) -> str:
    shown = [*numbers[:3], "…", *numbers[-3:]] if len(numbers) > _MOST_LABELS else numbers
    return " → ".join(map(str, shown))


def _alternatives(numbers: list[int]) -> str:
    shown = list(map(str, numbers[:_MOST_LABELS]))
    if len(numbers) > _MOST_LABELS:
        shown.append(f"{len(numbers) - _MOST_LABELS} more")
    return f"{', '.join(shown[:-1])} or {shown[-1]}" if len(shown) > 1 else "".join(shown)
