"""`whileflow optimize`. What the passes do is in `tests/transform`."""

import pytest

from whileflow.cli.main import main

PROGRAM = "x := 0; x := a+b; write a+b; if x then write -a else write -a"


@pytest.fixture
def optimize(tmp_path, capsysbinary):
    def optimize(data, *words):
        path = tmp_path / "a.while"
        path.write_bytes(data)
        status = main(["optimize", str(path), *words])
        assert path.read_bytes() == data
        return status, *capsysbinary.readouterr()

    return optimize


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ([], "x := a+b; write x; t1 := -a; if x then write t1 else write t1"),
        (["--pass", "dead"], "x := a+b; write a+b; if x then write -a else write -a"),
        (["--pass", "reuse,dead"], "x := a+b; write x; if x then write -a else write -a"),
    ],
)
def test_the_passes_that_are_named(optimize, words, expected):
    assert optimize(PROGRAM.encode(), *words) == (0, expected.encode(), b"")


def test_results_can_be_declared(optimize):
    assert optimize(b"x := 1; y := 2", "--live-at-exit", "y") == (0, b"y := 2", b"")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_the_encoding_and_line_ends_are_kept(optimize, encoding):
    _, output, _ = optimize("// é\r\nx := 1;\r\nwrite 2\r\n".encode(encoding))
    assert output == "// é\r\nwrite 2\r\n".encode(encoding)


def test_a_program_with_errors_is_refused(optimize):
    status, output, errors = optimize(b"x := 1; x := 2; y := x +")
    assert (status, output) == (1, b"")
    assert b"[syntax-error]" in errors


def test_an_unknown_pass(optimize):
    status, output, errors = optimize(b"skip", "--pass", "inline")
    assert (status, output) == (2, b"")
    assert b"dead, reuse, hoist" in errors
