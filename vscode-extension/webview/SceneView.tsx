/** The graph beside the table, with the stepper above them or the reason for a fact below. */

import { useState } from "preact/hooks";

import type { Source } from "../src/panel/messages.ts";
import type { Question } from "../src/protocol.ts";
import { blocksOf, nodeAtCursor, nodeWithLabel, span } from "./blocks.ts";
import { GraphPane } from "./graph/GraphPane.tsx";
import { send } from "./host.ts";
import type { View } from "./marks.ts";
import type { Scene } from "./scene.ts";
import { Stepper } from "./Stepper.tsx";
import { replay, solution } from "./stepping.ts";
import { TablePane } from "./TablePane.tsx";
import { useWitness } from "./useWitness.ts";
import { Why } from "./Why.tsx";

export function SceneView({ scene, source }: { scene: Scene; source: Source }) {
  const { graph, trace } = scene;
  const [stepsWanted, setStepsWanted] = useState(0);
  const [question, setQuestion] = useState<Question>();
  const witness = useWitness(graph, question);

  const count = Math.min(stepsWanted, trace?.steps.length ?? 0);
  const step = trace?.steps[count - 1];
  const view: View = {
    setAt: trace ? replay(trace, count) : solution,
    current: trace ? step && nodeWithLabel(graph, step.id) : nodeAtCursor(graph, source.cursor),
    witness: witness.value,
    onReveal: (node) => send({ type: "reveal", range: span(node.blocks) }),
    onAsk: trace ? undefined : setQuestion,
  };

  return (
    <>
      {trace && <Stepper trace={trace} count={count} onChange={setStepsWanted} />}
      <div class={`panes ${graph.analysis}`}>
        <GraphPane scene={scene} view={view} selection={source.selection} />
        <TablePane scene={scene} view={view} />
      </div>
      <Notices scene={scene} />
      {!trace && <Why graph={graph} question={question} answer={witness} onAsk={setQuestion} />}
    </>
  );
}

/** Below the graph, so that it stays in place while a syntax error comes and goes. */
function Notices({ scene: { graph, options } }: { scene: Scene }) {
  const [problem, ...others] = graph.problems;
  return (
    <>
      {problem && (
        <p class="notice problem" title={graph.problems.join("\n")}>
          {problem}
          {others.length > 0 && ` (and ${others.length} more)`}
        </p>
      )}
      {graph.partial && (
        <p class="notice">
          These are the {blocksOf(graph).length} blocks around the cursor, of {graph.totalBlocks}.
          {options.solver !== "solution" && " Steps need the whole graph, so this is the solution."}
        </p>
      )}
    </>
  );
}
