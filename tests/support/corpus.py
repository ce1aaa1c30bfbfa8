"""Other people's programs, which are kept beside the project and not in it."""

import csv
from pathlib import Path

import pytest

FOLDER = Path(__file__).parents[3] / "shared" / "corpus"


def files(expect):
    """Test parameters: the paths of one kind of file, or a skip where there is no corpus."""
    if not (FOLDER / "INDEX.tsv").exists():
        return [pytest.param(None, marks=pytest.mark.skip(reason="no corpus at ../shared/corpus"))]
    with (FOLDER / "INDEX.tsv").open(encoding="utf-8") as index:
        rows = [row for row in csv.DictReader(index, delimiter="\t") if row["expect"] == expect]
    return [pytest.param(FOLDER / row["file"], id=row["file"]) for row in rows]


def text(path):
    return path.read_bytes().decode("utf-8", errors="replace")
