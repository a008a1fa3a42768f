import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { findJava, OLDEST_JAVA } from "./java";

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const java = await findJava("", process.env);
  if (!java.found) {
    void vscode.window.showErrorMessage(`Faultline needs Java ${OLDEST_JAVA} or later, but ${java.reason}.`);
    return;
  }
  const args = ["-jar", context.asAbsolutePath("dist/faultline.jar"), "lsp"];
  client = new LanguageClient(
    "faultline",
    "Faultline",
    { command: java.command, args },
    { documentSelector: ["bench"] },
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
