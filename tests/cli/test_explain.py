import pytest

from tests.cli.calls import call, printed

PROGRAM = "x := a+b;\ny := a*b;\nwhile y > a+b do (\n  a := a+1;\n  x := a+b\n)"


def test_both_sides_are_explained_with_their_blocks():
    entry, exit_ = printed("explain", PROGRAM, "available", 3, "a*b").split("\n\n")
    sentence, *path = entry.splitlines()
    assert sentence.startswith("a * b is not available at the entry of 3, because ")
    assert "4 → 5 → 3" in sentence
    assert path == [
        "  4: a := a + 1  (line 4)",
        "  5: x := a + b  (line 5)",
        "  3: y > a + b  (line 3)",
    ]
    assert exit_.startswith("a * b is not available at the exit of 3, because ")


@pytest.mark.parametrize(
    ("analysis", "spellings", "verdict"),
    [
        ("live", ["a", " a "], "a is live at"),
        ("busy", ["a+b", "(a) + b", "((a+b))"], "a + b is very busy at"),
        ("available", ["a×b"], "a * b is not available at"),
        ("reaching", ["(x,1)", "(x, 1)", "x,1", "x 1", "x@1", "<x,ℓ1>"], "(x, 1) reaches"),
        ("reaching", ["x,?", "(x, ?)"], "(x, ?) does not reach"),
    ],
)
def test_a_fact_may_be_spelt_in_many_ways(analysis, spellings, verdict):
    for spelling in spellings:
        for words in ([spelling], spelling.split()):
            out = printed("explain", PROGRAM, analysis, 3, *words, "--side", "entry")
            assert out.startswith(f"{verdict} the entry of 3, because ")
            assert "exit of" not in out


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        ("live 6 x", "no block has the label 6; the program has 1, 2, 3, 4, 5"),
        ("live 1 z", "'z' is not a variable of the program, which has 'a', 'b', 'x', 'y'"),
        ("reaching 1 y,1", "which has '(y, ?)', '(y, 2)'"),
        ("busy 1 b+a", "'b+a' is not an arithmetic expression"),
        ("busy 1 a+", "'a+' is not an arithmetic expression"),
    ],
)
def test_what_the_program_does_not_have_is_a_wrong_call(words, complaint):
    status, out, err = call("explain", "-", *words.split(), stdin=PROGRAM)
    assert (status, out) == (2, "")
    assert complaint in err
