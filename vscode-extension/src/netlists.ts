import { existsSync } from "node:fs";
import * as vscode from "vscode";

export const NETLISTS = [
  { language: "bench", scheme: "file" },
  { language: "bench", scheme: "untitled" },
  { language: "faultline", scheme: "file" },
];

/** By name, since the language belongs to whichever Verilog extension is installed. */
export const VERILOG = [{ scheme: "file", pattern: "**/*.{v,sv,vg,gv,vm,verilog}" }];

/** The file that holds the annotations of a Verilog or BLIF netlist. */
export function companionOf(netlist: vscode.Uri): vscode.Uri {
  return netlist.with({ path: netlist.path.replace(/\.\w+(\.gz)?$/i, ".faultline") });
}

export function isNetlist(document: vscode.TextDocument): boolean {
  return (
    vscode.languages.match(NETLISTS, document) > 0 ||
    (vscode.languages.match(VERILOG, document) > 0 && existsSync(companionOf(document.uri).fsPath))
  );
}

/** The netlist that commands and views are about. It stays so while the schematic or the walkthrough has the focus. */
export class CurrentNetlist implements vscode.Disposable {
  private last: vscode.TextEditor | undefined;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;

  private readonly companions = vscode.workspace.createFileSystemWatcher("**/*.faultline", false, true, false);
  private readonly listeners = vscode.Disposable.from(
    this.changed,
    this.companions,
    this.companions.onDidCreate(() => this.update()),
    this.companions.onDidDelete(() => this.update()),
    vscode.window.onDidChangeActiveTextEditor(() => this.update()),
    vscode.window.onDidChangeVisibleTextEditors(() => this.update()),
    // A change of language closes the document and opens it again.
    vscode.workspace.onDidOpenTextDocument(() => this.update()),
    vscode.workspace.onDidCloseTextDocument(() => this.update()),
  );

  constructor() {
    this.update();
  }

  get editor(): vscode.TextEditor | undefined {
    return this.last;
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private update(): void {
    const visible = vscode.window.visibleTextEditors;
    const candidates = [
      vscode.window.activeTextEditor,
      ...visible.filter((editor) => editor === this.last),
      ...visible,
      this.last,
    ];
    this.last = candidates.find((editor) => editor && isNetlist(editor.document) && !editor.document.isClosed);
    void vscode.commands.executeCommand("setContext", "faultline.hasNetlist", this.last !== undefined);
    const isActive = this.last !== undefined && this.last === vscode.window.activeTextEditor;
    void vscode.commands.executeCommand("setContext", "faultline.inNetlist", isActive);
    this.changed.fire();
  }
}
