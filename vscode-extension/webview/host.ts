/** The page's line to the extension. */

import type { FromPage, Source, ToPage } from "../src/panel/messages.ts";
import type { Method, Requests } from "../src/protocol.ts";
import { DEFAULT_OPTIONS, type Options } from "./options.ts";

const vscode = acquireVsCodeApi<Options>();
let lastId = 0;

export function send(message: FromPage): void {
  vscode.postMessage(message);
}

/** Asks the server about the document that the panel shows. */
export function request<M extends Method>(
  method: M,
  params: Requests[M]["params"],
): Promise<Requests[M]["result"]> {
  const id = ++lastId;
  return new Promise((resolve, reject) => {
    const stop = listen((message) => {
      if (message.type === "source" || message.id !== id) return;
      stop();
      if (message.type === "result") resolve(message.result as Requests[M]["result"]);
      else reject(new Error(message.message));
    });
    send({ type: "request", id, method, params });
  });
}

/** Reports the document now and at each change, until the returned function is called. */
export function watchSource(report: (source: Source | null) => void): () => void {
  send({ type: "ready" });
  return listen((message) => {
    if (message.type === "source") report(message.source);
  });
}

export function savedOptions(): Options {
  return { ...DEFAULT_OPTIONS, ...vscode.getState() };
}

export function saveOptions(options: Options): void {
  vscode.setState(options);
}

function listen(receive: (message: ToPage) => void): () => void {
  const listener = (event: MessageEvent<ToPage>) => receive(event.data);
  window.addEventListener("message", listener);
  return () => window.removeEventListener("message", listener);
}
