"""Names that are taken as a procedure's own, where the text may as well mean one shared variable.

Courses differ on an undeclared name that a procedure assigns. It matters only if the name is used
elsewhere too.
"""

from collections import defaultdict
from typing import NamedTuple

from whileflow.flow.body import Body
from whileflow.flow.calls import CallGraph
from whileflow.flow.inputs import read_first_in
from whileflow.syntax.resolving.scopes import Scopes


class AssumedLocal(NamedTuple):
    name: str
    """As it is written."""
    owners: dict[Body, str]
    """The procedures that assign it, each with its variable: in text order, but `main` last."""


def assumed_locals(scopes: Scopes, calls: CallGraph) -> list[AssumedLocal]:
    """Those that the program uses as well, or that one procedure may be passing to another."""
    owners = defaultdict[str, dict[Body, str]](dict)
    used_outside = set[str]()
    for body in (*calls.bodies[1:], calls.main):
        if not body.procedure or not (assumed := scopes.own[body.procedure.phrase].assumed):
            continue
        variables = scopes.names[body.procedure.phrase]
        for name in assumed:
            owners[name][body] = variables[name]
        if body is calls.main:
            used_outside |= assumed
        else:
            used_outside.update(
                x for x in assumed - scopes.globals if variables[x] in read_first_in(body)
            )
    return [
        AssumedLocal(name, found)
        for name, found in sorted(owners.items())
        if name in scopes.globals or (name in used_outside and len(found) > 1)
    ]
