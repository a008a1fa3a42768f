// Takes the screenshots of docs/images in real VS Code, from the packaged extension.
import { ADDER } from "../test/e2e/support/netlists";
import { until } from "../test/e2e/support/until";
import { VsCode } from "../test/e2e/support/vsCode";

const PART = `${ADDER}#@ observe part7 = ripple -> 010\n`;
const WRONG = `${ADDER}#@ test one_plus_one = 1100 -> 010 detects s0/1\n#@ test both_high = 0011 -> 001 detects k1/0\n`;

const SETTINGS = {
  "workbench.colorTheme": "Dark Modern",
  "breadcrumbs.enabled": false,
  "editor.scrollBeyondLastLine": false,
  "window.title": "${activeEditorShort}",
};

async function shoot(code: VsCode, name: string): Promise<void> {
  // Off the tabs, whose tooltips would show, and onto an empty part of the title bar.
  await code.page.mouse.move(1000, 16);
  await code.page.locator(".workbench-hover").waitFor({ state: "hidden" });
  await code.page.screenshot({ path: `../docs/images/${name}.png` });
}

async function takeDark(code: VsCode): Promise<void> {
  await code.openChecked("adder.bench");
  await code.run("View: Toggle Primary Side Bar Visibility");
  await code.showSchematic();
  await code.goTo("adder.bench", "detects $0c1/0");
  await code.caption(/Fault c1\/0 is detected/);
  await code.hint(":1→0").waitFor();
  await shoot(code, "schematic");

  await code.schematic.locator("#scope").selectOption("circuit");
  await code.page.locator(".tab").filter({ hasText: "adder.bench" }).click();
  await code.goTo("adder.bench", "$0c1 = AND");
  await code.hover(/shortest[^]*shortest/);
  // Moving the mouse away would dismiss the hover.
  await code.page.screenshot({ path: "../docs/images/hover.png" });
  await code.page.keyboard.press("Escape");

  await code.openChecked("edited.bench");
  await code.run("Faultline: Generate Tests");
  await until(() => code.text("edited.bench"), /test t1/);
  await code.replace("edited.bench", "c2 = OR", "c2 = AND");
  await code.run("Notifications: Clear All Notifications");
  await code.lens("Update the tests").click();
  await code.page.locator(".multiDiffEditor .line-insert").first().waitFor();
  await code.notification("Is that what you meant?").waitFor();
  await shoot(code, "update");
  await code.notification("Is that what you meant?").getByRole("button", { name: "Discard" }).click();
}

async function takeLight(code: VsCode): Promise<void> {
  code.server.configure({ ...SETTINGS, "workbench.colorTheme": "Light Modern" });
  await code.page.locator(".monaco-workbench.vs").waitFor();
  await code.openChecked("part.bench");
  await code.showSchematic();
  await code.run("Faultline: Diagnose a Part…");
  await code.caption(/Suspects/);
  await code.run("Notifications: Clear All Notifications");
  await shoot(code, "diagnosis");

  await code.openChecked("claims.bench");
  await code.run("Faultline: Run Claims");
  await code.testItem("both_high", "failed").waitFor();
  await code.run("Faultline: Show Fault Coverage");
  await until(
    () => code.page.locator(".coverage-deco-gutter").count(),
    (marks) => marks > 0,
  );
  await shoot(code, "claims");
}

async function main(): Promise<void> {
  const files = { "adder.bench": ADDER, "edited.bench": ADDER, "part.bench": PART, "claims.bench": WRONG };
  const code = await VsCode.start({ files, settings: SETTINGS, density: 1.5 });
  try {
    await code.page.setViewportSize({ width: 1280, height: 760 });
    await takeDark(code);
    await takeLight(code);
  } finally {
    await code.stop();
  }
}

void main();
