"""Completion of variables and procedures in scope, and of keywords as the file spells them."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from whileflow.ide.destinations import head_shown
from whileflow.ide.names import first_mentions, named_in, own_mentions, procedure_at
from whileflow.syntax.parse import Parse
from whileflow.syntax.scanning.lexer import NAME, Lexer
from whileflow.syntax.scanning.patterns import SIGHT
from whileflow.syntax.scanning.phrase import Role
from whileflow.syntax.scanning.spellings import KEYWORDS

# A file's spellings are taken from so many phrases on each side of the cursor.
_SAMPLE = 60
_WORD_SO_FAR = re.compile(rf"(?:{NAME}|[0-9]\w*)\Z")
_AFTER_GOTO = re.compile(r"\bgoto[ \t]+\Z", re.IGNORECASE)
_CORE = {terminal: word.lower() for word, terminal in KEYWORDS.items()}
_CLOSERS = {"FI": "fi", "OD": "od"}
_BLOCK_COMMENT_OPENERS = ("/*", "(*", "{-")


class Completions(NamedTuple):
    prefix: str
    """The part of a word that is ahead of the cursor."""
    variables: list[str]
    keywords: list[str]
    procedures: Sequence[tuple[str, str]] = ()
    """Each name, with its head."""
    places: Sequence[str] = ()


def completions(parse: Parse, offset: int) -> Completions:
    """None in a comment, a string or a number. It is for the editor to match them to the prefix."""
    found = _WORD_SO_FAR.search(parse.text, max(offset - SIGHT, 0), offset)
    prefix = found[0] if found else ""
    if parse.refusal or prefix[:1].isdigit() or _is_in_prose(parse, offset):
        return Completions(prefix, [], [])
    if _AFTER_GOTO.search(parse.text, max(offset - SIGHT, 0), offset - len(prefix)):
        return Completions(prefix, [], [], places=_places(parse, offset))
    here = parse.phrases.all[parse.phrases.index_at(max(offset - 1, 0))]
    heads = [each.signature for each in parse.resolved.procedures if each.phrase is not here]
    procedures = [(head.name.text, head_shown(head)) for head in heads if head.name.text]
    return Completions(prefix, _variables(parse, offset), _keywords(parse, offset), procedures)


def _places(parse: Parse, offset: int) -> list[str]:
    phrases = parse.phrases
    owner = procedure_at(parse, phrases.all[phrases.index_at(max(offset - 1, 0))])
    anchors = [each for each in phrases.all if each.role is Role.ANCHOR]
    return [x.name.text for x in anchors if x.name and procedure_at(parse, x) is owner]


def _is_in_prose(parse: Parse, offset: int) -> bool:
    origin = parse.phrases.starts[parse.phrases.index_at(max(offset - 1, 0))]
    lexer, cursor = Lexer(parse.text, origin), offset - origin
    token = lexer.next()
    while token.end < cursor:
        token = lexer.next()
    for start, end in lexer.comments:
        is_block = lexer.source(start, start + 2) in _BLOCK_COMMENT_OPENERS
        if start < cursor <= end - is_block:
            return True
    is_open = token.type in ("UNCLOSED_STRING", "UNCLOSED_COMMENT")
    return token.start < cursor and (is_open or (token.type == "STRING" and cursor < token.end))


def _variables(parse: Parse, offset: int) -> list[str]:
    """The word that is being typed counts as a variable already, but is not worth offering."""
    phrase = parse.phrases.all[parse.phrases.index_at(max(offset - 1, 0))]
    cursor = offset - parse.phrases.offset(phrase)
    typed = {each.name for each in named_in(phrase) if each.start < cursor <= each.end}
    procedure = procedure_at(parse, phrase)
    mentions = {**first_mentions(parse), **(own_mentions(parse, procedure) if procedure else {})}
    counts = parse.counts.vocabulary.names
    return [
        name
        for name, mention in mentions.items()
        if name not in typed or mention.phrase is not phrase or counts[name] > 1
    ]


def _keywords(parse: Parse, offset: int) -> list[str]:
    """The keywords that the file uses, and the core's for whatever it has no spelling of yet."""
    seen = _spellings(parse, offset)
    used = {word for words in seen.values() for word in words if word[0].isalpha()}
    wanted = dict(_CORE)
    if parse.dialect.closed and ("END" not in seen or seen.keys() & _CLOSERS.keys()):
        wanted |= _CLOSERS
    if "BEGIN" in seen:
        wanted["END"] = "end"
    if parse.resolved.procedures:
        wanted |= {"CALL": "call", "RETURN": "return"}
    if "INPUT" in seen:
        del wanted["READ"]
    is_upper = bool(used) and all(word.isupper() for word in used)
    missing = [word for terminal, word in wanted.items() if terminal not in seen]
    return sorted(used | {word.upper() if is_upper else word for word in missing})


def _spellings(parse: Parse, offset: int) -> dict[str, set[str]]:
    """How the text near an offset spells each terminal, without the word being typed there."""
    phrases = parse.phrases
    variables = {
        *first_mentions(parse),
        *parse.counts.vocabulary.names,
        *parse.resolved.scopes.callees,
    }
    index = phrases.index_at(offset)
    origin = phrases.starts[max(index - _SAMPLE, 0)]
    stop = phrases.starts[min(index + _SAMPLE, len(phrases.all))]
    lexer, seen = Lexer(parse.text, origin), defaultdict(set)
    while origin + (token := lexer.next()).start < stop:
        is_variable = token.type == "NAME" or token.text in variables
        if not is_variable and not token.start < offset - origin <= token.end:
            seen[token.type].add(token.text)
    return seen
