"""Which closer belongs to which opener, and what to say when they do not pair up."""

from whileflow.syntax.problems import Problem, quoted
from whileflow.syntax.scanning.phrase import Phrase, Role

_BY_KEYWORD = {"LPAR": ("RPAR",), "LBRACE": ("RBRACE",), "BEGIN": ("END",)}
_BY_ROLE = {
    Role.IF: ("FI", "END"),
    Role.ELIF: ("FI", "END"),
    Role.LOOP: ("OD", "END"),
    Role.PROCEDURE: ("END", "OD", "END_PROCEDURE"),
    Role.SCOPE: ("END",),
    Role.REPEAT: ("UNTIL", "WHILE"),
}
USUAL_SPELLING = {"RPAR": ")", "RBRACE": "}", "END": "end", "FI": "fi", "OD": "od"}


def closers(opener: Phrase) -> tuple[str, ...]:
    """The terminals that close a bracket, or a head in a closed dialect."""
    return _BY_ROLE.get(opener.role) or _BY_KEYWORD[opener.keyword]


def unclosed(opener: Phrase) -> Problem:
    return _at(opener, f"This {quoted(opener.word)} is never closed: expected {_wanted(opener)}.")


def mismatched(opener: Phrase, closer: Phrase) -> Problem:
    wanted = f"{_wanted(opener)} to close the {quoted(opener.word)}"
    return _at(closer, f"Expected {wanted}, found {quoted(closer.word)}.")


def unopened(closer: Phrase) -> Problem:
    return _at(closer, f"Expected a statement, found {quoted(closer.word)}, which closes nothing.")


def lone_else(phrase: Phrase, closed: bool) -> Problem:
    advice = "" if closed else " Several statements after 'then' need brackets around them."
    return _at(phrase, f"This {quoted(phrase.word)} has no 'if'.{advice}")


def outside_loop(jump: Phrase, word: str) -> Problem:
    return Problem(jump.start, jump.end, "syntax-error", f"'{word}' is not inside a loop.")


def exit_in_loop(phrase: Phrase) -> Problem:
    message = "In a loop, 'exit' may end the loop or the program. Write 'break' or 'halt'."
    return Problem(phrase.start, phrase.end, "unsupported", message)


def unindented(head: Phrase) -> Problem:
    return _at(head, f"Expected an indented body under this {quoted(head.word)}.")


def nested_procedure(head: Phrase) -> Problem:
    message = "Procedures inside a procedure, a local block, an 'if' or a loop are not analysed."
    return _at(head, message)._replace(code="unsupported")


def _wanted(opener: Phrase) -> str:
    if opener.role is Role.REPEAT:
        return "'while'" if opener.keyword == "DO" else "'until'"
    if opener.role is Role.PROCEDURE:
        return "'od'" if opener.link.lower() == "do" else "'end'"
    words = [USUAL_SPELLING[each] for each in closers(opener) if each in USUAL_SPELLING]
    return " or ".join(map(quoted, words))


def _at(phrase: Phrase, message: str) -> Problem:
    start = phrase.text.index(phrase.word, phrase.start)
    return Problem(start, start + len(phrase.word), "syntax-error", message)
