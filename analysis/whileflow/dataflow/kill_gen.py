"""The kill and gen sets of a block, and those of a basic block as *Compilers* has them."""

from collections.abc import Sequence
from typing import NamedTuple

from whileflow.dataflow.framework import Direction, Fact
from whileflow.dataflow.reaching import ReachingDefinitions
from whileflow.dataflow.universe import Universe
from whileflow.flow.program import Program
from whileflow.syntax.tree import Block


class KillGen(NamedTuple):
    """Bit vectors, which may hold more than the program's facts: see `universe.py`."""

    kill: int
    gen: int


def of_block(universe: Universe[Fact], program: Program, block: Block) -> KillGen:
    analysis = universe.analysis
    kill, gen = analysis.kill(block, program), analysis.gen(block, program)
    return KillGen(universe.about(kill), universe.vector(gen))


def of_basic_block(universe: Universe[Fact], program: Program, run: Sequence[Block]) -> KillGen:
    analysis = universe.analysis
    kill = gen = 0
    for block in run if analysis.direction is Direction.FORWARD else reversed(run):
        own = of_block(universe, program, block)
        kill |= own.kill & ~own.gen
        gen = gen & ~own.kill | own.gen
    if isinstance(analysis, ReachingDefinitions):
        # Each definition kills the others of its variable, so two in one block kill each other.
        return KillGen(kill, gen)
    # DEF leaves out what is used first, and an expression computed again is not killed.
    return KillGen(kill & ~gen, gen)
