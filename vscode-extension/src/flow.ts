// The steps from a netlist to a tester that ask the user for something.
import * as path from "node:path";
import * as vscode from "vscode";
import { SIGNOFF } from "./server/protocol";
import type { Server } from "./server/server";

const FORMATS = [
  { label: "STIL", description: "for a tester", ending: ".stil" },
  { label: "Testbench", description: "self-checking Verilog", ending: "_tb.v" },
  { label: "Cycle table", description: "a row for each tester cycle", ending: ".cycles" },
  { label: "CSV", description: "a row for each pattern", ending: ".csv" },
];

export async function insertScan(server: Server, document: vscode.TextDocument): Promise<void> {
  const chains = await vscode.window.showInputBox({
    title: "How many scan chains?",
    value: "1",
    validateInput: (text) => (/^\s*[1-9]\d{0,4}\s*$/.test(text) ? undefined : "A whole number from 1"),
  });
  if (chains) {
    const netlist = await vscode.workspace.openTextDocument(server.fileOf(document.uri, "netlist"));
    await server.run("faultline.insertScan", netlist, { chains: Number(chains) });
  }
}

export async function exportPatterns(server: Server, document: vscode.TextDocument): Promise<void> {
  const format = await vscode.window.showQuickPick(FORMATS, { title: "Export the patterns as" });
  const file =
    format &&
    (await vscode.window.showSaveDialog({
      title: "Export the patterns to",
      defaultUri: document.isUntitled ? undefined : withEnding(document.uri, format.ending),
    }));
  if (file) {
    await server.run("faultline.exportPatterns", document, { file: file.toString() });
  }
}

export async function showSignoff(server: Server, document: vscode.TextDocument): Promise<void> {
  const html = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: "Counting the faults" },
    () => server.request(SIGNOFF, { uri: document.uri.toString() }),
  );
  const title = `Sign-off of ${path.posix.basename(withEnding(document.uri, "").path)}`;
  vscode.window.createWebviewPanel("faultline.signoff", title, vscode.ViewColumn.Beside, {
    localResourceRoots: [],
  }).webview.html = html;
}

function withEnding(file: vscode.Uri, ending: string): vscode.Uri {
  return file.with({ path: file.path.replace(/(\.\w+)?$/, ending) });
}
