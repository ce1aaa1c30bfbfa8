"""The analyses of a program of `procedures.py`, by their definitions, with its calls written out.

Each call gets a copy of its procedure, down to some depth, and each copy its own variables. So all
paths are valid, and a fact holds if a search finds one. It uses no product code.
"""

from collections import defaultdict
from dataclasses import dataclass, field

from tests.support.procedures import calls_in, shown

END = "end"


@dataclass
class Step:
    """An elementary block, with names as they are written."""

    owner: str | None
    computes: list = field(default_factory=list)
    assigns: list = field(default_factory=list)
    unsets: list = field(default_factory=list)
    callee: str | None = None
    next: list = field(default_factory=list)


class Graph:
    """Labels count from 1 in text order. A call's first successor is its return."""

    def __init__(self, program):
        self.procedures = {name: rest for name, *rest in program[0]}
        self.steps, self.entry, self.exit = {}, {}, {}
        self.own = {None: []}
        for name, (parameters, own, body) in self.procedures.items():
            self.owner, self.own[name] = name, [x for _, x in parameters] + own
            given = [x for mode, x in parameters if mode != "res"]
            unset = [x for x in self.own[name] if x not in given]
            self.entry[name] = self._add([], assigns=self.own[name], unsets=unset)
            loose = self._body(body, [self.entry[name]])
            results = [x for mode, x in parameters if mode != "val"]
            self.exit[name] = self._add(loose + self.returns, computes=results)
        self.owner, self.init = None, len(self.steps) + 1
        self._join(self._body(program[1], []), END)

    def _add(self, loose, **what):
        self.steps[label := len(self.steps) + 1] = Step(self.owner, **what)
        self._join(loose, label)
        return label

    def _join(self, loose, target):
        for each in loose:
            if isinstance(each, str):
                self.anchors[each].append(target)
            else:
                self.steps[each].next.append(target)

    def _body(self, body, loose):
        self.returns, self.anchors, self.jumps = [], defaultdict(list), []
        loose = self._statements(body, loose)  # The last statement is never an anchor.
        for label, name in self.jumps:
            self.steps[label].next += self.anchors[name]
        return loose

    def _statements(self, body, loose):
        for statement in body:
            top = len(self.steps) + 1
            match statement:
                case "if", test, then, otherwise:
                    test = self._computing(test, loose)
                    loose = self._statements(then, [test]) + self._statements(otherwise, [test])
                case "while", test, inside:
                    loose = [self._computing(test, loose)]
                    self._join(self._statements(inside, loose), top)
                case "repeat", inside, test:
                    loose = [self._computing(test, self._statements(inside, loose))]
                    self._join(loose, top)
                case "anchor", name:
                    loose = [*loose, name]
                case ("goto" | "ifgoto") as kind, *test, name:
                    label = self._computing(test[0] if test else 0, loose)
                    self.jumps.append((label, name))
                    loose = [label] if kind == "ifgoto" else []
                case "return", value:
                    self.returns.append(self._computing(value or 0, loose))
                    loose = []
                case ("halt",):
                    self._join([self._add(loose)], END)
                    loose = []
                case "assign", name, value:
                    loose = [self._computing(value, loose, [name])]
                case "parallel", names, values:
                    loose = [self._computing((",", *values), loose, names)]
                case "call", name, arguments:
                    self.loose, self.pending = loose, []
                    self._evaluate(("apply", name, arguments), False)
                    loose = self.loose
                case _, *values:
                    loose = [self._computing(values[0] if values else 0, loose)]
        return loose

    def _computing(self, expression, loose, assigns=()):
        """The blocks of its calls, and then its own, which is the last return where it can be."""
        self.loose, self.pending, self.is_plain_return = loose, [], False
        self._evaluate(expression, False)
        if self.is_plain_return:
            step = self.steps[self.loose[0]]
            step.computes, step.assigns = self.pending, list(assigns)
            return self.loose[0]
        return self._add(self.loose, computes=self.pending, assigns=list(assigns))

    def _evaluate(self, expression, is_optional):
        if not calls_in(expression):
            self.pending.append(expression)
        elif expression[0] != "apply":
            self._evaluate(expression[1], is_optional)
            self._evaluate(expression[2], is_optional or expression[0] in ("and", "or"))
        else:
            _, name, arguments = expression
            modes = [mode for mode, _ in self.procedures[name][0]]
            pairs = list(zip(modes, arguments, strict=True))
            for argument in [x for mode, x in pairs if mode != "res"]:
                self._evaluate(argument, is_optional)
            call = self._add(self.loose, computes=self.pending, callee=name)
            results = [x for mode, x in pairs if mode != "val"]
            self.loose, self.pending = [self._add([call], assigns=results)], []
            self.loose += [call] * is_optional
            self.is_plain_return = not (results or is_optional)


