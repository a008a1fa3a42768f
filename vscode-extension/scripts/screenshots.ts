// Takes the screenshots of docs/images in real VS Code, from the packaged extension.
import { ADDER } from "../test/e2e/support/netlists";
import { until } from "../test/e2e/support/until";
import { VsCode } from "../test/e2e/support/vsCode";

const PART = `${ADDER}#@ observe part7 = ripple -> 010\n#@ diagnosis part7 = c1/0 | a1/0\n`;
const WRONG = `${ADDER}#@ test one_plus_one = 1100 -> 010 detects s0/1\n#@ test both_high = 0011 -> 001 detects k1/0\n`;

async function shoot(code: VsCode, name: string): Promise<void> {
  await code.page.screenshot({ path: `../docs/images/${name}.png` });
}

async function takeAll(code: VsCode): Promise<void> {
  await code.openChecked("adder.bench");
  await code.run("View: Toggle Primary Side Bar Visibility");
  await code.showSchematic();
  await code.goTo("adder.bench", "$0c1 = AND");
  await code.caption(/cone of c1/);
  await code.hover(/shortest[^]*shortest/);
  await shoot(code, "hover");

  await code.page.keyboard.press("Escape");
  await code.goTo("adder.bench", "detects $0c1/0");
  await code.caption(/is detected/);
  await shoot(code, "schematic");

  code.server.configure({ ...SETTINGS, "workbench.colorTheme": "Light Modern" });
  await code.page.locator(".monaco-workbench.vs").waitFor();
  await code.openChecked("part.bench");
  await code.showSchematic();
  await code.goTo("part.bench", "#@ $0diagnosis");
  await code.caption(/Suspects/);
  await shoot(code, "diagnosis");

  await code.openChecked("claims.bench");
  await code.run("Faultline: Run Claims");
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
