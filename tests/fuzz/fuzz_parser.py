"""Coverage-guided fuzzing of the parser and of what is built on it. It is not part of `make test`.

    pip install atheris
    python -m tests.fuzz.fuzz_parser -max_total_time=600 -timeout=10

It fails on an exception, a hang, or an edit whose result differs from a fresh parse.
"""

import sys

import atheris

with atheris.instrument_imports(include=["whileflow"]):
    from tests.support.edits import SNIPPETS
    from tests.support.snapshots import answers
    from whileflow.ide.document import Document


def text_of(data):
    """ASCII stands for itself, and any other byte for a whole token."""
    return "".join(
        chr(byte) if byte < 128 else SNIPPETS[(byte - 128) % len(SNIPPETS)] + " " for byte in data
    )


def check(data):
    if len(data) < 3:
        return
    text = text_of(data[2:])
    document = Document.open(text)
    assert document.parse.refusal or text == "".join(p.text for p in document.parse.phrases.all)
    start = len(text) * data[0] // 256
    offsets = [start, len(text) * data[1] // 256]
    shorter = Document.open(text[:start] + text[start + data[1] % 16 :])
    answers(shorter, [0])
    assert answers(shorter.edited(text), offsets) == answers(document, offsets)


if __name__ == "__main__":
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
