"""Procedures and jumps, against the program with its calls written out, and against real runs."""

import re
from contextlib import suppress
from itertools import pairwise, product
from random import Random

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.support import edits, procedures, tables
from tests.support.snapshots import answers
from tests.support.written_out import END, Graph, WrittenOut
from whileflow.analyses.live import LiveVariables
from whileflow.ide.document import Document
from whileflow.queries.chains import du, ud
from whileflow.queries.dead_stores import unread_stores
from whileflow.queries.witnesses import witness
from whileflow.report.tables.chart import Chart
from whileflow.run.errors import RunError
from whileflow.run.machine import Machine
from whileflow.solvers.choice import equations_of
from whileflow.solvers.iteration import IteratedSolution

KINDS = {
    "calls": procedures.programs(),
    "recursion": procedures.programs(recursion=True, count=(1, 2)),
    "jumps": procedures.programs(jumps=True, count=(0, 0)),
    "both": procedures.programs(jumps=True, count=(1, 2)),
}
each_kind = pytest.mark.parametrize("programs", KINDS.values(), ids=KINDS)
few = settings(max_examples=settings().max_examples // 4)
values = st.fixed_dictionaries({name: st.integers(-2, 3) for name in "gh"})


def opened(program):
    document = Document.open(procedures.text(program))
    assert document.parse.problems == []
    return document


def in_scope(solution, block, side):
    """As `WrittenOut.solve` gives them: under ∩, the facts that do not hold."""
    analysis, program = solution.analysis, solution.program
    body = program.calls.body_of(block)

    def qualified(found):
        name = found[0]
        return f"{body.name}.{name}" if name in body.locals and "." not in name else name

    facts = set(solution.at(block, side))
    facts = set(solution.everything) - facts if analysis.must else facts
    visible = program.globals | body.locals
    assert analysis.must or all(set(analysis.variables_of(x)) <= visible for x in facts)
    plain = [analysis.fact_as_json(x) for x in facts if set(analysis.variables_of(x)) <= visible]
    return {
        (re.sub(r"[a-z.]+", qualified, x[0]), x[1])
        if isinstance(x, tuple)
        else re.sub(r"[a-z.]+", qualified, x)
        for x in plain
    }


@each_kind
@few
@given(data=st.data())
def test_the_flow_graph(programs, data):
    program = data.draw(programs)
    chart, graph = Chart(opened(program).program), Graph(program)
    flow, interflow = set(), []
    for label, step in graph.steps.items():
        flow |= {(label, each) for each in step.next[bool(step.callee) :] if each != END}
        if step.callee:
            interflow.append(
                (label, graph.entry[step.callee], graph.exit[step.callee], step.next[0])
            )
            flow |= {interflow[-1][:2], interflow[-1][2:]}
    assert (chart.init, set(chart.flow), chart.interflow) == (graph.init, flow, interflow)
    assert chart.final == [label for label, step in graph.steps.items() if END in step.next]


@each_kind
@few
@given(data=st.data())
def test_facts_are_those_of_the_valid_paths(programs, data):
    program = data.draw(programs)
    document, reference = opened(program), WrittenOut(program, depth=5)
    for name, kind in tables.CLASSICAL.items():
        solution, expected = document.solver.solution(kind), reference.solve(name)
        for block, label in document.program.labels.items():
            found = in_scope(solution, block, "entry"), in_scope(solution, block, "exit")
            assert found == expected[label], (name, label, document.text)


@each_kind
@few
@given(data=st.data())
def test_the_books_iteration_gets_there_too(programs, data):
    document = opened(data.draw(programs))
    for kind in tables.CLASSICAL.values():
        solution = document.solver.solution(kind)
        assert tables.rows(IteratedSolution(equations_of(solution))) == tables.rows(solution)


@few
@given(procedures.programs(count=(1, 2)))
def test_longer_call_strings_come_closer_and_end_at_the_valid_paths(program):
    document = opened(program)
    for kind in tables.CLASSICAL.values():
        rows = [tables.rows(document.solver.solution(kind, length)) for length in (0, 1, 2)]
        assert rows[-1] == tables.rows(document.solver.solution(kind))
        for (coarse, fine), label, side in product(pairwise(rows), rows[0], (0, 1)):
            one, other = coarse[label][side], fine[label][side]
            assert one <= other if kind.must else one >= other


@each_kind
@settings(max_examples=settings().max_examples // 15)
@given(data=st.data())
def test_a_witness_agrees_with_the_table_and_is_a_valid_path(programs, data):
    document = opened(data.draw(programs))
    program, chance = document.program, Random(0)
    for kind in tables.CLASSICAL.values():
        solution = document.solver.solution(kind)
        analysis = solution.analysis
        questions = list(
            product(program.blocks, ("entry", "exit"), analysis.ordered(solution.everything))
        )
        for block, side, fact in chance.sample(questions, min(len(questions), 120)):
            visible = program.globals | program.calls.body_of(block).locals
            if set(analysis.variables_of(fact)) <= visible:
                found = witness(analysis, program.graph, block, side, fact)
                assert found.holds == (fact in solution.at(block, side))
                assert is_valid(program, found.path)
                assert not found.path or proves(analysis, found, side, fact)


def proves(analysis, found, side, fact):
    """Run the fact along the path. In a whole call, a caller's own variable is out of reach."""
    path, calls = list(found.path), analysis.program.calls
    if fact in analysis.local:
        opened = []
        for at, block in enumerate(found.path):
            if block.action.kind == "is":
                opened.append(at)
            elif block.action.kind == "end" and opened and opened[-1] and at + 1 < len(path):
                first = opened.pop()
                path[first : at + 1] = [None] * (at + 1 - first)
    path = [block for block in (path if analysis.is_forward else path[::-1]) if block]
    holds = not found.holds
    if found.by_boundary:
        is_end = path[0] in (calls.starts if analysis.is_forward else calls.ends)
        holds = is_end and fact in analysis.boundary_at(path[0])
    elif fact in analysis.local and analysis.must and path[0] in calls.interflow:
        holds = False  # The call may have changed a global operand.
    for block in path if (side == "exit") == analysis.is_forward else path[:-1]:
        holds = fact in analysis.gen(block) or (holds and fact not in analysis.kill(block))
    return holds == found.holds


def is_valid(program, path):
    calls, stack = program.calls, []
    for one, other in pairwise(path):
        call, back = calls.interflow.get(one), calls.interflow.get(other)
        if call and (one, other) == (call.call, call.entry):
            stack.append(call)
        elif back and (one, other) == (back.exit, back.resume):
            if stack and stack.pop() is not back:
                return False
        else:
            goes_round = call and other is call.resume
            if goes_round or other not in program.graph.successors[one]:
                return False
    return True


@each_kind
@few
@given(data=st.data())
def test_a_store_is_unread_where_its_variable_is_not_live(programs, data):
    document = opened(data.draw(programs))
    program, live = document.program, document.solver.solution(LiveVariables)
    to_the_end = document.with_live_at_exit("all").solver.solution(LiveVariables)
    stores = unread_stores(document.solver)
    assert [store[:2] for store in stores if store.block.action.kind == "assign"] == [
        (block, block.action.assigns[0])
        for block in filter(program.is_reached, program.blocks)
        if block.action.kind == "assign" and block.action.assigns[0] not in live.exit(block)
    ]
    for store in stores:
        assert bool(store.survives) == (store.variable in to_the_end.exit(store.block))


@pytest.mark.parametrize("kind", ["calls", "recursion"])
@given(data=st.data(), inputs=values)
def test_it_runs_as_python_runs_it(kind, data, inputs):
    program, output = data.draw(KINDS[kind]), []
    try:
        expected = procedures.written_by(program, inputs)
    except procedures.TooLongError:
        assume(False)
    Machine(opened(program).program, inputs, output.append).run_to_end([])
    assert output == expected


class Recorder(Machine):
    """Notes, for each read, the block that stored the value. Recursion marks a copy with `#`."""

    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.reads, self.stored_by = set(), {}

    def step(self, block):
        self.block = block
        for variable in block.action.receivers if block.action.kind == "is" else ():
            is_given = variable.name not in block.action.unset
            self.stored_by[self._address(variable).variable] = block if is_given else None
        return super().step(block)

    def load(self, address):
        name = address.variable
        self.reads.add((self.block, name.partition("#")[0], self.stored_by.get(name)))
        return super().load(address)

    def store(self, address, value):
        self.stored_by[address.variable] = self.block
        super().store(address, value)


@each_kind
@few
@given(data=st.data(), inputs=values)
def test_the_definition_last_executed_is_in_the_chains(programs, data, inputs):
    document = opened(data.draw(programs))
    machine = Recorder(document.program, inputs, str, 400)
    with suppress(RunError):
        machine.run_to_end([])
    for block, variable, definition in machine.reads:
        assert definition in ud(document.solver, variable, block)
        assert block in du(document.solver, variable, definition)


@each_kind
@settings(max_examples=settings().max_examples // 12)
@given(data=st.data(), chance=st.integers(0, 2**32).map(Random))
def test_edited_equals_fresh(programs, data, chance):
    history = [opened(data.draw(programs))]
    answers(history[0], [])
    for _ in range(6):
        lines = history[-1].text.split("\n")
        lines.insert(
            chance.randrange(len(lines)), chance.choice(["t := g;", "var h;", "k := a;", "halt;"])
        )
        choices = ["\n".join(lines), edits.edited(history[-1].text, chance), history[0].text]
        document = history[-1].edited(chance.choice(choices))
        fresh = Document.open(document.text)
        offsets = [chance.randint(0, len(document.text)) for _ in range(4)]
        assert answers(document, offsets) == answers(fresh, offsets)
        assert tables.solved(document) == tables.solved(fresh)
        history.append(document)
