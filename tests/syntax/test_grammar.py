from lark import Lark

from whileflow.syntax.grammar import GRAMMAR


def test_the_grammar_has_no_conflict():
    """Without `strict`, lark would settle a shift/reduce conflict silently."""
    assert Lark(GRAMMAR, parser="lalr", lexer="basic", strict=True).rules
