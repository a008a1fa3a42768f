import { readFileSync } from "node:fs";
import * as path from "node:path";
import { type Browser, chromium, type FrameLocator, type Locator, type Page } from "playwright-core";
import { CodeServer, program } from "./codeServer";
import { PATIENCE_MS, until } from "./until";

const OFFLINE_CHROMIUM = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export interface Setup {
  /** The workspace's files, by name. */
  files: Record<string, string>;
  settings?: object;
  trusted?: boolean;
  /** Pixels for each CSS pixel, for screenshots. */
  density?: number;
  /** Runs when the files are written, before VS Code starts. */
  prepare?: (server: CodeServer) => void;
}

/** A VS Code window, and the things that a person does in it. */
export class VsCode {
  private constructor(
    readonly server: CodeServer,
    private readonly browser: Browser,
    readonly page: Page,
  ) {}

  static async start({ files, settings = {}, trusted = true, density = 1, prepare }: Setup): Promise<VsCode> {
    const server = new CodeServer();
    const browser = await chromium.launch({ executablePath: program("CHROMIUM", "chromium"), args: OFFLINE_CHROMIUM });
    try {
      Object.entries(files).forEach(([name, text]) => server.write(name, text));
      server.configure(settings);
      prepare?.(server);
      const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, deviceScaleFactor: density });
      page.setDefaultTimeout(PATIENCE_MS);
      await page.goto(await server.start(trusted));
      await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
      return new VsCode(server, browser, page);
    } catch (error) {
      await browser.close();
      await server.stop();
      throw error;
    }
  }

  async stop(): Promise<void> {
    await this.browser.close();
    await this.server.stop();
  }

  get statusBar(): Locator {
    return this.page.locator('[id="faultline.faultline.coverage"]');
  }

  /** The page inside the schematic's webview. */
  get schematic(): FrameLocator {
    return this.page.frameLocator('iframe.webview.ready[src*="extensionId=faultline"]').frameLocator("#active-frame");
  }

  /** A file's text on disk, where edits arrive by auto save. */
  text(name: string): string {
    return readFileSync(path.join(this.server.workspace, name), "utf8");
  }

  async closeAll(): Promise<void> {
    await this.run("View: Close All Editors");
    await this.page.locator(".tabs-container .tab").first().waitFor({ state: "detached" });
  }

  /** Opens a file of the workspace as the only editor. */
  async open(name: string): Promise<void> {
    await this.closeAll();
    await this.quickOpen(name, name);
    await this.page.locator(`.editor-instance [data-uri$="/${name}"] .view-line`).first().waitFor();
  }

  /** Opens a netlist and waits until it is checked. Lenses have then shifted the lines for good. */
  async openChecked(name: string): Promise<void> {
    await this.open(name);
    await this.lens(/detected/).waitFor();
  }

  /** Runs a command of the palette. */
  run(command: string): Promise<void> {
    return this.quickOpen(`>${command}`, command);
  }

  /** Takes an entry of the quick open box, which is opened again if a view that takes the focus dismisses it. */
  private async quickOpen(typed: string, label: string): Promise<void> {
    const picker = this.page.locator(".quick-input-widget");
    const briefly = { timeout: PATIENCE_MS / 6 };
    await until(async () => {
      try {
        // By mouse, since the focus may be in a webview, which passes keys on late.
        await this.page.locator(".command-center-center").click(briefly);
        await picker.locator(".quick-input-box input").fill(typed, briefly);
        await picker.locator(".monaco-list-row .label-name").getByText(label, { exact: true }).first().click(briefly);
        return "taken";
      } catch (error) {
        await this.page.keyboard.press("Escape");
        return String(error);
      }
    }, /^taken$/);
  }

  /** Answers the picker with this title with the first entry for a text. */
  async answer(title: string, typed: string): Promise<void> {
    await this.page.locator(".quick-input-title").filter({ hasText: title }).waitFor();
    const input = this.page.locator(".quick-input-box input");
    await input.fill(typed);
    await input.press("Enter");
  }

  /** Answers a file dialog, which overwrites what is typed while it is still listing a folder. */
  async chooseFile(title: string, name: string): Promise<void> {
    const dialog = this.page.locator(".quick-input-title").filter({ hasText: title });
    const input = this.page.locator(".quick-input-box input");
    const file = path.join(this.server.workspace, name);
    await dialog.waitFor();
    await until(async () => {
      await input.fill(file);
      await this.page.waitForTimeout(500);
      if ((await input.inputValue()) === file) {
        await input.press("Enter");
      }
      return dialog.waitFor({ state: "hidden", timeout: PATIENCE_MS / 12 }).then(
        () => true,
        () => false,
      );
    }, Boolean);
  }

  lens(title: string | RegExp): Locator {
    return this.page.locator(".codelens-decoration a").filter({ hasText: title }).first();
  }

  /** An inlay hint. A click with Ctrl runs its action. */
  hint(text: string | RegExp): Locator {
    return this.page.locator('.editor-instance .view-line [class*="dyn-rule"]').filter({ hasText: text }).first();
  }

  /** Puts other text in place of a stretch of one line. */
  async replace(file: string, old: string, text: string): Promise<void> {
    const expected = this.text(file).replace(old, text);
    await this.goTo(file, `$0${old}`);
    await this.edit(old.length, text);
    await until(
      () => this.text(file),
      (saved) => saved === expected,
    );
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator(".notification-toast").filter({ hasText: text }).first();
  }

  async cursorLine(): Promise<number> {
    return Number(/Ln (\d+)/.exec(await this.page.locator('[id="status.editor.selection"]').innerText())?.[1]);
  }

  /** Puts the cursor at the `$0` of `context`, which is text of the file. */
  async goTo(file: string, context: string): Promise<void> {
    const sought = context.replace("$0", "");
    const text = await until(
      () => this.text(file),
      (saved) => saved.includes(sought),
    );
    const lines = text.slice(0, text.indexOf(sought) + context.indexOf("$0")).split("\n");
    const input = this.page.locator(".quick-input-box input");
    await this.run("Go to Line/Column...");
    await until(() => input.inputValue(), /^:/);
    await input.fill(`:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`);
    await input.press("Enter");
    await until(
      () => this.cursorLine(),
      (line) => line === lines.length,
    );
  }

  /** Deletes some characters after the cursor and inserts text, with no completion or bracket joining in. */
  async edit(deleted: number, inserted: string): Promise<void> {
    for (let count = 0; count < deleted; count++) {
      await this.page.keyboard.press("Shift+ArrowRight");
    }
    await this.page.keyboard.insertText(inserted);
    await this.page.keyboard.press("Escape");
  }

  /** Shows the hover at the cursor once it holds this text. A hover does not wait for the solver, so this may ask again. */
  async hover(text: RegExp): Promise<Locator> {
    const hover = this.page.locator(".editor-instance .monaco-hover:not(.hidden)").first();
    await until(async () => {
      await this.page.keyboard.press("Escape");
      await this.run("Show or Focus Hover");
      await hover.locator(".rendered-markdown").first().waitFor();
      return hover.innerText();
    }, text);
    return hover;
  }

  async quickFix(title: RegExp): Promise<void> {
    const focused = this.page.locator(".action-widget .monaco-list-row.focused");
    await this.page.keyboard.press("Control+.");
    await this.page.locator(".action-widget .monaco-list-row").filter({ hasText: title }).first().waitFor();
    await until(async () => {
      const found = title.test(await focused.innerText());
      await this.page.keyboard.press(found ? "Enter" : "ArrowDown");
      return found;
    }, Boolean);
  }

  /** An item of the test explorer in a state such as `passed`. */
  testItem(label: string, state: string): Locator {
    return this.page
      .locator(".test-explorer .monaco-list-row")
      .filter({ hasText: label })
      .locator(`.codicon-testing-${state}-icon`)
      .first();
  }

  async showSchematic(): Promise<void> {
    await this.run("Faultline: Show Schematic");
    await this.schematic.locator("#canvas svg").waitFor();
  }

  /** Waits until the schematic's caption matches. */
  async caption(text: RegExp): Promise<string> {
    return until(() => this.schematic.locator("footer").innerText(), text);
  }
}
