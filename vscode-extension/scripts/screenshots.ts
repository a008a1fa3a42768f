// Takes the screenshots of docs/images in real VS Code, from the packaged extension.
import { ADDER } from "../test/e2e/support/netlists";
import { until } from "../test/e2e/support/until";
import { VsCode } from "../test/e2e/support/vsCode";

const PART = `${ADDER}#@ observe part7 = ripple -> 010\n`;
const WRONG = `${ADDER}#@ test one_plus_one = 1100 -> 010 detects s0/1\n#@ test both_high = 0011 -> 001 detects k1/0\n`;

async function shoot(code: VsCode, name: string): Promise<void> {
  // Off the tabs, whose tooltips would show, and onto an empty part of the title bar.
  await code.page.mouse.move(1000, 16);
  await code.page.locator(".workbench-hover").waitFor({ state: "hidden" });
  await code.page.screenshot({ path: `../docs/images/${name}.png` });
}

async function takeAll(code: VsCode): Promise<void> {
  await code.openChecked("adder.bench");
  await code.run("View: Toggle Primary Side Bar Visibility");
  await code.showSchematic();
  await code.goTo("adder.bench", "$0c1 = AND");
  await code.caption(/cone of c1/);
  await code.run("Faultline: Choose the Active Fault…");
  await code.answer("effect of a fault", "c1/0");
  await code.schematic.locator("#scope").selectOption("circuit");
  await code.caption(/Whole circuit.*Fault c1\/0 is detected/);
  // Out from under the hover.
  await code.schematic.locator("#canvas").press("ArrowUp");
  await code.schematic.locator("#canvas").press("ArrowUp");
  await code.page.locator(".tab").filter({ hasText: "adder.bench" }).click();
  await code.goTo("adder.bench", "$0c1 = AND");
  await code.hover(/shortest[^]*shortest/);
  await shoot(code, "hover");

  await code.page.keyboard.press("Escape");
  await code.goTo("adder.bench", "detects $0c1/0");
  await code.caption(/is detected/);
  await code.schematic.getByText("Fit").click();
  await shoot(code, "schematic");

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

const SETTINGS = {
  "workbench.colorTheme": "Dark Modern",
  "breadcrumbs.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.scrollBeyondLastLine": false,
  "window.title": "${activeEditorShort}",
};

async function main(): Promise<void> {
  const files = { "adder.bench": ADDER, "part.bench": PART, "claims.bench": WRONG };
  const code = await VsCode.start({ files, settings: SETTINGS, density: 1.5 });
  try {
    await takeAll(code);
  } finally {
    await code.stop();
  }
}

void main();
