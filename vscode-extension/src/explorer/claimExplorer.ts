import * as vscode from "vscode";
import { messageOf } from "../server/messages";
import { COVERAGE, type Status, type Verdict, VERDICTS, WAVEFORM_COVERAGE } from "../server/protocol";
import type { Server } from "../server/server";
import { percent } from "../text";
import { ClaimTree } from "./claimTree";
import { FaultCoverage } from "./faultCoverage";
import { asRange } from "./ranges";

/** Runs claims as tests in VS Code's test explorer, and reports fault coverage to its coverage view. */
export class ClaimExplorer implements vscode.Disposable {
  private readonly controller = vscode.tests.createTestController("faultline", "Faultline");
  private readonly tree: ClaimTree;
  private readonly claims = this.profile("Check claims", vscode.TestRunProfileKind.Run);
  private readonly coverage = this.profile("Fault coverage", vscode.TestRunProfileKind.Coverage);
  private readonly waveform = this.profile("Waveform coverage", vscode.TestRunProfileKind.Coverage, false);
  private readonly listeners: vscode.Disposable;
  private lastRequest: vscode.TestRunRequest | undefined;
  /** The figures that each file's coverage was last shown for. */
  private readonly shown = new Map<string, string>();

  constructor(private readonly server: Server) {
    this.tree = new ClaimTree(this.controller, server);
    this.coverage.loadDetailedCoverage = this.waveform.loadDetailedCoverage = (_, file) =>
      Promise.resolve(file instanceof FaultCoverage ? file.details() : []);
    this.listeners = vscode.Disposable.from(
      this.controller,
      this.tree,
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        const file = this.controller.items.get(document.uri.toString());
        if (file && contentChanges.length > 0) {
          this.controller.invalidateTestResults(file);
        }
      }),
      server.onDidChangeStatus((status) => this.followCoverage(status)),
    );
  }

  async runClaims(document: vscode.TextDocument): Promise<void> {
    const file = this.tree.file(this.server.fileOf(document.uri, "annotations"));
    await this.run(new vscode.TestRunRequest([file], undefined, this.claims));
    const [[, first] = [file.id, file]] = file.children;
    await vscode.commands.executeCommand("vscode.revealTestInExplorer", first);
  }

  showWaveformCoverage(document: vscode.TextDocument): Promise<void> {
    return this.showCoverage(document, this.waveform);
  }

  async showCoverage(document: vscode.TextDocument, profile = this.coverage): Promise<void> {
    await this.run(new vscode.TestRunRequest([this.tree.file(document.uri)], undefined, profile));
    await vscode.commands.executeCommand("workbench.view.testCoverage.focus");
  }

  dispose(): void {
    this.listeners.dispose();
  }

  /** Coverage that is on show follows whatever changes it: an action, its undo, an edit or a pattern file. */
  private followCoverage({ uri, state, faults = 0, detected = 0, redundant = 0, untestable = 0 }: Status): void {
    const last = this.lastRequest;
    const figures = `${detected}/${faults - redundant - untestable}`;
    if (
      last?.profile === this.coverage &&
      !last.continuous &&
      state === "ready" &&
      (this.shown.get(uri) ?? figures) !== figures
    ) {
      this.shown.set(uri, figures);
      void this.run(new vscode.TestRunRequest(last.include, last.exclude, this.coverage, false, true));
    }
  }

  private profile(label: string, kind: vscode.TestRunProfileKind, isDefault = true): vscode.TestRunProfile {
    const handler = (request: vscode.TestRunRequest, token: vscode.CancellationToken) =>
      request.continuous ? this.runAfterEachChange(request, token) : this.run(request);
    return this.controller.createRunProfile(label, kind, handler, isDefault, undefined, true);
  }

  private runAfterEachChange(request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> {
    const listener = this.server.onDidChangeStatus(({ uri, state }: Status) => {
      if (state !== "checking" && this.files(request).some(({ id }) => id === uri)) {
        void this.run(request);
      }
    });
    token.onCancellationRequested(() => void listener.dispose());
    return this.run(request);
  }

  private files(request: vscode.TestRunRequest): vscode.TestItem[] {
    const chosen = request.include ?? Array.from(this.controller.items, ([, file]) => file);
    return [...new Set(chosen.map((item) => item.parent ?? item))].filter((file) => !request.exclude?.includes(file));
  }

  private async run(request: vscode.TestRunRequest): Promise<void> {
    this.lastRequest = request;
    const run = this.controller.createTestRun(request);
    // The user has cleared the results.
    run.onDidDispose(() => (this.lastRequest = this.lastRequest === request ? undefined : this.lastRequest));
    for (const file of this.files(request)) {
      try {
        if (file.uri && !run.token.isCancellationRequested) {
          await this.runFile(run, request, file, file.uri);
        }
      } catch (error) {
        if (!run.token.isCancellationRequested) {
          run.errored(file, new vscode.TestMessage(messageOf(error)));
        }
      }
    }
    run.end();
  }

  private async runFile(
    run: vscode.TestRun,
    request: vscode.TestRunRequest,
    file: vscode.TestItem,
    uri: vscode.Uri,
  ): Promise<void> {
    const isChosen = (claim: vscode.TestItem) =>
      (request.include?.some((item) => item === file || item === claim) ?? true) && !request.exclude?.includes(claim);
    file.children.forEach((claim) => isChosen(claim) && run.started(claim));
    await vscode.workspace.openTextDocument(uri);
    const verdicts = await this.server.request(VERDICTS, { uri: file.id }, run.token);
    this.tree.show(
      uri,
      verdicts.map(({ claim }) => claim),
    );
    for (const verdict of verdicts) {
      const claim = file.children.get(verdict.claim.id);
      if (claim && isChosen(claim)) {
        report(run, claim, uri, verdict);
      }
    }
    const holding = verdicts.filter(({ outcome }) => outcome === "holds").length;
    run.appendOutput(`${file.label}: ${holding} of ${verdicts.length} claims hold\r\n`);
    if (request.profile === this.coverage || request.profile === this.waveform) {
      const source = request.profile === this.waveform ? WAVEFORM_COVERAGE : COVERAGE;
      const coverage = await this.server.request(source, { uri: file.id }, run.token);
      const { detected, testable } = coverage;
      this.shown.set(file.id, `${detected}/${testable}`);
      run.addCoverage(new FaultCoverage(this.server.fileOf(uri, "netlist"), coverage));
      run.appendOutput(
        `${file.label}: ${detected} of ${testable} testable faults detected (${percent(detected, testable)})\r\n`,
      );
      if (coverage.sites.length === 0) {
        run.appendOutput(`${file.label} is too large for marks in the gutter.\r\n`);
      }
    }
  }
}

function report(run: vscode.TestRun, claim: vscode.TestItem, uri: vscode.Uri, verdict: Verdict): void {
  const messages = verdict.messages.map(({ text, range }) => {
    const message = new vscode.TestMessage(text);
    message.location = new vscode.Location(uri, asRange(range));
    return message;
  });
  if (verdict.outcome === "holds") {
    run.passed(claim);
  } else if (verdict.outcome === "fails") {
    run.failed(claim, messages);
  } else {
    // An undecided claim has not passed, and the message says what stopped it.
    run.errored(claim, messages);
  }
}
