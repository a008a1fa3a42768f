// Times the schematic in real VS Code: from the key that moves the cursor onto a gate until its cone is painted.
import { publicCircuit } from "../test/e2e/support/netlists";
import { until } from "../test/e2e/support/until";
import { VsCode } from "../test/e2e/support/vsCode";

const CIRCUITS = process.argv.length > 2 ? process.argv.slice(2) : ["iscas85/c6288", "iscas85/c7552", "itc99/b17_C"];
const CONES = 8;

/** Walks down the second half of the outputs, and returns the seconds of the first cones that are cut off at 200 gates. */
async function timeCones(code: VsCode, file: string): Promise<number[]> {
  await code.open(file);
  await until(() => code.statusBar.innerText(), /\d%/);
  await code.showSchematic();
  await code.caption(/Whole circuit/);
  const outputs = code
    .text(file)
    .split("\n")
    .flatMap((line) => /^OUTPUT\((.+)\)/.exec(line)?.[1] ?? []);
  const [first = "", ...rest] = outputs.slice(outputs.length >> 1);
  await code.goTo(file, `$0OUTPUT(${first})`);
  const seconds = [];
  for (const output of rest) {
    const start = performance.now();
    await code.page.keyboard.press("ArrowDown");
    const footer = code.schematic.locator("footer");
    const caption = await footer.evaluate(async (element, title) => {
      while (!element.textContent.includes(title)) {
        await new Promise(requestAnimationFrame);
      }
      await new Promise(requestAnimationFrame);
      return element.textContent;
    }, `cone of ${output} in`);
    if (caption.includes("Cut off at 200") && seconds.push((performance.now() - start) / 1000) === CONES) {
      break;
    }
  }
  return seconds;
}

async function main(): Promise<void> {
  const files = Object.fromEntries(
    CIRCUITS.map((name) => [`${name.replace(/.*\//, "")}.bench`, (publicCircuit(name) ?? "").trimEnd() + "\n"]),
  );
  if (!process.env.FAULTLINE_SHARED) {
    throw new Error("FAULTLINE_SHARED must name the folder of the public circuits");
  }
  const code = await VsCode.start({ files, settings: { "faultline.timeLimit": 5 } });
  try {
    console.log("| Netlist | Median, s | Slowest, s |\n| --- | --: | --: |");
    for (const file of Object.keys(files)) {
      const seconds = (await timeCones(code, file)).sort((a, b) => a - b);
      console.log(
        `| ${file} | ${seconds[seconds.length >> 1]?.toFixed(2) ?? ""} | ${seconds.at(-1)?.toFixed(2) ?? ""} |`,
      );
    }
  } finally {
    await code.stop();
  }
}

void main();
