import * as vscode from "vscode";
import { CHOICES } from "./server/protocol";
import type { Server } from "./server/server";
import { plainLabel } from "./text";

const ANOTHER = { label: "$(folder-opened) Another file…" };
const NONE = { label: "None", description: "each line of the log has a vector and the part's answer" };

/** Asks for a tester's log and for the patterns that were applied, and has the part diagnosed. */
export async function diagnoseLog(server: Server, netlist: vscode.TextDocument): Promise<void> {
  if (netlist.isUntitled) {
    throw new Error("Save the netlist first: it names a log by its path from the netlist's folder.");
  }
  const log = await chooseFile(netlist, "Choose the fail log");
  if (log === undefined) {
    return;
  }
  const position = { line: 0, character: 0 };
  const own = await server.request(CHOICES, { uri: netlist.uri.toString(), kind: "patterns", text: "", position });
  const offered: (vscode.QuickPickItem & { path?: string })[] = [
    ...own.map(({ name }) => ({ label: plainLabel(name), path: name })),
    ANOTHER,
    NONE,
  ];
  const picked = await vscode.window.showQuickPick(offered, { title: "Which patterns did the tester apply?" });
  const patterns = picked === ANOTHER ? await chooseFile(netlist, "Choose the pattern file") : picked?.path;
  if (patterns !== undefined || picked === NONE) {
    await server.run("faultline.diagnoseLog", netlist, { log, patterns });
  }
}

async function chooseFile(netlist: vscode.TextDocument, title: string): Promise<string | undefined> {
  const files = await vscode.window.showOpenDialog({ title, defaultUri: vscode.Uri.joinPath(netlist.uri, "..") });
  return files?.[0]?.toString();
}
