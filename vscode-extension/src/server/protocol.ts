// What the server offers beyond the Language Server Protocol. Its side is the class faultline.server.lsp.ViewRequests.
import {
  NotificationType,
  NotificationType0,
  type Position,
  type Range,
  RequestType,
} from "vscode-languageclient/node";
import type { Drawing, Expansion, Scope } from "../schematic/messages";

/** The server's commands. Each takes one object that holds the netlist's `uri`. */
export const SERVER_COMMANDS = [
  "faultline.generateTest",
  "faultline.generateTests",
  "faultline.updateTests",
  "faultline.dropTests",
  "faultline.setActiveTest",
  "faultline.setActiveFault",
  "faultline.setActivePart",
  "faultline.openHover",
  "faultline.shortenTest",
  "faultline.addResponse",
  "faultline.differentiate",
  "faultline.diagnose",
  "faultline.diagnoseLog",
  "faultline.gradeWaveform",
  "faultline.nextTest",
  "faultline.injectFault",
  "faultline.setInstance",
  "faultline.insertScan",
  "faultline.exportPatterns",
] as const;

export type ServerCommand = (typeof SERVER_COMMANDS)[number];

export interface InNetlist {
  uri: string;
}

/** The counts are absent until they are known. */
export interface Status extends InNetlist {
  version: number;
  state: "errors" | "checking" | "ready";
  faults?: number;
  detected?: number;
  redundant?: number;
  untestable?: number;
  undecided?: number;
  activeTest?: string;
  activeFault?: string;
  /** Tests that a good part would fail, or that no longer fit the ports. They count for nothing. */
  failing?: number;
  /** The design's two files, which are one for `.bench`. */
  netlist?: string;
  annotations?: string;
}

export const STATUS = new NotificationType<Status>("faultline/status");

export interface SchematicQuery extends InNetlist {
  position: Position;
  /** Whether what the cursor is on shall become the active test, fault or part. */
  cursorMoved: boolean;
  scope: Scope;
  /** Whether a fault or a part was chosen since the cursor last moved. */
  marksCameLast: boolean;
  gateLimit: number;
  expansions: Expansion[];
  /** Whether the SVG holds its own caption, as a file should. */
  captioned?: boolean;
}

export const SCHEMATIC = new RequestType<SchematicQuery, Drawing, void>("faultline/schematic");

export const WARM_UP = new NotificationType0("faultline/warmUpSchematic");

export interface Claim {
  /** Stays the same while lines move. */
  id: string;
  label: string;
  detail: string;
  range: Range;
}

export interface Verdict {
  claim: Claim;
  outcome: "holds" | "fails" | "undecided" | "error";
  messages: { text: string; range: Range }[];
}

export const CLAIMS = new RequestType<InNetlist, Claim[], void>("faultline/claims");
export const VERDICTS = new RequestType<InNetlist, Verdict[], void>("faultline/verdicts");

export type FaultStatus = "detected" | "undetected" | "redundant" | "untestable" | "undecided";

export interface Coverage {
  detected: number;
  testable: number;
  sites: { range: Range; faults: { name: string; status: FaultStatus }[] }[];
}

export const COVERAGE = new RequestType<InNetlist, Coverage, void>("faultline/coverage");
export const WAVEFORM_COVERAGE = new RequestType<InNetlist, Coverage, void>("faultline/waveformCoverage");

/** The answer is a page of HTML. */
export const SIGNOFF = new RequestType<InNetlist, string, void>("faultline/signoff");

export interface Choice {
  name: string;
  detail: string;
  /** Where a signal is defined. */
  range?: Range;
}

/** A `test` is a line, a `vector` may also be a pattern of a file, and `patterns` are those files. */
export type ChoiceKind = "fault" | "test" | "vector" | "part" | "signal" | "patterns" | "instance";

export interface ChoiceQuery extends InNetlist {
  kind: ChoiceKind;
  /** What was typed so far. */
  text: string;
  position: Position;
}

export const CHOICES = new RequestType<ChoiceQuery, Choice[], void>("faultline/choices");

/** A change that waits for the user's consent. */
export interface Review {
  question: string;
  yes: string;
  no: string;
  files: { name: string; before: string; after: string }[];
}

/** The server asks this of the extension. The answer is the button that was pressed. */
export const REVIEW = new RequestType<Review, string | null, void>("faultline/review");

export interface ImportQuery {
  uri: string;
  liberty?: string[];
  top?: string;
}

export interface Imported {
  text: string;
  warnings: string[];
}

export const IMPORT = new RequestType<ImportQuery, Imported | { error: string; code?: string }, void>(
  "faultline/import",
);
