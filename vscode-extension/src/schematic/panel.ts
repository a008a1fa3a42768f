import * as path from "node:path";
import * as vscode from "vscode";
import type { CurrentNetlist } from "../netlists";
import { messageOf } from "../server/messages";
import { SCHEMATIC } from "../server/protocol";
import type { Server } from "../server/server";
import { type Controls, type FromPage, PAGE_ACTIONS, type ToPage } from "./messages";
import { page } from "./page";
import { Subject } from "./subject";

const VIEW_TYPE = "faultline.schematic";
/** The cursor must rest this long before a picture is asked for. */
const REST_MS = 80;

/** The one schematic view. It follows the current netlist's cursor and edits; the server draws. */
export class SchematicPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private subject: Subject | undefined;
  private controls: Controls = { scope: "fan-in", following: true };
  /** Where a click on a gate has put the cursor. The picture stays as it is under the mouse. */
  private revealed: vscode.Position | undefined;
  private timer: NodeJS.Timeout | undefined;
  private drawing: vscode.CancellationTokenSource | undefined;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly extension: vscode.Uri,
    private readonly server: Server,
    private readonly current: CurrentNetlist,
  ) {
    this.listeners = vscode.Disposable.from(
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel) => {
          this.adopt(panel);
          return Promise.resolve();
        },
      }),
      current.onDidChange(() => this.followNetlist()),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.followCursor(textEditor)),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.subject?.document) {
          this.drawing?.cancel();
          this.subject.follow(contentChanges);
          this.redraw();
        }
      }),
      vscode.workspace.onDidChangeConfiguration(
        (change) => change.affectsConfiguration("faultline.schematic") && this.redraw(),
      ),
      server.onDidChangeState(() => this.redraw()),
      server.onDidChangeStatus(({ uri }) => uri === this.subject?.document.uri.toString() && this.redraw()),
      server.onDidRunCommand(({ command, uri }) => {
        if (command.startsWith("faultline.setActive") && uri === this.subject?.document.uri.toString()) {
          this.subject.chose(command !== "faultline.setActiveTest");
          this.redraw();
        }
      }),
    );
  }

  /** With `signal`, it shows what is defined there even if it does not follow the cursor. */
  async show(editor: vscode.TextEditor, signal?: vscode.Position): Promise<void> {
    const subject = this.subjectOf(editor);
    if (signal) {
      subject.moveTo(signal);
      this.controls.scope = this.controls.scope === "marks" ? "fan-in" : this.controls.scope;
    }
    if (this.panel) {
      this.panel.reveal(undefined, true);
    } else {
      const viewColumn = await placeFor(editor);
      this.adopt(
        vscode.window.createWebviewPanel(
          VIEW_TYPE,
          "Schematic",
          { viewColumn, preserveFocus: true },
          { retainContextWhenHidden: true },
        ),
      );
      (await vscode.window.showTextDocument(editor.document, editor.viewColumn)).revealRange(editor.selection);
    }
    this.redraw();
  }

  async save(editor: vscode.TextEditor): Promise<void> {
    const subject = this.panel ? this.subjectOf(editor) : new Subject(editor.document, editor.selection.active);
    const { svg } = await this.server.request(SCHEMATIC, {
      ...subject.query(this.controls.scope),
      cursorMoved: !this.panel,
      captioned: true,
    });
    const netlist = subject.document.uri;
    const target = await vscode.window.showSaveDialog({
      defaultUri:
        netlist.scheme === "file" ? netlist.with({ path: netlist.path.replace(/(\.\w+)?$/, ".svg") }) : undefined,
      filters: { "SVG image": ["svg"] },
    });
    if (target) {
      await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(svg));
    }
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  private adopt(panel: vscode.WebviewPanel): void {
    const dist = vscode.Uri.joinPath(this.extension, "dist", "webview");
    this.panel = panel;
    panel.iconPath = vscode.Uri.joinPath(this.extension, "media", "icon.png");
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    panel.webview.html = page(panel.webview, dist);
    panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message));
    panel.onDidChangeViewState(() => this.redraw());
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.subject = undefined;
      this.controls.following = true;
    });
    this.followNetlist();
  }

  private subjectOf(editor: vscode.TextEditor): Subject {
    if (this.subject?.document !== editor.document) {
      this.subject = new Subject(editor.document, editor.selection.active);
    }
    return this.subject;
  }

  private followNetlist(): void {
    const editor = this.current.editor;
    if (this.panel && editor?.document !== this.subject?.document) {
      this.subject = editor && this.subjectOf(editor);
      this.redraw();
    }
  }

  private followCursor(editor: vscode.TextEditor): void {
    const cursor = editor.selection.active;
    if (this.controls.following && editor.document === this.subject?.document && !this.revealed?.isEqual(cursor)) {
      this.revealed = undefined;
      this.subject.moveTo(cursor);
      this.redraw();
    }
  }

  private async receive(message: FromPage): Promise<void> {
    const subject = this.subject;
    if (message.kind === "action" && PAGE_ACTIONS.some((name) => name === message.name)) {
      await vscode.commands.executeCommand(`faultline.action.${message.name}`);
    } else if (message.kind === "controls") {
      this.controls = { ...this.controls, ...message.controls };
      if (subject && message.controls.scope !== undefined && message.controls.scope !== "circuit") {
        subject.marksCameLast = false;
      }
    } else if (message.kind === "expand") {
      subject?.expansions.push(message.expansion);
    } else if (message.kind === "clear" && subject) {
      await this.server.run("faultline.setActiveFault", subject.document);
    } else if (message.kind === "reveal" && subject) {
      const position = (this.revealed = new vscode.Position(message.line, message.column));
      const selection = new vscode.Range(position, position);
      const netlist = this.server.fileOf(subject.document.uri, "netlist");
      const shown = vscode.window.visibleTextEditors.find(
        ({ document }) => document.uri.toString() === netlist.toString(),
      );
      await vscode.window.showTextDocument(netlist, {
        viewColumn: (shown ?? this.current.editor)?.viewColumn,
        selection,
      });
      if (message.redraw) {
        subject.moveTo(position);
      }
    }
    this.redraw();
  }

  private redraw(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.draw(), REST_MS);
  }

  private async draw(): Promise<void> {
    this.drawing?.cancel();
    const { token } = (this.drawing = new vscode.CancellationTokenSource());
    if (this.panel?.visible) {
      const message = await this.picture(token).catch((error: unknown): ToPage => ({
        kind: "notice",
        text: messageOf(error),
      }));
      if (!token.isCancellationRequested) {
        await this.panel.webview.postMessage(message);
      }
    }
  }

  private async picture(token: vscode.CancellationToken): Promise<ToPage> {
    if (!this.subject) {
      return { kind: "notice", text: "Open a netlist to see its schematic." };
    }
    const subject = this.subject;
    const file = path.posix.basename(subject.document.uri.path);
    const reported = subject.reporting();
    const drawing = await this.server.request(SCHEMATIC, subject.query(this.controls.scope), token);
    reported();
    return { kind: "drawing", drawing, file, controls: this.controls, marksCameLast: subject.marksCameLast };
  }
}

/** Beside the netlist; below it if something else, such as the walkthrough, already takes the other side. */
async function placeFor(editor: vscode.TextEditor): Promise<vscode.ViewColumn> {
  await vscode.window.showTextDocument(editor.document, editor.viewColumn);
  const groups = vscode.window.tabGroups.all;
  if (groups.length === 1 || editor.viewColumn !== groups.at(-1)?.viewColumn) {
    return vscode.ViewColumn.Beside;
  }
  await vscode.commands.executeCommand("workbench.action.newGroupBelow");
  return vscode.ViewColumn.Active;
}
