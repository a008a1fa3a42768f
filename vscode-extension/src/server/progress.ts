import * as vscode from "vscode";
import type {
  ProgressToken,
  WorkDoneProgressBegin,
  WorkDoneProgressEnd,
  WorkDoneProgressReport,
} from "vscode-languageclient/node";
import { plainNotice } from "../text";

type Step = WorkDoneProgressBegin | WorkDoneProgressReport | WorkDoneProgressEnd;

/** Work that ends sooner than this shows nothing. */
const QUIET_MS = 500;

/** Shows cancellable work as a notification. The client library would hide its Cancel button behind the status bar. */
export class CancellableProgress {
  private readonly running = new Map<ProgressToken, Work>();

  constructor(private readonly cancel: (token: ProgressToken) => void) {}

  handle(token: ProgressToken, step: Step, next: (token: ProgressToken, step: Step) => void): void {
    const work = this.running.get(token);
    if (step.kind === "begin" && step.cancellable) {
      this.running.set(token, new Work(plainNotice(step.title), () => this.cancel(token)));
    } else if (step.kind === "report" && work) {
      work.report(step.message && plainNotice(step.message));
    } else {
      work?.end();
      this.running.delete(token);
      next(token, step);
    }
  }

  endAll(): void {
    this.running.forEach((work) => work.end());
    this.running.clear();
  }
}

class Work {
  private message: string | undefined;
  private progress: vscode.Progress<{ message?: string }> | undefined;
  private finish: (() => void) | undefined;
  private readonly timer: NodeJS.Timeout;

  constructor(title: string, cancel: () => void) {
    const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
    this.timer = setTimeout(() => {
      void vscode.window.withProgress(options, (progress, cancellation) => {
        this.progress = progress;
        this.report(this.message);
        cancellation.onCancellationRequested(cancel);
        return new Promise<void>((resolve) => (this.finish = resolve));
      });
    }, QUIET_MS);
  }

  report(message: string | undefined): void {
    this.message = message;
    this.progress?.report({ message });
  }

  end(): void {
    clearTimeout(this.timer);
    this.finish?.();
  }
}
