// The commands of the palette. Each asks for what it needs and then runs one of the server's commands or opens a view.
import { setTimeout } from "node:timers/promises";
import * as vscode from "vscode";
import { diagnoseLog } from "./diagnoseLog";
import type { ClaimExplorer } from "./explorer/claimExplorer";
import { asRange } from "./explorer/ranges";
import { exportPatterns, insertScan, showSignoff } from "./flow";
import { importNetlist, openAsNetlist } from "./importNetlist";
import type { CurrentNetlist } from "./netlists";
import { pick, pickTwoFaults, type Question } from "./pickers";
import type { ReviewView } from "./review";
import type { SchematicPanel } from "./schematic/panel";
import { messageOf } from "./server/messages";
import type { ServerCommand } from "./server/protocol";
import type { Server } from "./server/server";
import { plainNotice } from "./text";

export interface Parts {
  extension: vscode.Extension<unknown>;
  server: Server;
  current: CurrentNetlist;
  explorer: ClaimExplorer;
  schematic: SchematicPanel;
  review: ReviewView;
}

const WALKTHROUGH_LOADING_MS = 300;

type Action = (argument: unknown) => unknown;
type NetlistAction = (editor: vscode.TextEditor) => unknown;

export function registerActions(parts: Parts): vscode.Disposable[] {
  const actions: Record<string, Action> = {
    restartServer: () => parts.server.restart(),
    showLog: () => parts.server.log.show(),
    importNetlist: (file) => importNetlist(parts.server, file),
    openAsNetlist: (file) => openAsNetlist(parts.server, file),
    openExample: () => openExample(parts.extension.extensionUri),
    openWalkthrough: () => openWalkthrough(parts.extension.id),
    acceptReview: () => parts.review.answer(true),
    declineReview: () => parts.review.answer(false),
  };
  for (const [name, action] of Object.entries({ ...serverActions(parts.server), ...viewActions(parts) })) {
    actions[name] = async () => action(await visibleEditor(parts.current));
  }
  return Object.entries(actions).map(([name, action]) =>
    vscode.commands.registerCommand(`faultline.action.${name}`, async (argument: unknown) => {
      try {
        await action(argument);
      } catch (error) {
        void vscode.window.showWarningMessage(plainNotice(messageOf(error)));
      }
    }),
  );
}

function serverActions(server: Server): Record<string, NetlistAction> {
  const generate =
    (kind: string): NetlistAction =>
    (editor) =>
      server.run("faultline.generateTests", editor.document, { kind });
  /** The answer goes to the command under the key of its kind: `fault`, `test` or `part`. */
  const ask =
    (command: ServerCommand, question: Question, more: object = {}): NetlistAction =>
    async (editor) => {
      const picked = await pick(server, editor, question);
      const key = question.kind === "vector" ? "test" : question.kind;
      return picked && server.run(command, editor.document, { ...more, [key]: picked.name });
    };
  return {
    generateTests: generate("complete"),
    generateSmallestTests: generate("smallest"),
    generateDiagnosticTests: generate("diagnostic"),
    generateNDetectTests: async (editor) => {
      const n = await vscode.window.showInputBox({
        title: "How many tests should detect each fault?",
        value: "3",
        validateInput: (text) => (/^\s*[1-9]\d{0,2}\s*$/.test(text) ? undefined : "A whole number from 1 to 999"),
      });
      return n && server.run("faultline.generateTests", editor.document, { kind: "n-detect", n: Number(n) });
    },
    generateTestForFault: async (editor) => {
      const picked = await pick(server, editor, { kind: "fault", title: "Generate a test" });
      return picked && server.run("faultline.generateTest", editor.document, { faults: [picked.name] });
    },
    updateTests: (editor) => server.run("faultline.updateTests", editor.document),
    dropTests: (editor) => server.run("faultline.dropTests", editor.document),
    shortenTest: ask("faultline.shortenTest", { kind: "test", title: "Shorten a test" }),
    addResponse: ask("faultline.addResponse", { kind: "test", title: "Add a test's response" }),
    chooseTest: ask("faultline.setActiveTest", {
      kind: "vector",
      title: "Show the values under a test",
      other: { label: "The default", description: "the file's first test" },
    }),
    chooseFault: ask(
      "faultline.setActiveFault",
      {
        kind: "fault",
        title: "Show the effect of a fault",
        other: { label: "No fault" },
      },
      { pickTest: true },
    ),
    differentiate: async (editor) => {
      const faults = await pickTwoFaults(server, editor, "Differentiate");
      return faults && server.run("faultline.differentiate", editor.document, { faults });
    },
    injectFault: ask("faultline.injectFault", {
      kind: "fault",
      title: "Inject a fault into a virtual part",
      other: { label: "$(question) A secret fault", description: "chosen at random, for you to find" },
    }),
    diagnose: ask("faultline.diagnose", { kind: "part", title: "Diagnose a part" }),
    chooseInstance: ask("faultline.setInstance", { kind: "instance", title: "Show an instance in its module's text" }),
    insertScan: (editor) => insertScan(server, editor.document),
    exportPatterns: (editor) => exportPatterns(server, editor.document),
    showSignoff: (editor) => showSignoff(server, editor.document),
    diagnoseLog: (editor) => diagnoseLog(server, editor.document),
    nextTest: ask("faultline.nextTest", { kind: "part", title: "Find the next test for a part" }),
  };
}

