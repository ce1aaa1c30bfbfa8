"""Decides, from the text alone, whether a file's bodies are closed by `fi`, `od` or `end`.

In `while b do S1; S2`, the body is `S1` alone in an open dialect, and runs on to the `od` in a
closed one. Where every head has its closer the choice is plain. Otherwise something is half typed,
and heads and closers vote, each by how sure its layout makes it.
"""

from collections import Counter
from dataclasses import dataclass

from whileflow.syntax.phrase import Phrase, Role

_SURE, _LIKELY, _UNSURE = 5, 2, 1
_OPENERS = ("LPAR", "LBRACE", "BEGIN")


@dataclass(frozen=True)
class Dialect:
    closed: bool
    missing_closers: int
    """How many more bodies are opened than closed. Negative where openers are missing."""
    ends_with_end: bool
    """Whether the last `end` closes the `program`."""


def brings_brackets(head: Phrase) -> bool:
    """Whether its body is in brackets whatever the dialect, as in `while (b) { … }`."""
    if head.role is Role.PROCEDURE:
        return head.followed_by in ("LBRACE", "BEGIN")
    openers = _OPENERS if head.keyword == "LOOP" else ("LBRACE", "BEGIN")
    return not head.link and head.followed_by in openers


def habits(phrase: Phrase) -> tuple[str, ...]:
    """What one phrase adds to the counts that `decide` goes by."""
    return (
        *_structure(phrase),
        *(("list while",) if phrase.is_list_while else ()),
        *(("unclosed comment",) if phrase.keyword == "UNCLOSED_COMMENT" else ()),
    )


def _structure(phrase: Phrase) -> tuple[str, ...]:
    match phrase.role:
        case Role.OPENER:
            return "opener", phrase.keyword
        case Role.CLOSER:
            # A word being typed, such as the `fi` of `fib`, starts a line like any statement.
            is_placed = phrase.outdented or not phrase.starts_line
            return "closer", phrase.keyword, *((f"placed {phrase.keyword}",) if is_placed else ())
        case Role.PROGRAM:
            has_own_end = phrase.followed_by not in _OPENERS and phrase.link != "::"
            return ("program",) if has_own_end else ()
        case Role.PROCEDURE:
            return ("procedure",) if brings_brackets(phrase) else ("procedure", "open procedure")
        case Role.IF | Role.LOOP if not brings_brackets(phrase):
            kind = "if" if phrase.role is Role.IF else "loop"
            if phrase.is_broken:
                return (kind,)
            if phrase.link == ":":
                return kind, "colon"
            if phrase.followed_by in _OPENERS:
                return kind, "bracketed body"
            if phrase.body_is_inline or phrase.body_is_indented:
                return kind, "inline body" if phrase.body_is_inline else "indented body"
            return (kind,)
    return ()


def decide(counts: Counter[str], last: Phrase | None) -> Dialect:
    """`last` is the file's last phrase before its end."""
    heads, words = counts["if"] + counts["loop"], counts["FI"] + counts["OD"]
    procedures = max(0, counts["open procedure"] - counts["END_PROCEDURE"])
    ends = counts["END"] - counts["BEGIN"] - procedures
    may_end_program = counts["program"] > 0 and last is not None and last.keyword == "END"
    closed = _is_closed(counts, heads, words, max(0, ends - may_end_program))

    missing = counts["opener"] + counts["open procedure"] + heads * closed - counts["closer"]
    ends_program = may_end_program and (missing < 0 or (ends > 0 and (words > 0 or not closed)))
    return Dialect(closed, missing + ends_program, ends_program)


def _is_closed(counts: Counter[str], heads: int, words: int, ends: int) -> bool:
    fits = counts["FI"] <= counts["if"] and counts["OD"] <= counts["loop"] + counts["procedure"]
    if heads and words + ends >= heads and fits:
        return True
    placed = counts["placed FI"] + counts["placed OD"] + min(ends, counts["placed END"])
    for_closed = _SURE * (placed + counts["colon"]) + _UNSURE * (words + ends - placed)
    for_open = (
        _SURE * counts["bracketed body"]
        + _LIKELY * counts["inline body"]
        + _UNSURE * counts["indented body"]
    )
    return for_closed > for_open or (for_closed == for_open and placed > 0)
