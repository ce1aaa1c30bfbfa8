"""Phrases to a tree, by recursive descent, reusing what it can of the previous tree.

When a file's brackets do not add up, indentation shows where one is missing: a line that is back
at an opener's indent ends its body. Since not everyone indents, `nest` checks that this helped.
"""

from whileflow.syntax import brackets, indentation, limits
from whileflow.syntax.actions import Action, Kind
from whileflow.syntax.dialect import Dialect, brings_brackets
from whileflow.syntax.limits import LimitError
from whileflow.syntax.phrase import Phrase, Role
from whileflow.syntax.phrases import Phrases
from whileflow.syntax.problems import Problem
from whileflow.syntax.reuse import Offers
from whileflow.syntax.sequences import sequence
from whileflow.syntax.tree import (
    EMPTY,
    GUESS,
    JUMP,
    UNTIDY,
    Block,
    Group,
    If,
    Inert,
    Loop,
    Node,
    Sequence,
)

_ELSES = (Role.ELSE, Role.ELIF)
_ENDINGS = frozenset({Role.CLOSER, Role.END_OF_FILE, *_ELSES})


def nest(phrases: Phrases, dialect: Dialect, offers: Offers) -> Node:
    guided = _Parser(phrases, dialect, offers.copy(), by_indentation=True)
    tree = guided.file()
    if dialect.missing_closers and guided.mistakes > abs(dialect.missing_closers):
        plain = _Parser(phrases, dialect, offers, by_indentation=False)
        other = plain.file()
        return other if plain.mistakes < guided.mistakes else tree
    return tree


