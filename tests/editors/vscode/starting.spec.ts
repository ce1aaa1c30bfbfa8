/** Which program the extension starts, and what happens when that goes wrong. */

import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";

import type { Locator } from "@playwright/test";

import { ROOT } from "../../../vscode-extension/scripts/paths.ts";
import { expect, test, write } from "./support/fixtures.ts";
import { installation } from "./support/install.ts";

const PROGRAM = { "a.while": "x := 1;\nx := 2;\nwrite x\n" };

/** Each of these leaves a file named *.ran beside itself. */
const TELLTALE_MODULE = 'open(__file__ + ".ran", "w")\n';
const TELLTALE_PROGRAM = '#!/bin/sh\necho ran >> "$0.ran"\n';

function ranIn(folder: string): string[] {
  return readdirSync(folder).filter((name) => name.endsWith(".ran"));
}

test("a bare Python is enough, and imports nothing from the workspace", async ({ launch }) => {
  const modules = ["json", "lark", "server", "whileflow", "sitecustomize"];
  const files = Object.fromEntries(modules.map((name) => [`${name}.py`, TELLTALE_MODULE]));
  const python = path.join(installation().bin, "python");
  const vscode = await launch({
    files: { ...PROGRAM, ...files, ".vscode/settings.json": pythonSetting(python) },
  });

  await expect(vscode.warnings).toHaveCount(1);
  expect(vscode.servers()).toMatchObject([{ command: expect.stringContaining(python) }]);
  expect(ranIn(vscode.folder)).toEqual([]);
});

test("an untrusted workspace works, and cannot choose the program", async ({ launch }) => {
  const folder = path.join(installation().root, "untrusted");
  const settings = {
    "whileflow.pythonPath": write(folder, "python", TELLTALE_PROGRAM),
    "whileflow.serverPath": write(folder, "server", TELLTALE_PROGRAM),
  };
  const vscode = await launch({
    files: { ...PROGRAM, ".vscode/settings.json": JSON.stringify(settings) },
    untrusted: true,
  });

  await expect(vscode.statusBar).toContainText("Restricted Mode");
  await expect(vscode.warnings).toHaveCount(1);
  expect(ranIn(folder)).toEqual([]);
});

test("after a crash or a restart the server has the unsaved text", async ({ launch }) => {
  const vscode = await launch({ files: PROGRAM });
  await expect(vscode.warnings).toHaveCount(1);
  await vscode.goTo(1, 1);
  await vscode.type("x := 0; ");
  await expect(vscode.warnings).toHaveCount(2);

  const replaceServer = async (how: (pid: number) => unknown) => {
    const [old] = vscode.servers();
    if (!old) throw new Error("No server is running.");
    await how(old.pid);
    await expect.poll(() => vscode.servers().map(({ pid }) => pid === old.pid)).toEqual([false]);
    await vscode.goTo(1, 1);
    await vscode.type("x := 0; ");
  };

  await replaceServer((pid) => process.kill(pid, "SIGKILL"));
  await expect(vscode.warnings).toHaveCount(3);
  await replaceServer(() => vscode.run("whileflow: Restart Server"));
  await expect(vscode.warnings).toHaveCount(4);
});

test("a wrong program is explained once, and correcting it is enough", async ({ launch }) => {
  const vscode = await launch({
    files: {
      ...PROGRAM,
      "old-python": `${TELLTALE_PROGRAM}echo 3.9\n`,
      ".vscode/settings.json": pythonSetting("./old-python"),
    },
  });
  await expect(vscode.notifications.filter({ hasText: "whileflow" })).toHaveText([
    /needs Python 3\.11 or later, but .*old-python is Python 3\.9\. Correct the setting/,
  ]);

  const useServer = (server: string, effect: Locator) =>
    vscode.configure({ "whileflow.serverPath": server }, effect);
  const message = (hasText: string) => vscode.notifications.filter({ hasText });
  await useServer("no-such-server", message("which is not a program"));

  await vscode.run("Notifications: Clear All Notifications");
  const dying = write(vscode.folder, "dying-server", TELLTALE_PROGRAM);
  await useServer(dying, message("stopped before it was ready"));
  await expect(vscode.notifications).toHaveCount(1);

  const server = path.join(ROOT, ".venv", "bin", "whileflow-server");
  await useServer(server, vscode.warnings);
  expect(vscode.servers()).toMatchObject([{ command: expect.stringContaining(server) }]);
  for (const program of ["old-python", "dying-server"]) {
    expect(readFileSync(path.join(vscode.folder, `${program}.ran`), "utf8")).toBe("ran\n");
  }
});

function pythonSetting(python: string): string {
  return JSON.stringify({ "whileflow.pythonPath": python });
}
