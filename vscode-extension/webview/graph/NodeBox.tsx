/** One node of the graph: its entry set above its blocks, and its exit set below them. */

import { Fragment } from "preact";

import type { FlowNode, Side } from "../../src/protocol.ts";
import { labelAt } from "../blocks.ts";
import { type View, classes, decides, factClasses, nodeClasses } from "../marks.ts";
import type { Box } from "./layout.ts";
import { PADDING, ROW_HEIGHT, SET_INDENT, abridgeForNode, blockText, factText } from "./measure.ts";

const CORNER = 4;
const BASELINE = 13;

interface Props {
  node: FlowNode;
  view: View;
}

export function NodeBox({ node, view, box }: Props & { box: Box }) {
  const { x, y, width, height } = box;
  const hasError = node.blocks.some(({ kind }) => kind === "error");
  return (
    <g
      class={`${classes({ node: true, error: hasError })} ${nodeClasses(view, node)}`}
      transform={`translate(${x} ${y})`}
      onClick={() => view.onReveal(node)}
    >
      <rect class="back" width={width} height={height} rx={CORNER} />
      <SetRow node={node} view={view} side="entry" y={BASELINE} />
      {node.blocks.map((block, index) => (
        <g
          key={block.label}
          class={classes({ block: true, decides: decides(view, block) })}
          transform={`translate(0 ${(index + 1) * ROW_HEIGHT})`}
        >
          <rect width={width} height={ROW_HEIGHT} shape-rendering="crispEdges" />
          <text x={PADDING} y={BASELINE}>
            <tspan class="label">{block.label}:</tspan> {blockText(block)}
          </text>
        </g>
      ))}
      <SetRow node={node} view={view} side="exit" y={height - ROW_HEIGHT + BASELINE} />
      <rect class="frame" width={width} height={height} rx={CORNER} />
    </g>
  );
}

function SetRow({ node, view, side, y }: Props & { side: Side; y: number }) {
  const { shown, rest, whole } = abridgeForNode(view.setAt(node, side));
  const ask = (event: Event, fact: string) => {
    if (!view.onAsk) return;
    event.stopPropagation();
    view.onAsk({ label: labelAt(node, side), side, fact });
  };
  return (
    <g>
      {rest && <title>{whole}</title>}
      <text class="side" x={PADDING} y={y}>
        {side}
      </text>
      <text class={`set ${side}`} x={SET_INDENT} y={y}>
        {shown.length > 0 ? "{" : "∅"}
        {shown.map((marked, index) => (
          <Fragment key={marked.fact}>
            {index > 0 && ", "}
            <tspan
              class={factClasses(view, node, side, marked)}
              onClick={(event) => ask(event, marked.fact)}
            >
              {factText(marked)}
            </tspan>
          </Fragment>
        ))}
        {shown.length > 0 && `${rest}}`}
      </text>
    </g>
  );
}
