/** What the user has chosen in the toolbar. */

import type { Algorithm, Analysis } from "../src/protocol.ts";

export interface Options {
  analysis: Analysis;
  /** The solution, or the steps by which an algorithm finds it. */
  solver: "solution" | Algorithm;
  basicBlocks: boolean;
}

export const DEFAULT_OPTIONS: Options = {
  analysis: "live",
  solver: "solution",
  basicBlocks: false,
};

/** The solver works on elementary blocks, so those are what its steps are shown on. */
export function showsBasicBlocks({ solver, basicBlocks }: Options): boolean {
  return basicBlocks && solver === "solution";
}
