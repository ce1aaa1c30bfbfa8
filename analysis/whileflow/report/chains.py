"""All the ud and du chains of a program, by label."""

from collections.abc import Iterable
from typing import Final, Literal, NamedTuple

from whileflow.dataflow.reaching import REACHING, Definition
from whileflow.dataflow.structural import Solver
from whileflow.flow.program import Program
from whileflow.syntax.actions import Kind

INITIAL: Final = "?"

Origin = int | Literal["?"]
"""The label of a definition, or ? for the value that a variable starts with."""


class Link(NamedTuple):
    variable: str
    definition: Origin
    use: int


def origin(definition: Definition, program: Program) -> Origin:
    return program.labels[definition.block] if definition.block else INITIAL


def links(solver: Solver, part: range | None = None) -> list[Link]:
    """Those with both ends in a part, or one at ?. A statement that does not parse has none."""
    program, solution = solver.program, solver.solution(REACHING)
    universe = solution.universe
    rows = solution.between(range(len(program.blocks)) if part is None else part)
    rows = [row for row in rows if row.block.action.kind is not Kind.ERROR]
    within = solution.boundary[0]
    for row in rows:
        within |= universe.vector(REACHING.gen(row.block, program))
    return [
        Link(definition.variable, origin(definition, program), program.labels[block])
        for block, entry, _ in rows
        for definition in solution.facts(entry & within & universe.about(program.reads(block)))
    ]


def ud(found: Iterable[Link]) -> dict[int, dict[str, list[Origin]]]:
    """What is empty is left out, here and in `du`."""
    chains: dict[int, dict[str, list[Origin]]] = {}
    for variable, definition, use in found:
        chains.setdefault(use, {}).setdefault(variable, []).append(definition)
    return dict(sorted(chains.items()))


def du(found: Iterable[Link]) -> dict[Origin, dict[str, list[int]]]:
    chains: dict[Origin, dict[str, list[int]]] = {}
    for variable, definition, use in sorted(found, key=_by_definition):
        chains.setdefault(definition, {}).setdefault(variable, []).append(use)
    return chains


def _by_definition(link: Link) -> tuple[int, str, int]:
    return -1 if link.definition == INITIAL else link.definition, link.variable, link.use
