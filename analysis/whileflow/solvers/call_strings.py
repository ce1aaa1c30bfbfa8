"""Any analysis, with the calls that led to a block kept apart: the book's embellished framework.

A context is the last k calls that have not returned. With k = 0 there is just one, and a return
goes back to every call: the naive answer.
"""

from collections.abc import Callable, Mapping

from whileflow.flow.body import Body
from whileflow.flow.calls import CallGraph, InterFlow
from whileflow.flow.graph import Edge
from whileflow.framework.analysis import Analysis
from whileflow.framework.lattices import Lattice, Shown, Value, as_text
from whileflow.framework.solution import Side, Solution
from whileflow.solvers.equations import Equations
from whileflow.solvers.iteration import IteratedSolution
from whileflow.syntax.tree import Block

Context = tuple[Block, ...]
"""Call blocks, the latest last."""


class ByContext(Lattice[Mapping[Context, Value]]):
    """A context that is left out is at ⊥."""

    def __init__(self, inner: Lattice[Value]) -> None:
        self.inner, self.bottom, self.has_widening = inner, {}, inner.has_widening

    def join(
        self, one: Mapping[Context, Value], other: Mapping[Context, Value]
    ) -> Mapping[Context, Value]:
        return self._each(self.inner.join, one, other)

    def widen(
        self, old: Mapping[Context, Value], new: Mapping[Context, Value]
    ) -> Mapping[Context, Value]:
        return self._each(self.inner.widen, old, new)

    def narrow(
        self, old: Mapping[Context, Value], new: Mapping[Context, Value]
    ) -> Mapping[Context, Value]:
        return self._each(self.inner.narrow, old, new)

    def _each(
        self,
        combine: Callable[[Value, Value], Value],
        one: Mapping[Context, Value],
        other: Mapping[Context, Value],
    ) -> Mapping[Context, Value]:
        return {**one, **other} | {
            key: combine(one[key], other[key]) for key in other if key in one
        }


class CallStrings(Analysis[Mapping[Context, Value]]):
    def __init__(self, inner: Analysis[Value], length: int) -> None:
        super().__init__(inner.program)
        self.inner, self.is_forward, self._length = inner, inner.is_forward, length
        self._lattice = inner.lattice()
        self.contexts = _contexts(self.program.calls, self._pushed)
        """Those that each body can be in."""

    def lattice(self) -> Lattice[Mapping[Context, Value]]:
        return ByContext(self._lattice)

    def boundary(self) -> Mapping[Context, Value]:
        return {(): self.inner.boundary()}

    def boundary_at(self, block: Block) -> Mapping[Context, Value]:
        """A `halt` ends the program in any context."""
        contexts = (
            self._of(block) if self.program.calls.halts(block) and not self.is_forward else [()]
        )
        return dict.fromkeys(contexts, self.inner.boundary_at(block))

    def transfer(self, block: Block, value: Mapping[Context, Value]) -> Mapping[Context, Value]:
        return {key: self.inner.transfer(block, self.at(value, key)) for key in self._of(block)}

    def transfer_edge(self, edge: Edge, value: Mapping[Context, Value]) -> Mapping[Context, Value]:
        return {key: self.inner.transfer_edge(edge, each) for key, each in value.items()}

    def into_call(self, call: InterFlow, value: Mapping[Context, Value]) -> Mapping[Context, Value]:
        found: dict[Context, Value] = {}
        for context in self._of(call.call):
            inside = self._pushed(context, call.call)
            entered = self.inner.into_call(call, self.at(value, context))
            found[inside] = self._lattice.join(self.at(found, inside), entered)
        return found

    def across_call(
        self, call: InterFlow, before: Mapping[Context, Value], after: Mapping[Context, Value]
    ) -> Mapping[Context, Value]:
        return {
            context: self.inner.across_call(
                call, self.at(before, context), self.at(after, self._pushed(context, call.call))
            )
            for context in self._of(call.call)
        }

    def at(self, value: Mapping[Context, Value], context: Context) -> Value:
        return value.get(context, self._lattice.bottom)

    def by_labels(self, value: Mapping[Context, Value]) -> dict[tuple[int, ...], Value]:
        label = self.program.labels.__getitem__
        found = {tuple(map(label, context)): each for context, each in value.items()}
        return {labels: found[labels] for labels in sorted(found)}

    def show(self, value: Mapping[Context, Value]) -> Shown:
        if list(value) in ([], [()]):
            return self.inner.show(self.at(value, ()))
        pairs = self.by_labels(value).items()
        return [f"{list(labels)}: {as_text(self.inner.show(each))}" for labels, each in pairs]

    def _of(self, block: Block) -> Mapping[Context, None]:
        return self.contexts[self.program.calls.body_of(block)]

    def _pushed(self, context: Context, call: Block) -> Context:
        return (*context, call)[-self._length :] if self._length else ()


def _contexts(
    calls: CallGraph, pushed: Callable[[Context, Block], Context]
) -> dict[Body, dict[Context, None]]:
    found: dict[Body, dict[Context, None]] = {body: {} for body in calls.bodies}
    waiting: list[tuple[Body, Context]] = [(body, ()) for body in (calls.main, *calls.uncalled)]
    while waiting:
        body, context = waiting.pop()
        if context not in found[body]:
            found[body][context] = None
            waiting += [(calls.named[name], pushed(context, x)) for x, name in body.calls.items()]
    return found


class ContextSolution(Solution[Value]):
    """Its values are joined over the contexts, which `apart` keeps apart."""

    def __init__(self, analysis: Analysis[Value], length: int, finishes: bool = True) -> None:
        super().__init__(analysis)
        self.call_strings = CallStrings(analysis, length)
        self.apart = IteratedSolution(Equations(self.call_strings), finishes)
        self._lattice = analysis.lattice()

    def inflow(self, block: Block) -> Value:
        return self._joined(self.apart.inflow(block))

    def outflow(self, block: Block) -> Value:
        return self._joined(self.apart.outflow(block))

    def by_context(self, block: Block, side: Side) -> dict[tuple[int, ...], Value]:
        strings, value = self.call_strings, self.apart.at(block, side)
        contexts = strings.contexts[self.program.calls.body_of(block)]
        return strings.by_labels({each: strings.at(value, each) for each in contexts})

    def _joined(self, values: Mapping[Context, Value]) -> Value:
        joined = self._lattice.bottom
        for value in values.values():
            joined = self._lattice.join(joined, value)
        return joined
