/** The editor's features, from the installed .vsix. */

import { expect, test } from "./support/fixtures.ts";

const PROGRAM = `read n;
x := 1;
x := n + 2;
write x
`;

test("facts are shown, and follow an edit", async ({ launch }) => {
  const vscode = await launch({ files: { "a.while": PROGRAM } });

  await test.step("a dead store has a squiggle", async () => {
    await expect(vscode.warnings).toHaveCount(1);
  });

  await test.step("hints show what is live", async () => {
    await expect(vscode.lines.filter({ hasText: /x\s:=\sn/ })).toContainText(/live:\sx/);
  });

  await test.step("a hover names the definition that reaches a read", async () => {
    const hover = await vscode.hover(4, 7);
    await expect(hover).toContainText("x := n + 2");
    await expect(hover).not.toContainText("x := 1");
    await vscode.press("Escape");
  });

  await test.step("F12 lands on that definition", async () => {
    await vscode.goTo(4, 7);
    await vscode.press("F12");
    await expect(vscode.cursor).toHaveText(/^Ln 3, Col 1\b/);
  });

  await test.step("the squiggle goes once a read is typed", async () => {
    await vscode.goTo(2, 8);
    await vscode.type(" write x;");
    await expect(vscode.lines.filter({ hasText: /x\s:=\s1/ })).toContainText(/live:\sn,\sx/);
    await expect(vscode.warnings).toHaveCount(0);
    await expect(vscode.errors).toHaveCount(0);
  });
});

test("references are found, and a quick fix removes a dead store", async ({ launch }) => {
  const vscode = await launch({ files: { "a.while": PROGRAM } });
  await expect(vscode.warnings).toHaveCount(1);

  await vscode.goTo(3, 1);
  await vscode.press("Shift+Alt+F12");
  const references = vscode.page.locator(".sidebar").getByRole("treeitem", { level: 2 });
  await expect(references).toHaveText([/x := n \+ 2/, /write x/]);

  await vscode.goTo(2, 1);
  await vscode.quickFix("Remove dead store");
  await vscode.expectText("a.while", "read n;\nx := n + 2;\nwrite x\n");
  await expect(vscode.warnings).toHaveCount(0);
});

test("settings take effect without a restart", async ({ launch }) => {
  const vscode = await launch({ files: { "a.while": PROGRAM, ".vscode/settings.json": "{}" } });
  await expect(vscode.warnings).toHaveCount(1);
  const servers = vscode.servers();

  const settings = {
    "whileflow.diagnostics.severity": { "dead-store": "error" },
    "whileflow.inlayHints.analyses": ["available"],
  };
  await vscode.configure(settings, vscode.errors);

  await expect(vscode.warnings).toHaveCount(0);
  await expect(vscode.lines.filter({ hasText: /write/ })).toContainText(/n\s\+\s2/);
  expect(vscode.servers()).toEqual(servers);
});

test("typing indents bodies, and comments toggle", async ({ launch }) => {
  const vscode = await launch({
    files: { "a.while": "while n > 0 do\n  n := 0;\n  \n  \nwrite n" },
  });
  await expect(vscode.hints.first()).toBeVisible();
  // VS Code indents a line only if those above it are highlighted, so wait, and then work upward.
  await expect(vscode.lines.getByText(/^write$/)).toBeVisible();

  await vscode.goTo(4, 3);
  await vscode.type("od");
  await vscode.goTo(3, 3);
  await vscode.type("fib");
  await vscode.expectText("a.while", "while n > 0 do\n  n := 0;\n  fib\nod\nwrite n");

  await vscode.goTo(1, 15);
  await vscode.type("\nskip;");
  await vscode.press("ControlOrMeta+/");
  await vscode.expectText("a.while", "while n > 0 do\n  // skip;\n  n := 0;\n  fib\nod\nwrite n");
});

test("the walkthrough opens an example", async ({ launch }) => {
  const vscode = await launch({ files: { "a.while": "skip\n" } });
  await vscode.run("Welcome: Open Walkthrough...");
  await vscode.pick("Get Started with whileflow");
  await vscode.page.getByRole("button", { name: "Open live.while" }).click();

  await expect(vscode.lines.filter({ hasText: /Live\svariables/ })).toBeVisible();
  await expect(vscode.warnings).toHaveCount(1);
});
