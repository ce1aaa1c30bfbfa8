import assert from "node:assert/strict";
import { test } from "node:test";

import type { Step, Trace } from "../src/protocol.ts";
import { describeStep, replay } from "../webview/stepping.ts";
import { node } from "./graphs.ts";

function step(id: number, entry: string[], rest: Partial<Step> = {}): Step {
  return { id, entry, exit: [], changed: true, round: null, worklist: null, ...rest };
}

const TRACE: Trace = {
  version: 1,
  initial: [
    { id: 1, entry: ["b"], exit: [] },
    { id: 2, entry: ["a", "b", "c"], exit: [] },
  ],
  steps: [
    step(1, ["a", "b"], { round: 1 }),
    step(2, ["a", "c"], { worklist: [2, 1] }),
    step(2, ["a", "c"], { worklist: [], changed: false }),
  ],
};

test("before the first step the sets are the initial values", () => {
  assert.deepEqual(replay(TRACE, 0)(node(1), "entry"), [{ fact: "b" }]);
});

test("what a step adds is marked until the next step", () => {
  const [added, settled] = [1, 2].map((count) => replay(TRACE, count)(node(1), "entry"));
  assert.deepEqual(added, [{ fact: "a", change: "added" }, { fact: "b" }]);
  assert.deepEqual(settled, [{ fact: "a" }, { fact: "b" }]);
});

test("what a step removes stays in its place, marked, until the next step", () => {
  const [removed, gone] = [2, 3].map((count) => replay(TRACE, count)(node(2), "entry"));
  assert.deepEqual(removed, [{ fact: "a" }, { fact: "b", change: "removed" }, { fact: "c" }]);
  assert.deepEqual(gone, [{ fact: "a" }, { fact: "c" }]);
});

test("each step is put in words", () => {
  assert.deepEqual(
    [0, 1, 2, 3].map((count) => describeStep(TRACE, count)),
    [
      "These are the initial values.",
      "Round 1. Block 1 changed.",
      "Block 2 changed. Worklist: 2, 1.",
      "Block 2 did not change. Worklist: empty. This is the fixed point.",
    ],
  );
});
