"""The outline of a document: its procedures and variables, each where the text first names it."""

from collections.abc import Mapping
from itertools import islice
from typing import Literal, NamedTuple

from whileflow.ide.destinations import Span, extent, head_shown
from whileflow.ide.document import Document
from whileflow.ide.names import Mention, first_mentions, own_mentions
from whileflow.syntax.tree import Anchor, Procedure


class Symbol(NamedTuple):
    name: str
    kind: Literal["variable", "array", "procedure", "place"]
    detail: str | None
    span: Span
    """That of its name."""
    extent: Span
    children: tuple["Symbol", ...] = ()


def symbols(document: Document, most: int | None = None) -> list[Symbol]:
    """In text order. `most` bounds the variables: the global ones, and those of all procedures."""
    parse = document.parse
    found = _variables(document, first_mentions(parse), {}, most) + _places(document, None)
    for procedure in parse.resolved.procedures:
        name, start, end = procedure.signature.name
        offset, names = parse.phrases.offset(procedure.phrase), parse.resolved.scopes.names
        own = _variables(document, own_mentions(parse, procedure), names[procedure.phrase], most)
        most = most and most - len(own)
        inside = tuple(sorted(own + _places(document, procedure), key=lambda each: each.span))
        head, span = head_shown(procedure.signature), (offset + start, offset + end)
        found.append(Symbol(name or "?", "procedure", head, span, extent(parse, procedure), inside))
    return sorted(found, key=lambda symbol: symbol.span)


def _variables(
    document: Document, mentions: Mapping[str, Mention], names: Mapping[str, str], most: int | None
) -> list[Symbol]:
    parse, found = document.parse, []
    for name, (phrase, variable) in islice(mentions.items(), most):
        offset, resolved = parse.phrases.offset(phrase), names.get(name, name)
        span = offset + variable.start, offset + variable.end
        detail = "input" if resolved in document.program.inputs else None
        is_array = resolved in parse.vocabulary.arrays
        found.append(Symbol(name, "array" if is_array else "variable", detail, span, span))
    return found


def _places(document: Document, procedure: Procedure | None) -> list[Symbol]:
    """Those that a jump goes to."""
    parse, found = document.parse, {}
    for jump, place in parse.jumps.destinations.items():
        if isinstance(place, Anchor):
            body = document.program.calls.body_of(jump)
            if body.procedure is procedure:
                offset = parse.phrases.offset(place.phrase)
                span = offset + place.name.start, offset + place.name.end
                found[place] = Symbol(place.name.text, "place", None, span, span)
    return list(found.values())
