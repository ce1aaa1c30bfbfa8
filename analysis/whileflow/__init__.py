"""Dataflow analyses for the While language.

>>> analyze("x := 1; write x").live[1].exit
frozenset({'x'})

The names here are the public interface. The modules below may change.
"""

from whileflow.api import BasicBlock, Block, Definition, Facts, ProgramError, Sets, analyze

__version__ = "0.1.0"

__all__ = ["BasicBlock", "Block", "Definition", "Facts", "ProgramError", "Sets", "analyze"]
