"""Random programs with procedures and jumps, as plain tuples, with their text and their meaning.

A program is `(procedures, body)`. A procedure is `(name, [(mode, parameter)], locals, body)`, and
one whose name starts with `f` returns a value. Statements are those of `programs.py`, and:
    ("call", name, arguments)  ("repeat", body, test)  ("return", e or None)  ("halt",)
    ("anchor", name)  ("goto", name)  ("ifgoto", test, name)  ("parallel", names, expressions)
An expression may be ("apply", name, arguments). Every procedure has its own `a` and `t`.
"""

from hypothesis import strategies as st

GLOBALS = ["g", "h", "t"]


class Generator:
    def __init__(self, chance, recursion, jumps, count):
        self.chance, self.recursion, self.jumps = chance, recursion, jumps
        names = chance.sample(["p", "q", "f"], chance.randint(*count))
        modes = {
            name: ["val", *chance.sample(["res", "var"], chance.randint(0, 1))] for name in names
        }
        self.heads = {name: list(zip(modes[name], "ab", strict=False)) for name in names}
        self.computed = {}

    def program(self):
        names = list(self.heads)
        procedures = [
            (
                name,
                self.heads[name],
                ["t"],
                self.whole(name, names if self.recursion else names[:at]),
            )
            for at, name in enumerate(names)
        ]
        return procedures, [("skip",), *self.whole(None, names)]

    def whole(self, owner, callable_names):
        self.owner, self.callable, self.calls = owner, callable_names, 0
        self.variables = GLOBALS + [name for _, name in self.heads.get(owner, [])]
        self.targets = ["L1", "L2"] if self.jumps else []
        self.unplaced = list(self.targets)
        body = self.body(2, 5)
        for name in self.unplaced:
            body.insert(self.chance.randint(0, len(body)), ("anchor", name))
        return [*body, ("return", self.expression(1))] if owner == "f" else [*body, ("skip",)]

    def body(self, depth, longest=2):
        body = [self.statement(depth) for _ in range(self.chance.randint(1, longest))]
        if self.unplaced and self.chance.random() > 0.6:
            body.insert(0, ("anchor", self.unplaced.pop()))
        return body

    def statement(self, depth):
        kinds = ["assign"] * 6 + ["parallel"] + ["write"] * 2
        kinds += ["if", "if", "while", "repeat"] * (depth > 0)
        kinds += ["call"] * 5 * bool(self.callable and self.calls < 2)
        kinds += ["goto", "ifgoto", "ifgoto"] * self.jumps
        kinds += ["return"] * bool(self.owner and depth < 2) + ["halt"] * (depth == 0)
        match kind := self.chance.choice(kinds):
            case "assign":
                return kind, self.name(), self.expression(2)
            case "parallel":
                names = self.chance.sample(self.variables, 2)
                return kind, names, [self.expression(1) for _ in names]
            case "write":
                return kind, self.expression(1)
            case "if":
                return kind, self.test(), self.body(depth - 1), self.body(depth - 1)
            case "while":
                return kind, self.test(), self.body(depth - 1)
            case "repeat":
                return kind, self.body(depth - 1), self.test()
            case "call":
                return kind, *self.call(self.chance.choice(self.callable))
            case "goto":
                return kind, self.chance.choice(self.targets)
            case "ifgoto":
                return kind, self.test(), self.chance.choice(self.targets)
            case "return":
                return kind, self.expression(1) if self.owner == "f" else None
        return (kind,)

    def call(self, name):
        self.calls += 1
        return name, [
            self.expression(1) if mode == "val" else self.name() for mode, _ in self.heads[name]
        ]

    def name(self):
        return self.chance.choice(self.variables)

    def expression(self, depth):
        roll, computed = (
            self.chance.random(),
            self.computed.setdefault(self.owner, [("+", "g", "h")]),
        )
        if roll > 0.85 and "f" in self.callable and self.calls < 2:
            return "apply", *self.call("f")
        if depth == 0 or roll < 0.35:
            return self.name() if self.chance.random() < 0.75 else self.chance.randint(0, 3)
        if roll < 0.6:
            return self.chance.choice(computed)
        made = self.chance.choice("+-"), self.expression(depth - 1), self.expression(depth - 1)
        computed += [made] * (not calls_in(made))
        return made

    def test(self):
        if self.chance.random() > 0.75:
            return self.chance.choice(["and", "or"]), self.test(), self.test()
        return self.chance.choice(["<", ">", "!="]), self.name(), self.expression(1)


def programs(recursion=False, jumps=False, count=(1, 3)):
    chances = st.randoms(use_true_random=True)
    return chances.map(lambda chance: Generator(chance, recursion, jumps, count).program())


