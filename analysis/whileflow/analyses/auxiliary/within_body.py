"""Available expressions that the same call of the same procedure has computed.

A temporary can save only those: one procedure cannot see another's variables.
"""

from collections.abc import Set

from whileflow.analyses.available import AvailableExpressions
from whileflow.analyses.terms import Term
from whileflow.flow.body import Body


class AvailableWithinBody(AvailableExpressions):
    @property
    def local(self) -> Set[Term]:
        """So no fact goes through a call, and each that the call leaves alone goes round it."""
        return self.everything

    def spoiled_by(self, callee: Body) -> Set[Term]:
        return self.about(self.program.changed_by(callee) | self.program.assumed.keys())
