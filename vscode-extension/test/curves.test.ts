import assert from "node:assert/strict";
import { test } from "node:test";

import { curveBetween } from "../webview/graph/curves.ts";

const box = (x: number, y: number) => ({ x, y, width: 100, height: 50 });
const [FROM, TO] = [
  { box: box(0, 0), y: 25 },
  { box: box(0, 200), y: 225 },
];

test("a curve goes round to the right", () => {
  assert.deepEqual(curveBetween(FROM, TO, [])[0], { x: 100, y: 25 });
});

test("it goes round to the left of a box that would hide it", () => {
  assert.deepEqual(curveBetween(FROM, TO, [box(110, 100)])[0], { x: 0, y: 25 });
});
