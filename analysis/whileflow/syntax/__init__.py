"""Text to tree. Any text gives a tree and a list of problems.

Parsing has two layers. A lark grammar reads *phrases*: elementary statements, heads such as
`while b do`, and brackets. They are flat, so a mistake or an edit spoils only one. A small
recursive parser then nests the phrases, as the file's dialect says. `parse.py` joins the two.
"""

import sys

# Trees and expressions are walked by recursion. The limits in `limits.py` bound its depth, but
# at more than Python's default. Calls between Python functions use no C stack.
sys.setrecursionlimit(max(sys.getrecursionlimit(), 60_000))
