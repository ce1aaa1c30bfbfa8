/** The flow graph panel, as a user sees it. */

import type { FrameLocator, Locator } from "@playwright/test";

export class Panel {
  readonly nodes: Locator;
  readonly blocks: Locator;
  /** What the step did, or why a fact holds. */
  readonly status: Locator;

  constructor(readonly frame: FrameLocator) {
    this.nodes = frame.locator(".node");
    this.blocks = frame.locator(".node .block");
    this.status = frame.getByRole("status");
  }

  node(text: string): Locator {
    return this.nodes.filter({ hasText: text });
  }

  /** The kill, gen, entry and exit cells of a block. */
  cells(text: string): Locator {
    const header = this.frame.getByRole("rowheader").filter({ hasText: text });
    return this.frame.getByRole("row").filter({ has: header }).getByRole("cell");
  }

  async click(button: string): Promise<void> {
    await this.frame.getByRole("button", { name: button, exact: true }).click();
  }

  async choose(option: string): Promise<void> {
    const has = this.frame.getByRole("option", { name: option, exact: true });
    await this.frame.getByRole("combobox").filter({ has }).selectOption({ label: option });
  }
}
