import * as vscode from "vscode";

export const NETLISTS = [
  { language: "bench", scheme: "file" },
  { language: "bench", scheme: "untitled" },
];

export function isNetlist(document: vscode.TextDocument): boolean {
  return vscode.languages.match(NETLISTS, document) > 0;
}

/** The netlist that commands and views are about. It stays so while the schematic or the walkthrough has the focus. */
export class CurrentNetlist implements vscode.Disposable {
  private last: vscode.TextEditor | undefined;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;

  private readonly listeners = vscode.Disposable.from(
    this.changed,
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
    this.changed.fire();
  }
}
