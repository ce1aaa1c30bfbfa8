"""Random programs, as plain tuples that know nothing of the product's tree.

A program is a list of statements:
    ("assign", place, e)  ("read", place)  ("write", e)  ("assert", e)  ("skip",)  ("break",)
    ("continue",)  ("if", test, body, body or None)  ("while", test, body)  ("loop", body)
    ("for", name, e, e, body)
An expression is a name, a number, (operator, e, e), ("neg", e), ("not", e), ("index", name, e),
("deref", name) or ("address", name). A place is a name, an index or a deref.
"""

from hypothesis import strategies as st

from tests.support.printing import STYLES, printed

SCALARS = "xyzw"


class Generator:
    def __init__(self, chance, memory=True):
        self.chance = chance
        self.memory = memory and chance.random() > 0.5
        self.talks = chance.random() > 0.4
        self.computed = []  # Expressions recur, or none would be available or very busy.

    def program(self, longest=6):
        program = self.body(3, in_loop=False, longest=longest, may_be_empty=False)
        if self.memory:
            program.insert(0, ("assign", "p", ("address", self.name())))
        return program

    def body(self, depth, in_loop, longest=3, may_be_empty=True):
        if may_be_empty and self.chance.random() > 0.95:
            return []
        return [self.statement(depth, in_loop) for _ in range(self.chance.randint(1, longest))]

    def statement(self, depth, in_loop):
        kinds = ["assign"] * 8 + ["skip", "assert"]
        kinds += ["write", "write", "read"] * self.talks + ["point"] * self.memory
        kinds += ["break", "break", "continue"] * in_loop
        kinds += ["if", "if", "if", "while", "while", "loop", "for"] * (depth > 0)
        match kind := self.chance.choice(kinds):
            case "assign":
                return kind, self.place(), self.expression(2)
            case "point":
                return "assign", "p", ("address", self.name())
            case "read":
                return kind, self.place()
            case "write":
                return kind, self.expression(1)
            case "assert":
                return kind, self.test()
            case "if":
                test, then = self.test(), self.body(depth - 1, in_loop)
                has_else = self.chance.random() > 0.4
                return kind, test, then, self.body(depth - 1, in_loop) if has_else else None
            case "while":
                return kind, self.test(), self.body(depth - 1, True)
            case "loop":
                return kind, self.body(depth - 1, True)
            case "for":
                bounds = self.expression(0), self.expression(1)
                return kind, self.name(), *bounds, self.body(depth - 1, True)
        return (kind,)

    def name(self):
        return self.chance.choice(SCALARS)

    def place(self):
        if self.memory and self.chance.random() > 0.75:
            return self.chance.choice([("deref", "p"), ("index", "a", self.expression(1))])
        return self.name()

    def expression(self, depth):
        roll = self.chance.random()
        if depth == 0 or roll < 0.3:
            return self.place() if self.chance.random() < 0.7 else self.chance.randint(0, 3)
        if roll < 0.6 and self.computed:
            return self.chance.choice(self.computed)
        if roll > 0.95:
            return "neg", self.expression(depth - 1)
        operator = self.chance.choice("+++--*/%")
        self.computed.append((operator, self.expression(depth - 1), self.expression(depth - 1)))
        return self.computed[-1]

    def test(self):
        roll = self.chance.random()
        if roll > 0.9:
            return "not", self.test()
        if roll > 0.75:
            return self.chance.choice(["and", "or"]), self.test(), self.test()
        operator = self.chance.choice(["<", ">", "=", "!=", "<=", ">="])
        return operator, self.expression(1), self.expression(1)


def programs(memory=True):
    """`memory` allows an array `a` and a pointer `p`."""
    return st.randoms(use_true_random=False).map(lambda chance: Generator(chance, memory).program())


def texts(memory=True):
    """Valid programs, in every dialect."""
    return st.builds(printed, programs(memory), st.sampled_from(list(STYLES)))
