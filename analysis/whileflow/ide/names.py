"""Where the text names its variables, in declarations too, which the analyses do not see."""

from collections.abc import Mapping
from operator import attrgetter
from typing import NamedTuple

from whileflow.syntax.expressions import Variable
from whileflow.syntax.parse import Parse
from whileflow.syntax.resolving.usage import binds
from whileflow.syntax.scanning.lexer import Lexer
from whileflow.syntax.scanning.phrase import Phrase
from whileflow.syntax.tree import Node, Procedure, Repeat, Sequence
from whileflow.transform.editing.ancestors import Ancestors


class Mention(NamedTuple):
    phrase: Phrase
    variable: Variable


def named_in(phrase: Phrase) -> list[Variable]:
    """The variables that a phrase spells out, in text order."""
    found = [each for action in phrase.actions for each in action.mentions]
    found += phrase.binds
    if phrase.signature:
        found += [parameter.variable for parameter in phrase.signature.parameters]
    elif (phrase.declared or phrase.is_declaration) and not phrase.is_broken:
        found += *phrase.declared, *_sizes(phrase)
    by_start = {each.start: each for each in reversed(found) if not each.implied}
    return sorted(by_start.values(), key=attrgetter("start"))


def _sizes(declaration: Phrase) -> list[Variable]:
    """The `n` of `int a[n]`, of which the parser keeps nothing."""
    if "[" not in declaration.text or declaration.keyword not in ("VAR", "TYPE"):
        return []
    lexer, found, previous = Lexer(declaration.text, declaration.start), [], ""
    calls = {call.start for action in declaration.actions for call in action.accesses.calls}
    while (token := lexer.next()).type != "EOF":
        start = declaration.start + token.start
        if previous == "LSQB" and (token.type == "NAME" or token.soft) and start not in calls:
            found.append(Variable(start, start + len(token.text), token.text))
        previous = token.type
    return found


# Scopes


def procedure_at(parse: Parse, phrase: Phrase) -> Procedure | None:
    """The one that a phrase is in."""
    path = Ancestors(parse).path_to(phrase) if parse.resolved.procedures else []
    return next((node for node in path if isinstance(node, Procedure)), None)


def resolved_name(parse: Parse, phrase: Phrase, variable: Variable) -> str:
    """What the analyses call a variable that a phrase spells out, such as `fib.x`."""
    name, scopes = variable.name, parse.resolved.scopes.names
    for node in reversed(Ancestors(parse).path_to(phrase) if scopes else []):
        if not (isinstance(node, Procedure) or binds(node)):
            continue
        is_initial_value = node.phrase is phrase and not phrase.signature
        if is_initial_value and all(each.start != variable.start for each in phrase.binds):
            continue
        if name in scopes.get(node.phrase, ()):
            return scopes[node.phrase][name]
    return name


def first_mentions(parse: Parse) -> Mapping[str, Mention]:
    """Every variable that is no procedure's own, those named outside them first."""
    found = _first_mentions(parse.tree) if not isinstance(parse.tree, Procedure) else {}
    for procedure in parse.resolved.procedures:
        own = parse.resolved.scopes.own[procedure.phrase].names
        if others := parse.resolved.names_in(procedure.phrase) - own - found.keys():
            inside = _first_mentions(procedure)
            found = found | {name: inside[name] for name in inside if name in others}
    return found


def own_mentions(parse: Parse, procedure: Procedure) -> Mapping[str, Mention]:
    """A procedure's own variables as they are written, in text order."""
    resolved = parse.resolved
    others = resolved.names_in(procedure.phrase) - resolved.scopes.own[procedure.phrase].names
    return {name: each for name, each in _first_mentions(procedure).items() if name not in others}


def _first_mentions(node: Node) -> dict[str, Mention]:
    """The dictionary is shared, and must not be changed. Procedures inside are left out."""
    found: dict[str, Mention] | None = node.memo.get(_first_mentions)
    if found is not None:
        return found
    found = _in_phrase(node.phrase) if node.length and not isinstance(node, Sequence) else {}
    for child in node.children:
        if child.length and not isinstance(child, Procedure):
            found = found | _first_mentions(child) | found  # The earlier order, and values.
    if isinstance(node, Repeat):
        found = found | _in_phrase(node.test.phrase) | found
    if node.length >= 32 or isinstance(node, Procedure):
        node.memo[_first_mentions] = found
    return found


def _in_phrase(phrase: Phrase) -> dict[str, Mention]:
    found: dict[str, Mention] = {}
    for variable in named_in(phrase):
        found.setdefault(variable.name, Mention(phrase, variable))
    return found
