import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lsprotocol.types import PositionEncodingKind

from tests.server.positions import ENCODINGS, Positions
from whileflow_server.lines import Lines

# Every width in every encoding, LSP's line breaks, and some that only Python takes for one.
TEXTS = st.text("aé∅😀\r\n\f\x85\u2028", max_size=8)


def lines(text: str, encoding: str = "utf-16") -> Lines:
    return Lines(text, PositionEncodingKind(encoding))


@settings(derandomize=True, deadline=None, max_examples=300)
@given(TEXTS, st.sampled_from(ENCODINGS), st.data())
def test_positions_stay_right_through_edits(text: str, encoding: str, data: st.DataObject) -> None:
    edited = lines(text, encoding)
    for new in data.draw(st.lists(TEXTS, min_size=1, max_size=5)):
        start = data.draw(st.integers(0, len(text)))
        end = data.draw(st.integers(start, len(text)))
        text, edited = text[:start] + new + text[end:], edited.replaced(start, end, new)
        assert edited.text == text
        for offset in range(len(text) + 1):
            if text[:offset].endswith("\r") and text[offset:].startswith("\n"):
                continue  # No position lies inside a line break.
            position = Positions(text, encoding).position(offset)
            assert edited.position(offset) == position
            assert edited.offset(*position) == offset


@pytest.mark.parametrize(
    ("text", "position", "offset"),
    [
        ("abc", (0, 99), 3),
        ("abc\r\nd", (0, 4), 3),
        ("abc\rd", (0, 99), 3),
        ("abc\n", (1, 5), 4),
        ("😀\nb", (9, 0), 3),
        ("", (1, 1), 0),
    ],
)
def test_positions_past_the_end_clamp(text: str, position: tuple[int, int], offset: int) -> None:
    assert lines(text).offset(*position) == offset


@pytest.mark.parametrize(("encoding", "column"), [("utf-16", 2), ("utf-8", 2), ("utf-8", 4)])
def test_a_column_inside_a_character_means_its_start(encoding: str, column: int) -> None:
    assert lines("a😀b", encoding).offset(0, column) == 1


def test_half_a_surrogate_pair_is_one_column() -> None:
    assert lines("\ud83db").position(1) == (0, 1)
