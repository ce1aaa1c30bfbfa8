"""The textbooks' examples, each with its source and its published tables."""

import json
from pathlib import Path

CASES = json.loads(Path(__file__).with_suffix(".json").read_text(encoding="utf-8"))
