"""Facts to documents: tables, equations, graphs and diagnostics, in each format."""
