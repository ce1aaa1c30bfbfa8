/** How a set of facts is written, and cut short where it does not fit. */

import type { MarkedFact } from "./stepping.ts";

export interface Abridged {
  shown: MarkedFact[];
  /** What follows the last fact shown: nothing, or a count such as " +3". */
  rest: string;
  /** Every fact, for a tooltip. */
  whole: string;
}

/** Keeps as many facts as fit in `width` characters, and one at least. */
export function abridge(facts: MarkedFact[], width: number): Abridged {
  let used = 0;
  const shown = facts.filter(({ fact }, index) => {
    used += fact.length + ", ".length;
    return index === 0 || used <= width;
  });
  const hidden = facts.length - shown.length;
  const whole = facts.map(({ fact }) => fact).join(", ");
  return { shown, rest: hidden ? ` +${hidden}` : "", whole };
}

/** Cuts a text to `width` characters, never in the middle of one. */
export function clip(text: string, width: number): string {
  const characters = Array.from(text);
  return characters.length > width ? `${characters.slice(0, width - 1).join("")}…` : text;
}
