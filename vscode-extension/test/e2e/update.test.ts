import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import * as path from "node:path";
import { ADDER } from "./support/netlists";
import { scenarios } from "./support/scenarios";
import { until } from "./support/until";
import type { VsCode } from "./support/vsCode";

const WIDE = Array.from({ length: 26 }, (_, bit) => `w${bit}`);

/** An AND of many inputs needs a test for each, which is more than go inline. */
const FILED = `${WIDE.map((name) => `INPUT(${name})\n`).join("")}OUTPUT(all)\nall = AND(${WIDE.join(", ")})\n${ADDER.replace(/^#@.*\n/m, "")}`;

const scenario = scenarios({ files: { "inline.bench": ADDER, "filed.bench": FILED } });

/** What the command says of the saved file. A status other than 0 throws. */
function faultline(code: VsCode, verb: string, file: string): Record<string, unknown> {
  const command = ["-jar", "dist/faultline.jar", verb, path.join(code.server.workspace, file), "--json"];
  return JSON.parse(execFileSync("java", command, { encoding: "utf8" })) as Record<string, unknown>;
}

async function update(code: VsCode, file: string, review?: RegExp): Promise<void> {
  await until(() => code.statusBar.innerText(), /Tests fail/);
  await code.run("Notifications: Clear All Notifications");
  await code.statusBar.click();
  if (review) {
    await code.page.locator(".multiDiffEditor .line-insert").first().waitFor();
    await code.notification(review).getByRole("button", { name: "Accept" }).click();
  }
  await code.notification("Updated the tests").waitFor();
  await until(() => code.statusBar.innerText(), /^\s*Fault coverage 100%/);
  await code.page.locator(".tab.dirty").waitFor({ state: "detached" });
  assert.deepEqual(faultline(code, "check", file).diagnostics, []);
  assert.equal(faultline(code, "grade", file).coverage, 100);
}

for (const [file, written] of [
  ["inline.bench", /^#@ test t1 /m],
  ["filed.bench", /^#@ patterns "filed.test"$/m],
] as const) {
  scenario(`the tests of ${file} follow a changed gate`, async (code) => {
    await code.openChecked(file);
    await code.run("Faultline: Generate Tests");
    await until(() => code.text(file), written);
    await until(() => code.statusBar.innerText(), /100%/);

    await code.replace(file, "c2 = OR", "c2 = NOR");
    await until(() => code.statusBar.innerText(), /Tests fail · fault coverage 0%/);
    await update(code, file, /tests change: .* expects c2=/);
  });

  scenario(`the tests of ${file} follow a port that is added, and one that is removed`, async (code) => {
    await code.replace(file, "s0 = XOR(a0, b0)", "INPUT(enable)\ns0 = AND(enable, a0, b0)");
    await update(code, file, /input enable was added/);
    await code.replace(file, "OUTPUT(s1)", "OUTPUT(p1)\nOUTPUT(s1)");
    await update(code, file);
    await code.replace(file, "OUTPUT(p1)", "# p1 is internal again");
    await update(code, file);
  });

  scenario(`the tests of ${file} follow ports that are reordered and renamed`, async (code) => {
    const patterns = faultline(code, "grade", file).patterns;
    await code.goTo(file, "$0INPUT(a1)");
    await code.page.keyboard.press("Alt+ArrowUp");
    await update(code, file);
    await code.replace(file, "OUTPUT(c2)", "OUTPUT(carry)");
    await code.replace(file, "c2 = NOR", "carry = NOR");
    await update(code, file);
    assert.equal(faultline(code, "grade", file).patterns, patterns);
    assert.ok(readdirSync(code.server.workspace).every((name) => !name.includes("-2")));
  });
}
