import * as path from "node:path";
import * as vscode from "vscode";
import { isNetlist } from "../netlists";
import { CLAIMS, type Claim } from "../server/protocol";
import type { Server } from "../server/server";
import { plainLabel } from "../text";
import { asRange } from "./ranges";

const FILES = "**/*.{bench,faultline}";
const MOST_FILES = 2000;
const HAS_CLAIM = /^\s*#@\s+(test|redundant|untestable|equivalent|patterns|require|diagnosis)\b/im;

/** Keeps the test explorer's items in step with the netlists: one for each file, and below it one for each claim. */
export class ClaimTree implements vscode.Disposable {
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly controller: vscode.TestController,
    private readonly server: Server,
  ) {
    const watcher = vscode.workspace.createFileSystemWatcher(FILES, true, false, true);
    // A folder that is renamed or deleted is reported by itself, without its files.
    const anything = vscode.workspace.createFileSystemWatcher("**", false, true, false);
    controller.refreshHandler = () => this.discover();
    controller.resolveHandler = (file) => (file?.uri ? this.load(file.uri) : this.discover());
    this.listeners = vscode.Disposable.from(
      watcher,
      anything,
      anything.onDidCreate((uri) => this.addBelow(uri)),
      anything.onDidDelete((uri) => this.removeBelow(uri)),
      watcher.onDidChange((uri) => this.addIfItClaims(uri)),
      vscode.workspace.onDidRenameFiles(({ files }) => {
        for (const { oldUri, newUri } of files) {
          this.removeBelow(oldUri);
          void this.addBelow(newUri);
        }
      }),
      vscode.workspace.onDidCloseTextDocument(
        ({ isUntitled, uri }) => isUntitled && controller.items.delete(uri.toString()),
      ),
      server.onDidChangeStatus(({ uri }) => this.load(vscode.Uri.parse(uri)).catch(() => undefined)),
    );
  }

  /** The file's item, which is made if it is missing. */
  file(uri: vscode.Uri): vscode.TestItem {
    let item = this.controller.items.get(uri.toString());
    if (!item) {
      item = this.controller.createTestItem(uri.toString(), plainLabel(path.posix.basename(uri.path)), uri);
      const folder = path.posix.dirname(vscode.workspace.asRelativePath(uri).replaceAll("\\", "/"));
      item.description = folder === "." ? undefined : folder;
      item.canResolveChildren = true;
      this.controller.items.add(item);
    }
    return item;
  }

  /** Makes the file's children these claims. Items that stay are kept, with their results. */
  show(uri: vscode.Uri, claims: Claim[]): void {
    const file = this.file(uri);
    const items = claims.map((claim, index) => {
      const item = file.children.get(claim.id) ?? this.controller.createTestItem(claim.id, "", uri);
      item.label = plainLabel(claim.label);
      item.description = plainLabel(claim.detail);
      item.range = asRange(claim.range);
      item.sortText = String(index).padStart(9, "0");
      return item;
    });
    file.children.replace(items);
    file.canResolveChildren = items.length > 0;
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private async load(uri: vscode.Uri): Promise<void> {
    const open = vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
    const document = open ?? (uri.scheme === "file" ? await vscode.workspace.openTextDocument(uri) : undefined);
    if (document && isNetlist(document)) {
      const claims = await this.server.request(CLAIMS, { uri: uri.toString() });
      if (claims.length > 0 || this.controller.items.get(uri.toString())) {
        this.show(uri, claims);
      }
    }
  }

  private removeBelow(gone: vscode.Uri): void {
    for (const [id] of [...this.controller.items]) {
      if (`${id}/`.startsWith(`${gone.toString()}/`)) {
        this.controller.items.delete(id);
      }
    }
  }

  private async addBelow(uri: vscode.Uri): Promise<void> {
    if (/\.(bench|faultline)$/.test(uri.path)) {
      await this.addIfItClaims(uri);
    } else if (!uri.path.includes("/.git/") && (await isFolder(uri))) {
      await this.discover(new vscode.RelativePattern(uri, FILES));
    }
  }

  private async discover(files: vscode.GlobPattern = FILES): Promise<void> {
    for (const uri of await vscode.workspace.findFiles(files, undefined, MOST_FILES)) {
      await this.addIfItClaims(uri);
    }
  }

  /** Looks at the text only, so that a folder of benchmarks is neither listed nor solved. */
  private async addIfItClaims(uri: vscode.Uri): Promise<void> {
    const bytes = await vscode.workspace.fs.readFile(uri).then(undefined, () => new Uint8Array());
    const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
    if (HAS_CLAIM.test(new TextDecoder(encoding).decode(bytes))) {
      this.file(uri);
    }
  }
}

function isFolder(uri: vscode.Uri): Thenable<boolean> {
  return vscode.workspace.fs.stat(uri).then(
    ({ type }) => type === vscode.FileType.Directory,
    () => false,
  );
}
