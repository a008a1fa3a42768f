import * as path from "node:path";
import * as vscode from "vscode";
import { findJava } from "./server/java";

/** Gives VS Code's terminals the extension's own `faultline`. It comes last on the PATH, so one that the user installed wins. */
export function commandInTerminal({
  environmentVariableCollection: variables,
  extensionPath,
}: vscode.ExtensionContext) {
  variables.description = "Adds the faultline command";
  variables.append("PATH", path.delimiter + path.join(extensionPath, "dist"));
  const followJava = async () => {
    const configured = vscode.workspace.getConfiguration("faultline.java").get<string | null>("path")?.trim();
    const java = configured ? await findJava(configured, process.env) : undefined;
    if (java?.found) {
      variables.replace("FAULTLINE_JAVA", java.command);
    } else {
      variables.delete("FAULTLINE_JAVA");
    }
  };
  void followJava();
  return vscode.workspace.onDidChangeConfiguration(
    (change) => change.affectsConfiguration("faultline.java.path") && followJava(),
  );
}
