"""Whatever is changed, a program does what it did, and its text is still the user's."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import corpus
from tests.support.programs import texts
from tests.support.running import Inputs, assert_same_behaviour, inputs
from tests.transform import unstructured
from tests.transform.scrawls import scrawls
from whileflow.ide.assists.code_actions import offers
from whileflow.ide.assists.offer import OfferKind
from whileflow.ide.diagnostics.dataflow_checks import dead_stores
from whileflow.ide.document import Document
from whileflow.transform.editing.edits import applied
from whileflow.transform.optimizations.dead import Keeping
from whileflow.transform.optimizations.passes import PASSES, optimized

# These are meant to change what a program does, or what counts as its result.
_DELIBERATE = ("Add brackets", "Declare", "Change", "Put", "Write", "Read")
_RENAMING = ("Change this", "Read undeclared")  # These are meant to make new variables.
_LOCAL = (OfferKind.FIX, OfferKind.REUSE, OfferKind.HOIST)

sources = pytest.mark.parametrize("programs", [texts(), scrawls()], ids=["tidy", "scrawled"])
some_inputs = st.lists(inputs(), min_size=3, max_size=3)


def every_change(document):
    """{new text: title} for each action that is offered anywhere, but for silencing."""
    phrases = document.parse.phrases
    found = offers(document, 0, 0)
    for phrase, offset in zip(phrases.all, phrases.starts, strict=False):
        found += offers(document, offset + phrase.start, offset + phrase.start, _LOCAL)
    found = [each for each in found if not each.refusal and not each.title.startswith("Ignore")]
    return {applied(document.text, each.edits()): each.title for each in found}


def comments(document):
    phrases = document.parse.phrases.all
    found = [phrase.text[start:end] for phrase in phrases for start, end in phrase.comments]
    return [comment for comment in found if not re.search("live-at-exit|scope|bodies", comment)]


def heads(document):
    return sum(block.action.kind == "test" for block in document.program.blocks)


def line_ends(text):
    return set(re.findall(r"\r\n?|\n", text))


def check(before, text, title, runs):
    after = Document.open(text)
    assert after.parse.errors == []
    assert len(after.parse.problems) <= len(before.parse.problems)
    if heads(after) == heads(before):  # Folding may drop the only `fi`.
        assert after.parse.dialect.closed == before.parse.dialect.closed
    assert comments(after) == comments(before)
    assert line_ends(text) <= (line_ends(before.text) or {"\n"})
    assert len(after.program.duplicates) <= len(before.program.duplicates)
    if not title.startswith(_RENAMING):
        assert after.program.inputs <= set(before.program.variables)
    if not title.startswith(_DELIBERATE):
        for each in runs:
            assert_same_behaviour(before.program, after.program, each)


@sources
@given(data=st.data(), runs=some_inputs)
def test_every_single_action(programs, data, runs):
    document = Document.open(data.draw(programs))
    for text, title in every_change(document).items():
        assert text != document.text, title
        check(document, text, title, runs)


@sources
@given(data=st.data(), runs=some_inputs, order=st.permutations(list(PASSES)))
def test_every_pass_and_all_of_them(programs, data, runs, order):
    document = Document.open(data.draw(programs))
    for passes in [*([name] for name in PASSES), order]:
        if (text := optimized(document.program, passes)) != document.text:
            check(document, text, "", runs)


@settings(max_examples=settings().max_examples // 3)
@given(
    unstructured.texts(),
    st.lists(inputs("gh"), min_size=2, max_size=2),
    st.permutations(list(PASSES)),
)
def test_procedures_and_jumps(text, runs, order):
    document = Document.open(text)
    for changed, title in {
        optimized(document.program, order): "",
        **every_change(document),
    }.items():
        check(document, changed, title, runs)
        if document.program.assumed and not title.startswith(_DELIBERATE):
            shared = "// whileflow: scope global\n"
            assert_same_behaviour(shared + text, shared + changed, runs[0])


@given(texts())
def test_the_dead_pass_leaves_only_the_stores_that_must_stay(text):
    document = Document.open(optimized(Document.open(text).program, ["dead"]))
    keeping = Keeping(document.readings)
    assert all(keeping.reason(store.block) for store in dead_stores(document))


@pytest.mark.parametrize("path", corpus.files("reads") + corpus.files("procedures"))
def test_other_peoples_programs(path):
    document = Document.open(corpus.text(path))
    if document.parse.errors:  # One has tuples.
        return
    runs = [Inputs(dict.fromkeys(document.program.variables, n), [str(n), "2"]) for n in (0, 5)]
    for text, title in {optimized(document.program): "", **every_change(document)}.items():
        check(document, text, title, runs)
