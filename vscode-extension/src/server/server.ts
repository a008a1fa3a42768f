import * as vscode from "vscode";
import {
  CloseAction,
  DidChangeConfigurationNotification,
  ErrorAction,
  LanguageClient,
  type LanguageClientOptions,
  type RequestParam,
  type RequestType,
  RevealOutputChannelOn,
  WorkDoneProgressCancelNotification,
} from "vscode-languageclient/node";
import { NETLISTS } from "../netlists";
import { findJava } from "./java";
import { messageOf, reportDeadServer, reportMissingJava } from "./messages";
import { CancellableProgress } from "./progress";
import {
  type InNetlist,
  REVIEW,
  type Review,
  SERVER_COMMANDS,
  type ServerCommand,
  STATUS,
  type Status,
  WARM_UP,
} from "./protocol";
import { revealingNewLines } from "./reveal";
import { serveVerilog } from "./verilog";

export type ServerState = "idle" | "starting" | "running" | "no-java" | "stopped";

/** The language server's process: starts and restarts it, talks to it, and remembers what it said of each netlist. */
export class Server implements vscode.Disposable {
  readonly log = vscode.window.createOutputChannel("Faultline", { log: true });
  state: ServerState = "idle";

  private client: LanguageClient | undefined;
  /** Starts and stops happen one after the other. */
  private transition = Promise.resolve();
  private readonly statuses = new Map<string, Status>();
  private readonly progress = new CancellableProgress(
    (token) => void this.client?.sendNotification(WorkDoneProgressCancelNotification.type, { token }),
  );

  private readonly stateChanged = new vscode.EventEmitter<void>();
  private readonly statusChanged = new vscode.EventEmitter<Status>();
  private readonly commandRan = new vscode.EventEmitter<InNetlist & { command: string }>();
  readonly onDidChangeState = this.stateChanged.event;
  readonly onDidChangeStatus = this.statusChanged.event;
  readonly onDidRunCommand = this.commandRan.event;

  private readonly listeners = vscode.Disposable.from(
    this.log,
    vscode.workspace.onDidCloseTextDocument((document) => this.statuses.delete(document.uri.toString())),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("faultline.java") && this.state !== "idle") {
        void this.restart();
      } else if (change.affectsConfiguration("faultline")) {
        const settings = { faultline: vscode.workspace.getConfiguration("faultline") };
        void this.client?.sendNotification(DidChangeConfigurationNotification.type, { settings });
      }
    }),
  );

  constructor(
    private readonly extension: vscode.Uri,
    private readonly review: (review: Review) => Promise<string | null>,
  ) {}

  startOnce(): void {
    if (this.state === "idle") {
      void this.restart();
    }
  }

  restart(): Promise<void> {
    this.enter("starting");
    this.transition = this.stop().then(() => this.start());
    return this.transition;
  }

  stop(): Promise<void> {
    this.transition = this.transition.then(async () => {
      const client = this.client;
      this.forget();
      await client?.dispose().catch((error: unknown) => this.log.warn(messageOf(error)));
    });
    return this.transition;
  }

  status(document: vscode.TextDocument): Status | undefined {
    return this.statuses.get(document.uri.toString());
  }

  /** A design's netlist and its annotations may be two files. This leads from either to one of them. */
  fileOf(document: vscode.Uri, part: "netlist" | "annotations"): vscode.Uri {
    const uri = this.statuses.get(document.toString())?.[part];
    return uri === undefined ? document : vscode.Uri.parse(uri);
  }

  async request<P, R>(
    type: RequestType<P, R, void>,
    params: RequestParam<P>,
    token?: vscode.CancellationToken,
  ): Promise<R> {
    return (await this.running()).sendRequest(type, params, token);
  }

  async run(command: ServerCommand, document: vscode.TextDocument, details: object = {}): Promise<void> {
    await this.running();
    await vscode.commands.executeCommand(command, { uri: document.uri.toString(), ...details });
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private async running(): Promise<LanguageClient> {
    this.startOnce();
    await this.transition;
    if (!this.client) {
      throw new Error("Faultline's server is not running. Start it with Faultline: Restart Server.");
    }
    return this.client;
  }

  private async start(): Promise<void> {
    this.enter("starting");
    // In an untrusted workspace VS Code ignores the workspace's value of this setting: see package.json.
    const settings = vscode.workspace.getConfiguration("faultline.java");
    const java = await findJava(settings.get<string | null>("path")?.trim() ?? "", process.env);
    if (!java.found) {
      this.enter("no-java");
      reportMissingJava(java.reason);
      return;
    }
    const heap = Math.floor(Number(settings.get("maxHeap")));
    const packaged = (name: string) => vscode.Uri.joinPath(this.extension, "dist", name).fsPath;
    // The JVM's own messages would go to standard output, which is the protocol's.
    const args = [
      "-Xlog:disable",
      "-XX:+DisplayVMOutputToStderr",
      `@${packaged("lsp.options")}`,
      ...(heap > 0 ? [`-Xmx${heap}m`] : []),
      "-jar",
      packaged("faultline.jar"),
      "lsp",
    ];
    const executable = { command: java.command, args, options: { cwd: this.extension.fsPath } };
    const client = new LanguageClient(
      "faultline",
      "Faultline",
      executable,
      this.options(() => this.died(client)),
    );
    client.onNotification(STATUS, (status) => {
      this.statuses.set(status.uri, status);
      this.statusChanged.fire(status);
    });
    client.onRequest(REVIEW, this.review);
    this.client = client;
    try {
      await client.start();
      serveVerilog(client);
      await client.sendNotification(WARM_UP);
      this.enter("running");
    } catch (error) {
      this.log.error(messageOf(error));
      this.died(client);
    }
  }

  private options(died: () => void): LanguageClientOptions {
    return {
      documentSelector: NETLISTS,
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      initializationOptions: {
        commandLinks: true,
        statusNotifications: true,
        awaitCommands: true,
        reviews: true,
        settings: vscode.workspace.getConfiguration("faultline"),
      },
      markdown: { isTrusted: { enabledCommands: SERVER_COMMANDS }, supportHtml: false },
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        closed: () => {
          died();
          return { action: CloseAction.DoNotRestart, handled: true };
        },
      },
      middleware: {
        handleWorkDoneProgress: (token, step, next) => this.progress.handle(token, step, next),
        executeCommand: async (command, args: InNetlist[], next) => {
          const uri = args[0]?.uri ?? "";
          // After an update the user goes on with the gate that was changed.
          await (command === "faultline.updateTests" || command === "faultline.insertScan"
            ? next(command, args)
            : revealingNewLines(this.fileOf(vscode.Uri.parse(uri), "annotations").toString(), () =>
                next(command, args),
              ));
          this.commandRan.fire({ command, uri });
        },
      },
    };
  }

  private died(client: LanguageClient): void {
    if (client === this.client) {
      this.forget();
      this.enter("stopped");
      reportDeadServer();
    }
  }

  private forget(): void {
    this.client = undefined;
    this.statuses.clear();
    this.progress.endAll();
  }

  private enter(state: ServerState): void {
    this.state = state;
    this.stateChanged.fire();
  }
}
