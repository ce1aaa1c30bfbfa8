"""Reaching definitions: the assignments that may have been the last to set each variable.

An ambiguous definition (`a[i] := e`, `*p := e`) defines all that it may write, and kills nothing.
"""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from whileflow.dataflow.framework import Analysis, Direction, Join
from whileflow.flow.program import Program
from whileflow.syntax.tree import Block


class Definition(NamedTuple):
    """The book's (x, ℓ). With no block it is (x, ?): the value that x starts with."""

    variable: str
    block: Block | None


class ReachingDefinitions(Analysis[Definition]):
    name, title, symbol = "reaching", "Reaching definitions", "RD"
    direction = Direction.FORWARD
    join = Join.UNION

    def facts(self, block: Block, program: Program) -> Iterable[Definition]:
        return [Definition(name, None) for name in block.action.names] + self.gen(block, program)

    def boundary(self, program: Program) -> Iterable[Definition]:
        return [Definition(name, None) for name in program.variables]

    def kill(self, block: Block, program: Program) -> Collection[str]:
        return block.action.assigns

    def gen(self, block: Block, program: Program) -> list[Definition]:
        return [Definition(name, block) for name in program.may_assign(block)]

    def about(self, fact: Definition) -> Iterable[str]:
        return (fact.variable,)

    def show(self, fact: Definition, program: Program) -> str:
        return f"({fact.variable}, {program.labels[fact.block] if fact.block else '?'})"

    def ordered(self, facts: Iterable[Definition], program: Program) -> list[Definition]:
        labels = program.labels
        return sorted(facts, key=lambda fact: (fact[0], labels[fact[1]] if fact[1] else -1))


REACHING = ReachingDefinitions()
