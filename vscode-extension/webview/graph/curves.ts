/** Curves between the sides of two boxes. They are laid over the graph, and move nothing in it. */

import type { Box, Point } from "./layout.ts";

/** How far beyond the boxes a curve's control points may lie. */
const REACH = { least: 28, most: 56 };
/** The room that curves may take up on each side of the graph. */
export const CURVE_ROOM = REACH.most / 2;
const SAMPLES = 24;

/** A cubic Bézier curve: its start, two control points and its end. */
export type Curve = [Point, Point, Point, Point];

/** A height on a box, at which a curve may meet either side. */
export interface Anchor {
  box: Box;
  y: number;
}

/** Goes round to the right, unless less of it would be hidden on the left. */
export function curveBetween(from: Anchor, to: Anchor, obstacles: Box[]): Curve {
  const [right, left] = [curveOn(1, from, to), curveOn(-1, from, to)];
  return hiddenSamples(left, obstacles) < hiddenSamples(right, obstacles) ? left : right;
}

function curveOn(side: 1 | -1, from: Anchor, to: Anchor): Curve {
  const meet = ({ box, y }: Anchor) => ({ x: side > 0 ? box.x + box.width : box.x, y });
  const [start, end] = [meet(from), meet(to)];
  const outermost = side > 0 ? Math.max(start.x, end.x) : Math.min(start.x, end.x);
  const x = outermost + side * Math.min(REACH.least + Math.abs(end.y - start.y) / 8, REACH.most);
  return [start, { x, y: start.y }, { x, y: end.y }, end];
}

function hiddenSamples(curve: Curve, obstacles: Box[]): number {
  const points = Array.from({ length: SAMPLES }, (_, i) => pointAt(curve, (i + 0.5) / SAMPLES));
  return points.filter((point) => obstacles.some((box) => contains(box, point))).length;
}

function pointAt([a, b, c, d]: Curve, t: number): Point {
  const s = 1 - t;
  const along = (axis: keyof Point) =>
    s ** 3 * a[axis] + 3 * s ** 2 * t * b[axis] + 3 * s * t ** 2 * c[axis] + t ** 3 * d[axis];
  return { x: along("x"), y: along("y") };
}

function contains(box: Box, { x, y }: Point): boolean {
  return box.x < x && x < box.x + box.width && box.y < y && y < box.y + box.height;
}
