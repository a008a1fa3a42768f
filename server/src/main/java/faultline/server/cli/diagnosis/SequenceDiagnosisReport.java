package faultline.server.cli.diagnosis;

import faultline.grammar.text.Phrases;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.SequenceFlags;
import faultline.server.design.sequence.PlayedSequence;
import faultline.server.jobs.sequence.SequenceDiagnoseJob;
import java.util.List;

/** Presents the suspects of a failing sequence. */
record SequenceDiagnosisReport(SequenceDiagnoseJob.Result found) {
    private static final int SHOWN = 10;

    Report report() {
        PlayedSequence.Comparison good = found.comparison();
        List<List<String>> diagnoses = found.suspects().stream()
                .filter(SequenceDiagnoseJob.Suspect::fits)
                .map(suspect -> List.of(suspect.fault()))
                .toList();
        boolean passes = good.wrongBits() == 0;
        Report report = SequenceFlags.summary(good)
                .put("failing", good.wrongResponses())
                .put("size", passes ? Integer.valueOf(0) : diagnoses.isEmpty() ? null : Integer.valueOf(1))
                .put("diagnoses", diagnoses)
                .put("suspects", found.suspects())
                .put("complete", found.isComplete())
                .row("failing", Phrases.count(good.wrongResponses(), "response"))
                .rows("first", good.mismatches().stream().limit(1).map(good::describe))
                .row(
                        "result",
                        !found.isComplete()
                                ? "undecided: a limit was reached"
                                : passes
                                        ? "the part passes"
                                        : diagnoses.isEmpty()
                                                ? "no single stuck-at fault explains the part"
                                                : Phrases.count(diagnoses.size(), "single fault")
                                                        + " can explain the part")
                .rows(
                        "suspects",
                        found.suspects().stream()
                                .limit(SHOWN)
                                .map(suspect -> suspect.fault() + " explains " + suspect.explained() + " of "
                                        + Phrases.count(good.wrongBits(), "failure")
                                        + (suspect.unknown() == 0 ? "" : ", may explain " + suspect.unknown())
                                        + (suspect.mispredicted() == 0
                                                ? ""
                                                : ", and mispredicts " + suspect.mispredicted())));
        return report.exit(ExitCode.of(!passes && diagnoses.isEmpty() && found.isComplete(), !found.isComplete()));
    }
}
