/** A variable's ud and du chains: a curve from each definition to each read that it reaches. */

import type { Graph } from "../../src/protocol.ts";
import { nodeWithLabel } from "../blocks.ts";
import { Arrowhead } from "./Arrowhead.tsx";
import type { Layout, Point } from "./layout.ts";
import { ROW_HEIGHT } from "./measure.ts";

/** How far to the right a curve's control points may lie. */
const REACH = { least: 36, most: 96 };
/** The room that the curves take up beside the graph. */
export const CHAIN_ROOM = 0.75 * REACH.most;
/** Curves leave a row below its middle and arrive above it, so that x := x + 1 shows a loop. */
const OFFSET = 4;

interface Props {
  graph: Graph;
  layout: Layout;
  variable: string;
}

export function Chains({ graph, layout, variable }: Props) {
  /** The right end of a block's row. The initial value, `?`, comes from the start. */
  const anchor = (label: number | "?", offset: number): Point | undefined => {
    if (label === "?") {
      const dot = layout.boxes.get("start");
      return dot && { x: dot.x + dot.width, y: dot.y + dot.height / 2 };
    }
    const node = nodeWithLabel(graph, label);
    const box = node && layout.boxes.get(node.id);
    if (!box) return undefined;
    const row = 1 + node.blocks.findIndex((block) => block.label === label);
    return { x: box.x + box.width, y: box.y + (row + 0.5) * ROW_HEIGHT + offset };
  };

  const chains = graph.chains.filter((chain) => chain.variable === variable);
  return (
    <>
      {chains.map(({ definition, use }) => {
        const [from, to] = [anchor(definition, OFFSET), anchor(use, -OFFSET)];
        if (!from || !to) return null;
        const reach = Math.min(REACH.least + Math.abs(to.y - from.y) / 6, REACH.most);
        const x = Math.max(from.x, to.x) + reach;
        const origin = definition === "?" ? "Its initial value" : `Its definition at ${definition}`;
        return (
          <g key={`${definition} ${use}`} class="chain">
            <title>{`${origin} reaches the read of ${variable} at ${use}`}</title>
            <path d={`M ${from.x} ${from.y} C ${x} ${from.y} ${x} ${to.y} ${to.x} ${to.y}`} />
            <Arrowhead from={{ x, y: to.y }} tip={to} />
          </g>
        );
      })}
    </>
  );
}
