"""A text as a list of phrases, and how an edit replaces a few of them."""

from bisect import bisect_right
from dataclasses import dataclass
from itertools import accumulate, count

from whileflow.syntax.offsets import Offsets, moved, offsets
from whileflow.syntax.scanning.patterns import SIGHT
from whileflow.syntax.scanning.phrase import Phrase, Role
from whileflow.syntax.scanning.scanner import scan_phrase

_MOST_STALE = 100  # Phrases of other versions, which the index keeps alive.


@dataclass(frozen=True, eq=False, repr=False)
class Phrases:
    """Positions live here and not in the phrases. An edit renews those that follow it."""

    text: str
    all: list[Phrase]
    """Ends with the end of the file."""
    starts: Offsets
    index: dict[Phrase, int]
    """Versions in which no phrase has moved share it, so it also has a few that are not here."""

    def __contains__(self, phrase: Phrase) -> bool:
        at = self.index.get(phrase, 0)
        return self.all[at : at + 1] == [phrase]

    @classmethod
    def scan(cls, text: str) -> "Phrases":
        return cls("", [], offsets([0]), {})._rescanned(text, 0, len(text))[0]

    def offset(self, phrase: Phrase) -> int:
        """Where the phrase's text starts, which is what the offsets inside it count from."""
        return self.starts[self.index[phrase]]

    def index_at(self, offset: int) -> int:
        return min(bisect_right(self.starts, offset), len(self.all)) - 1

    @property
    def ends_in_comment(self) -> bool:
        return len(self.all) > 1 and self.all[-2].keyword == "UNCLOSED_COMMENT"

    def edited(self, text: str) -> tuple["Phrases", range, list[Phrase]]:
        """The phrases of a new text, the indexes of those that went, and those that came."""
        start = _common_length(self.text, text, min(len(self.text), len(text)), from_end=False)
        room = min(len(self.text), len(text)) - start
        end = len(text) - _common_length(self.text, text, room, from_end=True)
        # A phrase looks at the token after it, and from there some way along the line.
        # Braces are told from a body by the token after them, on whatever line that is.
        before = self.starts[self.index_at(max(start - 1, 0))]
        start = before if text.endswith("}", 0, before) else start
        seen_from = max(0, start - SIGHT)
        seen_from = max(seen_from, text.rfind("\n", seen_from, start))
        return self._rescanned(text, max(0, self.index_at(seen_from) - 2), end)

    def _rescanned(
        self, text: str, first: int, edit_end: int
    ) -> tuple["Phrases", range, list[Phrase]]:
        """Scan from a phrase on, until past the edit the new phrases fall in with the old."""
        old, growth = self.all, len(text) - len(self.text)
        offset, previous = self.starts[first], old[first - 1] if first else None
        added: list[Phrase] = []
        stop = len(old)
        while True:
            phrase = previous = scan_phrase(text, offset, previous)
            if old and offset >= edit_end:
                twin = self.index_at(offset - growth)
                is_level = twin >= first and self.starts[twin] == offset - growth
                if is_level and phrase.reads_like(old[twin]):
                    stop = twin
                    break
            offset += len(phrase.text)
            if not added and offset < edit_end and first < stop and phrase.reads_like(old[first]):
                first += 1
            else:
                added.append(phrase)
            if phrase.role is Role.END_OF_FILE:
                break
        return self._spliced(text, range(first, stop), added), range(first, stop), added

    def _spliced(self, text: str, gone: range, added: list[Phrase]) -> "Phrases":
        phrases, index = self.all.copy(), self.index
        phrases[gone.start : gone.stop] = added
        if len(index) + len(added) > len(phrases) + _MOST_STALE:
            index = dict(zip(phrases, count()))
        elif len(added) == len(gone):
            index.update(zip(added, count(gone.start)))
        else:
            index = index.copy()
            index.update(zip(phrases[gone.start :], count(gone.start)))
        starts, growth = self.starts[: gone.start], len(text) - len(self.text)
        starts.extend(accumulate([len(x.text) for x in added], initial=self.starts[gone.start]))
        starts += moved(self.starts[gone.stop + 1 :], growth)
        return Phrases(text, phrases, starts, index)


def _common_length(one: str, other: str, most: int, from_end: bool) -> int:
    """How many characters two texts share at one end. Halving keeps the comparisons in C."""
    low, high = 0, most
    while low < high:
        middle = (low + high + 1) // 2
        if from_end:
            same = one.endswith(other[len(other) - middle : len(other) - low], 0, len(one) - low)
        else:
            same = one.startswith(other[low:middle], low)
        low, high = (middle, high) if same else (low, middle - 1)
    return low
