/** The flow graph, with its controls. */

import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

import { send } from "../host.ts";
import type { View } from "../marks.ts";
import type { Scene } from "../scene.ts";
import { Select } from "../Select.tsx";
import { Chains } from "./Chains.tsx";
import { CURVE_ROOM } from "./curves.ts";
import { Edges } from "./Edges.tsx";
import { exportSvg } from "./exportSvg.ts";
import { FONT_SIZE } from "./measure.ts";
import { NodeBox } from "./NodeBox.tsx";
import { Viewport } from "./viewport.ts";

const ZOOM_STEP = 1.3;

interface Props {
  scene: Scene;
  view: View;
  /** The text selected in the editor. If it is a variable, its chains are drawn. */
  selection: string;
}

export function GraphPane({ scene: { graph, layout }, view, selection }: Props) {
  const variables = [...new Set(graph.chains.map((chain) => chain.variable))].sort();
  const [chosen, setChosen] = useState("");
  const variable = variables.includes(chosen) ? chosen : "";
  const selected = variables.includes(selection) ? selection : "";
  useEffect(() => {
    if (!selected) return undefined;
    setChosen(selected);
    return () => setChosen((current) => (current === selected ? "" : current));
  }, [selected]);

  const svg = useRef<SVGSVGElement>(null);
  const drawing = useRef<SVGGElement>(null);
  const [viewport, setViewport] = useState<Viewport>();
  useLayoutEffect(() => {
    if (!svg.current || !drawing.current) return undefined;
    const created = new Viewport(svg.current, drawing.current);
    setViewport(created);
    return () => created.dispose();
  }, []);

  const bounds = useMemo(() => {
    const room = variable ? CURVE_ROOM : 0;
    return { x: -room, y: 0, width: layout.width + 2 * room, height: layout.height };
  }, [layout, variable]);
  const focus = view.current && layout.boxes.get(view.current.id);
  useLayoutEffect(() => viewport?.show(bounds, focus), [viewport, bounds, focus]);

  const save = () => {
    if (!drawing.current) return;
    send({ type: "saveSvg", svg: exportSvg(drawing.current, bounds) });
  };
  return (
    <section class="pane graph-pane" aria-label="Flow graph">
      <div class="bar">
        <Select
          label="Draw a variable's ud and du chains"
          value={variable}
          choices={[["", "No chains"], ...variables.map((v) => [v, `Chains of ${v}`] as const)]}
          onChange={setChosen}
        />
        <button class="last" aria-label="Zoom out" onClick={() => viewport?.zoomBy(1 / ZOOM_STEP)}>
          −
        </button>
        <button aria-label="Zoom in" onClick={() => viewport?.zoomBy(ZOOM_STEP)}>
          +
        </button>
        <button onClick={() => viewport?.fitWhole()}>Fit</button>
        <button onClick={save}>Save SVG</button>
      </div>
      <svg ref={svg} class="graph" role="img" aria-label={`${graph.title} on the flow graph`}>
        <g ref={drawing} font-size={FONT_SIZE}>
          <Edges graph={graph} layout={layout} view={view} />
          <Chains graph={graph} layout={layout} variable={variable} />
          {graph.nodes.map((node) => {
            const box = layout.boxes.get(node.id);
            return box && <NodeBox key={node.id} node={node} view={view} box={box} />;
          })}
        </g>
      </svg>
    </section>
  );
}
