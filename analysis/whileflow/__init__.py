"""Dataflow analyses for the While language."""

__version__ = "0.1.0"
