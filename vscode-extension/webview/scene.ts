/** Gathers all that is drawn, so that the graph, the trace and the layout change together. */

import type { Graph, Position, Trace } from "../src/protocol.ts";
import { elk } from "./graph/elk.ts";
import { type Layout, layOut } from "./graph/layout.ts";
import { measureText, sizeNodes } from "./graph/measure.ts";
import { request } from "./host.ts";
import { type Options, showsBasicBlocks } from "./options.ts";

export interface Scene {
  /** The revision of the source that it shows. */
  revision: number;
  options: Options;
  graph: Graph;
  trace: Trace | null;
  layout: Layout;
}

export async function loadScene(
  revision: number,
  options: Options,
  position: Position,
): Promise<Scene> {
  const { analysis, solver } = options;
  const basicBlocks = showsBasicBlocks(options);
  const graph = await request("graph", { analysis, basicBlocks, position });
  const trace =
    solver === "solution" || graph.partial
      ? null
      : await request("steps", { analysis, algorithm: solver });
  const layout = await layOut(elk, graph, sizeNodes(graph, trace, measureText));
  return { revision, options, graph, trace, layout };
}
