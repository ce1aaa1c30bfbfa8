"""Seeded programs that do arithmetic, and runs of them that are watched block by block."""

import os
from random import Random

from whileflow.run.errors import RunError
from whileflow.run.machine import Machine
from whileflow.run.values import Array

SEEDS = range(int(os.environ.get("VALUES_SEEDS", "10")))
"""For a longer search, set it to some hundreds."""
FEATURES = [(), ("memory",), ("jumps",), ("procedures",), ("memory", "jumps", "procedures")]
NAMES = "x", "y", "z", "n"
_HEADS = {"f": "proc f(val n, val x)", "r": "proc r(val n, res x)", "s": "proc s(val n, var x)"}
_COMPARISONS = "<", "<=", ">", ">=", "=", "!="


class Writer:
    """`features` are some of `memory`, `jumps` and `procedures`."""

    def __init__(self, seed, *features):
        self.random, self.features = Random(seed), features
        self.pick = self.random.choice
        self.calls, self.owner, self.places = 0, None, []

    def program(self):
        declared = [self.procedure(name) for name in _HEADS if "procedures" in self.features]
        self.owner = None
        start = [f"{x} := {self.number()}" for x in NAMES if self.random.random() < 0.6]
        if "memory" in self.features:
            start += ["a := 0"] * self.pick([0, 1]) + [f"p := &{self.pick(['x', 'y', 'a[1]'])}"]
        return ";\n".join([*declared, *start, self.body(2, 5)])

    def procedure(self, name):
        """Its `x` and `n` are its own. Each may call each, and `n` mostly ends that."""
        self.owner = name
        return f"{_HEADS[name]} is\n{self.body(1, 3)};\n{self.leaving()}\nend".replace(
            " is\n", " is\n" + self.pick([f"if n < 1 then ({self.leaving(0)});\n"] * 3 + [""]), 1
        )

    def leaving(self, calls=1):
        self.calls = calls
        return f"return {self.sum()}" if self.owner == "f" else "return"

    def body(self, depth, most):
        """Its places for jumps to go to are anywhere, so that loops get second entries."""
        self.calls = 3 * ("procedures" in self.features)
        self.places = ["A", "B"] * ("jumps" in self.features)
        text = self.statements(depth, most)
        return text + "".join(f";\n{place}: skip" for place in self.places)

    def call(self, name):
        self.calls -= 1
        smaller = self.pick(["n - 1", "n - 1", "n - 2", self.sum(1)])
        return f"{name}({smaller}, {self.sum(1) if name == 'f' else self.pick(NAMES)})"

    def number(self):
        return self.pick(["0", "0", "1", "1", "2", "3", "5", "10", "(-1)", "(-2)", "(-7)"])

    def atom(self):
        if self.calls > 0 and self.random.random() < 0.1:
            return self.call("f")
        if "memory" in self.features and self.random.random() < 0.2:
            return self.pick(["*p", f"a[{self.pick(NAMES)}]", "a[1]", "b[0]"]).join("()")
        return self.pick([*NAMES, *NAMES, *[self.number()] * 5])

    def sum(self, depth=2):
        roll = self.random.random()
        if depth == 0 or roll < 0.3:
            return self.atom()
        if roll < 0.4:
            return self.pick([f"(-{self.sum(depth - 1)})", f"({self.test(depth - 1)})"])
        return f"({self.sum(depth - 1)} {self.pick('++++---**/%')} {self.sum(depth - 1)})"

    def test(self, depth=1):
        roll = self.random.random()
        if depth and roll < 0.2:
            return f"({self.test(depth - 1)}) {self.pick(['and', 'or'])} ({self.test(depth - 1)})"
        if roll < 0.27:
            return self.pick([f"not ({self.test(0)})", self.atom()])
        if "memory" in self.features and roll < 0.37:
            return f"{self.pick('abpq')} {self.pick(['=', '!='])} {self.pick('abpq0x')}"
        return f"{self.sum(self.pick([0, 0, depth]))} {self.pick(_COMPARISONS)} {self.sum(depth)}"

    def statements(self, depth, most=3):
        return ";\n".join(self.statement(depth) for _ in range(self.random.randint(1, most)))

    def statement(self, depth):
        x, y, roll = self.pick(NAMES), self.pick(NAMES), self.random.random()
        if self.places and self.random.random() < 0.25:
            return f"{self.places.pop()}: {x} := {self.sum(1)}"
        if "jumps" in self.features and self.random.random() < 0.2:
            jump = f"goto {self.pick('AB')}"
            return self.pick([f"if {self.test()} {jump}"] * 6 + [jump, "halt"][: 3 - depth])
        if self.calls > 0 and self.random.random() < 0.25:
            return self.pick(["call ", "call ", ""]) + self.call(self.pick("rs"))
        if depth and roll < 0.2:
            arms = self.statements(depth - 1), self.statements(depth - 1)
            return f"if {self.test()} then ({arms[0]}) else ({arms[1]})"
        if depth and roll < 0.4:
            sign, step = self.pick([("<", "+"), ("<=", "+"), (">", "-"), ("!=", "+")])
            test = self.pick([f"{x} {sign} {self.atom()}"] * 3 + [self.test()])
            body = f"{self.statements(depth - 1)};\n{x} := {x} {step} {self.pick('112')}"
            return f"while {test} do ({body})"
        if roll > 0.87:
            return f"{self.pick(['assert', 'assert', 'assume'])} {self.test()}"
        if "memory" in self.features and roll > 0.65:
            stores = [f"{place} := {self.sum(1)}" for place in ("*p", f"a[{x}]", "a[1]", "a")]
            copies = "b := a", "q := p", f"p := &{x}", "p := &b", 'q := "s"', "q := 0", "a[0] := p"
            return self.pick([*stores, *stores, *copies])
        steps = [f"{x} := {z} {self.pick('+-')} {self.number()}" for z in (x, y)]
        return self.pick(
            [*steps, *[f"{x} := {self.sum()}"] * 2, f"read {x}", f"write {self.sum()}"]
        )


class Watched(Machine):
    """It keeps each block that it comes to, with the state before it."""

    def __init__(self, program, state):
        self.seen, self.outcomes, self.output, self.problem = [], [], [], None
        super().__init__(program, state, self.output.append, most_steps=150)

    def step(self, block):
        program, keys = self.program, self._frames[-1].keys
        scope = program.globals | program.calls.body_of(block).locals
        self.seen.append((block, {x: _frozen(self.state.get(keys.get(x, x), 0)) for x in scope}))
        outcome = super().step(block)
        self.outcomes.append((block, outcome))
        return outcome


def _frozen(value):
    return Array(value.elements.copy()) if isinstance(value, Array) else value


def runs(program, seed, count=6):
    random = Random(seed)
    for _ in range(count):
        state = {x: random.randint(-4, 11) for x in sorted(program.variables)}
        machine = Watched(program, state | {"b": Array({(0,): random.randint(-9, 9)})})
        try:
            machine.run_to_end([str(random.randint(-5, 12)) for _ in range(40)])
        except RunError as error:
            machine.problem = error.problem
        yield machine
