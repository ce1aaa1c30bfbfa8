"""The functions that a program may call without declaring them."""

from collections.abc import Callable

from whileflow.run.values import Array, Value

ON_NUMBERS: dict[str, Callable[..., int]] = {
    "succ": lambda number: number + 1,
    "pred": lambda number: number - 1,
    "abs": lambda number: abs(number),
    "odd": lambda number: number % 2 == 1,
    "min": min,
    "max": max,
}


def length(value: Value) -> int:
    """Of an array, one more than its greatest first index. What was never set has none."""
    if isinstance(value, Array):
        return max([indexes[0] + 1 for indexes in value.elements] + [0])
    return len(value) if isinstance(value, str) else 0
