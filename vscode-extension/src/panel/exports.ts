/** Takes the panel's table and graph out of VS Code. */

import path from "node:path";

import * as vscode from "vscode";

import type { Requests, TableFormat } from "../protocol.ts";
import type { Server } from "../server/server.ts";

const FORMAT_NAMES: Record<TableFormat, string> = { markdown: "Markdown", latex: "LaTeX" };
const CONFIRMATION_MS = 5000;

export async function copyTable(
  server: Server,
  program: vscode.Uri,
  params: Requests["table"]["params"],
): Promise<void> {
  const { text } = await server.request("table", program, params);
  await vscode.env.clipboard.writeText(text);
  confirm(`Copied the table as ${FORMAT_NAMES[params.format]}`);
}

export async function saveSvg(program: vscode.Uri, svg: string): Promise<void> {
  const name = `${path.posix.parse(program.path).name}.svg`;
  const target = await vscode.window.showSaveDialog({
    defaultUri:
      program.scheme === "untitled" ? undefined : vscode.Uri.joinPath(program, "..", name),
    filters: { SVG: ["svg"] },
  });
  if (!target) return;
  await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(svg));
  confirm(`Saved ${path.posix.basename(target.path)}`);
}

function confirm(message: string): void {
  vscode.window.setStatusBarMessage(`$(check) ${message}`, CONFIRMATION_MS);
}
