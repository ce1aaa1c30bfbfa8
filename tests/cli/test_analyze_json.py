"""`whileflow analyze --format json`, held against the books cell for cell."""

import json

import pytest

from tests.cli.calls import call, printed
from tests.support.textbook import CASES


def analyzed(program, *words):
    return json.loads(printed("analyze", program, "--format", "json", *words))


def comparable(value):
    """The books write `a+b`, and their sets have no order."""
    if isinstance(value, dict):
        return {key: comparable(each) for key, each in value.items()}
    if isinstance(value, list):
        return sorted(json.dumps(each).replace(" ", "") for each in value)
    return value


def cases(key):
    return [pytest.param(case, id=case["name"]) for case in CASES if key in case]


@pytest.mark.parametrize("case", cases("expect"))
def test_the_books_tables(case):
    found = comparable(analyzed(case["program"]))
    for key, expected in comparable(case["expect"]).items():
        if key in ("init", "final", "flow") or "du" in case["expect"]:
            assert found[key] == expected
            continue
        for label, cells in expected.items():  # The book gives just these.
            assert {name: found[key][label][name] for name in cells} == cells


@pytest.mark.parametrize("case", cases("basic_blocks"))
def test_the_books_basic_blocks(case):
    *blocks, last = analyzed(case["program"], "--basic-blocks")["basicBlocks"]
    assert last["labels"] == [10]
    assert case["basic_blocks"] == [
        {
            "labels": block["labels"],
            "use": block["live"]["gen"],
            "def": block["live"]["kill"],
            **{
                name: sorted(label for _, label in pairs if label != "?")
                for name, pairs in block["reaching"].items()
            },
        }
        for block in blocks
    ]


def test_the_whole_object():
    assert analyzed("x := a+b") == {
        "version": 1,
        "blocks": [{"label": 1, "kind": "assign", "text": "x := a + b", "line": 1, "column": 1}],
        "init": 1,
        "final": [1],
        "flow": [],
        "live": {"1": {"entry": ["a", "b"], "exit": [], "kill": ["x"], "gen": ["a", "b"]}},
        "reaching": {
            "1": {
                "entry": [["a", "?"], ["b", "?"], ["x", "?"]],
                "exit": [["a", "?"], ["b", "?"], ["x", 1]],
                "kill": [["x", "?"], ["x", 1]],
                "gen": [["x", 1]],
            }
        },
        "available": {"1": {"entry": [], "exit": ["a + b"], "kill": [], "gen": ["a + b"]}},
        "busy": {"1": {"entry": ["a + b"], "exit": [], "kill": [], "gen": ["a + b"]}},
        "ud": {"1": {"a": ["?"], "b": ["?"]}},
        "du": {"?": {"a": [1], "b": [1]}},
    }


def test_only_the_chosen_analyses_are_given():
    found = analyzed("x := 1", "--analysis", "chains,busy", "--basic-blocks")
    assert list(found)[5:] == ["busy", "ud", "du", "basicBlocks"]
    assert list(found["basicBlocks"][0]) == ["labels", "busy"]


def test_an_empty_program():
    found = analyzed("// Nothing yet.", "--basic-blocks")
    assert (found.pop("version"), found.pop("init")) == (1, None)
    assert not any(found.values())


def test_results_are_live_at_the_end():
    assert analyzed("x := y", "--live-at-exit", "x")["live"]["1"]["exit"] == ["x"]


def test_a_syntax_error_gives_no_tables():
    status, out, err = call("analyze", "-", "--format", "json", stdin="x := 1;\ny := ;")
    assert (status, out) == (1, "")
    assert err.startswith("<stdin>:2:6: error: ")


@pytest.mark.parametrize(
    ("program", "code"),
    [
        ("while x > 0 do\n  x := x - 1;\n  y := 2", "misleading-indentation"),
        ("[x := 1]^1; [y := 2]^1; skip", "duplicate-label"),
    ],
)
def test_a_surprising_reading_is_pointed_out(program, code):
    status, out, err = call("analyze", "-", "--format", "json", stdin=program)
    assert (status, len(json.loads(out)["blocks"])) == (0, 3)
    assert f"[{code}]" in err
