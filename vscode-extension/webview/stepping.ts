/** Replays the solver's trace, and marks what each step changed. */

import type { FlowNode, Sets, Side, Trace } from "../src/protocol.ts";

export interface MarkedFact {
  fact: string;
  change?: "added" | "removed";
}

export type SetAt = (node: FlowNode, side: Side) => MarkedFact[];

export const solution: SetAt = (node, side) => unmarked(node[side]);

/** The sets after the first `count` steps. With none, they are the initial values. */
export function replay(trace: Trace, count: number): SetAt {
  const last = trace.steps[count - 1];
  const before = new Map<number, Sets>();
  for (const sets of [...trace.initial, ...trace.steps.slice(0, Math.max(count - 1, 0))]) {
    before.set(sets.id, sets);
  }
  return ({ id }, side) => {
    const old = before.get(id)?.[side] ?? [];
    return id === last?.id ? markChanges(old, last[side]) : unmarked(old);
  };
}

export function unmarked(facts: string[]): MarkedFact[] {
  return facts.map((fact) => ({ fact }));
}

function markChanges(before: string[], after: string[]): MarkedFact[] {
  const [was, is] = [new Set(before), new Set(after)];
  // A set only grows or only shrinks, so the longer list gives the order of both.
  const all = new Set(before.length > after.length ? [...before, ...after] : [...after, ...before]);
  return [...all].map((fact) => {
    if (!was.has(fact)) return { fact, change: "added" };
    return is.has(fact) ? { fact } : { fact, change: "removed" };
  });
}

/** What the last of `count` steps did, in words. */
export function describeStep(trace: Trace, count: number): string {
  const step = trace.steps[count - 1];
  if (!step) return "These are the initial values.";
  const parts = [
    step.round === null ? "" : `Round ${step.round}.`,
    `Block ${step.id} ${step.changed ? "changed" : "did not change"}.`,
    step.worklist === null ? "" : `Worklist: ${step.worklist.join(", ") || "empty"}.`,
    count === trace.steps.length ? "This is the fixed point." : "",
  ];
  return parts.filter(Boolean).join(" ");
}
