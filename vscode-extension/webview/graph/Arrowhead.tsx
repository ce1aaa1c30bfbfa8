import type { Point } from "./layout.ts";

/** A shape of its own, since an SVG marker does not take the colour of its line everywhere. */
export function Arrowhead({ from, tip }: { from: Point; tip: Point }) {
  const degrees = (Math.atan2(tip.y - from.y, tip.x - from.x) * 180) / Math.PI;
  const transform = `translate(${tip.x} ${tip.y}) rotate(${degrees})`;
  return <polygon points="0,0 -7,-3.5 -7,3.5" transform={transform} />;
}
