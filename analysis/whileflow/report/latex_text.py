"""The user's text in LaTeX, such that pdflatex sets it with no package loaded."""

import re
import unicodedata

from whileflow.report.characters import printable

FALLBACK = r"\whilechar"
FALLBACK_DEFINITION = (
    f"% If your fonts have the characters below, define {FALLBACK} as #1 to see them.\n"
    rf"\providecommand{{{FALLBACK}}}[2]{{[U+#2]}}"
)

_GREEK = {
    unicodedata.lookup(
        f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {name.replace('mbd', 'md')}"
    ): rf"$\{name}$"
    for name in """
        alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau
        upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega
    """.split()  # noqa: SIM905
}
_SPECIAL = {
    **{character: "\\" + character for character in "#$%&_{}"},
    **{digit: f"$_{value}$" for value, digit in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    # The typewriter font has these where ASCII does, and babel gives some of them a meaning.
    **{character: rf"\symbol{{{ord(character)}}}" for character in '\\^~"`'},
    **_GREEK,
    "ß": r"\ss{}",
    "æ": r"\ae{}",
    "Æ": r"\AE{}",
    "œ": r"\oe{}",
    "Œ": r"\OE{}",
    "ø": r"\o{}",
    "Ø": r"\O{}",
    "ı": r"\i{}",
    "ℓ": r"$\ell$",
    "′": "$'$",
    "’": "'",
    "“": r"\textrm{\textquotedblleft}",
    "”": r"\textrm{\textquotedblright}",
}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0308\u030a\u030c\u0327", "`'^~=u\"rvc", strict=True)
)
_LIGATURE = re.compile(r"([-<>,'])(?=\1)")


def escaped(text: str) -> str:
    r"""For the inside of a `\texttt`."""
    characters = unicodedata.normalize("NFC", printable(text))
    return _LIGATURE.sub(r"\1{}", "".join(map(_character, characters)))


def _character(character: str) -> str:
    if character in _SPECIAL:
        return _SPECIAL[character]
    if character.isascii():
        return character
    parts = unicodedata.normalize("NFD", character)
    letter, accent = parts[0], parts[1:]
    if letter.isascii() and accent in _ACCENTS:
        return rf"\{_ACCENTS[accent]}{{{letter}}}"
    return rf"{FALLBACK}{{{character}}}{{{ord(character):04X}}}"
