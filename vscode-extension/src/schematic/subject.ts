import * as vscode from "vscode";
import type { SchematicQuery } from "../server/protocol";
import type { Expansion, Scope } from "./messages";

/** Faults to compare, or a part whose suspects are marked. */
export type Marks = Pick<SchematicQuery, "faults" | "part">;

/** What the schematic is asked to draw of one netlist. */
export class Subject {
  marks: Marks = {};
  expansions: Expansion[] = [];

  constructor(
    readonly document: vscode.TextDocument,
    private position: vscode.Position,
  ) {}

  moveTo(position: vscode.Position): void {
    if (position.line !== this.position.line) {
      this.expansions = [];
    }
    this.position = position;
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
      scope,
      gateLimit: vscode.workspace.getConfiguration("faultline.schematic").get("maxGates", 200),
      expansions: this.expansions,
      ...this.marks,
    };
  }
}
