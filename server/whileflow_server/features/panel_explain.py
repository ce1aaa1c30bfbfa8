"""`whileflow/explain`: why a fact holds on one side of a block, or does not."""

from typing import cast, get_args

import attrs

from whileflow.dataflow.witnesses import Side
from whileflow.flow.graph import flow_graph
from whileflow.report.explanation import explain
from whileflow.report.questions import QuestionError, check_label, find_fact
from whileflow_server.features.panel import PanelParams, one_of
from whileflow_server.rpc.protocol import RequestFailedError
from whileflow_server.server import Server


@attrs.define
class ExplainParams(PanelParams):
    label: int
    fact: str
    side: str = attrs.field(validator=one_of(*get_args(Side)))


def register(server: Server) -> None:
    server.handle("whileflow/explain", on_explain, params=ExplainParams)


def on_explain(server: Server, params: ExplainParams) -> dict[str, object]:
    snapshot = server.snapshot(params.text_document.uri)
    program, solution = snapshot.document.program, params.solution(snapshot)
    try:
        check_label(program, params.label)
        fact = find_fact(solution, params.fact)
    except QuestionError as error:
        raise RequestFailedError(f"There is nothing to explain: {error}.") from error
    graph, side = flow_graph(program), cast(Side, params.side)
    text, witness = explain(solution.analysis, program, graph, params.label, side, fact)
    return {"holds": witness.holds, "text": text, "path": witness.path, "blocks": witness.blocks}
