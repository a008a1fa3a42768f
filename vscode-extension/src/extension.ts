import * as vscode from "vscode";
import { registerActions } from "./actions";
import { ClaimExplorer } from "./explorer/claimExplorer";
import { CurrentNetlist, isNetlist } from "./netlists";
import { ReviewView } from "./review";
import { SchematicPanel } from "./schematic/panel";
import { Server } from "./server/server";
import { StatusBar } from "./statusBar";
import { commandInTerminal } from "./terminal";

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const review = new ReviewView();
  server = new Server(context.extensionUri, (change) => review.show(change));
  const current = new CurrentNetlist();
  const explorer = new ClaimExplorer(server);
  const schematic = new SchematicPanel(context.extensionUri, server, current);
  context.subscriptions.push(
    review,
    server,
    current,
    explorer,
    schematic,
    new StatusBar(server, current),
    ...registerActions({ extension: context.extension, server, current, explorer, schematic, review }),
    vscode.workspace.onDidOpenTextDocument(startFor),
    current.onDidChange(() => current.editor && startFor(current.editor.document)),
    commandInTerminal(context),
  );
  vscode.workspace.textDocuments.forEach(startFor);
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}

/** No Java runs until a netlist is open. */
function startFor(document: vscode.TextDocument): void {
  if (isNetlist(document)) {
    server?.startOnce();
  }
}
