// VS Code finds markup in several kinds of plain text. These keep a netlist's names from being read as such.

const ZERO_WIDTH_SPACE = "\u200b";

/** A notification runs a link that is written as `[text](command:id)`. */
export function plainNotice(text: string): string {
  return text.replaceAll("](", `]${ZERO_WIDTH_SPACE}(`);
}

/** A label shows `$(name)` as an icon. */
export function plainLabel(text: string): string {
  return text.replaceAll("$(", `$${ZERO_WIDTH_SPACE}(`);
}

/** Rounds down, so that only complete coverage reads 100%. */
export function percent(detected: number, testable: number): string {
  return `${testable === 0 ? 100 : Math.floor((1000 * detected) / testable) / 10}%`;
}
