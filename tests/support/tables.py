"""The product's sets as plain data, from either solver, in the form that `reference.py` gives."""

from whileflow.dataflow import ANALYSES
from whileflow.dataflow.iteration import Equations
from whileflow.dataflow.reaching import Definition
from whileflow.flow.graph import flow_graph


def iterated(program):
    """{analysis: {label: (entry, exit)}}, by the books' iteration over the flow graph."""
    graph, tables = flow_graph(program), {}
    for name, analysis in ANALYSES.items():
        equations = Equations(analysis, program, graph)
        tables[name] = {
            label: _row(program, equations, step) for label, step in equations.solve().items()
        }
    return tables


def structural(document):
    """The same, from the summaries in the tree."""
    program, tables = document.program, {}
    for name, analysis in ANALYSES.items():
        solution = document.solver.solution(analysis)
        tables[name] = {
            program.labels[sets.block]: _row(program, solution, sets)
            for sets in solution.between(range(len(program.blocks)))
        }
    return tables


def _row(program, solver, sets):
    def plain(fact):
        if isinstance(fact, Definition):
            return fact.variable, program.labels[fact.block] if fact.block else "?"
        return str(fact)

    return tuple({plain(fact) for fact in solver.facts(side)} for side in (sets.entry, sets.exit))
