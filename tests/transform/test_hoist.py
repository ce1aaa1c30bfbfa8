"""Hoisting a very busy expression ahead of a branch."""

import pytest

from tests.transform.choosing import after, chosen, offered, refusal

BOOK = "if [a>b]^1 then ([x:={0}]^2; [y:={1}]^3) else ([y:={0}]^4; [x:={1}]^5)"
RESULTS = "// whileflow: live-at-exit a, b, x, y\n"


def test_the_books_example():
    program = BOOK.format("b-a", "a-b")
    expected = f"{RESULTS}[t1:=b-a]^6;\n[t2:=a-b]^7;\n" + BOOK.format("t1", "t2")
    assert after("hoist", program) == chosen(program, "Hoist every") == expected


def test_one_expression_from_the_test_or_from_an_arm():
    program = BOOK.format("b-a", "a-b")
    expected = f"{RESULTS}[t1:=a-b]^6;\n" + BOOK.format("b-a", "t1")
    assert chosen(program, "Hoist 'a - b'") == expected
    assert chosen(program.replace("x:=a-b", "x:=a$-b"), "Hoist") == expected


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        # An occurrence behind a redefinition stays, in a loop too.
        (
            "if -a then (write -a; a := 1; write -a) else write -a",
            "t1 := -a;\nif t1 then (write t1; a := 1; write -a) else write t1",
        ),
        (
            "if c then (write -a; while -a do a := 0) else write -a",
            "t1 := -a;\nif c then (write t1; while -a do a := 0) else write t1",
        ),
        (
            "if c then a := a+b else write a+b",
            "t1 := a+b;\nif c then a := t1 else write t1",
        ),
        # The largest expression, and the outermost branch.
        (
            "if c then write (a+b)*2 else write (a+b)*2",
            "t1 := (a+b)*2;\nif c then write t1 else write t1",
        ),
        (
            "if c then write -a else if d then write -a else write -a",
            "t1 := -a;\nif c then write t1 else if d then write t1 else write t1",
        ),
        # A part that cannot fail, out of a whole that can.
        (
            "if c then write -a/b else write -a/b",
            "t1 := -a;\nif c then write t1/b else write t1/b",
        ),
        # The `else` keeps its `if`.
        (
            "if c then if d then write -a else write -a else skip",
            "if c then (t1 := -a; if d then write t1 else write t1) else skip",
        ),
    ],
)
def test_the_pass(program, expected):
    assert after("hoist", program) == expected


@pytest.mark.parametrize(
    "program",
    [
        "if c then write a+b else skip; write a+b",
        "if c then (a := 1; write a+b) else write a+b",
        "if c then (p := &a; *p := 1; write a+b) else write a+b",
        "if c then (if d then write a+b) else write a+b",
    ],
)
def test_what_is_not_very_busy_in_both_arms(program):
    assert offered(program, "Hoist") == []
    assert after("hoist", program) == program


@pytest.mark.parametrize(
    ("marked", "reason"),
    [
        ("if c then (write 1; write a/b) else write a/b", "may divide by zero"),
        ("if c then skip $elif d then write a+b else write a+b fi", "ahead of 'elif'"),
    ],
)
def test_what_is_refused(marked, reason):
    assert reason in refusal(marked, "Hoist")
    program = marked.replace("$", "")
    assert after("hoist", program) == program


def test_a_long_chain():
    arms = "".join(f"if k = {number} then write a+b else " for number in range(500))
    assert after("hoist", f"{arms}write a+b") == "t1 := a+b;\n" + f"{arms}write t1".replace(
        "a+b", "t1"
    )
