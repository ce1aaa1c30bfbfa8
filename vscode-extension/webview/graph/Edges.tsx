/** The edges of the flow graph, and the dots where the program starts and ends. */

import type { Graph } from "../../src/protocol.ts";
import { nodeWithLabel } from "../blocks.ts";
import { type View, classes, isOnPath } from "../marks.ts";
import { Arrowhead } from "./Arrowhead.tsx";
import type { Layout, Route } from "./layout.ts";

export function Edges({ graph, layout, view }: { graph: Graph; layout: Layout; view: View }) {
  const isLit = ({ from, to }: Route) => {
    const node = typeof from === "number" && nodeWithLabel(graph, from);
    return !!node && typeof to === "number" && isOnPath(view, node, to);
  };
  return (
    <>
      {layout.routes.map((route, index) => (
        <Edge key={index} route={route} isLit={isLit(route)} />
      ))}
      {(["start", "end"] as const).map((place) => {
        const box = layout.boxes.get(place);
        if (!box) return null;
        const radius = box.width / 2;
        return (
          <circle key={place} class={place} cx={box.x + radius} cy={box.y + radius} r={radius}>
            <title>{`The ${place} of the program`}</title>
          </circle>
        );
      })}
    </>
  );
}

function Edge({ route: { points, label, branch }, isLit }: { route: Route; isLit: boolean }) {
  const [from, tip] = points.slice(-2);
  return (
    <g class={classes({ edge: true, lit: isLit })}>
      <polyline points={points.map(({ x, y }) => `${x},${y}`).join(" ")} />
      {from && tip && <Arrowhead from={from} tip={tip} />}
      {label && (
        <>
          <rect class="sheet" {...label} />
          <text x={label.x + label.width / 2} y={label.y + label.height - 2}>
            {String(branch)}
          </text>
        </>
      )}
    </g>
  );
}
