"""The parts of the benchmark that type into large programs."""

from collections.abc import Sequence
from itertools import cycle, islice, product
from queue import Empty
from statistics import median, quantiles

from tests.bench.plan import Plan, Rows, installed, verdict
from tests.bench.programs import SHAPES, Program
from tests.bench.typist import QUERIES, Typist, typist_at
from tests.bench.unit import plain_parse
from tests.server.wire import PATIENCE

PEERS = ("ruff", "ty")
TARGET_SIZE = 10_000
TIMES = ("Key: median", "Key: 95th", "Hover", "Definition", "Hints", "Open")
# In units, at that size: the median key, the 95th percentile, the three queries, and opening.
_TARGETS = (0.04, 0.2, 0.04, 0.04, 0.04, 3)
_MOST_GROWTH = 15
_MOST_MEGABYTES = 400
_REPEATS = 5
_PEER_SECONDS = 20  # A slow peer is spared the rest of the typing.


def latency(plan: Plan) -> Rows:
    """Time to an answer, in units of one plain lark parse of the same file (and in ms)."""
    yield ["Blocks", "Shape", "Server", "Unit, ms", "Findings", *TIMES]
    for size, shape in product(plan.sizes, plan.shapes):
        program = Program(SHAPES[shape], size)
        targets = _TARGETS if size == TARGET_SIZE else None
        for dialect in plan.dialects:
            measured = latencies(plan.command, program, dialect, plan)
            yield [f"{size:,}", shape, f"whileflow, {dialect}", *cells(*measured, targets)]
        for peer in plan.peers:
            yield [f"{size:,}", shape, f"{peer} server", *_peer(peer, program, plan)]


def scaling(plan: Plan) -> Rows:
    """Opening a file and asking the three queries, at two sizes."""
    yield ["Shape", "Dialect", *(f"{size:,} blocks, s" for size in plan.scale), "Growth", "Peak MB"]
    for shape, dialect in product(plan.shapes, plan.dialects):
        times: dict[int, list[float]] = {size: [] for size in plan.scale}
        for _, size in product(range(plan.repeats), plan.scale):
            with typist_at(plan.command, Program(SHAPES[shape], size), dialect) as typist:
                times[size].append(typist.open() + sum(map(typist.ask, QUERIES)))
                peak = typist.megabytes("VmHWM")
        totals = [median(each) for each in times.values()]
        growth = totals[-1] / totals[0]
        yield [
            shape,
            dialect,
            *(f"{total:.2f}" for total in totals),
            f"{growth:.1f}×{verdict(growth, _MOST_GROWTH)}",
            f"{peak:.0f}{verdict(peak, _MOST_MEGABYTES)}",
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


def latencies(
    command: Sequence[str], program: Program, spelling: str, plan: Plan
) -> tuple[int, list[float | None], float]:
    """The number of findings, a time for each column, and the unit.

    A machine's speed drifts, so each of several rounds has a unit of its own, and a column is the
    median of their ratios. The queries, and a peer's keys, take long, and are in one round only.
    """
    is_peer = spelling == "python"
    dialect = plan.dialects[0] if is_peer else spelling
    ratios: dict[str, list[float]] = {column: [] for column in TIMES}
    units = []
    for repeat in range(_REPEATS):
        units.append(plain_parse(program.text(dialect), dialect, type(program) is not Program))
        is_middle = repeat == _REPEATS // 2
        with typist_at(command, program, spelling) as typist:
            times = {"Open": typist.open()}
            findings = typist.published
            if is_middle or not is_peer:
                times |= _keys(typist, plan.statements, is_peer)
            if is_middle and not is_peer:
                times |= _queries(typist, plan.statements)
        for column, seconds in times.items():
            ratios[column].append(seconds / units[-1])
    unit = median(units)
    return findings, [median(each) * unit if each else None for each in ratios.values()], unit


def _keys(typist: Typist, statements: int, is_peer: bool) -> dict[str, float]:
    keys: list[float] = []
    for key in typist.keys(statements):
        keys.append(typist.diagnose(key))
        if is_peer and len(keys) > 1 and sum(keys) > _PEER_SECONDS:
            break
    return {"Key: median": median(keys), "Key: 95th": quantiles(keys, n=20)[-1]}


def _queries(typist: Typist, statements: int) -> dict[str, float]:
    answers: dict[str, list[float]] = {query: [] for query in QUERIES}
    for query, key in zip(cycle(QUERIES), typist.keys(statements)):
        answers[query].append(typist.ask(query, key))
    return dict(zip(TIMES[2:-1], map(median, answers.values()), strict=True))


def _peer(name: str, program: Program, plan: Plan) -> list[str]:
    executable = installed(name)
    if not executable:
        return ["not installed: pip install '.[bench]'"]
    try:
        return cells(*latencies([executable, "server"], program, "python", plan))
    except Empty:
        return [f"no answer in {PATIENCE} s"]
    except (EOFError, BrokenPipeError):
        return ["crashed"]


def cells(
    findings: int,
    times: Sequence[float | None],
    unit: float,
    targets: Sequence[float] | None = None,
) -> list[str]:
    row = [f"{unit * 1000:.0f}", f"{findings:,}"]
    for column, seconds in enumerate(times):
        if seconds is None:
            row.append("")
        else:
            missed = verdict(seconds / unit, targets[column]) if targets else ""
            row.append(f"{seconds / unit:.3f} ({seconds * 1000:,.1f}){missed}")
    return row
