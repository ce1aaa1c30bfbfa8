import assert from "node:assert/strict";
import { test } from "node:test";

import { indentationRules } from "../language-configuration.json";

function matching(rule: { pattern: string; flags: string }, lines: string[]): string[] {
  return lines.filter((line) => new RegExp(rule.pattern, rule.flags).test(line));
}

test("a line that opens a body indents the next", () => {
  const opening = [
    ...["while x > 0 do", "while x > 0 do (", "while (x > 0) {", "WHILE x > 0 DO", "while x > 0:"],
    ...["if a then // why", "} else {", "else", "loop", "program p begin", "program p ::"],
  ];
  const others = ["while x > 0 do x := 0;", "x := undo", "// what to do", "x := 1 # and then"];
  assert.deepEqual(
    matching(indentationRules.increaseIndentPattern, [...opening, ...others]),
    opening,
  );
});

test("a line that closes a body is outdented", () => {
  const closing = [");", "} else {", "else", "fi", "OD;", "done", "end", "endif", "endwh"];
  const others = ["fib := 1", "odd := 1", "end := 100", "done = 1", "end' := 1"];
  assert.deepEqual(
    matching(indentationRules.decreaseIndentPattern, [...closing, ...others]),
    closing,
  );
});
