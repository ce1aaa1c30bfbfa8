"""Both solvers, the chains and the findings, against a reference that searches paths."""

from hypothesis import example, given
from hypothesis import strategies as st

from tests.support import tables
from tests.support.printing import printed
from tests.support.programs import SCALARS, programs
from tests.support.reference import END, Reference
from whileflow.flow.graph import Away
from whileflow.flow.unreachable import unreachable
from whileflow.ide.document import Document
from whileflow.queries.chains import du, ud
from whileflow.queries.dead_stores import unread_stores
from whileflow.queries.unassigned_reads import unassigned_reads
from whileflow.report.tables.chart import Chart
from whileflow.syntax.tree import blocks


@given(programs())
def test_flow_graph(program):
    graph, reference = Chart(Document.open(printed(program)).program), Reference(program)
    successors = reference.successors
    assert {graph.init} - {None} == reference.init - {END}
    assert set(graph.final) == {label for label in successors if END in successors[label]}
    assert set(graph.flow) == {(a, b) for a in successors for b in successors[a] - {END}}


@given(programs(), st.integers(0, 20), st.integers(1, 10))
@example([("skip",), ("skip",), ("loop", []), ("skip",), ("skip",)], 0, 2)
def test_graph_of_a_part_is_that_part_of_the_graph(program, start, size):
    program = Document.open(printed(program)).program
    whole, part = program.graph, program.graph_of(range(start, start + size))
    inside, flow = set(part.blocks), [edge[:2] for edge in whole.edges]
    assert part.blocks == whole.blocks[start : start + size]
    assert part.edges == [edge for edge in whole.edges if {edge.source, edge.target} <= inside]
    assert part.leading_to(Away.OUTSIDE) == {a for a, b in flow if a in inside and b not in inside}
    assert part.entered_from_outside >= {b for a, b in flow if b in inside and a not in inside}


@given(programs(), st.sets(st.sampled_from(SCALARS)))
def test_all_four_analyses(program, results):
    document = Document.open(printed(program), live_at_exit=", ".join(results))
    reference = Reference(program, results)
    expected = {
        name: {
            label: tuple(getattr(reference, name)(label, side) for side in ("entry", "exit"))
            for label in reference.blocks
        }
        for name in tables.CLASSICAL
    }
    assert tables.iterated(document.program) == expected
    assert tables.solved(document) == expected


@given(programs())
def test_chains(program):
    document, reference = Document.open(printed(program)), Reference(program)
    solver, labels = document.solver, {**document.program.labels, None: "?"}
    expected = {
        (x, source, label)
        for label in reference.blocks
        for x, source in reference.reaching(label, "entry")
        if x in reference.reads(label)
    }
    assert expected == {
        (x, labels[source], labels[block])
        for block in document.program.blocks
        for x in document.program.reads(block)
        for source in ud(solver, x, block)
    }
    assert expected == {
        (x, labels[source], labels[block])
        for source in labels
        for x in (document.program.may_assign(source) if source else reference.variables)
        for block in du(solver, x, source)
    }


@given(programs())
def test_unread_stores(program):
    document, reference = Document.open(printed(program)), Reference(program)
    labels = document.program.labels
    found = {labels[store.block]: store for store in unread_stores(document.solver)}
    assert list(found) == [
        label
        for label in reference.blocks
        if reference.assigns(label) - reference.live(label, "exit")
        and reference.is_reachable(label)
    ]
    for label, store in found.items():
        in_final_state = reference.live(label, "exit", results=reference.variables)
        assert bool(store.survives) == (store.variable in in_final_state)
        overwriters = {labels[block] for block in store.overwriters}
        if len(store.overwriters) < 10:
            assert overwriters == reference.overwriters(label)
        else:
            assert overwriters <= reference.overwriters(label)


@given(programs())
def test_unassigned_reads(program):
    document, reference = Document.open(printed(program)), Reference(program)
    reference.addressed = set()  # Only a read by name is reported.
    given_values, assigned = set(), set()
    if not any(kind == "read" for kind, _, _ in reference.blocks.values()):
        for label in reference.blocks:
            given_values |= reference.reads(label) - assigned
            assigned |= reference.assigns(label)
    assert document.program.inputs == given_values
    reference.cut_impossible_edges()
    labels = document.program.labels
    assert {(labels[block], x.name) for block, x, _ in unassigned_reads(document.solver)} == {
        (label, x)
        for label in reference.blocks
        for x in reference.reads(label) - given_values - {"a"}
        if (x, "?") in reference.reaching(label, "entry")
    }


@given(programs())
def test_unreachable_code(program):
    document, reference = Document.open(printed(program)), Reference(program)
    labels = document.program.labels
    runs = unreachable(document.program)
    found = {labels[block] for run in runs for node in run for block in blocks(node)}
    steps = {labels[block] for block in labels if block.phrase.actions[2:] == (block.action,)}
    # The step of a `for` is not written anywhere, so it is not reported on its own.
    assert (
        found - steps
        == {each for each in labels.values() if not reference.is_reachable(each)} - steps
    )


def test_the_inputs_of_a_long_program_go_by_the_first_use_however_far_apart():
    filling = "f := 0;\n" * 300
    text = f"a := b;\n{filling}b := a + c;\nd := d;\n{filling}write a, b, c, d, e, f"
    document = Document.open(text)
    assert document.program.inputs == {"b", "c", "d", "e"}
    assert document.edited(f"e := a;\n{text}").program.inputs == {"a", "b", "c", "d"}
