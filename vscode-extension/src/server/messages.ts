import * as vscode from "vscode";
import { OLDEST_JAVA } from "./java";
import { plainNotice } from "../text";

export const RESTART = "faultline.action.restartServer";
export const SHOW_LOG = "faultline.action.showLog";

type Remedies = Record<string, [command: string, ...args: unknown[]]>;

export function reportMissingJava(reason: string): void {
  offer(`Faultline needs Java ${OLDEST_JAVA} or later, but ${reason}. Install one, or say where it is.`, {
    "Get Java": ["vscode.open", vscode.Uri.parse("https://adoptium.net/")],
    "Set Java Path": ["workbench.action.openSettings", "faultline.java.path"],
    "Try Again": [RESTART],
  });
}

export function reportDeadServer(): void {
  offer("Faultline's server has stopped. Your files are unchanged. The log may say why.", {
    Restart: [RESTART],
    "Show Log": [SHOW_LOG],
  });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

function offer(message: string, remedies: Remedies): void {
  void vscode.window.showErrorMessage(plainNotice(message), ...Object.keys(remedies)).then((chosen) => {
    const remedy = chosen === undefined ? undefined : remedies[chosen];
    return remedy && vscode.commands.executeCommand(...remedy);
  });
}
