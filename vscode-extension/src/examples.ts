/** Opens the example programs that the walkthrough speaks of. */

import path from "node:path";

import * as vscode from "vscode";

export async function openExample(context: vscode.ExtensionContext, name?: string): Promise<void> {
  const { fs } = vscode.workspace;
  const originals = vscode.Uri.joinPath(context.extensionUri, "dist", "examples");
  const names = (await fs.readDirectory(originals)).map(([file]) => path.parse(file).name);
  name ??= await vscode.window.showQuickPick(names, { title: "Open an example" });
  if (!name || !names.includes(name)) return;

  // The user gets a copy to edit, and finds their edits there the next time.
  const file = `${name}.while`;
  const copy = vscode.Uri.joinPath(context.globalStorageUri, file);
  try {
    await fs.stat(copy);
  } catch {
    await fs.writeFile(copy, await fs.readFile(vscode.Uri.joinPath(originals, file)));
  }
  await vscode.window.showTextDocument(copy, { viewColumn: vscode.ViewColumn.Beside });
}
