/** The books' table: kill, gen, entry and exit for each node. */

import { Fragment, type VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";

import type { FlowNode, Side, TableFormat } from "../src/protocol.ts";
import { labelAt } from "./blocks.ts";
import { send } from "./host.ts";
import { type View, factClasses, nodeClasses } from "./marks.ts";
import { showsBasicBlocks } from "./options.ts";
import type { Scene } from "./scene.ts";
import { abridge, clip } from "./sets.ts";
import { type MarkedFact, unmarked } from "./stepping.ts";

// In characters.
const CELL_CAPACITY = 200;
const BLOCK_WIDTH = 60;

export function TablePane({ scene: { graph, options }, view }: { scene: Scene; view: View }) {
  const body = useRef<HTMLTableSectionElement>(null);
  useEffect(() => {
    body.current?.querySelector(".current > th")?.scrollIntoView({ block: "nearest" });
  }, [view.current?.id]);

  const copy = (format: TableFormat) => {
    const params = { analysis: graph.analysis, basicBlocks: showsBasicBlocks(options), format };
    send({ type: "copyTable", params });
  };
  return (
    <section class="pane table-pane" aria-label="Table">
      <div class="bar">
        <span class="muted" title={`${graph.title} is a ${graph.direction} analysis`}>
          {graph.direction === "forward" ? "↓" : "↑"} {graph.direction}
        </span>
        <button class="last" onClick={() => copy("markdown")}>
          Copy Markdown
        </button>
        <button onClick={() => copy("latex")}>Copy LaTeX</button>
      </div>
      <div class="scroller">
        <table aria-label={graph.title}>
          <thead>
            <tr>
              {["block", "kill", "gen", "entry", "exit"].map((name) => (
                <th key={name} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody ref={body}>
            {graph.nodes.map((node) => (
              <Row key={node.id} node={node} view={view} />
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}

function Row({ node, view }: { node: FlowNode; view: View }) {
  const plain = ({ fact }: MarkedFact) => <span class="fact">{fact}</span>;
  const askable = (side: Side) => (marked: MarkedFact) => (
    <button
      class={factClasses(view, node, side, marked)}
      disabled={!view.onAsk}
      onClick={() => view.onAsk?.({ label: labelAt(node, side), side, fact: marked.fact })}
    >
      {marked.fact}
    </button>
  );
  return (
    <tr class={nodeClasses(view, node)}>
      <th scope="row">
        <button class="blocks" title="Show in the source" onClick={() => view.onReveal(node)}>
          {node.blocks.map(({ label, text }) => (
            <Fragment key={label}>
              <span class="label">{label}:</span> <span>{clip(text, BLOCK_WIDTH)}</span>
            </Fragment>
          ))}
        </button>
      </th>
      <Cell facts={unmarked(node.kill)} draw={plain} />
      <Cell facts={unmarked(node.gen)} draw={plain} />
      <Cell facts={view.setAt(node, "entry")} draw={askable("entry")} />
      <Cell facts={view.setAt(node, "exit")} draw={askable("exit")} />
    </tr>
  );
}

function Cell({ facts, draw }: { facts: MarkedFact[]; draw: (fact: MarkedFact) => VNode }) {
  if (facts.length === 0) return <td class="muted">∅</td>;
  const { shown, rest, whole } = abridge(facts, CELL_CAPACITY);
  return (
    <td title={rest ? whole : undefined}>
      {shown.map((marked, index) => (
        <Fragment key={marked.fact}>
          {index > 0 && " "}
          <span class="unbroken">
            {draw(marked)}
            {index < shown.length - 1 && ","}
          </span>
        </Fragment>
      ))}
      {rest && <span class="muted">{rest}</span>}
    </td>
  );
}
