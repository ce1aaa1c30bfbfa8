"""Runs programs: the semantics that the analyses approximate and the transformations keep.

It walks the tree and shares nothing with the flow graph, so tests can hold one against the other.
"""
