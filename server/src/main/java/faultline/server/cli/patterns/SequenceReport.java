package faultline.server.cli.patterns;

import faultline.grammar.text.Phrases;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.cli.run.SequenceFlags;
import faultline.server.design.sequence.PlayedSequence;
import faultline.server.jobs.sequence.SequenceGrade;
import faultline.solver.generation.FaultStatus;
import faultline.solver.sequential.SequenceDetections.Sign;
import java.util.List;

/** Presents the grade of a sequence. The faults are a sample if the {@code population} is larger. */
record SequenceReport(SequenceGrade grade, boolean hasProofs, int population) {
    private static final int MODULES_SHOWN = 8;

    Report report(Run run, FaultReportFlag faultReport) {
        PlayedSequence.Comparison good = grade.comparison();
        good.mismatches().forEach(wrong -> run.terminal().err().println(good.describe(wrong)));
        int possibly = (int) grade.rows().stream()
                .filter(row -> row.sign() == Sign.POSSIBLY_DETECTED)
                .count();
        List<String> missed = grade.rows().stream()
                .filter(SequenceGrade.Row::isMissed)
                .map(SequenceGrade.Row::fault)
                .toList();
        int undecided = grade.count(FaultStatus.UNDECIDED);
        Report report = SequenceFlags.summary(good)
                .put("faults", grade.rows().size())
                .put("detected", grade.count(FaultStatus.DETECTED))
                .put("possiblyDetected", possibly)
                .put("neverExcited", grade.missed(Sign.NOT_EXCITED))
                .put("neverSeen", grade.missed(Sign.NOT_SEEN))
                .put("redundant", hasProofs ? grade.count(FaultStatus.REDUNDANT) : null)
                .put("undecided", undecided)
                .put("testable", hasProofs ? grade.testable() : null)
                .put("coverage", grade.coverage())
                .put("interval", isSample() ? grade.interval(population) : null)
                .put("wrongResponses", good.wrongResponses())
                .put("mismatches", good.mismatches())
                .put("curve", grade.curve())
                .put("modules", grade.modules())
                .put("missed", missed);
        addGoodMachine(report, good);
        addCounts(report, undecided);
        addAdvice(report, missed);
        faultReport.addTo(report, grade);
        return report.exit(ExitCode.of(good.wrongResponses() > 0, undecided > 0 || !good.isWhole()));
    }

    private boolean isSample() {
        return grade.rows().size() < population;
    }

    private static void addGoodMachine(Report report, PlayedSequence.Comparison good) {
        if (good.wrongResponses() > 0) {
            report.row(
                    "wrong",
                    Phrases.count(good.wrongResponses(), "response") + "; only the "
                            + Phrases.count(good.soundCycles(), "cycle") + " before the first count");
        }
        if (2 * good.unknownBits() > good.strobedBits()) {
            report.row(
                    "unknown",
                    Phrases.percent(good.unknownBits(), good.strobedBits())
                            + "% of the good outputs are X, and show no fault; reset the design, or give its first state with --init");
        }
    }

    private void addCounts(Report report, int undecided) {
        report.row("faults", grade.rows().size() + (isSample() ? ", drawn at random from " + population : ""))
                .row("detected", grade.count(FaultStatus.DETECTED));
        row(report, "possibly", grade.missed(Sign.POSSIBLY_DETECTED), ": they make an output X");
        row(report, "never excited", grade.missed(Sign.NOT_EXCITED), ": their lines never take the other value");
        row(report, "never seen", grade.missed(Sign.NOT_SEEN), ": excited, but no output shows it");
        row(report, "redundant", grade.count(FaultStatus.REDUNDANT), ", even with full scan");
        row(report, "undecided", undecided, " of the missed ones, as a limit was reached");
        SequenceGrade.Interval interval = grade.interval(population);
        report.row(
                "coverage",
                grade.coverage() + "% of "
                        + (hasProofs
                                ? grade.testable() + " testable faults"
                                : "all faults, some of which may be redundant"));
        if (isSample()) {
            report.row("estimate", interval.low() + "% to " + interval.high() + "%, with 95% confidence");
        }
    }

    private static void row(Report report, String label, int count, String meaning) {
        if (count > 0) {
            report.row(label, count + meaning);
        }
    }

    private void addAdvice(Report report, List<String> missed) {
        long[] cycles = grade.detectionCycles();
        if (cycles.length > 0) {
            report.row(
                    "curve",
                    "half of the detections by cycle " + cycles[(cycles.length - 1) / 2] + ", nine tenths by "
                            + cycles[(int) ((9L * cycles.length - 1) / 10)] + ", all by " + cycles[cycles.length - 1]);
        }
        List<SequenceGrade.ModuleCoverage> modules = grade.modules();
        if (modules.size() > 1) {
            report.rows(
                    "modules",
                    modules.stream()
                            .filter(module -> module.detected() < module.testable())
                            .limit(MODULES_SHOWN)
                            .map(module -> (module.module().isEmpty() ? "(top)" : module.module()) + ": "
                                    + module.coverage() + "%, " + (module.testable() - module.detected()) + " missed"));
        }
        if (!missed.isEmpty()) {
            report.row("missed", Phrases.firstOf(missed, PatternsVerb.SHOWN));
        }
    }
}
