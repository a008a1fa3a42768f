import * as path from "node:path";
import * as vscode from "vscode";
import { companionOf } from "./netlists";
import { IMPORT, type ImportQuery } from "./server/protocol";
import type { Server } from "./server/server";
import { plainNotice } from "./text";

const FORMATS = ["v", "sv", "vg", "gv", "vm", "verilog", "blif", "eblif", "isc"];
const EXTENSION = new RegExp(`\\.(${FORMATS.join("|")})(\\.gz)?$`, "i");

/** Converts a Verilog, BLIF or ISC netlist into a `.bench` file beside it, and opens that. */
export async function importNetlist(server: Server, clicked: unknown): Promise<void> {
  const source = clicked instanceof vscode.Uri ? clicked : await chooseSource("Import a netlist");
  if (!source) {
    return;
  }
  const { answer: imported } = (await convert(server, source)) ?? {};
  if (imported && "error" in imported) {
    throw new Error(imported.error);
  }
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

/** Writes the `.faultline` file that makes a Verilog or BLIF file a netlist to Faultline, and opens the netlist. */
export async function openAsNetlist(server: Server, clicked: unknown): Promise<void> {
  const source = clicked instanceof vscode.Uri ? clicked : await chooseSource("Open a netlist");
  if (!source) {
    return;
  }
  const companion = companionOf(source);
  if (!(await exists(companion))) {
    // Any other error is shown where it stands, once the file is open.
    const { query } = (await convert(server, source)) ?? {};
    if (!query) {
      return;
    }
    const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;
    const pathTo = (uri: string) =>
      path.relative(path.dirname(source.fsPath), vscode.Uri.parse(uri).fsPath).replaceAll(path.sep, "/");
    const lines = [
      `# The tests and settings of ${path.basename(source.fsPath)}`,
      ...(query.liberty ?? []).map((library) => `#@ liberty ${quoted(pathTo(library))}`),
      ...(query.top ? [`#@ top ${quoted(query.top)}`] : []),
    ];
    await vscode.workspace.fs.writeFile(companion, new TextEncoder().encode(lines.join("\n") + "\n"));
  }
  // A packed netlist, or one in BLIF, is worked on through that file.
  await vscode.window.showTextDocument(/\.(gz|e?blif)$/i.test(source.path) ? companion : source, { preview: false });
}

async function chooseSource(title: string): Promise<vscode.Uri | undefined> {
  const active = vscode.window.activeTextEditor?.document.uri;
  if (active && EXTENSION.test(active.path)) {
    return active;
  }
  return (await vscode.window.showOpenDialog({ title, filters: { Netlists: [...FORMATS, "gz"] } }))?.[0];
}

/** Asks for a cell library or the top module when the server turns out to need one. */
async function convert(server: Server, source: vscode.Uri) {
  await vscode.workspace.textDocuments
    .find(({ uri, isDirty }) => isDirty && uri.toString() === source.toString())
    ?.save();
  const query: ImportQuery = { uri: source.toString() };
  for (;;) {
    const progress = { location: vscode.ProgressLocation.Window, title: "Importing" };
    const answer = await vscode.window.withProgress(progress, () => server.request(IMPORT, query));
    if (!("error" in answer)) {
      return { query, answer };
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
      return { query, answer };
    }
  }
}

function exists(file: vscode.Uri): Thenable<boolean> {
  return vscode.workspace.fs.stat(file).then(
    () => true,
    () => false,
  );
}

async function mayWrite(target: vscode.Uri): Promise<boolean> {
  const question = `${path.posix.basename(target.path)} exists. Replace it, and any tests in it?`;
  return (
    !(await exists(target)) ||
    (await vscode.window.showWarningMessage(question, { modal: true }, "Replace")) !== undefined
  );
}
