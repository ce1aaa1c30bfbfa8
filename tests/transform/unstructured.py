"""Random programs with procedures, jumps and the further statements, in three spellings.

They are those of `support/procedures.py`, with these statements too:
    ("dowhile", body, test)  ("counted", count, body)  ("guarded", word, [(test, body)])
    ("local", name, value, body)  ("claim", name)  ("update", name, value)
"""

import re

from hypothesis import strategies as st

from tests.support.procedures import Generator, shown
from whileflow.ide.document import Document
from whileflow.transform.editing.edits import applied
from whileflow.transform.fixes.relabelling import add_labels


class _Generator(Generator):
    def statement(self, depth):
        kinds = ["claim", "update", "odd"] + ["dowhile", "counted", "guarded", "local"] * depth
        roll = self.chance.random()
        if roll < 0.1 and depth:  # Something to hoist.
            shared = "write", ("+", self.name(), self.name())
            return "if", self.test(), [*self.body(0), shared], [*self.body(0, 1), shared]
        if roll > 0.3:
            return super().statement(depth)
        match kind := self.chance.choice(kinds):
            case "dowhile":
                return kind, self.body(depth - 1), self.test()
            case "counted":
                return kind, self.expression(1), self.body(depth - 1)
            case "guarded":
                arms = [(self.test(), self.body(0)) for _ in range(self.chance.randint(1, 2))]
                return kind, self.chance.choice(["if", "do"]), arms
            case "local":
                return kind, self.name(), self.expression(1), self.body(depth - 1, 3)
            case "claim":
                return kind, self.name()
            case "update":
                return kind, self.name(), self.expression(1)
        odd = ["?", "random()", "g / h", "g ** h", "abs(g + h)", "abs(g, h)", "[1, 2]", "far(g)"]
        odd += ["odd g + h", "len g"]
        return "assign", self.name(), self.chance.choice(odd)


class _Book:
    """Undeclared names are global."""

    def procedure(self, name, parameters, body):
        return f"proc {name}({parameters}) is\n  var t;\n{self.lines(body)}\nend;\n"

    def lines(self, body, indent="  "):
        lines = [self.statement(each) + ";" * (each[0] not in ("anchor", "claim")) for each in body]
        return re.sub(r"(?m)^", indent, "\n".join(lines))

    def head(self, keyword, test, body):
        link = {"if": " then", "while": " do", "else": ""}[keyword]
        is_bare = len(body) == 1 or (len(body) == 2 and body[0][0] == "anchor")
        if is_bare and body[-1][0] in ("assign", "write", "call"):
            return f"{keyword}{test}{link} {' '.join(map(self.statement, body))}"
        return f"{keyword}{test}{link} (\n{self.lines(body)}\n)"

    def statement(self, statement):
        match statement:
            case "assign", name, value:
                return f"{name} := {shown(value)}"
            case "update", name, value:
                return f"{name} += {shown(value)}"
            case "if", test, then, otherwise:
                first = self.head("if", " " + shown(test), then)
                return f"{first}\n{self.head('else', '', otherwise)}"
            case "while", test, body:
                return self.head("while", " " + shown(test), body)
            case "repeat", body, test:
                return f"repeat\n{self.lines(body)}\nuntil {shown(test)}"
            case "dowhile", body, test:
                return f"do {{\n{self.lines(body)}\n}} while ({shown(test)})"
            case "counted", count, body:
                return f"LOOP {shown(count)} DO (\n{self.lines(body)}\n)"
            case "guarded", word, arms:
                guards = "\n[] ".join(f"{shown(b)} ->\n{self.lines(body)}" for b, body in arms)
                return f"{word} {guards}\n{word[::-1]}"
            case "local", name, value, body:
                return f"var {name} := {shown(value)} in\n{self.lines(body)}\nend"
            case "claim", name:
                return f"{{ {name} >= 0 }}"
            case "call", name, arguments:
                return f"call {shown(('apply', name, arguments))}"
            case "anchor", name:
                return f"{name}:"
            case "ifgoto", test, name:
                return f"if {shown(test)} goto {name}"
        return " ".join([statement[0], *(shown(x) for x in statement[1:] if x is not None)])


class _Braces(_Book):
    """A name that a procedure assigns is its own."""

    def procedure(self, name, parameters, body):
        return f"function {name}({parameters}) {{\n{self.lines(body)}\n}}\n"

    def head(self, keyword, test, body):
        return f"{keyword}{test and f' ({test.strip()})'} {{\n{self.lines(body)}\n}}"


class _Indented(_Book):
    def procedure(self, name, parameters, body):
        return f"def {name}({parameters}):\n{self.lines(body)}\n"

    def head(self, keyword, test, body):
        return f"{keyword}{test}:\n{self.lines(body)}"


def _by_label(text, chance):
    """Each jump goes to some label in its own body, given by text order or written."""
    program = Document.open(text).program
    edits = []
    for block in program.parse.jumps.destinations:
        body = program.calls.body_of(block)
        places = [x for x in body.graph.blocks if x.action.kind not in ("is", "resume", "call")]
        labels = [program.labels[each] for each in places]
        labels += [len(program.labels) + 1] * (not body.procedure)
        _, start, end = block.action.jump.target
        offset = program.offset(block)
        edits.append((offset + start, offset + end, str(chance.choice(labels))))
    for start, end, label in sorted(edits, reverse=True):
        text = text[:start] + label + text[end:]
    return text


def text(chance):
    jumps, spelling = chance.random() < 0.5, chance.choice([_Book, _Book, _Braces, _Indented])()
    procedures, body = _Generator(chance, chance.random() < 0.5, jumps, (1 - jumps, 2)).program()
    declared = [
        spelling.procedure(name, ", ".join(map(" ".join, parameters)), inside)
        for name, parameters, _, inside in procedures
    ]
    top = chance.choice(
        ["", "", "var g, h;\n", "// whileflow: scope global\n", "// whileflow: scope local\n"]
    )
    if chance.random() < 0.25:
        declared.append(spelling.procedure("main", "", body[1:-1]))
    else:
        declared.append(spelling.lines(body[1:-1], ""))
    made = top + "".join(declared)
    if chance.random() < 0.2:  # Then its final state is its result.
        made = made.replace("write ", "h := ")
    if Document.open(made).parse.problems:  # Not every mixture of spellings is a language.
        return text(chance)
    if jumps and chance.random() < 0.7:
        made = _by_label(made, chance)
    if chance.random() < 0.25:
        made = applied(made, add_labels(Document.open(made).program))
    return made


def texts():
    return st.randoms(use_true_random=True).map(text)
