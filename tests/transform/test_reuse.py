"""Reusing an available expression, from a variable that holds it or from a new temporary."""

import pytest

from tests.transform.choosing import after, chosen, offered, refusal


def test_the_books_example():
    program = "[x:=a+b]^1; [y:=a*b]^2; while [y>{}]^3 do ([a:=a+1]^4; [x:=a+b]^5)"
    assert after("reuse", program.format("a+b")) == program.format("x")
    assert chosen(program.format("a$+b"), "Reuse 'a + b' from 'x'") == program.format("x")


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        ("x := a+b; write (a + b) * ((a+b))", "x := a+b; write x * x"),
        ("x := a+b; print(a+b); write(a+b)*2", "x := a+b; print(x); write x*2"),
        ("x := a+b; y += a+b; c[a+b] += 1", "x := a+b; y += x; c[x] += 1"),
        ("x := a+b; write a + // why\n  b", "x := a+b; write x // why\n  "),
        ("x := a+b; y := (a+b)*c; write (a+b)*c", "x := a+b; y := x*c; write y"),
        # The holder is overwritten on one path, or differs from path to path.
        (
            "x := a+b; if c then x := 0; write a+b",
            "t1 := a+b;\nx := t1; if c then x := 0; write t1",
        ),
        (
            "if c then x := a+b else y := a+b; write a+b",
            "if c then (t1 := a+b; x := t1) else (t1 := a+b; y := t1); write t1",
        ),
        ("p := &x; x := a+b; *p := 0; write a+b", "p := &x; t1 := a+b; x := t1; *p := 0; write t1"),
        # A loop that leaves its operands alone.
        ("while i < n-1 do write n-1", "t1 := n-1;\nwhile i < t1 do write t1"),
        ("read a; write 1/a; write 1/a", "read a; t1 := 1/a; write t1; write t1"),
        ("skip; if c and a+b > 0 then write a+b", "skip; t1 := a+b; if c and t1 > 0 then write t1"),
        # The name is new, the spelling is the file's, and the label is the next.
        ("int t1; t2 = 0; write a−b; write a-b", "int t1; t2 = 0; t3 = a−b; write t3; write t3"),
        ("[write -a]⁸; [write -a]⁹", "[t1 := -a]¹⁰;\n[write t1]⁸; [write t1]⁹"),
        ("1: write -a\n2: write -a", "3: t1 := -a\n1: write t1\n2: write t1"),
    ],
)
def test_the_pass(program, expected):
    assert after("reuse", program) == expected


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        (
            "if c then\n  write -a  // one\nelse\n  write -a;  // two\nwrite -a",
            "if c then (\n  t1 := -a;\n  write t1  // one\n)\n"
            "else (\n  t1 := -a;\n  write t1  // two\n);\nwrite t1",
        ),
        (
            "if (c) x = 2 * -a; else { print(-a); }\nprint(-a);",
            "if (c) { t1 = -a; x = 2 * t1; } else { t1 = -a; print(t1); }\nprint(t1);",
        ),
        (
            "BEGIN WHILE c DO IF -a > 0 THEN WRITE -a END",
            "BEGIN WHILE c DO BEGIN t1 := -a; IF t1 > 0 THEN WRITE t1 END END",
        ),
        ("while c do if -a then write -a fi od", "while c do t1 := -a; if t1 then write t1 fi od"),
    ],
)
def test_a_bare_body_gets_the_files_brackets(program, expected):
    assert after("reuse", program) == expected


@pytest.mark.parametrize(
    "marked",
    [
        "x := a+b; a := 1; write $a+b",
        "if c then x := a+b; write $a+b",
        "p := &a; x := a+b; *p := 1; write $a+b",
        "x := a+b; write $b+a",
        "y := x + 1; $x += 1",
        "loop (break; write $a+b)",
    ],
)
def test_what_is_not_available(marked):
    assert offered(marked, "Reuse") == []


@pytest.mark.parametrize(
    ("marked", "reason"),
    [
        ("if y != 0 and x/y > 1 then skip; write $x/y", "may have skipped it"),
        ("while a+b > 0 do (write $a+b; a := a-1)", "no assignment can go ahead"),
        ("read a, c[a+b]; write $a+b", "no assignment can go ahead"),
        ("if c then skip elif a+b > 0 then write $a+b fi", "no assignment can go ahead"),
    ],
)
def test_what_is_available_and_cannot_be_saved(marked, reason):
    assert reason in refusal(marked, "Reuse 'x / y'" if "/" in marked else "Reuse 'a + b'")
    program = marked.replace("$", "")
    assert after("reuse", program) == program


@pytest.mark.parametrize(
    ("comment", "setting", "expected"),
    [
        ("", "", "// whileflow: live-at-exit a, x, y\n"),
        ("# mine\n", "all", "# whileflow: live-at-exit a, x, y\n# mine\n"),
        ("(* whileflow: live-at-exit all *)\n", "", "(* whileflow: live-at-exit a, x, y *)\n"),
        ("// whileflow: live-at-exit y\n", "all", "// whileflow: live-at-exit y\n"),
        ("", "y", ""),
    ],
)
def test_a_temporary_does_not_become_a_result(comment, setting, expected):
    text = after("reuse", f"{comment}x := 2 * -a;\ny := -a", setting)
    assert text == f"{expected}t1 := -a;\nx := 2 * t1;\ny := t1"
