import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { until } from "./until";

/** Keeps VS Code off the network and free of anything that could cover the editor. */
const QUIET = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.enableExperiments": false,
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "chat.disableAIFeatures": true,
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "workbench.reduceMotion": "on",
  "editor.cursorBlinking": "solid",
  "editor.minimap.enabled": false,
  "files.autoSave": "afterDelay",
  "files.autoSaveDelay": 100,
};

/** A program from an environment variable, or else from the PATH. */
export function program(variable: string, name: string): string {
  const onPath = (process.env.PATH ?? "").split(path.delimiter).map((folder) => path.join(folder, name));
  const found = process.env[variable] ?? onPath.find((file) => existsSync(file));
  if (found === undefined) {
    throw new Error(`${name} is not on the PATH, and ${variable} does not name it`);
  }
  return found;
}

/** Real VS Code on a loopback port, with a profile of its own into which faultline.vsix is installed. */
export class CodeServer {
  private readonly root = mkdtempSync(path.join(tmpdir(), "faultline-e2e-"));
  readonly workspace = path.join(this.root, "circuits");
  private child: ChildProcess | undefined;

  /** Returns the address of a window on the workspace. */
  async start(trusted: boolean): Promise<string> {
    const command = program("CODE_SERVER", "code-server");
    // Its launcher runs the first node on the PATH, which must be its own.
    const env = {
      ...process.env,
      PATH: path.dirname(command) + path.delimiter + (process.env.PATH ?? ""),
      EXTENSIONS_GALLERY: "{}",
      XDG_DATA_HOME: this.root,
    };
    const config = this.writeInRoot("config.yaml", "auth: none\n");
    const profile = [
      "--config",
      config,
      "--user-data-dir",
      `${this.root}/data`,
      "--extensions-dir",
      `${this.root}/extensions`,
    ];
    execFileSync(command, [...profile, "--install-extension", path.resolve("faultline.vsix")], { env });
    const flags = [
      "telemetry",
      "update-check",
      "getting-started-override",
      "proxy",
      ...(trusted ? ["workspace-trust"] : []),
    ];
    const args = [...profile, "--bind-addr", "127.0.0.1:0", ...flags.map((flag) => `--disable-${flag}`)];
    this.child = spawn(command, args, { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
    process.once("exit", () => this.kill());
    let output = "";
    this.child.stdout?.on("data", (data: Buffer) => (output += data.toString()));
    const address = await until(() => /listening on (http:\S+)/.exec(output)?.[1] ?? "", /./);
    return `${address}?folder=${this.workspace}`;
  }

  configure(settings: object): void {
    this.writeInRoot("data/User/settings.json", JSON.stringify({ ...QUIET, ...settings }));
    // Settings of the machine, such as the Java path, are read only from here.
    this.writeInRoot("data/Machine/settings.json", JSON.stringify(settings));
  }

  /** Writes a file of the workspace, and returns its path. */
  write(name: string, text: string, mode?: number): string {
    return this.writeInRoot(`circuits/${name}`, text, mode);
  }

  /** The process id of the language server that this VS Code has started. */
  languageServer(): number {
    return Number(execFileSync("pgrep", ["--full", `${this.root}/extensions/.*faultline.jar`], { encoding: "utf8" }));
  }

  async stop(): Promise<void> {
    if (this.child && this.kill()) {
      await once(this.child, "exit");
    }
    rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Ends VS Code and all that it started, and tells whether it was still running. */
  private kill(): boolean {
    const child = this.child;
    return (
      child?.pid !== undefined && (child.exitCode ?? child.signalCode) === null && process.kill(-child.pid, "SIGKILL")
    );
  }

  private writeInRoot(name: string, text: string, mode?: number): string {
    const file = path.join(this.root, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text, { mode });
    return file;
  }
}
