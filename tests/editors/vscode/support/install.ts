/**
 * Installs the built .vsix once for all tests, as awkwardly as a user might have it: in a folder
 * whose name has spaces, and with a Python that has no packages at all.
 */

import { execFileSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

import {
  installCodeServer,
  installExtension,
} from "../../../../vscode-extension/scripts/code-server.ts";
import { PYTHON } from "../../../../vscode-extension/scripts/paths.ts";
import { Profile } from "../../../../vscode-extension/scripts/profile.ts";
import { NO_BROWSER, findBrowser } from "./browser.ts";

/** Where things are. The tests run in other processes, and learn it from the environment. */
export function installation() {
  const root = process.env.WHILEFLOW_TEST_FOLDER;
  if (!root) throw new Error("Nothing is installed.");
  const venv = path.join(root, "bare python");
  return { root, venv, bin: path.join(venv, "bin"), extensions: path.join(root, "my extensions") };
}

export default function install(): (() => void) | undefined {
  if (!findBrowser()) {
    if (process.env.CI) throw new Error(NO_BROWSER);
    console.warn(`\n*** SKIPPING the tests in real VS Code. ${NO_BROWSER} ***\n`);
    return undefined;
  }
  process.env.WHILEFLOW_TEST_FOLDER = realpathSync(mkdtempSync(path.join(tmpdir(), "whileflow ")));
  const { root, venv, bin, extensions } = installation();

  installCodeServer();
  installExtension(new Profile(path.join(root, "installer"), extensions));
  execFileSync(PYTHON, ["-m", "venv", "--without-pip", venv]);
  process.env.PATH = [bin, process.env.PATH].join(path.delimiter);
  return () => rmSync(root, { recursive: true, force: true, maxRetries: 5 });
}
