"""Facts to edits: the books' three transformations, and the quick fixes.

Nothing is printed from the tree. A change is a few small edits of the text, so that comments,
labels, line ends and spellings stay as they were written.

`dead.py`, `reuse.py` and `hoist.py` decide what to change, and `passes.py` runs them over a whole
file. `removal.py` and `rewrite.py` work out the edits, and `proofreading.py` reads the result.
"""
