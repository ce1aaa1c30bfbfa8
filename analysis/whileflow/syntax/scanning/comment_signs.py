"""Signs that start a comment in some texts, and are code in others. Their own line decides."""

import re
from itertools import pairwise

from whileflow.syntax.scanning.spellings import (
    INPUT_OUTPUT,
    KEYWORDS,
    NOUNS,
    RARE_WORDS,
    SOFT_KEYWORDS,
)

_TERM = r"[-(\[ \t]*+[\w'′’]++(?:\[[^\[\]\r\n]*+\]|\([^()\r\n]*+\))?[) \t]*+"
_SUM = rf"{_TERM}(?:(?:[-+*/%]|(?:mod|div)\b){_TERM})*+"
_LEFT_SIDE = rf"(?i)\b(?:if|els?if|while|and|or|not)\b{_SUM}\Z"
_REST_OF_HEAD = rf"""(?ix) \# {_SUM} (?: (?: [#=<>]=? | (?:and|or)\b ) {_SUM} )*+
    (?: \] [\^\w]*+ [ \t]*+ )? (?:then|do)\b [ \t]*+
    (?: [-#/({{\[!?\r\n] | \Z | \w++ (?: \[ | \( | [ \t]*+ :?= )
      | (?:begin|skip|read|write|print|call|if|while|goto|return)\b )"""
_WORDS_ALONE = r"[^\W\d]\w*+(?:[-\t ,.'’]++\w++)++[-\t ,.:!?]*+(?![^\r\n])"
_NO_STATEMENTS = r"\{(?:(?!:=|;[ \t]*[\r\n])[^{}])*+\}"


def is_not_equal(text: str, sign: int, sight: int) -> bool:
    """Whether a `#` is that of `while n # 0 do`. As a comment it would take the `do` with it."""
    rest = re.compile(_REST_OF_HEAD).match(text, sign, sign + sight)
    return bool(rest and re.compile(_LEFT_SIDE).search(text, max(0, sign - sight), sign))


def opens_prose(text: str, brace: int, sight: int) -> bool:
    """Whether a `{` is followed by a line of words that no statement could be, as in Pascal.

    Braces that close on their line are left to `annotations.py`.
    """
    space = re.compile(r"\{\s*+").match(text, brace)
    line = space and re.compile(_WORDS_ALONE).match(text, space.end(), space.end() + sight)
    words = line[0].rstrip("\t ,.:!?").split() if line else []
    return any(_is_plain(one) and _is_noun(other) for one, other in pairwise(words))


def prose_end(text: str, brace: int) -> int | None:
    """`None` if what looks like a statement comes ahead of the `}`."""
    whole = re.compile(_NO_STATEMENTS).match(text, brace)
    return whole.end() if whole else None


def _is_plain(word: str) -> bool:
    tables = KEYWORDS, SOFT_KEYWORDS, RARE_WORDS, INPUT_OUTPUT
    return word.isalpha() and not any(word in each for each in tables)


def _is_noun(word: str) -> bool:
    return _is_plain(word) or SOFT_KEYWORDS.get(word) in NOUNS