class WrittenOut:
    """A node is a label and the calls that led to it. A variable is a name and whose copy it is."""

    def __init__(self, program, depth):
        self.graph = graph = Graph(program)
        self.successors, self.predecessors = defaultdict(set), defaultdict(set)
        self.nodes, self.starts, self.outside_ends = [], set(), set()
        self._depth = depth
        self._copy(None, ())
        self.starts.add((graph.init, ()))
        called = {step.callee for step in graph.steps.values() if step.callee != step.owner}
        for name in sorted(graph.procedures, key=lambda name: name in called):
            if name not in self._run_from_roots():
                self._copy(name, (name,))
                self.starts.add((graph.entry[name], (name,)))
                self.outside_ends.add((graph.exit[name], (name,)))

    def _run_from_roots(self):
        return {self.graph.steps[label].owner for label, _ in self.nodes}

    def _copy(self, owner, calls):
        for label, step in self.graph.steps.items():
            if step.owner == owner:
                self.nodes.append(node := (label, calls))
                for target in step.next[bool(step.callee) :]:
                    self._link(node, END if target == END else (target, calls))
                if step.callee and len(calls) < self._depth:
                    self._copy(step.callee, inner := (*calls, label))
                    self._link(node, (self.graph.entry[step.callee], inner))
                    self._link((self.graph.exit[step.callee], inner), (step.next[0], calls))

    def _link(self, one, other):
        self.successors[one].add(other)
        self.predecessors[other].add(one)

    def variable(self, name, node):
        is_own = name in self.graph.own[self.graph.steps[node[0]].owner]
        return name, node[1] if is_own else None

    def term(self, expression, node):
        if isinstance(expression, tuple):
            return expression[0], *(self.term(each, node) for each in expression[1:])
        return self.variable(expression, node) if isinstance(expression, str) else expression

    def parts(self, node):
        found = list(self.graph.steps[node[0]].computes)
        for each in found:
            found += each[1:] if isinstance(each, tuple) else ()
        return found

    def facts_at(self, name, node):
        """What a node generates, and a test for what it kills."""
        step, parts = self.graph.steps[node[0]], self.parts(node)
        assigned = {self.variable(x, node) for x in step.assigns}
        if name == "live":
            return {
                self.variable(x, node) for x in parts if isinstance(x, str)
            }, assigned.__contains__
        if name == "reaching":
            made = {
                (self.variable(x, node), "?" if x in step.unsets else node[0]) for x in step.assigns
            }
            return made, lambda fact: fact[0] in assigned

        def changes(term):
            return not assigned.isdisjoint(_variables(term))

        terms = {self.term(x, node) for x in parts if isinstance(x, tuple) and x[0] in "+-"}
        return {x for x in terms if name == "busy" or not changes(x)}, changes

    def solve(self, name):
        """{label: (entry, exit)}, of the facts about the variables in scope."""
        is_forward, must = name in ("reaching", "available"), name in ("available", "busy")
        onward = self.successors if is_forward else self.predecessors
        effects = {node: self.facts_at(name, node) for node in self.nodes}
        mentioned = {self.variable(x, node) for node in self.nodes for x in self.names_at(node)}
        shared = {x for x in mentioned if x[1] is None}
        facts = set().union(*(gen for gen, _ in effects.values()))
        facts |= {"reaching": {(x, "?") for x in shared}, "live": shared}.get(name, set())
        if name == "available":
            facts = set().union(*(self.facts_at("busy", node)[0] for node in self.nodes))
        ends = self.starts if is_forward else self.predecessors[END] | self.outside_ends

        # Under ∪, where a path brings the fact. Under ∩, where one brings its absence.
        proven = {node: (set(), set()) for node in self.nodes}
        for fact in facts:
            if must:
                waiting = list(ends)
            elif name == "live":
                waiting = list(self.outside_ends) if fact in shared else []
            else:
                waiting = list(ends) if fact[1] == "?" and fact[0] in shared else []
            scopes = {x[1] for x in _variables(fact)} - {None}
            # A copy's variables do not outlive it, so no fact about them holds as a path comes in.
            doors = (self.graph.entry if is_forward else self.graph.exit).values()
            doors = {(label, copy) for label in doors for copy in scopes} & effects.keys()
            waiting += doors if must else ()
            into, out = set(waiting), set()

            def says(node, fact=fact):
                gen, kills = effects[node]
                return True if fact in gen else False if kills(fact) else None

            out.update(node for node in self.nodes if says(node) is (not must))
            waiting = [*out, *(node for node in into if says(node) is None)]
            out.update(waiting)
            while waiting:
                for node in onward[waiting.pop()] - {END} - doors:
                    into.add(node)
                    if node not in out and says(node) is None:
                        out.add(node)
                        waiting.append(node)
            for side, nodes in enumerate((into, out) if is_forward else (out, into)):
                for node in nodes:
                    if scopes <= {node[1]}:
                        proven[node][side].add(self.spelt(name, fact, node))

        table = {label: (set(), set()) for label in self.graph.steps}
        for node, sides in proven.items():
            for side, found in enumerate(sides):
                table[node[0]][side].update(found)
        return table

    def names_at(self, node):
        return [x for x in self.parts(node) if isinstance(x, str)] + self.graph.steps[
            node[0]
        ].assigns

    def spelt(self, name, fact, node):
        """With the procedure's name ahead of each of its variables."""
        owner = self.graph.steps[node[0]].owner

        def plain(term):
            if isinstance(term, tuple) and len(term) == 3:
                return term[0], plain(term[1]), plain(term[2])
            return (
                term
                if isinstance(term, int)
                else term[0]
                if term[1] is None
                else f"{owner}.{term[0]}"
            )

        return (plain(fact[0]), fact[1]) if name == "reaching" else shown(plain(fact))


def _variables(term):
    if not isinstance(term, tuple):
        return []
    if len(term) == 3:
        return _variables(term[1]) + _variables(term[2])
    return [term] if isinstance(term[0], str) else [term[0]]
