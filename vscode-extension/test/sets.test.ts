import assert from "node:assert/strict";
import { test } from "node:test";

import { abridge, clip } from "../webview/sets.ts";
import { unmarked } from "../webview/stepping.ts";

test("a long set ends in a count, and keeps the rest for a tooltip", () => {
  assert.deepEqual(abridge(unmarked(["a", "b", "c", "d"]), 7), {
    shown: unmarked(["a", "b"]),
    rest: " +2",
    whole: "a, b, c, d",
  });
});

test("one fact is shown however long it is", () => {
  assert.deepEqual(abridge(unmarked(["a + b + c"]), 3).shown, unmarked(["a + b + c"]));
});

test("a text is never cut inside a character", () => {
  assert.equal(clip("😀😀😀😀", 3), "😀😀…");
  assert.equal(clip("😀😀😀", 3), "😀😀😀");
});
