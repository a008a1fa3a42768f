import * as vscode from "vscode";
import { messageOf } from "./server/messages";
import { type Choice, CHOICES, type ChoiceKind } from "./server/protocol";
import type { Server } from "./server/server";
import { plainLabel } from "./text";

/** A choice without a name is the question's `other` answer. */
export type Picked = Partial<Pick<Choice, "name" | "range">>;

type Entry = vscode.QuickPickItem & Picked;

/** Takes up a place in a list, and no room on the screen. */
const VACATED: Entry = { label: "", kind: vscode.QuickPickItemKind.Separator };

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

const WHEN_NONE = {
  instance: "The design has no instance of a module.",
  test: "This netlist has no test lines. Add one with Faultline: Generate a Test for a Fault.",
  vector: "This netlist has no tests yet. Run Faultline: Generate Tests.",
  signal: "This netlist has no signals yet.",
  part: "This netlist has no failing part yet. Run Faultline: Diagnose a Fail Log, or Inject a Fault.",
};

/** Asks for a fault, a test or a part. The server does the matching, since a netlist may have a million faults. */
export async function pick(server: Server, editor: vscode.TextEditor, question: Question): Promise<Picked | undefined> {
  const search = async (text: string): Promise<Entry[]> => {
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
  // A webview takes the focus back a moment after a picker closes, which would take the keys from the next one.
  await vscode.window.showTextDocument(editor.document, editor.viewColumn);
  const first = await search("");
  if (question.kind !== "fault" && first.length === 0) {
    throw new Error(WHEN_NONE[question.kind]);
  }
  if (question.kind !== "fault" && first.length === 1 && !question.other) {
    return first[0];
  }

  const initial: Entry[] = question.other ? [question.other, ...first] : first;
  const picker = vscode.window.createQuickPick<Entry>();
  picker.title = question.title;
  picker.placeholder = PLACEHOLDERS[question.kind];
  picker.ignoreFocusOut = true;
  picker.items = initial;
  return new Promise((resolve, reject) => {
    let latest = Promise.resolve(initial);
    picker.onDidChangeValue((text) => {
      const mine = (latest = text === "" ? Promise.resolve(initial) : search(text));
      mine.then(
        (items) => {
          if (latest === mine) {
            // VS Code reports a choice by its place in the list on the screen, which may still be an old one.
            // So no place is used twice.
            picker.items = [...picker.items.map(() => VACATED), ...items];
          }
        },
        (error: unknown) => {
          reject(new Error(messageOf(error)));
          picker.hide();
        },
      );
    });
    picker.onDidAccept(() => {
      const [selected] = picker.selectedItems;
      // Enter may come before the list has caught up with the typing.
      latest.then((items) => {
        const chosen = items.find((item) => item === selected) ?? items[0];
        if (chosen) {
          resolve(chosen);
          picker.hide();
        }
      }, reject);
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
