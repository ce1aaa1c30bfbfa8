"""Which body calls which. They are known by their numbers, the program's being 0."""

from functools import lru_cache

Outline = tuple[str, tuple[str, ...]]
"""A body's name, if it has one, and the names that it calls."""


class CallShape:
    def __init__(self, bodies: tuple[Outline, ...]) -> None:
        numbers = range(len(bodies))
        self.named = {name: number for number in reversed(numbers) if (name := bodies[number][0])}
        self.callees = [[self.named[name] for name in called] for _, called in bodies]
        self.callers: list[list[int]] = [[] for _ in bodies]
        for caller, callees in enumerate(self.callees):
            for callee in callees:
                self.callers[callee].append(caller)

        self.order: list[int] = []
        """A procedure comes before those that call it, unless they are recursive."""
        self.uncalled: list[int] = []
        """Those that are taken to be called from outside, so that every procedure is run."""
        seen = set[int]()
        for root in (0, *sorted(numbers[1:], key=self._is_called_by_another)):
            if root not in seen:
                self.uncalled += [root] if root else []
                self._add_in_order(root, seen)

    def _is_called_by_another(self, body: int) -> bool:
        return any(caller != body for caller in self.callers[body])

    def _add_in_order(self, root: int, seen: set[int]) -> None:
        seen.add(root)
        path = [(root, iter(self.callees[root]))]
        while path:
            callee = next((each for each in path[-1][1] if each not in seen), None)
            if callee is None:
                self.order.append(path.pop()[0])
            else:
                seen.add(callee)
                path.append((callee, iter(self.callees[callee])))


call_shape = lru_cache(maxsize=4)(CallShape)
"""Most edits change no call, and their versions share one."""
