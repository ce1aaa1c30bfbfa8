"""Long lists of offsets into a text, of which every key moves thousands."""

import sys
from array import array
from collections.abc import Iterable
from typing import TypeAlias

Offsets: TypeAlias = "array[int]"


def offsets(values: Iterable[int]) -> Offsets:
    return array("I", values)


def moved(some: Offsets, distance: int) -> Offsets:
    """Read as the digits of one long number, they all move in one addition, with no loop."""
    digits = int.from_bytes(some, sys.byteorder)
    ones = int.from_bytes(offsets([1]) * len(some), sys.byteorder)
    return offsets((digits + distance * ones).to_bytes(len(some) * some.itemsize, sys.byteorder))
