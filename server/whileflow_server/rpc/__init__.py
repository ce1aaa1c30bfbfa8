"""JSON-RPC over standard input and output. Nothing here knows of While.

Where pygls departs from the specification, the workaround lives in this package, with its reason.
"""
