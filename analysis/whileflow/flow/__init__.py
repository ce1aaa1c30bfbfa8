"""Tree to flow graph: the elementary blocks, their labels, and how control passes between them."""
