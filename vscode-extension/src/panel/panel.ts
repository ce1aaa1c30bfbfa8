/** The extension's half of the panel: it connects the page to the editor and to the server. */

import path from "node:path";

import * as vscode from "vscode";

import type { Server } from "../server/server.ts";
import { copyTable, saveSvg } from "./exports.ts";
import { Follower } from "./follower.ts";
import type { FromPage, Source, ToPage } from "./messages.ts";

export class Panel implements vscode.Disposable {
  private readonly follower = new Follower();
  private readonly subscriptions: vscode.Disposable;
  /** Kept, since a closed panel refuses to give it and an answer may still be on its way. */
  private readonly webview: vscode.Webview;
  private revision = 0;

  constructor(
    private readonly view: vscode.WebviewPanel,
    private readonly server: Server,
  ) {
    this.webview = view.webview;
    this.subscriptions = vscode.Disposable.from(
      this.follower,
      this.follower.onDidMove(this.sendSource),
      this.follower.onDidEdit(this.invalidate),
      server.onDidChange(this.invalidate),
      view.onDidChangeViewState(this.sendSource),
      this.webview.onDidReceiveMessage((message: FromPage) => {
        this.receive(message).catch((error: unknown) => {
          this.fail(message, error instanceof Error ? error.message : String(error));
        });
      }),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.type) {
      case "ready":
        this.sendSource();
        break;
      case "request": {
        const result = await this.server.request(message.method, this.uri, message.params);
        this.send({ type: "result", id: message.id, result });
        break;
      }
      case "reveal":
        await this.follower.reveal(message.range);
        break;
      case "light":
        this.follower.lightUp(message.ranges);
        break;
      case "copyTable":
        await copyTable(this.server, this.uri, message.params);
        break;
      case "saveSvg":
        await saveSvg(this.uri, message.svg);
        break;
    }
  }

  private fail(cause: FromPage, message: string): void {
    if (cause.type === "request") this.send({ type: "failure", id: cause.id, message });
    else void vscode.window.showErrorMessage(message);
  }

  private get uri(): vscode.Uri {
    if (!this.follower.editor) throw new Error("No While program is open.");
    return this.follower.editor.document.uri;
  }

  private readonly invalidate = (): void => {
    this.revision++;
    this.sendSource();
  };

  /** A hidden panel is told nothing, so it asks for nothing. */
  private readonly sendSource = (): void => {
    if (!this.view.visible) return;
    const source = this.follower.editor ? this.describe(this.follower.editor) : null;
    this.view.title = source ? `Flow Graph: ${source.name}` : "Flow Graph";
    this.send({ type: "source", source });
  };

  private describe({ document, selection }: vscode.TextEditor): Source {
    return {
      uri: document.uri.toString(),
      name: path.posix.basename(document.uri.path),
      revision: this.revision,
      cursor: { line: selection.active.line, character: selection.active.character },
      selection: selection.isSingleLine ? document.getText(selection) : "",
    };
  }

  private send(message: ToPage): void {
    void this.webview.postMessage(message);
  }
}
