"""The working behind a table: the equations, and the steps that solve them."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from whileflow.framework.analysis import Analysis
from whileflow.ide.markup import Code
from whileflow.report.tables.notation import Notation, piece_of
from whileflow.report.tables.parts import Cell, Formulas, Grid, Note, Part, Piece, Subscript
from whileflow.solvers.choice import equations_of
from whileflow.solvers.equations import Inflow
from whileflow.solvers.iteration import Algorithm, Iteration, Phase, Step
from whileflow.syntax.tree import Block

_SIGNS = {Phase.WIDENING: "∇", Phase.NARROWING: "Δ"}


class Working:
    """For a table of a whole program. `write` gives a value as it is to be seen."""

    def __init__(self, notation: Notation, write: Callable[[Any], Piece] | None = None) -> None:
        self._notation, self._table = notation, notation.table
        self._write = self._write_facts = write or notation.value
        self._analysis, self._chart = self._table.analysis, self._table.chart
        self._labels = self._chart.program.labels
        self.equations = equations_of(self._table.solution, self._chart.runs)
        self.is_by_context = self.equations.analysis is not self._analysis
        """Whether the values of its equations are not the table's, but one for each context."""
        if self.is_by_context:
            self._write = lambda value: piece_of(self.equations.analysis.show(value))
        self._near, self._far = ("entry", "exit")[:: 1 if self._analysis.is_forward else -1]

    # Equations

    def formulas(self) -> Formulas:
        """As in the book: those of every entry and then of every exit."""
        return Formulas(
            [
                (self._name(side, node), self._right_side(side, node))
                for side in ("entry", "exit")
                for node in self._chart.runs
            ]
        )

    def _right_side(self, side: str, node: Block) -> Cell:
        if side == self._far:
            return self._transferred(node, self._name(self._near, node))
        return self._joined(node, lambda source: self._named(source))

    def _name(self, side: str, node: Block) -> Cell:
        return self._notation.name(side, self._labels[node])

    def _named(self, source: Inflow) -> Cell:
        name = self._name(self._far, source.node)
        if source.call:
            return self._through_call(source, name)
        has_edges = type(self._analysis).transfer_edge is not Analysis.transfer_edge
        if source.edge.branch is None or self._table.gen_kill or not has_edges:
            return name
        return ["f", Subscript(str(source.edge.branch).lower()), "(", *name, ")"]

    def _through_call(self, source: Inflow, name: Cell) -> Cell:
        """`in` is what the procedure gets, and `out` what its caller has afterwards."""
        assert source.call
        label = Subscript(str(self._labels[source.call.call]))
        if not source.callee_end:
            return ["in", label, "(", *name, ")"]
        inside = self._name(self._far, source.callee_end)
        if self.equations.summary:
            callee = self._chart.program.calls.body_of(source.call.entry).name
            inside = [Code(callee), "(in", label, "(", *name, "))"]
        return ["out", label, "(", *name, ", ", *inside, ")"]

    def notes(self) -> list[Note]:
        """What the equations of calls mean."""
        if not self._chart.interflow:
            return []
        text = (
            "For the call at ℓ, in(X) is what the procedure gets of X. out(X, Y) takes what is "
            "about the caller's own variables from X, and the rest from Y."
        )
        summary = " p(X) is the summary of the procedure p: what it makes of X, on valid paths."
        return [Note([text + summary * bool(self.equations.summary)])]

    def _joined(self, node: Block, term: Callable[[Inflow], Cell]) -> Cell:
        equations = self.equations
        terms = [[self._write(equations.extremal[node])]] if node in equations.extremal else []
        # A test whose arms are both empty has two edges to one block, and the book's flow one.
        sources = {tuple(self._named(each)): each for each in equations.sources[node]}
        terms += [[*term(source)] for source in sources.values()]
        sign = f" {equations.lattice.join_symbol} "
        return [piece for each in terms for piece in (sign, *each)][1:] or [
            self._write(equations.bottom)
        ]

    def _transferred(self, node: Block, argument: Cell) -> Cell:
        """An empty kill or gen is left out."""
        row = self._table.rows[self._labels[node]]
        if not self._table.gen_kill:
            return ["f", Subscript(self._chart.names[self._labels[node]]), "(", *argument, ")"]
        cell = [*argument, " \\ ", self._write_facts(row["kill"])] if row["kill"] else argument
        if row["kill"] and row["gen"]:
            cell = ["(", *cell, ")"]
        return [*cell, " ∪ ", self._write_facts(row["gen"])] if row["gen"] else cell

    # Steps

    def sides(self, step: Step[Any]) -> dict[str, Any]:
        """Its `entry` and its `exit`."""
        return {self._near: step.inflow, self._far: step.outflow}

    def worked_steps(self, algorithm: Algorithm) -> Iterator[tuple[Step[Any], list[Cell]]]:
        """Each step, with its two equations and their values filled in."""
        iteration = Iteration(self.equations)
        inflows, outflows = iteration.inflows.copy(), iteration.outflows.copy()
        for step in iteration.steps(algorithm):
            yield step, self._filled_in(step, inflows[step.node], outflows)
            inflows[step.node], outflows[step.node] = step.inflow, step.outflow

    def _filled_in(self, step: Step[Any], old: Any, outflows: Mapping[Block, Any]) -> list[Cell]:
        node, write, near = step.node, self._write, self._name(self._near, step.node)
        names = self._right_side(self._near, node)
        values = self._joined(
            node, lambda each: [write(self.equations.contribution(each, outflows))]
        )
        if step.phase and node in self.equations.widening_points:
            sign = f" {_SIGNS[step.phase]} ("
            names, values = [*near, sign, *names, ")"], [write(old), sign, *values, ")"]
        applied = self._transferred(node, near), self._transferred(node, [write(step.inflow)])
        return [
            _equated(near, names, values, [write(step.inflow)]),
            _equated(self._name(self._far, node), *applied, [write(step.outflow)]),
        ]

    def trace(self, algorithm: Algorithm) -> Iterator[Part]:
        """The whole iteration, as a table."""
        chart, gen_kill = self._chart, self._table.gen_kill
        extreme = "greatest" if gen_kill and gen_kill.must else "least"
        aim = "with widening" if self.equations.widening_points else f"to the {extreme} solution"
        start = f"Every {'set' if gen_kill else 'value'} starts as "
        yield Note(
            [
                f"{algorithm.capitalize()} iteration {aim}. {start}",
                self._write(self.equations.bottom),
                ", and * marks a step that changes one.",
            ]
        )

        def name(node: Block) -> str:
            return chart.names[self._labels[node]]

        rows: list[list[Cell]] = []
        for number, step in enumerate(Iteration(self.equations).steps(algorithm), start=1):
            sides = self.sides(step)
            row: list[Cell] = [[str(step.round or number)], [name(step.node) + " *" * step.changed]]
            row += [self._write(sides["entry"])], [self._write(sides["exit"])]
            if step.worklist is not None:
                row.append([", ".join(map(name, step.worklist)) or "empty"])
            rows.append([*row, [step.phase.value]] if step.phase else row)
        has_rounds = algorithm is Algorithm.ROUND_ROBIN
        header: list[Cell] = [["round" if has_rounds else "step"], ["B" if chart.is_basic else "ℓ"]]
        header += self._notation.name("entry"), self._notation.name("exit")
        header += [["worklist"]] * (not has_rounds) + [["phase"]] * bool(
            self.equations.widening_points
        )
        yield Grid(header, rows)


def _equated(*cells: Cell) -> Cell:
    """A chain of equalities, in which nothing is said twice."""
    said = [cell for before, cell in zip([None, *cells], cells, strict=False) if cell != before]
    return [piece for cell in said for piece in (" = ", *cell)][1:]
