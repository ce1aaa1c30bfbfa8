"""The formatter. It changes white space alone, so a file keeps its comments and its dialect.

`layout.py` puts phrases on lines, `spacing.py` spaces the tokens within a line, and `formatter.py`
writes the white space that follows from the two, around the comments.
"""
