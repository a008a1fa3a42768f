import assert from "node:assert/strict";
import { renameSync } from "node:fs";
import * as path from "node:path";
import { ADDER, multiplier, publicCircuit } from "./support/netlists";
import { scenarios } from "./support/scenarios";
import { until } from "./support/until";

const large = publicCircuit("itc99/b17_C");
const copies = ["typing", "schematic", "claims", "coverage", "faults", "part"].map(
  (name) => [`${name}.bench`, ADDER] as const,
);

const scenario = scenarios({
  files: {
    ...Object.fromEntries(copies),
    "untested.bench": ADDER.replace(/^#@.*\n/m, ""),
    "lot/logged.bench": `${ADDER}#@ patterns "applied.test"\n`,
    "lot/applied.test": "1: 0000 000\n2: 1100 010\n",
    "lot/fails.csv": "2,s1\n",
    "waved.bench": "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n",
    "run.vcd":
      "$scope module dut $end $var wire 1 a a $end $var wire 1 b b $end $var wire 1 y y $end $upscope $end\n" +
      "$enddefinitions $end #0 0a 1b 0y #5 1a 1y #9\n",
    "gate.v": "module gate(a, b, y);\n  input a, b;\n  output y;\n  nand g(y, a, b);\nendmodule\n",
    "multiplier.bench": multiplier(10),
    "large.bench": large ?? "",
  },
  settings: { "faultline.timeLimit": 600 },
});

scenario("an error appears and goes, a hover explains, and Generate test inserts a line", async (code) => {
  const squiggle = code.page.locator(".editor-instance .squiggly-error");
  await code.openChecked("typing.bench");
  await code.goTo("typing.bench", "OR($0g1, k1)");
  await code.edit(2, "g7");
  await squiggle.first().waitFor();
  await until(() => code.statusBar.innerText(), /fix the errors/);
  await code.quickFix(/g1/);
  await squiggle.first().waitFor({ state: "detached" });

  await code.goTo("typing.bench", "$0c1 = AND");
  const hover = await code.hover(/c1\/0\s+detected by ripple[^]*c1\/1\s+undetected[^]*Depends on inputs \{a0, b0\}/);
  await hover.getByText("Generate test").last().click();
  await until(() => code.text("typing.bench"), /^#@ test \w+ = [01X]+ .*detects c1\/1$/m);

  await code.page.keyboard.press("Escape");
  await until(() => code.statusBar.innerText(), /\d%/);
  const hint = code.hint(/test.s0\/\d/);
  const fault = /s0\/\d/.exec(await hint.innerText())?.[0] ?? "";
  const added = new RegExp(`detects ${fault}$`, "m");
  // A hint is drawn anew when the key makes it a link, and when the values change. A click during that is lost.
  const text = await until(async () => {
    if (!added.test(code.text("typing.bench"))) {
      await code.page.keyboard.down("Control");
      await hint.hover({ force: true });
      await code.page.waitForTimeout(500);
      await code.page.mouse.down();
      await code.page.mouse.up();
      await code.page.keyboard.up("Control");
      await code.page.waitForTimeout(5000);
    }
    return code.text("typing.bench");
  }, added);
  await until(
    () => code.cursorLine(),
    (line) => text.split("\n")[line - 1]?.endsWith(fault) === true,
  );
});

scenario(
  "an untested file is one row taller than its text, and Enter ends a line after a whole fault",
  async (code) => {
    await code.openChecked("untested.bench");
    await code.hint(/test.c2\/0/).waitFor();
    assert.equal(await code.page.locator(".editor-instance .codelens-decoration").count(), 1);

    await code.goTo("untested.bench", "$0c2 = OR");
    await code.page.keyboard.type("#@ redundant c1/0", { delay: 60 });
    await code.page.keyboard.press("Enter");
    await until(() => code.text("untested.bench"), /^#@ redundant c1\/0\nc2 = OR/m);
  },
);

scenario("the schematic follows the cursor and edits, and a click goes back to the source", async (code) => {
  const drawn = () =>
    code.schematic.locator(".element:has(.gate)").evaluateAll((gates) => gates.map((gate) => gate.dataset.signal));
  await code.openChecked("schematic.bench");
  await code.showSchematic();
  await code.caption(/Whole circuit/);
  await code.goTo("schematic.bench", "$0s1 = XOR");
  await code.caption(/Fan-in cone of s1.*Values under ripple/);
  assert.deepEqual(await drawn(), ["c1", "p1", "s1"]);

  await code.goTo("schematic.bench", "s1 = XOR($0p1");
  await code.edit(2, "g1");
  await code.goTo("schematic.bench", "$0s1 = XOR(g1");
  await until(drawn, /^c1,g1,s1$/);

  await code.schematic.locator('.element[data-signal="c1"] .gate').click();
  await until(
    () => code.cursorLine(),
    (line) => ADDER.split("\n")[line - 1] === "c1 = AND(a0, b0)",
  );

  await code.goTo("schematic.bench", "detects $0c1/0");
  await code.caption(/c1\/0 is detected at s1, c2/);
  assert.equal(await code.schematic.locator('.response[data-signal="c2"] text').textContent(), "c2=1/0");

  // The toolbar wins over the cursor, picks a vector that shows the fault, and moves no gate.
  const gate = code.schematic.locator('.element[data-signal="c2"] .gate');
  const place = await gate.boundingBox();
  await code.schematic.getByText("Fault: c1/0").click();
  await code.answer("effect of a fault", "s0/0");
  await code.caption(/generated vector.*s0\/0 is detected at s0/);
  await code.hint(":1→0").waitFor();
  assert.deepEqual(await gate.boundingBox(), place);

  await code.schematic.getByText("Find…").click();
  await code.answer("Find a signal", "k1");
  await code.caption(/Fan-in cone of k1/);
});

scenario("the schematic pans and zooms, and its page runs no inline script", async (code) => {
  const gate = code.schematic.locator('.element[data-signal="c1"] .gate');
  const box = async () => (await gate.boundingBox()) ?? assert.fail("the gate is not shown");
  const before = await box();
  await code.page.mouse.move(before.x + 8, before.y + 8);
  await code.page.mouse.down();
  await code.page.mouse.move(before.x + 48, before.y + 68, { steps: 4 });
  await code.page.mouse.up();
  await until(box, ({ x, y }) => Math.round(x - before.x) === 40 && Math.round(y - before.y) === 60);
  await code.schematic.getByLabel("Zoom in").click();
  await until(box, ({ width }) => width > 1.2 * before.width);

  const ran = await code.schematic.locator("body").evaluate((body: HTMLElement) => {
    body.setAttribute("onclick", "this.dataset.ran = 'yes'");
    body.click();
    return body.dataset.ran;
  });
  assert.equal(ran, undefined);
});

scenario("a claim fails in the explorer after an edit, and passes after its quick fix", async (code) => {
  const claim = (state: string) => code.testItem("ripple", state);
  await code.openChecked("claims.bench");
  await code.run("Faultline: Run Claims");
  await claim("passed").waitFor();

  await code.goTo("claims.bench", "-> $0001");
  await code.edit(3, "101");
  await code.run("Faultline: Run Claims");
  await claim("failed").waitFor();
  await code.page.locator(".test-error-content-widget").filter({ hasText: /s0/ }).waitFor();

  await code.goTo("claims.bench", "-> $0101");
  await code.quickFix(/response/i);
  await until(() => code.text("claims.bench"), /1110 -> 001/);
  await code.run("Faultline: Run Claims");
  await claim("passed").waitFor();
});

scenario("coverage rises after Generate Tests", async (code) => {
  const row = code.page.locator(".test-coverage-list-item").filter({ hasText: "coverage.bench" });
  const missed = code.page.locator(".coverage-deco-gutter.coverage-deco-miss").first();
  await code.openChecked("coverage.bench");
  await code.run("Faultline: Show Fault Coverage");
  const [shown = ""] = /\d+(?=\.\d+%)/.exec(await until(() => row.innerText(), /\b\d\d\.\d+%/)) ?? [];
  await until(() => code.statusBar.innerText(), new RegExp(` ${shown}[.%]`));
  await missed.waitFor();

  await code.run("Faultline: Generate Tests");
  await until(() => code.statusBar.innerText(), /100%/);
  await until(() => row.innerText(), /100\.00%/);
  await missed.waitFor({ state: "detached" });
  await code.page.locator(".coverage-deco-gutter.coverage-deco-hit").first().waitFor();
  await code.page.locator(".tab").filter({ hasText: "coverage.bench" }).click();
  await code.page.keyboard.press("Control+Z");
  await missed.waitFor();
  await code.run("Test: Clear All Results");
});

scenario("two faults are differentiated and compared", async (code) => {
  await code.openChecked("faults.bench");
  await code.run("Faultline: Differentiate Two Faults…");
  await code.answer("the first fault", "c1/0");
  await code.answer("c1/0 and", "k1/0");
  await code.goTo("faults.bench", "$0distinguishes c1/0, k1/0");
  await code.showSchematic();
  await code.caption(/c1\/0 is detected.*k1\/0 is.*They differ at s1/);
  await code.goTo("faults.bench", "$0c2 = OR");
  await code.schematic.locator("#compare").click();
  await code.answer("the first fault", "a1/0");
  await code.answer("a1/0 and", "b1/1");
  await code.caption(/cone of c2.*A \(thick line\): a1\/0.*b1\/1/);

  await code.run("Faultline: Differentiate Two Faults…");
  await code.answer("the first fault", "g1/1");
  await code.answer("g1/1 and", "k1/1");
  await until(() => code.text("faults.bench"), /^#@ equivalent g1\/1, k1\/1$/m);
});

scenario("a fault is injected, diagnosed, and narrowed down by the next test", async (code) => {
  const suspects = () => /^#@ diagnosis \w+ = (.*)$/m.exec(code.text("part.bench"))?.[1]?.split(" | ") ?? [];
  await code.openChecked("part.bench");
  await code.run("Faultline: Inject a Fault…");
  await code.answer("Inject", "c1/0");
  await code.lens("Diagnose").click();
  const first = await until(suspects, (faults) => faults.length > 1);
  assert.ok(first.includes("c1/0"), first.join());

  await code.showSchematic();
  await code.goTo("part.bench", "#@ $0diagnosis");
  await code.caption(/Suspects of \w+ \(diamonds\):.*c1\/0/);

  const before = code.text("part.bench");
  await code.run("Faultline: Find the Next Test for a Part…");
  await until(
    () => code.text("part.bench"),
    (text) => text !== before,
  );
  const second = await until(suspects, (faults) => faults.length < first.length);
  assert.ok(second.includes("c1/0"), second.join());
  await code.page.locator(".editor-instance .squiggly-error").first().waitFor({ state: "detached" });
});

scenario("a fail log is diagnosed from its files, and the Testing view follows a renamed folder", async (code) => {
  await code.openChecked("logged.bench");
  await code.showSchematic();
  await code.run("Faultline: Diagnose a Fail Log…");
  await code.chooseFile("Choose the fail log", "lot/fails.csv");
  await code.answer("Which patterns", "applied");
  await until(() => code.text("lot/logged.bench"), /from "fails.csv" against "applied.test"\n#@ diagnosis part1 = /);
  await code.caption(/Values under pattern 2.*Suspects of part1/);
  await code.schematic.getByText("Test: pattern 2").click();
  await code.answer("under a test", "applied.test:1");
  await code.caption(/Values under pattern 1/);

  const listed = (folder: string) =>
    code.page.locator(".test-explorer .monaco-list-row").filter({ hasText: new RegExp(`logged.bench\\s*${folder}`) });
  await code.run("Faultline: Run Claims");
  await listed("lot").waitFor();
  await code.closeAll();
  renameSync(path.join(code.server.workspace, "lot"), path.join(code.server.workspace, "batch"));
  await listed("batch").waitFor();
  await listed("lot").waitFor({ state: "detached" });
});

scenario("a graded waveform gets a claim, and its coverage shows in the gutter", async (code) => {
  const row = code.page.locator(".test-coverage-list-item").filter({ hasText: "waved.bench" });
  await code.openChecked("waved.bench");
  await code.run("Faultline: Grade a Waveform…");
  await code.chooseFile("Choose the waveform", "run.vcd");
  await until(() => code.text("waved.bench"), /require coverage 75% of "run.vcd"/);
  await until(() => row.innerText(), /75\.00%/);
  await code.page.locator(".coverage-deco-gutter").first().waitFor();
});

scenario("the walkthrough's buttons lead from nothing to a diagnosed part", async (code) => {
  const press = async (step: string, button: string) => {
    const section = code.page.locator(".getting-started-step").filter({ hasText: step });
    await section.locator(".step-title").click();
    await section.locator(".monaco-button").getByText(button, { exact: true }).click();
  };
  await code.closeAll();
  await code.run("Faultline: Get Started");
  await press("Open a netlist", "Open an Example");
  await code.lens(/detected/).waitFor();
  await code.page.getByText("is a wire that a defect holds at one value").first().waitFor();
  await press("See the circuit", "Show Schematic");
  await code.caption(/Fan-in cone of c2/);
  await press("Generate tests", "Generate Tests");
  await until(() => code.statusBar.innerText(), /100%/);
  await press("Run the claims", "Run Claims");
  await code.testItem("Untitled", "passed").waitFor();
  await press("Break a part", "Inject a Fault");
  await code.answer("Inject", "");
  await code.notification("virtual part").waitFor();
  await press("Find its fault", "Diagnose");
  await code.caption(/Suspects of part/);
  await until(async () => {
    await code.run("Notifications: Clear All Notifications");
    await press("Find its fault", "Next Test");
    return code.notification(/splits|No test can narrow/).innerText();
  }, /The secret fault was/);
  await code.page.locator(".tab").filter({ hasText: "Untitled" }).click();
  await code.run("View: Revert and Close Editor");
});

scenario("a Verilog netlist is imported", async (code) => {
  await code.open("gate.v");
  await code.run("Faultline: Import as .bench");
  await code.lens(/^4 faults/).waitFor();
  assert.match(code.text("gate.bench"), /^y = NAND\(a, b\)$/m);
});

scenario("a long run is cancelled, and the file stays as it was", async (code) => {
  await code.openChecked("multiplier.bench");
  await code.run("Notifications: Clear All Notifications");
  await code.run("Faultline: Generate a Smallest Test Set");
  const progress = code.notification(/Cancel/);
  await progress.waitFor();
  await code.showSchematic();
  await progress.getByRole("button", { name: "Cancel" }).click();
  await code
    .notification(/Discard/)
    .getByRole("button", { name: "Discard" })
    .click();
  await progress.waitFor({ state: "detached" });
  assert.equal(await code.page.locator(".tab.dirty").count(), 0);
  assert.equal(code.text("multiplier.bench"), multiplier(10));
});

scenario(
  "a netlist of 30,000 gates stays usable, and its cone is cut off and expands",
  async (code) => {
    const lastGate = /([^\s=]+) *=[^=]*$/.exec(large ?? "")?.[0] ?? "";
    await code.open("large.bench");
    await code.showSchematic();
    await code.caption(/Whole circuit.*Cut off at 200 of \d{5} gates/);
    const marker = code.schematic.locator('.marker[data-expand="backward"]').first();
    const added = code.schematic.locator(`.element[data-signal="${await marker.getAttribute("data-signal")}"]`);
    await marker.press("Enter");
    await code.caption(/Cut off at 2(0[1-9]|1\d) of/);
    const [gate, canvas] = [await added.boundingBox(), await code.schematic.locator("#canvas").boundingBox()];
    assert.ok(gate && canvas, "the gate behind the marker is drawn");
    assert.ok(gate.x >= canvas.x && gate.x + gate.width <= canvas.x + canvas.width, "it is in view");
    assert.ok(gate.y >= canvas.y && gate.y + gate.height <= canvas.y + canvas.height, "it is in view");
    await code.page.locator(".tab").filter({ hasText: "large.bench" }).click();
    await code.goTo("large.bench", `$0${lastGate}`);
    await code.caption(/Fan-in cone of/);
    await code.hover(/Depends on/);
  },
  { skip: large === undefined && "FAULTLINE_SHARED is not set" },
);
