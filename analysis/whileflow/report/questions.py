"""Finds the block and the fact that a user means, however the fact is spelt."""

import re
from collections.abc import Sequence

from whileflow.dataflow.framework import Fact
from whileflow.dataflow.reaching import ReachingDefinitions
from whileflow.dataflow.structural import Solution
from whileflow.flow.program import Program
from whileflow.syntax.expressions import show
from whileflow.syntax.parse import parse
from whileflow.syntax.problems import quoted
from whileflow.syntax.tree import blocks

_DEFINITION = re.compile(r"[(\[<⟨]?\s*([^\s,;:@]+)[\s,;:@]+[ℓld]?(\?|[0-9]+)\s*[)\]>⟩]?")
_NOUNS = {"live": "a variable", "reaching": "a definition"}
_MOST_LISTED = 8


class QuestionError(ValueError):
    """The message, which has no full stop, says what the program has instead."""


def check_label(program: Program, label: int) -> None:
    labels = program.labels.values()
    if label not in labels:
        known = _listed([str(each) for each in sorted(labels)])
        raise QuestionError(f"no block has the label {label}; the program has {known}")


def find_fact(solution: Solution[Fact], spelling: str) -> Fact:
    analysis, program = solution.analysis, solution.program
    facts = {analysis.show(fact, program): fact for fact in solution.facts(solution.everything)}
    tidy = _definition if isinstance(analysis, ReachingDefinitions) else _expression
    for text in (spelling, tidy(spelling.strip())):
        if text in facts:
            return facts[text]
    words = set(re.findall(r"\w+", spelling))
    related = [text for text, fact in facts.items() if words.intersection(analysis.about(fact))]
    noun = _NOUNS.get(analysis.name, "an arithmetic expression")
    known = _listed([quoted(text) for text in related or facts])
    raise QuestionError(f"{quoted(spelling)} is not {noun} of the program, which has {known}")


def _definition(spelling: str) -> str:
    match = _DEFINITION.fullmatch(spelling)
    return f"({match[1]}, {match[2]})" if match else spelling


def _expression(spelling: str) -> str:
    """The parser knows every spelling, so it is given a statement to read it in."""
    statement = parse(f"x := ({spelling})")
    match blocks(statement.tree):
        case [block] if not statement.errors:
            return show(block.action.operands[0])
    return spelling


def _listed(texts: Sequence[str]) -> str:
    if len(texts) > _MOST_LISTED:
        texts = [*texts[: _MOST_LISTED - 1], "…", texts[-1]]
    return ", ".join(texts) or "none"
