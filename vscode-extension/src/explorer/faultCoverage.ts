import * as vscode from "vscode";
import type { Coverage } from "../server/protocol";
import { asRange } from "./ranges";

/**
 * Fault coverage in the terms of code coverage: a signal or a pin is a statement, and its two faults are branches. The
 * total is the netlist's own, of collapsed testable faults.
 */
export class FaultCoverage extends vscode.FileCoverage {
  constructor(
    uri: vscode.Uri,
    private readonly coverage: Coverage,
  ) {
    super(uri, new vscode.TestCoverageCount(coverage.detected, coverage.testable));
  }

  details(): vscode.StatementCoverage[] {
    return this.coverage.sites.flatMap((site) => {
      const range = asRange(site.range);
      const branches = site.faults
        .filter(({ status }) => status !== "redundant" && status !== "untestable")
        .map(({ name, status }) => new vscode.BranchCoverage(status === "detected", range, name));
      const anyDetected = branches.some((branch) => branch.executed);
      return branches.length === 0 ? [] : [new vscode.StatementCoverage(anyDetected, range, branches)];
    });
  }
}
