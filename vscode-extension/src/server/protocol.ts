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
  "faultline.dropTests",
  "faultline.setActiveTest",
  "faultline.setActiveFault",
  "faultline.shortenTest",
  "faultline.addResponse",
  "faultline.differentiate",
  "faultline.diagnose",
  "faultline.nextTest",
  "faultline.injectFault",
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
}

export const STATUS = new NotificationType<Status>("faultline/status");

export interface SchematicQuery extends InNetlist {
  position: Position;
  scope: Scope;
  gateLimit: number;
  expansions: Expansion[];
  /** Two faults to compare, in place of the active one. */
  faults?: string[];
  part?: string;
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

export interface Choice {
  name: string;
  detail: string;
}

export type ChoiceKind = "fault" | "test" | "part";

export interface ChoiceQuery extends InNetlist {
  kind: ChoiceKind;
  /** What was typed so far. */
  text: string;
  position: Position;
}

export const CHOICES = new RequestType<ChoiceQuery, Choice[], void>("faultline/choices");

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
