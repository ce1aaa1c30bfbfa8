"""Dataflow analyses for the While language."""