class _Parser:
    def __init__(
        self, phrases: Phrases, dialect: Dialect, offers: Offers, by_indentation: bool
    ) -> None:
        self._phrases = phrases
        self._dialect = dialect
        self._offers = offers
        self._by_indentation = by_indentation
        self._index = 0
        self._next = phrases.all[0]
        self._program_end = len(phrases.all) - 1 - dialect.ends_with_end
        self._missing = dialect.missing_closers  # Those not yet accounted for.
        self._open: list[Phrase] = []  # The openers and heads that await a closer.
        self._awaiting_else = self._loops = self._depth = self._arms = 0
        self.mistakes = 0

    # Statements

    def file(self) -> Node:
        parts = self._statements(None)
        if self._next.role is not Role.END_OF_FILE:
            parts.append(Inert(self._take(), 1))
            parts[-1].holds |= GUESS  # Whose `end` that is depends on the whole file.
        return sequence(parts)

    def _statements(self, opener: Phrase | None, takes_else: bool = False) -> list[Node]:
        margin = _least_indent(opener) if opener else 0
        parts = []
        while not self._ends_body(opener, margin, takes_else):
            parts.append(self._reused(margin) or self._statement())
        return parts

    def _statement(self) -> Node:
        phrase = self._next
        match phrase.role:
            case Role.IF:
                return self._if()
            case Role.LOOP:
                return self._loop()
            case Role.OPENER:
                self._descend(phrase)
                group = self._group()
                self._depth -= 1
                return group
            case Role.PROCEDURE:
                return self._procedure()
            case Role.CLOSER | Role.ELSE | Role.ELIF:
                return self._stray()
        return self._elementary(self._take())

    def _elementary(self, phrase: Phrase) -> Node:
        node: Node
        if len(phrase.actions) == 1:
            node = Block(phrase, phrase.actions[0], 1)
            if node.holds & JUMP and not self._loops:
                problem = brackets.outside_loop(phrase, node.action.kind)
                node = self._mistaken(_error_block(phrase, 1), phrase, problem)
        elif phrase.actions:
            node = Group(phrase, 1, sequence([Block(phrase, each) for each in phrase.actions]))
        else:
            node = Inert(phrase, 1)
        return _with_problems(node)

    def _group(self) -> Node:
        first, opener = self._index, self._take()
        body = self._enclosed(opener)
        closer = self._take_closer(opener)
        return self._closed(Group(opener, self._index - first, body), closer, body)

    def _loop(self) -> Node:
        first, head = self._index, self._take()
        parts: list[Node] = [Block(head, action) for action in head.actions]
        start, test, step = parts if len(parts) == 3 else (EMPTY, *(parts or [EMPTY]), EMPTY)
        closed = self._needs_closer(head)
        self._descend(head)
        self._loops += 1
        body = self._enclosed(head) if closed else self._bare_body(head)
        self._loops -= 1
        self._depth -= 1
        closer = self._take_closer(head) if closed else None
        loop = _with_problems(Loop(head, self._index - first, start, test, step, body))
        return self._closed(loop, closer, body) if closed else _left_open(loop, body)

    def _if(self) -> Node:
        first, head = self._index, self._take()
        closed = self._needs_closer(head)
        self._descend(head)
        self._awaiting_else += 1
        then = self._enclosed(head, takes_else=True) if closed else self._bare_body(head)
        self._awaiting_else -= 1
        self._depth -= 1

        following = self._next
        has_else = following.role in _ELSES and not (closed and self._is_outside(head))
        otherwise = self._else_part(head, closed) if has_else else EMPTY
        closes = closed and not (has_else and following.role is Role.ELIF)
        closer = self._take_closer(head) if closes else None
        node = If(head, self._index - first, Block(head, head.actions[0]), then, otherwise)
        _with_problems(node)
        if has_else:
            node.else_phrase = following
        if not closed:
            if has_else:
                return _left_open(node, then, otherwise)
            indentation.check_dangling_else(node)
            return _left_open(node, then)
        if has_else and following.starts_line and following.indent < head.indent:
            node.holds |= UNTIDY
        if not closes:  # The `elif` has taken the closer.
            node.holds |= UNTIDY * (then.margin < _least_indent(head))
            return node
        return self._closed(node, closer, then, otherwise)

    def _else_part(self, head: Phrase, closed: bool) -> Node:
        keyword = self._next
        if keyword.role is Role.ELSE:
            self._take()
        continues_chain = self._next.role in (Role.IF, Role.ELIF)
        depth, arms = self._depth, self._arms
        if continues_chain:
            self._arms += 1
            if self._arms > limits.MOST_ARMS:
                raise self._limit(keyword, limits.TOO_MANY_ARMS)
        else:
            self._descend(keyword)
        if keyword.role is Role.ELIF:
            part = self._reused(None) or self._if()
        else:
            part = self._enclosed(head) if closed else self._bare_body(keyword, head)
        self._depth, self._arms = depth, arms
        return part

    def _procedure(self) -> Node:
        """Its body is skipped, with all that is wrong in it."""
        first, header = self._index, self._take()
        self._descend(header)
        if brings_brackets(header):
            self._group()
        else:
            self._enclosed(header)
            if not self._take_closer(header):
                self._missing -= 1
        self._depth -= 1
        node = _with_problems(Inert(header, self._index - first))
        node.holds |= GUESS
        return node

    # Bodies

    def _needs_closer(self, head: Phrase) -> bool:
        return self._dialect.closed and not brings_brackets(head)

    def _enclosed(self, opener: Phrase, takes_else: bool = False) -> Node:
        self._open.append(opener)
        body = sequence(self._statements(opener, takes_else))
        self._open.pop()
        return body

    def _bare_body(self, keyword: Phrase, head: Phrase | None = None) -> Node:
        """The one statement after `then`, `else` or `do`."""
        following, indent = self._next, (head or keyword).indent
        if keyword.terminated or following.role in _ENDINGS:
            return EMPTY
        if following.role is Role.OPENER:
            return self._reused(None) or self._group()
        is_indented = following.starts_line and following.indent > indent
        if keyword.is_broken and not keyword.link and following.starts_line and not is_indented:
            return EMPTY  # The head is still being typed, above a statement that is not its body.
        if is_indented and self._guided and self._missing < 0 and self._has_lost_opener(indent):
            return self._unopened_group(keyword)
        return self._reused(None) or self._statement()

    def _ends_body(self, opener: Phrase | None, margin: int, takes_else: bool) -> bool:
        phrase = self._next
        if phrase.role not in _ENDINGS:
            return self._missing > 0 and self._guided and _is_left_of(phrase, margin)
        if self._index >= self._program_end:
            return True
        if opener is None:
            return False
        if phrase.role in _ELSES:
            return takes_else or (self._missing > 0 and self._awaiting_else > 0)
        if self._missing < 0:
            is_inside = self._guided and phrase.starts_line and phrase.indent > opener.indent
            return not is_inside and phrase.keyword in brackets.closers(opener)
        return True

    def _take_closer(self, opener: Phrase) -> Phrase | None:
        phrase = self._next
        if phrase.role is not Role.CLOSER or self._index == self._program_end:
            return None
        if self._is_outside(opener):
            return None
        fits = phrase.keyword in brackets.closers(opener)
        fits_outer = (phrase.keyword in brackets.closers(outer) for outer in self._open)
        if self._missing > 0 and not fits and any(fits_outer):
            return None
        return self._take()

    def _closed(self, node: Node, closer: Phrase | None, *bodies: Node) -> Node:
        """Finish a node that should end in a closer."""
        opener = node.phrase
        if closer is None:
            self._missing -= 1
            is_explained = opener.after_mistake or self._phrases.ends_in_comment
            return self._mistaken(node, opener, None if is_explained else brackets.unclosed(opener))
        node.report(closer, *closer.problems)
        if closer.keyword not in brackets.closers(opener):
            problem = None if opener.is_broken else brackets.mismatched(opener, closer)
            return self._mistaken(node, closer, problem)
        if (closer.starts_line and closer.indent != opener.indent) or any(
            body.margin < _least_indent(opener) for body in bodies
        ):
            node.holds |= UNTIDY
        return node

    # Recovery

    @property
    def _guided(self) -> bool:
        return self._by_indentation and self._missing != 0

    def _is_outside(self, opener: Phrase) -> bool:
        """Whether the next closer or `else` belongs further out, by its indentation."""
        return self._missing > 0 and self._guided and _is_left_of(self._next, opener.indent)

    def _has_lost_opener(self, indent: int) -> bool:
        """Whether the indented lines ahead end in a closer at the head's own indent."""
        phrases = self._phrases.all
        for index in range(self._index, len(phrases)):
            phrase = phrases[index]
            if _is_left_of(phrase, indent + 1):
                is_free = not self._open or self._open[-1].indent < indent
                return phrase.role is Role.CLOSER and phrase.indent == indent and is_free
        return False

    def _unopened_group(self, keyword: Phrase) -> Node:
        first, phrase = self._index, self._next
        self._missing += 1
        parts = []
        self._descend(phrase)
        while self._next.role is not Role.CLOSER and self._index < self._program_end:
            parts.append(self._statement())
        self._depth -= 1
        closer = self._take() if self._index < self._program_end else None
        group = Group(phrase, self._index - first, sequence(parts))
        return self._mistaken(
            group, closer or keyword, brackets.unopened(closer) if closer else None
        )

    def _stray(self) -> Node:
        """A closer or an `else` that belongs to nothing."""
        first, phrase = self._index, self._next
        if phrase.role is Role.CLOSER:
            self._missing += self._missing < 0
            problem = None if phrase.after_mistake else brackets.unopened(phrase)
            node = _with_problems(_error_block(self._take(), 1))
            return self._mistaken(node, phrase, problem)
        if self._dialect.closed:
            node = _error_block(self._take(), 1)
        elif phrase.role is Role.ELIF:
            node = self._if()
        else:
            self._descend(self._take())
            body = self._bare_body(phrase)
            self._depth -= 1
            node = If(phrase, self._index - first, _error_block(phrase, 0), body, EMPTY)
        problem = None if phrase.after_mistake else brackets.lone_else(phrase, self._dialect.closed)
        return self._mistaken(node, phrase, problem)

    def _mistaken(self, node: Node, phrase: Phrase, problem: Problem | None) -> Node:
        self.mistakes += 1
        node.holds |= GUESS
        if problem:
            node.report(phrase, problem)
        return node

    # Moving on

    def _take(self, count: int = 1) -> Phrase:
        phrase = self._next
        self._index += count
        self._next = self._phrases.all[self._index]
        return phrase

    def _reused(self, margin: int | None) -> Node | None:
        """An old node that parsing would only build again. Without a margin, one statement."""

        def fits(node: Node) -> bool:
            if node.holds & GUESS or (node.holds & JUMP and not self._loops):
                return False
            if margin is None and isinstance(node, Sequence):
                return False
            if self._guided and (node.holds & UNTIDY or node.margin < (margin or 0)):
                return False
            return (
                self._index + node.length <= self._program_end
                and self._depth + node.height <= limits.MOST_NESTING
                and self._arms + node.height <= limits.MOST_ARMS
            )

        if self._next.role in (Role.ELSE, Role.CLOSER) or (
            self._next.role is Role.ELIF and margin is not None
        ):
            return None
        node = self._offers.take(self._next, fits)
        if node:
            self._take(node.length)
        return node

    def _descend(self, phrase: Phrase) -> None:
        self._depth += 1
        if self._depth > limits.MOST_NESTING:
            raise self._limit(phrase, limits.TOO_DEEP)

    def _limit(self, phrase: Phrase, reason: str) -> LimitError:
        offset = self._phrases.offset(phrase)
        return LimitError(offset + phrase.start, offset + phrase.end, reason)


