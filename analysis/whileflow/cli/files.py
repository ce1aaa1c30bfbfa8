"""Finding, reading and rewriting the files that a command is given."""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from whileflow.cli.status import CommandError
from whileflow.syntax.encoding import Encoding, NotTextError, decode
from whileflow.syntax.limits import MOST_CHARACTERS

STANDARD_INPUT = "-"

_MOST_BYTES = 2 * (MOST_CHARACTERS + 1)
"""What the longest text allowed takes in UTF-16, with a byte-order mark."""


@dataclass(frozen=True)
class Source:
    path: str
    text: str
    encoding: Encoding

    @property
    def name(self) -> str:
        """What messages call it."""
        return _name(self.path)


def find(paths: Iterable[str]) -> list[str]:
    """The paths, each once, with a folder replaced by the `.while` files at any depth in it."""
    found: dict[str, str] = {}
    for path in paths:
        is_folder = path != STANDARD_INPUT and os.path.isdir(path)
        for file in _files_in(path) if is_folder else [path]:
            found.setdefault(os.path.abspath(file), file)
    return list(found.values())


def _files_in(folder: str) -> Iterator[str]:
    """By name. What is hidden is left out, such as `.git` and the `._a.while` that macOS adds."""
    try:
        with os.scandir(folder) as listing:
            entries = sorted(listing, key=lambda entry: entry.name)
    except OSError:
        yield folder  # Reading it will fail too, and say why in its turn.
        return
    for entry in entries:
        if entry.name.startswith("."):
            continue
        if entry.is_dir(follow_symlinks=False):
            yield from _files_in(entry.path)
        elif entry.name.lower().endswith(".while") and not _is_special(entry.path):
            yield entry.path


def _is_special(path: str) -> bool:
    """Reading a pipe or a device could wait for ever."""
    return os.path.exists(path) and not os.path.isfile(path)


def read(path: str) -> Source:
    """Of a file past the size limit, only enough is read for the parser to refuse it."""
    try:
        data = _first_bytes(path, _MOST_BYTES + 1)
        if len(data) > _MOST_BYTES:
            return Source(path, data.decode("latin-1"), Encoding())
        return Source(path, *decode(data))
    except (OSError, NotTextError) as error:
        raise CommandError(f"cannot read {_name(path)}: {_why(error)}") from error


def _first_bytes(path: str, count: int) -> bytes:
    if path == STANDARD_INPUT:
        return sys.stdin.buffer.read(count) if sys.stdin else b""
    with open(path, "rb") as file:
        return file.read(count)


def rewrite(source: Source, text: str) -> None:
    """Replace a file's text, in its own encoding. If that fails, the file is as it was."""
    target = Path(source.path).resolve()  # A symbolic link stays one.
    try:
        if not os.access(target, os.W_OK):
            raise PermissionError("it is read-only")
        with tempfile.TemporaryDirectory(prefix=".whileflow-", dir=target.parent) as folder:
            draft = Path(folder, target.name)
            with draft.open("wb") as file:
                file.write(source.encoding.encode(text))
                file.flush()
                os.fsync(file.fileno())
            shutil.copymode(target, draft)
            draft.replace(target)
    except (OSError, UnicodeEncodeError) as error:
        raise CommandError(f"cannot write {source.name}: {_why(error)}") from error


def _name(path: str) -> str:
    return "<stdin>" if path == STANDARD_INPUT else path


def _why(error: Exception) -> str:
    return error.strerror.lower() if isinstance(error, OSError) and error.strerror else str(error)