def calls_in(expression):
    if not isinstance(expression, tuple):
        return False
    return expression[0] == "apply" or any(map(calls_in, expression[1:]))


# Text


def text(program):
    procedures, body = program
    declared = [
        f"proc {name}({', '.join(map(' '.join, parameters))}) is\n"
        f"  var {', '.join(own)};\n{_lines(inside, '  ')}\nend;\n"
        for name, parameters, own, inside in procedures
    ]
    return "".join(declared) + _lines(body, "")


def _lines(body, indent):
    lines = [indent + _statement(each, indent) + ";" * (each[0] != "anchor") for each in body]
    return "\n".join(lines)


def _statement(statement, indent):
    def group(body):
        return f"(\n{_lines(body, indent + '  ')}\n{indent})"

    match statement:
        case "assign", name, value:
            return f"{name} := {shown(value)}"
        case "parallel", names, values:
            return f"{', '.join(names)} := {', '.join(map(shown, values))}"
        case "if", test, then, otherwise:
            return f"if {shown(test)} then {group(then)} else {group(otherwise)}"
        case "while", test, body:
            return f"while {shown(test)} do {group(body)}"
        case "repeat", body, test:
            return f"repeat\n{_lines(body, indent + '  ')}\n{indent}until {shown(test)}"
        case "call", name, arguments:
            return f"call {shown(('apply', name, arguments))}"
        case "anchor", name:
            return f"{name}:"
        case "ifgoto", test, name:
            return f"if {shown(test)} goto {name}"
    return " ".join([statement[0], *(shown(each) for each in statement[1:] if each is not None)])


def shown(expression, name=str):
    match expression:
        case "apply", called, arguments:
            return f"{called}({', '.join(map(shown, arguments))})"
        case sign, left, right:
            one, other = shown(left, name), shown(right, name)
            is_compound = [isinstance(x, tuple) and x[0] != "apply" for x in (left, right)]
            if sign in ("and", "or"):
                return f"({one}) {sign} ({other})"
            return f"{one} {sign} " + (f"({other})" if is_compound[1] else other)
    return name(expression) if isinstance(expression, str) else str(expression)


# Meaning, for programs without `goto`


class TooLongError(Exception):
    pass


class _Leave(Exception):  # noqa: N818
    """A `return`, with its value; or with no argument, a `halt`."""


def written_by(program, inputs):
    """What it writes, by Python's own recursion. Raises `TooLongError`."""
    procedures = {name: rest for name, *rest in program[0]}
    shared, output, fuel = dict.fromkeys(GLOBALS, 0) | inputs, [], iter(range(150))

    def home(name, frame):
        return frame if name in frame else shared

    def value(expression, frame):
        match expression:
            case "apply", name, arguments:
                return call(name, arguments, frame)
            case "and", left, right:
                return value(left, frame) and value(right, frame)
            case "or", left, right:
                return value(left, frame) or value(right, frame)
            case sign, left, right:
                return eval(f"{value(left, frame)} {sign} {value(right, frame)}")
            case str():
                return home(expression, frame)[expression]
        return expression

    def call(name, arguments, frame):
        parameters, own, body = procedures[name]
        pairs, inner, result = (
            list(zip(parameters, arguments, strict=True)),
            dict.fromkeys(own, 0),
            None,
        )
        for (mode, parameter), argument in pairs:
            inner[parameter] = 0 if mode == "res" else value(argument, frame)
        try:
            run(body, inner)
        except _Leave as leave:
            if not leave.args:
                raise
            (result,) = leave.args
        for (mode, parameter), argument in pairs:
            if mode != "val":
                home(argument, frame)[argument] = inner[parameter]
        return result

    def run(body, frame):
        for statement in body:
            if next(fuel, None) is None:
                raise TooLongError
            match statement:
                case "assign", name, expression:
                    home(name, frame)[name] = value(expression, frame)
                case "parallel", names, expressions:
                    values = [value(each, frame) for each in expressions]
                    for name, new in zip(names, values, strict=True):
                        home(name, frame)[name] = new
                case "write", expression:
                    output.append(str(value(expression, frame)))
                case "if", test, then, otherwise:
                    run(then if value(test, frame) else otherwise, frame)
                case "while", test, inside:
                    while value(test, frame):
                        run(inside, frame)
                case "repeat", inside, test:
                    run(inside, frame)
                    while not value(test, frame):
                        run(inside, frame)
                case "call", name, arguments:
                    call(name, arguments, frame)
                case "return", expression:
                    raise _Leave(expression is not None and value(expression, frame))
                case ("halt",):
                    raise _Leave

    try:  # noqa: SIM105
        run(program[1], {})
    except _Leave:
        pass
    return output
