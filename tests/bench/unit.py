"""The unit of time: one plain lark parse of the same file, with no positions and no analysis."""

import gc
from statistics import median
from time import perf_counter

from lark import Lark

_COMMON = r"""
start: statement (";" statement)*
assign: NAME ":=" sum
write: "write" sum
test: sum "<" sum
?sum: product | sum "+" product | sum "-" product
?product: atom | product "*" atom
?atom: NAME | NUMBER | "(" sum ")"
NAME: /[a-z]\w*/
NUMBER: /\d+/
%ignore /\s+/
%ignore /\/\/.*/
"""
_STATEMENTS = {
    "core": """
?statement: assign | write
    | "if" test "then" "(" start ")" ["else" "(" start ")"] -> if
    | "while" test "do" "(" start ")" -> while
""",
    "fi-od": """
?statement: assign | write
    | "if" test "then" start ["else" start] "fi" -> if
    | "while" test "do" start "od" -> while
""",
}


def plain_parse(text: str, dialect: str) -> float:
    """In seconds: the median of three."""
    parser = Lark(_COMMON + _STATEMENTS[dialect], parser="lalr")
    times = []
    for _ in range(3):
        gc.collect()
        start = perf_counter()
        parser.parse(text)
        times.append(perf_counter() - start)
    return median(times)
