/** What the extension and the page in its panel say to each other. */

import type { Method, Position, Range, Requests } from "../protocol.ts";

/** The document that the panel shows. */
export interface Source {
  uri: string;
  name: string;
  /** Grows whenever the answers about it may have changed. */
  revision: number;
  cursor: Position;
  /** The selected text, which may name a variable. */
  selection: string;
}

export type ToPage =
  | { type: "source"; source: Source | null }
  | { type: "result"; id: number; result: unknown }
  | { type: "failure"; id: number; message: string };

export type FromPage =
  | { type: "ready" }
  | { type: "request"; id: number; method: Method; params: Requests[Method]["params"] }
  | { type: "reveal"; range: Range }
  | { type: "light"; ranges: Range[] }
  | { type: "copyTable"; params: Requests["table"]["params"] }
  | { type: "saveSvg"; svg: string };
