import { readFileSync } from "node:fs";
import * as path from "node:path";

/** The walkthrough's two-bit adder, with one test. */
export const ADDER = readFileSync("walkthrough/adder.bench", "utf8");

/** A public benchmark circuit, or nothing if FAULTLINE_SHARED is not set. */
export function publicCircuit(name: string): string | undefined {
  const shared = process.env.FAULTLINE_SHARED;
  return shared ? readFileSync(path.join(shared, "circuits", `${name}.bench`), "utf8") : undefined;
}

/** An array multiplier. Its smallest test set is too hard to prove, so a search for it goes on until it is stopped. */
export function multiplier(width: number): string {
  const bits = Array.from({ length: width }, (_, bit) => bit);
  const lines = bits.flatMap((bit) => [`INPUT(a${bit})`, `INPUT(b${bit})`]);
  const gate = (type: string, ...pins: string[]) => {
    const name = `n${lines.length}`;
    lines.push(`${name} = ${type}(${pins.join(", ")})`);
    return name;
  };
  const columns = Array.from({ length: 2 * width }, (): string[] => []);
  bits.forEach((i) => bits.forEach((j) => columns[i + j]?.push(gate("AND", `a${i}`, `b${j}`))));
  columns.forEach((column, weight) => {
    while (column.length > 1) {
      const [x = "", y = "", z] = column.splice(0, 3);
      const half = gate("XOR", x, y);
      column.push(z ? gate("XOR", half, z) : half);
      columns[weight + 1]?.push(z ? gate("OR", gate("AND", x, y), gate("AND", half, z)) : gate("AND", x, y));
    }
  });
  return [...lines, ...columns.flat().map((sum) => `OUTPUT(${sum})`), ""].join("\n");
}
