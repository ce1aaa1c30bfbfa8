"""Use-definition and definition-use chains, one at a time. Each is in text order."""

from whileflow.dataflow.live import LIVE
from whileflow.dataflow.onward import Follower
from whileflow.dataflow.reaching import REACHING
from whileflow.dataflow.structural import Solver
from whileflow.syntax.tree import Block


def ud(solver: Solver, variable: str, block: Block) -> list[Block | None]:
    """The definitions of a variable that reach a block. `None`, the book's ?, comes first."""
    reaching = solver.solution(REACHING)
    vector = reaching.at(block).entry & reaching.universe.about([variable])
    blocks = [definition.block for definition in reaching.universe.members(vector)]
    return sorted(blocks, key=lambda each: solver.program.span(each) if each else (-1, -1))


def du(solver: Solver, variable: str, block: Block | None) -> list[Block]:
    """The blocks that may read what a variable holds after a block, or at the program's start."""
    program = solver.program
    follower = Follower(solver.solution(LIVE), variable)
    met, _ = follower.from_block(block) if block else follower.through(program.parse.tree)
    return sorted({each for each in met if variable in program.reads(each)}, key=program.span)
