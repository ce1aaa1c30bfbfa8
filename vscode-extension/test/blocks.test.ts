import assert from "node:assert/strict";
import { test } from "node:test";

import { covers, labelAt, nodeAtCursor } from "../webview/blocks.ts";
import { block, graph, node } from "./graphs.ts";

test("the cursor belongs to a block on its line, whatever the order of the labels", () => {
  const line = graph([
    node(1, { blocks: [block(1, 0, 20)] }),
    node(2, { blocks: [block(2, 0, 4)] }),
  ]);
  const ids = [0, 6, 15, 20, 40].map((character) => nodeAtCursor(line, { line: 0, character })?.id);
  assert.deepEqual(ids, [2, 2, 2, 1, 1]);
  assert.equal(nodeAtCursor(line, { line: 1, character: 0 }), undefined);
});

test("a basic block is entered by its first block and left by its last", () => {
  const basic = node(4, { blocks: [block(4), block(5), block(6)] });
  assert.deepEqual([labelAt(basic, "entry"), labelAt(basic, "exit")], [4, 6]);
});

test("a partial graph covers its own lines, and a whole one covers all", () => {
  const covered = (partial: boolean) =>
    [9, 10, 11, 12].map((line) =>
      covers(graph([node(10), node(11)], [], partial), { line, character: 0 }),
    );
  assert.deepEqual(covered(true), [false, true, true, false]);
  assert.deepEqual(covered(false), [true, true, true, true]);
});
