"""A body's flow graph in numbers: a block is known by its place in the text."""

from typing import cast

from whileflow.flow.body import Body
from whileflow.flow.graph import Away
from whileflow.syntax.tree import Block


class Links:
    """No link leads from a call to its return: a summary is what steps over that."""

    def __init__(self, body: Body) -> None:
        places, called = body.places, {name: number for number, name in enumerate(body.called)}
        self.successors: list[list[int]] = [[] for _ in places]
        self.predecessors: list[list[int]] = [[] for _ in places]
        self.calls: list[tuple[int, int, int]] = []
        """Each call, its return, and which of `body.called` it calls."""
        self.tests: list[int] = []
        self.final: list[int] = []
        for place, (block, targets) in enumerate(body.graph.targets.items()):
            if block in body.calls:
                resume, targets = cast(Block, targets[0]), targets[1:]
                self.calls.append((place, places[resume], called[body.calls[block]]))
            elif len(targets) > 1:
                self.tests.append(place)
            for target in targets:
                if isinstance(target, Block):
                    self.successors[place].append(places[target])
                    self.predecessors[places[target]].append(place)
                elif target is Away.END:
                    self.final.append(place)


def links(body: Body) -> Links:
    """Analyses and versions share them, and must not change them."""
    found: Links = body.shape_memo.get(Links) or body.shape_memo.setdefault(Links, Links(body))
    return found
