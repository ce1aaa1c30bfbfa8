"""How a command ends."""

from enum import IntEnum


class Status(IntEnum):
    """The exit status. Where several apply, the greatest is given."""

    FINE = 0
    FAULTY = 1
    """The program has a fault: a warning from `check`, a syntax error, a run-time error."""
    FAILED = 2
    """A wrong call, or a file that cannot be read or written."""
    # As a shell reports a command that was ended by SIGINT or by SIGPIPE.
    INTERRUPTED = 130
    PIPE_CLOSED = 141


class CommandError(Exception):
    """Ends the command as `FAILED`. Its message is the one line on standard error."""


class FaultyProgramError(Exception):
    """Ends the command as `FAULTY`, once the faults have been printed."""
