"""What is wrong with a text, and where."""

from typing import NamedTuple


class Problem(NamedTuple):
    """The offsets count from the start of a phrase while it is in one, else of the text."""

    start: int
    end: int
    code: str
    message: str

    def moved(self, distance: int) -> "Problem":
        return Problem(self.start + distance, self.end + distance, self.code, self.message)


def quoted(text: str) -> str:
    """A short piece of the user's text, fit for a one-line message."""
    text = " ".join(text[:80].split())
    return f"'{text}'" if len(text) <= 30 else f"'{text[:29]}…'"
