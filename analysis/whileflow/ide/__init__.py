"""The questions that an editor asks, answered in offsets and plain data."""
