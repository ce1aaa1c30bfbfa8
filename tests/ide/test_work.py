"""A key costs the edit and not the file. These count work, not time."""

import gc
import weakref
from collections import Counter

import pytest

from tests.bench.programs import SHAPES, Program
from tests.bench.unstructured import WithJumps, WithProcedures
from whileflow.analyses.live import LiveVariables
from whileflow.flow import body
from whileflow.ide.diagnostics.policy import findings
from whileflow.ide.document import Document
from whileflow.ide.navigation.definition import definitions
from whileflow.solvers.incremental.searches import Search
from whileflow.solvers.incremental.statements import StatementSummaries
from whileflow.solvers.one_body import BodyEquations
from whileflow.syntax.resolving import resolver
from whileflow.syntax.scanning import phrase_list
from whileflow.syntax.tree import Node

BLOCKS = 3_000
pytestmark = pytest.mark.tree_solver


@pytest.fixture
def work(monkeypatch):
    counts = Counter()

    def count(owner, name, kind):
        original = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *args: counts.update([kind]) or original(*args))

    count(phrase_list, "scan_phrase", "phrases scanned")
    count(Node, "__init__", "nodes built")
    count(StatementSummaries, "_of_block", "summaries")
    count(StatementSummaries, "_of_statement", "summaries")
    count(Search, "in_statement", "nodes searched")
    return counts


@pytest.mark.parametrize(
    ("shape", "dialect", "typed"),
    [
        ("flat", "core", "while v1 < v2 do (v3 := v3 + 1);"),
        ("loop", "fi-od", "if v1 < v2 then v3 := v4 fi;"),
    ],
)
def test_typing_a_statement(work, shape, dialect, typed):
    text = Program(SHAPES[shape], BLOCKS).text(dialect)
    document = Document.open(text)
    findings(document)
    definitions(document, text.index(":= ") + 3)
    assert min(work.values()) > BLOCKS

    at = text.index("\n      v", len(text) // 2) + len("\n      ")
    for count in range(len(typed) + 1):
        work.clear()
        document = document.edited(f"{text[:at]}{typed[:count]}\n      {text[at:]}")
        findings(document)
        definitions(document, text.index(":= ") + 3)
        assert work["phrases scanned"] <= 10
        assert work["nodes built"] <= 80
        assert work["summaries"] <= 500
        assert work["nodes searched"] <= 1_000


@pytest.mark.parametrize(("before", "after"), [("", " skip;"), (" whi;", " whil;")])
def test_an_edit_that_changes_no_summary_solves_only_its_own_procedure(before, after, monkeypatch):
    text = WithProcedures(BLOCKS).text("core")
    at = text.index("\n  v", len(text) // 2)
    document = Document.open(f"{text[:at]}{before}{text[at:]}")
    findings(document)
    asked, solved = set(), BodyEquations.solved
    monkeypatch.setattr(BodyEquations, "solved", lambda *x: asked.add(x[0]) or solved(*x))
    findings(document.edited(f"{text[:at]}{after}{text[at:]}"))
    assert 1 <= len(asked) <= 3  # One body, for each analysis that the warnings need.


@pytest.mark.parametrize("program", [WithProcedures(BLOCKS), WithJumps(300)])
def test_a_key_inside_a_statement_keeps_the_scopes_and_the_shape_of_the_graph(program, monkeypatch):
    text = program.text("core")
    at = text.index(";\n", text.index(" + ", len(text) // 2))
    document = Document.open(f"{text[:at]} + *{text[at:]}")
    findings(document)
    monkeypatch.delattr(resolver, "scopes")
    monkeypatch.delattr(body, "body_graph")
    for typed in (" + new *", " + new * 2", " + new * 23"):
        document = document.edited(f"{text[:at]}{typed}{text[at:]}")
        findings(document)
    monkeypatch.delattr(BodyEquations, "_iterate")  # No fact depends on a number.
    assert findings(document.edited(f"{text[:at]} + new * 24{text[at:]}")) == findings(document)


def test_a_fact_that_only_recursion_would_keep_up_goes_with_its_cause():
    text = "proc p() is if c > 0 then (write x; call p()) end; x := 1; call p()"
    document = Document.open(text)
    for edited, is_live in (text, True), (text.replace("write x", "write c"), False), (text, True):
        document = document.edited(edited)
        call = document.program.blocks[-2]
        assert ("x" in document.solver.solution(LiveVariables).entry(call)) is is_live


def test_a_store_that_no_summary_had_need_of_counts_once_its_variable_is_read():
    text = "proc p() is {} end; proc q() is {} end; w := 0; call p(); call q()"
    document = Document.open("")
    for in_p, in_q, is_live in (
        ("skip", "skip", False),
        ("w := 1", "skip", False),
        ("w := 1", "write w", False),
        ("skip", "write w", True),
    ):
        document = document.edited(text.format(in_p, in_q))
        live, blocks = document.solver.solution(LiveVariables), document.program.blocks
        assert ("w" in live.exit(blocks[-5])) is is_live
        assert ("w" in live.entry(blocks[-2])) is (in_q != "skip")


def test_what_was_solved_for_a_closed_document_goes_without_a_collection():
    gc.disable()
    try:
        document = Document.open("proc p() is x := 1 end; call p(); x := 2; write x")
        findings(document)
        body = weakref.ref(document.program.calls.bodies[1])
        del document
        assert body() is None
    finally:
        gc.enable()


def test_facts_of_old_versions_are_let_go():
    document = Document.open("x := 1")
    for number in range(2_500):
        document = document.edited(f"x := y{number}")
        findings(document)
    assert all(len(each.positions) < 1_100 for each in document.solver._universes.values())


def test_a_large_program_keeps_no_more_old_facts_than_a_small_one():
    kept = "".join(f"read x{number};\n" for number in range(2_000))
    document = Document.open(kept)
    for version in range(15):
        names = ", ".join(f"y{version}_{number}" for number in range(100))
        document = document.edited(f"{kept}write {names}")
        universe = document.solver.solution(LiveVariables).universe
    assert len(universe.positions) <= 2_100 + 1_000


def test_a_live_variable_takes_one_bit():
    assert len(Document.open("x := y; write x, z").solver.solution(LiveVariables).universe) == 3