def _least_indent(opener: Phrase) -> int:
    """That of a body's lines. They may be level with an opener that shares their first line."""
    return opener.indent + (not (opener.role is Role.OPENER and opener.body_is_inline))


def _is_left_of(phrase: Phrase, margin: int) -> bool:
    return phrase.starts_line and phrase.indent < margin


def _left_open(node: Node, *bodies: Node) -> Node:
    """Finish a node whose bodies have no closer of their own."""
    bare = [body for body in bodies if body.length and body.phrase.role is not Role.OPENER]
    if any(body.phrase.starts_line for body in bare):
        node.holds |= UNTIDY  # It looks the same as a body that has lost its opener.
    last = bodies[-1]
    if last in bare and not last.holds & GUESS and not node.phrase.is_broken:
        ends_chain = len(bodies) > 1 and isinstance(last, If)
        node.bare_head = node.phrase if last.bare_head or not ends_chain else None
    return node


def _with_problems(node: Node) -> Node:
    if node.phrase.problems:
        node.report(node.phrase, *node.phrase.problems)
    return node


def _error_block(phrase: Phrase, length: int) -> Block:
    source = phrase.text[phrase.start : phrase.end]
    names = tuple(variable for action in phrase.actions for variable in action.mentions)
    label = phrase.actions[0].label if phrase.actions else None
    action = Action(Kind.ERROR, phrase.start, phrase.end, None, names, label, source)
    return Block(phrase, action, length)
