/**
 * VS Code outdents a line as soon as it spells `fi`, `od` or `end`, and leaves it there when the
 * word turns out to be `fib`, `odd` or `end := 1`. This gives such a line its indentation back.
 */

import * as vscode from "vscode";

import configuration from "../language-configuration.json";
import { LANGUAGE_ID } from "./language.ts";

const { pattern, flags } = configuration.indentationRules.decreaseIndentPattern;
const CLOSER = new RegExp(pattern, flags);

interface Outdent {
  document: vscode.TextDocument;
  line: number;
  /** The line's text just after the outdent, and how many characters of indentation it lost. */
  text: string;
  lost: number;
}

export function undoFalseOutdents(): vscode.Disposable {
  let outdent: Outdent | undefined;

  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
    const editor = vscode.window.activeTextEditor;
    const [change] = contentChanges;
    if (!change || document !== editor?.document || document.languageId !== LANGUAGE_ID) return;

    const isTyping = reason === undefined && contentChanges.length === 1;
    outdent = isTyping ? (asOutdent(document, change) ?? outdent) : undefined;
    if (outdent?.document !== document || outdent.line !== change.range.start.line) {
      outdent = undefined;
      return;
    }
    const { text, range } = document.lineAt(outdent.line);
    if (!text.startsWith(outdent.text)) {
      outdent = undefined;
    } else if (!CLOSER.test(text)) {
      // If the next key gets in first, VS Code drops this edit, and that key brings us back here.
      const indentation = (editor.options.insertSpaces ? " " : "\t").repeat(outdent.lost);
      void editor.edit(
        (edit) => {
          edit.insert(range.start, indentation);
        },
        { undoStopBefore: false, undoStopAfter: false },
      );
    }
  });
}

/** An outdent replaces the line so far with less indentation, the same letters and one more. */
function asOutdent(
  document: vscode.TextDocument,
  { range, rangeLength, text }: vscode.TextDocumentContentChangeEvent,
): Outdent | undefined {
  const lost = rangeLength + 1 - text.length;
  const rewritesLine = range.isSingleLine && range.start.character === 0;
  return rewritesLine && lost > 0 && CLOSER.test(text)
    ? { document, line: range.start.line, text, lost }
    : undefined;
}
