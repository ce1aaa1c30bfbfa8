"""Flow graph to facts: the four classical analyses, and two ways to solve them.

`iteration.py` is the books' way, over the flow graph. `structural.py` gets the same sets from the
tree, and redoes only what an edit touches.
"""

from typing import Any

from whileflow.dataflow.available import AVAILABLE
from whileflow.dataflow.busy import BUSY
from whileflow.dataflow.framework import Analysis
from whileflow.dataflow.live import LIVE
from whileflow.dataflow.reaching import REACHING

ANALYSES: dict[str, Analysis[Any]] = {each.name: each for each in (LIVE, REACHING, AVAILABLE, BUSY)}
