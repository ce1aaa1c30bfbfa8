import type { Trace } from "../src/protocol.ts";
import { describeStep } from "./stepping.ts";

interface Props {
  trace: Trace;
  /** How many steps have been taken. */
  count: number;
  onChange: (count: number) => void;
}

export function Stepper({ trace, count, onChange }: Props) {
  const total = trace.steps.length;
  const button = (text: string, target: number) => (
    <button disabled={target === count} onClick={() => onChange(target)}>
      {text}
    </button>
  );
  return (
    <section class="stepper" aria-label="Solver steps">
      <div class="bar">
        {button("Start", 0)}
        {button("Back", Math.max(count - 1, 0))}
        {button("Next", Math.min(count + 1, total))}
        {button("End", total)}
        <input
          type="range"
          aria-label="Step"
          min={0}
          max={total}
          value={count}
          onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
        />
        <span class="count">
          Step {count} of {total}
        </span>
      </div>
      <p role="status">{describeStep(trace, count)}</p>
    </section>
  );
}
