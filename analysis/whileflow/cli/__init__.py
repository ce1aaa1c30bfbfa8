"""The `whileflow` command: one file for each subcommand, and the files and streams they share."""
