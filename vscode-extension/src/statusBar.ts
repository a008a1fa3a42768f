import * as vscode from "vscode";
import type { CurrentNetlist } from "./netlists";
import { RESTART } from "./server/messages";
import type { Status } from "./server/protocol";
import type { Server } from "./server/server";
import { percent } from "./text";

const ALL_COMMANDS = {
  title: "Faultline's commands",
  command: "workbench.action.quickOpen",
  arguments: [">Faultline: "],
};

/** The current netlist's fault coverage, or what keeps it from being known. */
export class StatusBar implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("coverage", vscode.StatusBarAlignment.Left);
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly current: CurrentNetlist,
  ) {
    this.item.name = "Fault Coverage";
    const update = () => this.update();
    this.listeners = vscode.Disposable.from(
      this.item,
      server.onDidChangeState(update),
      server.onDidChangeStatus(update),
      current.onDidChange(update),
    );
    update();
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private update(): void {
    const editor = this.current.editor;
    if (!editor || !vscode.window.visibleTextEditors.includes(editor)) {
      this.item.hide();
      return;
    }
    const down = this.server.state === "no-java" || this.server.state === "stopped";
    const status = this.server.status(editor.document);
    [this.item.text, this.item.tooltip] = down
      ? [`$(error) Faultline: ${this.server.state === "no-java" ? "no Java" : "stopped"}`, "Restart the server"]
      : describe(status);
    this.item.command = down ? RESTART : status?.failing ? "faultline.action.updateTests" : ALL_COMMANDS;
    this.item.backgroundColor =
      down || status?.failing ? new vscode.ThemeColor("statusBarItem.errorBackground") : undefined;
    this.item.show();
  }
}

function describe(status: Status | undefined): [text: string, tooltip: string] {
  if (status?.state === "errors") {
    return [
      "$(warning) Fault coverage: fix the errors",
      "Coverage and claims wait for the netlist's errors to be fixed",
    ];
  }
  if (status?.state !== "ready" || status.faults === undefined) {
    return ["$(loading~spin) Fault coverage", "Faultline is checking the netlist"];
  }
  const { faults, detected = 0, redundant = 0, untestable = 0, undecided = 0 } = status;
  const testable = faults - redundant - untestable;
  if (status.failing) {
    return [
      `$(error) Tests fail · fault coverage ${percent(detected, testable)}`,
      "Tests that fail count for nothing. Click to update them",
    ];
  }
  const lines = [
    `${faults} faults: ${detected} detected, ${redundant} redundant, ${untestable} untestable, ${undecided} undecided`,
    status.activeTest && `Active test: ${status.activeTest}`,
    status.activeFault && `Active fault: ${status.activeFault}`,
    "Click for Faultline's commands",
  ];
  return [
    `$(beaker) Fault coverage ${percent(detected, testable)} (${detected}/${testable})`,
    lines.filter(Boolean).join("\n"),
  ];
}
