import * as vscode from "vscode";
import { messageOf } from "./server/messages";
import { type Choice, CHOICES, type ChoiceKind } from "./server/protocol";
import type { Server } from "./server/server";
import { plainLabel } from "./text";

/** A choice without a name is the question's `other` answer. */
export type Picked = Partial<Pick<Choice, "name" | "range">>;

export interface Question {
  kind: Exclude<ChoiceKind, "patterns">;
  title: string;
  /** A first answer that names nothing, such as "No fault". */
  other?: vscode.QuickPickItem;
  /** A name that is not offered. */
  except?: string;
}

const PLACEHOLDERS: Record<Question["kind"], string> = {
  fault: "Pick a fault, or type one: carry/0, a->sum/1, {a/0, b/1}",
  test: "Pick a test",
  vector: "Pick a test, or a pattern by its number",
  part: "Pick a part",
  instance: "Pick an instance of a module",
  signal: "Type part of a signal's name",
};

/** Until a new list is on the screen, VS Code reports a choice by its place in the old one. */
const LIST_SHOWN_MS = 400;

const WHEN_NONE = {
  instance: "The design has no instance of a module.",
  test: "This netlist has no test lines. Add one with Faultline: Generate a Test for a Fault.",
  vector: "This netlist has no tests yet. Run Faultline: Generate Tests.",
  signal: "This netlist has no signals yet.",
  part: "This netlist has no failing part yet. Run Faultline: Diagnose a Fail Log, or Inject a Fault.",
};

/** Asks for a fault, a test or a part. The server does the matching, since a netlist may have a million faults. */
export async function pick(server: Server, editor: vscode.TextEditor, question: Question): Promise<Picked | undefined> {
  const search = async (text: string): Promise<(vscode.QuickPickItem & Picked)[]> => {
    const { line, character } = editor.selection.active;
    const query = { uri: editor.document.uri.toString(), kind: question.kind, text, position: { line, character } };
    return (await server.request(CHOICES, query))
      .filter(({ name }) => name !== question.except)
      .map(({ name, detail, range }) => ({
        name,
        range,
        label: plainLabel(name),
        description: plainLabel(detail),
        alwaysShow: true,
      }));
  };
  // A webview takes the focus back a moment after a picker closes, which would dismiss the next one.
  await vscode.window.showTextDocument(editor.document, editor.viewColumn);
  const first = await search("");
  if (question.kind !== "fault" && first.length === 0) {
    throw new Error(WHEN_NONE[question.kind]);
  }
  if (question.kind !== "fault" && first.length === 1 && !question.other) {
    return first[0];
  }

  const initial = question.other ? [question.other, ...first] : first;
  const picker = vscode.window.createQuickPick<vscode.QuickPickItem & Picked>();
  picker.title = question.title;
  picker.placeholder = PLACEHOLDERS[question.kind];
  picker.items = initial;
  return new Promise((resolve, reject) => {
    let searching: Promise<(vscode.QuickPickItem & Picked)[]> | undefined;
    picker.onDidChangeValue((text) => {
      const mine = (searching = text === "" ? Promise.resolve(initial) : search(text));
      mine.then(
        (items) => {
          if (searching === mine) {
            picker.items = items;
            setTimeout(() => {
              searching = searching === mine ? undefined : searching;
            }, LIST_SHOWN_MS);
          }
        },
        (error: unknown) => {
          reject(new Error(messageOf(error)));
          picker.hide();
        },
      );
    });
    picker.onDidAccept(() => {
      // Enter may come before the list has caught up with the typing.
      const chosen = searching ? searching.then((items) => items[0]) : (picker.selectedItems[0] ?? picker.items[0]);
      if (chosen) {
        resolve(chosen);
        picker.hide();
      }
    });
    picker.onDidHide(() => {
      resolve(undefined);
      picker.dispose();
    });
    picker.show();
  });
}

export async function pickTwoFaults(
  server: Server,
  editor: vscode.TextEditor,
  title: string,
): Promise<string[] | undefined> {
  const first = (await pick(server, editor, { kind: "fault", title: `${title}: the first fault` }))?.name;
  if (first === undefined) {
    return undefined;
  }
  const second = (await pick(server, editor, { kind: "fault", title: `${title}: ${first} and…`, except: first }))?.name;
  return second === undefined ? undefined : [first, second];
}