function viewActions({ server, explorer, schematic }: Parts): Record<string, NetlistAction> {
  const mark = async (editor: vscode.TextEditor, command: ServerCommand, marks: object) => {
    await schematic.show(editor);
    await server.run(command, editor.document, marks);
  };
  return {
    showSchematic: (editor) => schematic.show(editor),
    saveSchematic: (editor) => schematic.save(editor),
    compareFaults: async (editor) => {
      const faults = await pickTwoFaults(server, editor, "Compare");
      const [fault, compare] = faults ?? [];
      return faults && mark(editor, "faultline.setActiveFault", { fault, compare, pickTest: true });
    },
    showSuspects: async (editor) => {
      const picked = await pick(server, editor, { kind: "part", title: "Mark a part's suspects" });
      return picked && mark(editor, "faultline.setActivePart", { part: picked.name });
    },
    findSignal: async (current) => {
      const netlist = server.fileOf(current.document.uri, "netlist");
      const editor =
        netlist.toString() === current.document.uri.toString()
          ? current
          : await vscode.window.showTextDocument(netlist);
      const picked = await pick(server, editor, { kind: "signal", title: "Find a signal in the schematic" });
      if (picked?.range) {
        const { start } = asRange(picked.range);
        editor.selection = new vscode.Selection(start, start);
        editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
        await schematic.show(editor, start);
      }
    },
    runClaims: (editor) => explorer.runClaims(editor.document),
    gradeWaveform: async ({ document }) => {
      const files = await vscode.window.showOpenDialog({
        title: "Choose the waveform",
        defaultUri: vscode.Uri.joinPath(document.uri, ".."),
      });
      if (files?.[0]) {
        await server.run("faultline.gradeWaveform", document, { waveform: files[0].toString() });
        await explorer.showWaveformCoverage(document);
      }
    },
    showCoverage: (editor) => explorer.showCoverage(editor.document),
  };
}

/** A netlist that is hidden behind another tab, such as the walkthrough's, is brought out before anything is done to it. */
async function visibleEditor({ editor }: CurrentNetlist): Promise<vscode.TextEditor> {
  if (!editor) {
    throw new Error("Open a .bench netlist first, or run Faultline: Open as a Netlist on a Verilog file.");
  }
  return vscode.window.visibleTextEditors.includes(editor)
    ? editor
    : vscode.window.showTextDocument(editor.document, besideAnyPage());
}

/** A page that is no text, such as the walkthrough, stays in view. */
function besideAnyPage(): vscode.ViewColumn {
  const isPage = vscode.window.tabGroups.activeTabGroup.activeTab && !vscode.window.activeTextEditor;
  return isPage ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
}

/** VS Code registers walkthroughs only when the first is asked for, and that request shows one of its own instead. */
async function openWalkthrough(extension: string): Promise<void> {
  const open = () => vscode.commands.executeCommand("workbench.action.openWalkthrough", `${extension}#start`);
  await open();
  await setTimeout(WALKTHROUGH_LOADING_MS);
  await open();
}

/** Opens a copy that belongs to no file, beside the walkthrough if that is open. */
async function openExample(extension: vscode.Uri): Promise<void> {
  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extension, "walkthrough", "adder.bench"));
  const document = await vscode.workspace.openTextDocument({
    language: "bench",
    content: new TextDecoder().decode(bytes),
  });

  const lastGate = document.positionAt(document.getText().indexOf("c2 ="));
  await vscode.window.showTextDocument(document, {
    viewColumn: besideAnyPage(),
    selection: new vscode.Range(lastGate, lastGate),
  });
}
