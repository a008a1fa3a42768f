import * as path from "node:path";
import * as vscode from "vscode";
import { IMPORT, type Imported, type ImportQuery } from "./server/protocol";
import type { Server } from "./server/server";
import { plainNotice } from "./text";

const FORMATS = ["v", "sv", "vg", "gv", "vm", "verilog", "blif", "eblif", "isc"];
const EXTENSION = new RegExp(`\\.(${FORMATS.join("|")})(\\.gz)?$`, "i");

/** Converts a Verilog, BLIF or ISC netlist into a `.bench` file beside it, and opens that. */
export async function importNetlist(server: Server, clicked: unknown): Promise<void> {
  const source = clicked instanceof vscode.Uri ? clicked : await chooseSource();
  if (!source) {
    return;
  }
  await vscode.workspace.textDocuments
    .find(({ uri, isDirty }) => isDirty && uri.toString() === source.toString())
    ?.save();
  const imported = await convert(server, source);
  const target = source.with({ path: source.path.replace(EXTENSION, "") + ".bench" });
  if (!imported || !(await mayWrite(target))) {
    return;
  }
  await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(imported.text));
  await vscode.window.showTextDocument(target);
  const [first, ...others] = imported.warnings;
  if (first !== undefined) {
    imported.warnings.forEach((warning) => server.log.warn(warning));
    const more = others.length === 0 ? "" : ` (and ${others.length} more: see Faultline: Show Log)`;
    void vscode.window.showWarningMessage(plainNotice(first + more));
  }
}

async function chooseSource(): Promise<vscode.Uri | undefined> {
  const active = vscode.window.activeTextEditor?.document.uri;
  if (active && EXTENSION.test(active.path)) {
    return active;
  }
  return (
    await vscode.window.showOpenDialog({ title: "Import a netlist", filters: { Netlists: [...FORMATS, "gz"] } })
  )?.[0];
}

/** Asks for a cell library or the top module when the server turns out to need one. */
async function convert(server: Server, source: vscode.Uri): Promise<Imported | undefined> {
  const query: ImportQuery = { uri: source.toString() };
  for (;;) {
    const progress = { location: vscode.ProgressLocation.Window, title: "Importing" };
    const answer = await vscode.window.withProgress(progress, () => server.request(IMPORT, query));
    if (!("error" in answer)) {
      return answer;
    } else if (answer.code === "unknown-cell" && !query.liberty) {
      const title = "Choose the Liberty files that describe its cells";
      const files = await vscode.window.showOpenDialog({
        title,
        canSelectMany: true,
        defaultUri: vscode.Uri.joinPath(source, ".."),
      });
      if (!files) {
        throw new Error(answer.error);
      }
      query.liberty = files.map((file) => file.toString());
    } else if (answer.code === "no-top") {
      query.top = await vscode.window.showInputBox({ title: "The top module", prompt: plainNotice(answer.error) });
      if (!query.top) {
        return undefined;
      }
    } else {
      throw new Error(answer.error);
    }
  }
}

async function mayWrite(target: vscode.Uri): Promise<boolean> {
  const exists = await vscode.workspace.fs.stat(target).then(
    () => true,
    () => false,
  );
  const question = `${path.posix.basename(target.path)} exists. Replace it, and any tests in it?`;
  return !exists || (await vscode.window.showWarningMessage(question, { modal: true }, "Replace")) !== undefined;
}
