// What the extension and the schematic's page say to each other. Both import this, so it imports neither side.

export type Scope = "fan-in" | "fan-out" | "marks" | "circuit";

export interface Expansion {
  signal: string;
  forward: boolean;
}

export interface Drawing {
  title: string;
  notes: string[];
  svg: string;
  /** Whether it has only the marked sites and their paths, whatever scope was asked for. */
  onlyMarks: boolean;
  test?: string;
  faults: string[];
  part?: string;
}

export interface Controls {
  scope: Scope;
  following: boolean;
}

export type ToPage =
  | { kind: "drawing"; drawing: Drawing; file: string; controls: Controls; marksCameLast: boolean }
  | { kind: "notice"; text: string };

export const PAGE_ACTIONS = [
  "chooseTest",
  "chooseFault",
  "compareFaults",
  "showSuspects",
  "findSignal",
  "saveSchematic",
] as const;

export type FromPage =
  | { kind: "ready" }
  | { kind: "reveal"; line: number; column: number; redraw: boolean }
  | { kind: "expand"; expansion: Expansion }
  | { kind: "controls"; controls: Partial<Controls> }
  | { kind: "clear" }
  | { kind: "action"; name: string };
