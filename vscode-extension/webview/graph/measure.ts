/** The size of each node: its entry set, a row for each block, and its exit set. */

import type { Block, Graph, Trace } from "../../src/protocol.ts";
import { type Abridged, abridge, clip } from "../sets.ts";
import { type MarkedFact, unmarked } from "../stepping.ts";

export const FONT_SIZE = 12;
export const ROW_HEIGHT = 18;
export const PADDING = 8;
/** Where a set starts, after the word "entry" or "exit". */
export const SET_INDENT = PADDING + 32;

// In characters. The table shows more.
const SET_WIDTH = 40;
const TEXT_WIDTH = 36;

// Widths are rounded up to this, so that most keystrokes leave the layout as it is.
const GRID = 16;

export interface Size {
  width: number;
  height: number;
}

export function blockText({ text }: Block): string {
  return clip(text, TEXT_WIDTH);
}

export function factText({ fact }: MarkedFact): string {
  return clip(fact, SET_WIDTH);
}

export function abridgeForNode(facts: MarkedFact[]): Abridged {
  return abridge(facts, SET_WIDTH);
}

/** Each node is wide enough for every set in the trace, so that stepping moves nothing. */
export function sizeNodes(
  graph: Graph,
  trace: Trace | null,
  measure: (text: string) => number,
): Map<number, Size> {
  const states = [...graph.nodes, ...(trace?.initial ?? []), ...(trace?.steps ?? [])];
  const setWidth = (facts: string[]) => {
    const { shown, rest } = abridgeForNode(unmarked(facts));
    return SET_INDENT + measure(`{${shown.map(factText).join(", ")}${rest}}`);
  };
  return new Map(
    graph.nodes.map(({ id, blocks }) => {
      const sets = states.filter((each) => each.id === id).flatMap((s) => [s.entry, s.exit]);
      const widest = Math.max(
        ...sets.map(setWidth),
        ...blocks.map((block) => PADDING + measure(`${block.label}: ${blockText(block)}`)),
      );
      const width = Math.ceil((widest + PADDING) / GRID) * GRID;
      return [id, { width, height: (blocks.length + 2) * ROW_HEIGHT }];
    }),
  );
}

let ruler: CanvasRenderingContext2D | null = null;

/** The width of a text in the editor's font. */
export function measureText(text: string): number {
  ruler ??= document.createElement("canvas").getContext("2d");
  if (!ruler) return text.length * FONT_SIZE;
  const family = getComputedStyle(document.body).getPropertyValue("--code-font");
  ruler.font = `${FONT_SIZE}px ${family}`;
  return ruler.measureText(text).width;
}
