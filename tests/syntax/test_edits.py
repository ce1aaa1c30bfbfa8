"""With procedures, jumps and the rest, an edited parse equals a fresh one, errors included."""

from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support import edits
from tests.support.core_text import core
from tests.support.snapshots import outline
from tests.syntax.extensions import EXTENSIONS
from whileflow.syntax.formatting.formatter import FormatError, formatted
from whileflow.syntax.parse import parse


def described(parsed):
    counts = parsed.counts
    return (
        [phrase.text for phrase in parsed.phrases.all],
        (parsed.dialect, parsed.problems, parsed.vocabulary, counts.habits),
        (core(parsed.tree), outline(parsed)),
    )


def some_text(chance):
    parts = chance.choices(list(EXTENSIONS), k=chance.randint(1, 4))
    for index, part in enumerate(parts):
        if chance.random() < 0.6:
            parts[index] = formatted(parse(part)).text
    return "\n".join(parts)


@given(st.integers(0, 2**32).map(Random))
def test_edited_equals_fresh(chance):
    parsed = parse(some_text(chance))
    for _ in range(8):
        before, parsed = parsed, parsed.edited(edits.edited(parsed.text, chance))
        assert described(parsed) == described(parse(parsed.text)), (before.text, parsed.text)
        if chance.random() < 0.5:
            parsed = parsed.edited(before.text)
            assert described(parsed) == described(before), before.text


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("while a { some more words }\nx := 1", "while a { some more words }\n{ x := 1 }"),
        ("while a { some more words }\ndo", "while a { some more words }\ndot"),
        ("(x := 1; y := 2\nwhile b:)\n  x = 1\n", "x := 1; y := 2\nwhile b:)\n  x = 1\n"),
        (
            "var t in\n  skip;\n  skip;\n  skip\n  end\nlet a := 1 in let b := 1 in skip",
            "var t in\n  skip;\n  skip;\n  skip\nend\nlet a := 1 in let b := 1 in skip",
        ),
        (
            "var a(1:9);\nskip;\nskip;\nskip;\nx := a(1)",
            "var b(1:9);\nskip;\nskip;\nskip;\nx := a(1)",
        ),
        (
            "proc f() { var f; x := 1 }\nskip;\nskip;\nskip;\nproc f() { f := 2 }",
            "proc f() { var f; f := 1 }\nskip;\nskip;\nskip;\nproc f() { f := 2 }",
        ),
    ],
)
def test_an_edit_changes_what_depends_on_it_from_afar(one, other):
    for before, after in ((one, other), (other, one)):
        assert described(parse(before).edited(after)) == described(parse(after))


@given(st.integers(0, 2**32).map(Random))
def test_what_is_formatted_stays_so(chance):
    parsed = parse(edits.edited(some_text(chance), chance))
    try:
        once = formatted(parsed).text
    except FormatError:
        return
    assert core(parse(once).tree) == core(parsed.tree)
    assert formatted(parse(once)).text == once
