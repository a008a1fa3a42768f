import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import * as path from "node:path";
import { scenarios } from "./support/scenarios";
import { until } from "./support/until";

const CHIP = `module chip (input clk, rn, count, input [1:0] data, output full, mixed);
  wire [1:0] q, next;
  wire carry;
  XOR2  sum0 (.A(q[0]), .B(count), .Y(next[0]));
  AND2  and0 (.A(q[0]), .B(count), .Y(carry));
  XOR2  sum1 (.A(q[1]), .B(carry), .Y(next[1]));
  AND2  and1 (.A(q[1]), .B(carry), .Y(full));
  AOI21 mix  (.A(data[0]), .B(data[1]), .C(q[1]), .Y(mixed));
  DFFR  bit0 (.CK(clk), .RN(rn), .D(next[0]), .Q(q[0]));
  DFFR  bit1 (.CK(clk), .RN(rn), .D(next[1]), .Q(q[1]));
endmodule
`;

const MODELS = `module AND2 (input A, B, output Y); assign Y = A & B; endmodule
module XOR2 (input A, B, output Y); assign Y = A ^ B; endmodule
module BUF (input A, output Y); assign Y = A; endmodule
module AOI21 (input A, B, C, output Y); assign Y = ~(A & B | C); endmodule
module SDFFR (input CK, RN, SE, SI, D, output reg Q);
  always @(posedge CK, negedge RN) Q <= !RN ? 0 : SE ? SI : D;
endmodule
`;

const scenario = scenarios({
  files: {
    "chip.v": CHIP,
    "models.v": MODELS,
    "rtl.v": "module rtl (input clk, output reg [3:0] n);\n  always @(posedge clk) n <= n + 1;\nendmodule\n",
    "lib/cells.lib": readFileSync("../examples/yosys/cells.lib", "utf8"),
  },
});

scenario("a mapped netlist gets scan, tests and a testbench, whose log leads to the broken instance", async (code) => {
  const file = (name: string) => path.join(code.server.workspace, name);
  const simulate = (netlist: string) => {
    const run = (command: string, ...args: string[]) =>
      spawnSync(command, args, { cwd: code.server.workspace, encoding: "utf8" });
    assert.equal(run("iverilog", "-g2012", "-o", "sim", "chip_tb.v", netlist, "models.v").stderr, "");
    return run("vvp", "sim", "+faillog=part.log").stdout;
  };
  await code.open("chip.v");
  await code.run("Faultline: Open as a Netlist");
  await code.chooseFile("Choose the Liberty files", "lib/cells.lib");
  await code.lens(/detected/).waitFor();
  assert.match(code.text("chip.faultline"), /#@ liberty "lib\/cells.lib"/);
  await code.goTo("chip.v", "wire ca$0rry");
  await code.hover(/driven by and0 \(AND2\)[^]*carry\/0[^]*Depends on/);
  await code.page.keyboard.press("Escape");

  await code.run("Faultline: Insert Scan…");
  await code.answer("How many scan chains", "1");
  const insert = code.notification(/2 of 2 flip-flops into 1 chain/).getByRole("button", { name: "Insert" });
  await insert.waitFor();
  assert.equal(code.text("chip.v"), CHIP);
  await insert.click();
  const scanned = await until(() => code.text("chip.v"), /SDFFR +bit1/);

  const missed = code.page.locator(".coverage-deco-gutter.coverage-deco-miss").first();
  await code.run("Faultline: Show Fault Coverage");
  await missed.waitFor();
  await code.run("Faultline: Generate Tests");
  await until(() => code.statusBar.innerText(), /100%/);
  await code.page.locator(".coverage-deco-gutter.coverage-deco-hit").first().waitFor();
  await missed.waitFor({ state: "detached" });
  await code.run("Faultline: Export Patterns…");
  await code.answer("Export the patterns as", "Testbench");
  await code.chooseFile("Export the patterns to", "chip_tb.v");
  await until(() => existsSync(file("chip_tb.v")), Boolean);
  assert.match(simulate("chip.v"), /PASS/);

  code.server.write("broken.v", scanned.replace("sum1 (.A(q[1]), .B(carry)", "sum1 (.A(q[1]), .B(1'b0)"));
  assert.match(simulate("broken.v"), /FAIL/);
  await code.run("Faultline: Diagnose a Fail Log…");
  await code.chooseFile("Choose the fail log", "part.log");
  await code.answer("Which patterns", "chip.test");
  const line = scanned.slice(0, scanned.indexOf("sum1")).split("\n").length;
  await until(
    () => code.cursorLine(),
    (at) => at === line,
  );
  assert.match(code.text("chip.faultline"), /diagnosis part1 = carry->sum1\(B\)\/0/);
  assert.equal(code.text("chip.v"), scanned);

  await code.showSchematic();
  await code.schematic.getByText("sum1", { exact: true }).waitFor();
  await code.run("Faultline: Show the Sign-off Report");
  await code.page.locator(".tab").filter({ hasText: "Sign-off of chip" }).waitFor();
  await until(
    async () => (await Promise.all(code.page.frames().map((frame) => frame.content().catch(() => "")))).join(),
    /Coverage by module/,
  );
});

scenario("RTL is left alone, and the terminal has the command", async (code) => {
  await code.open("rtl.v");
  await code.run("Terminal: Create New Terminal");
  await code.page.locator(".terminal-wrapper .xterm").first().click();
  await code.page.keyboard.type("faultline info chip.v --json -o info.json\n");
  await until(() => existsSync(path.join(code.server.workspace, "info.json")), Boolean);
  assert.match(code.text("info.json"), /"flipFlops":2/);
  assert.equal(await code.page.locator(".squiggly-error, .codelens-decoration").count(), 0);
});
