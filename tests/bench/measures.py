"""The three parts of the benchmark. Each yields the rows of a table, the heading first."""

import shutil
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle, islice, product
from pathlib import Path
from queue import Empty
from statistics import median, quantiles

from tests.bench.programs import SHAPES, Program
from tests.bench.typist import QUERIES, typist_at
from tests.bench.unit import plain_parse
from tests.server.wire import PATIENCE

Rows = Iterator[list[str]]

PEERS = ("ruff", "ty")
TARGET_SIZE = 10_000
# In units, at that size: the median key, the 95th percentile, the three queries, and opening.
_TARGETS = (0.04, 0.2, 0.04, 0.04, 0.04, 3)
_MOST_GROWTH = 15
_MOST_MEGABYTES = 400
_PEER_SECONDS = 20  # A slow peer is spared the rest of the typing.


@dataclass(frozen=True)
class Plan:
    command: Sequence[str]
    shapes: Sequence[str]
    dialects: Sequence[str]
    sizes: Sequence[int]
    peers: Sequence[str]
    statements: int
    scale: Sequence[int]
    edits: int


def latency(plan: Plan) -> Rows:
    """Time to an answer, in units of one plain lark parse of the same file (and in ms)."""
    times = ["Key: median", "Key: 95th", "Hover", "Definition", "Hints", "Open"]
    yield ["Blocks", "Shape", "Server", "Unit, ms", "Findings", *times]
    for size, shape in product(plan.sizes, plan.shapes):
        program = Program(SHAPES[shape], size)
        units = [plain_parse(program.text(dialect), dialect) for dialect in plan.dialects]
        for dialect, unit in zip(plan.dialects, units, strict=True):
            findings, seconds = _latencies(plan.command, program, dialect, plan.statements)
            targets = _TARGETS if size == TARGET_SIZE else None
            cells = _cells(findings, seconds, unit, targets)
            yield [f"{size:,}", shape, f"whileflow, {dialect}", *cells]
        for peer in plan.peers:
            yield [f"{size:,}", shape, f"{peer} server", *_peer(peer, program, plan, units[0])]


def scaling(plan: Plan) -> Rows:
    """Opening a file and asking the three queries, at two sizes."""
    yield ["Shape", "Dialect", *(f"{size:,} blocks, s" for size in plan.scale), "Growth", "Peak MB"]
    for shape, dialect in product(plan.shapes, plan.dialects):
        totals = []
        for size in plan.scale:
            with typist_at(plan.command, Program(SHAPES[shape], size), dialect) as typist:
                totals.append(typist.open() + sum(map(typist.ask, QUERIES)))
                peak = typist.megabytes("VmHWM")
        growth = totals[-1] / totals[0]
        yield [
            shape,
            dialect,
            *(f"{total:.2f}" for total in totals),
            f"{growth:.1f}×{_verdict(growth, _MOST_GROWTH)}",
            f"{peak:.0f}{_verdict(peak, _MOST_MEGABYTES)}",
        ]


def memory(plan: Plan) -> Rows:
    """Resident MB as statements are typed and deleted again, with a query after every tenth key."""
    step = plan.edits // 5
    yield ["Blocks", "Shape", "Dialect", "Open", *(f"{step * n:,} edits" for n in range(1, 6))]
    size, dialect = max(plan.sizes), plan.dialects[0]
    for shape in plan.shapes:
        with typist_at(plan.command, Program(SHAPES[shape], size), dialect) as typist:
            typist.open()
            samples = [typist.megabytes("VmRSS")]
            queries = cycle(QUERIES)
            for number, key in enumerate(islice(typist.keys(plan.edits, undo=True), 5 * step), 1):
                typist.diagnose(key)
                if number % 10 == 0:
                    typist.ask(next(queries))
                if number % step == 0:
                    samples.append(typist.megabytes("VmRSS"))
        yield [f"{size:,}", shape, dialect, *(f"{sample:.1f}" for sample in samples)]


def _latencies(
    command: Sequence[str], program: Program, spelling: str, statements: int
) -> tuple[int, list[float | None]]:
    """The number of findings, and a time for each column. Only whileflow is asked the queries."""
    with typist_at(command, program, spelling) as typist:
        opening = typist.open()
        findings = typist.published
        keys: list[float] = []
        for key in typist.keys(statements):
            keys.append(typist.diagnose(key))
            if spelling == "python" and len(keys) > 1 and sum(keys) > _PEER_SECONDS:
                break
        answers: dict[str, list[float]] = {query: [] for query in QUERIES}
        if spelling != "python":
            for query, key in zip(cycle(QUERIES), typist.keys(statements)):
                answers[query].append(typist.ask(query, key))
    queries = [median(times) if times else None for times in answers.values()]
    return findings, [median(keys), quantiles(keys, n=20)[-1], *queries, opening]


def _peer(name: str, program: Program, plan: Plan, unit: float) -> list[str]:
    executable = shutil.which(name, path=Path(sys.executable).parent) or shutil.which(name)
    if not executable:
        return ["not installed: pip install '.[bench]'"]
    try:
        return _cells(*_latencies([executable, "server"], program, "python", plan.statements), unit)
    except Empty:
        return [f"no answer in {PATIENCE} s"]
    except (EOFError, BrokenPipeError):
        return ["crashed"]


def _cells(
    findings: int,
    times: Sequence[float | None],
    unit: float,
    targets: Sequence[float] | None = None,
) -> list[str]:
    cells = [f"{unit * 1000:.0f}", f"{findings:,}"]
    for column, seconds in enumerate(times):
        if seconds is None:
            cells.append("")
        else:
            verdict = _verdict(seconds / unit, targets[column]) if targets else ""
            cells.append(f"{seconds / unit:.3f} ({seconds * 1000:,.1f}){verdict}")
    return cells


def _verdict(figure: float, target: float) -> str:
    return "" if figure <= target else f" **over {target}**"
