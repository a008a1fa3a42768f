import * as vscode from "vscode";
import type { SchematicQuery } from "../server/protocol";
import type { Expansion, Scope } from "./messages";

/** What the schematic is asked to draw of one netlist. */
export class Subject {
  expansions: Expansion[] = [];
  marksCameLast = false;
  /** Where the cursor has gone without the server knowing. A later choice in the toolbar wins over it. */
  private unreported: vscode.Position | undefined;

  constructor(
    readonly document: vscode.TextDocument,
    private position: vscode.Position,
  ) {
    this.unreported = position;
  }

  moveTo(position: vscode.Position): void {
    if (position.line !== this.position.line) {
      this.expansions = [];
    }
    this.position = this.unreported = position;
    this.marksCameLast = false;
  }

  /** The user has chosen a test or, with `marks`, a fault or a part. */
  chose(marks: boolean): void {
    this.unreported = undefined;
    if (marks) {
      this.marksCameLast = true;
      this.expansions = [];
    }
  }

  /** Returns what to call once a query that is made now has been answered. */
  reporting(): () => void {
    const reported = this.unreported;
    return () => {
      this.unreported = this.unreported === reported ? undefined : this.unreported;
    };
  }

  /** Stays on the same statement when lines come and go above it. */
  follow(changes: readonly vscode.TextDocumentContentChangeEvent[]): void {
    for (const { range, text } of changes) {
      if (
        range.end.isBeforeOrEqual(this.position) &&
        (range.end.line < this.position.line || range.end.character === 0)
      ) {
        this.position = this.position.translate(text.split("\n").length - 1 - (range.end.line - range.start.line));
      }
    }
  }

  query(scope: Scope): SchematicQuery {
    return {
      uri: this.document.uri.toString(),
      position: { line: this.position.line, character: this.position.character },
      cursorMoved: this.unreported !== undefined,
      scope,
      marksCameLast: this.marksCameLast,
      gateLimit: vscode.workspace.getConfiguration("faultline.schematic").get("maxGates", 200),
      expansions: this.expansions,
    };
  }
}
