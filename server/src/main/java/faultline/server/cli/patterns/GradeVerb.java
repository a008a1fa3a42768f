package faultline.server.cli.patterns;

import faultline.grammar.tester.PatternFiles;
import faultline.grammar.tester.Playback;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.server.cli.run.CommonFlags;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.FaultFlags;
import faultline.server.cli.run.InputFiles;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.cli.run.SequenceFlags;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.Strobes;
import faultline.server.design.sequence.SequenceFile;
import faultline.server.jobs.GradeJob;
import faultline.server.jobs.RequiredDetections;
import faultline.server.jobs.TestProblems;
import faultline.server.jobs.sequence.SequenceGrade;
import faultline.server.jobs.sequence.SequenceGradeJob;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.work.Budget;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "grade", description = "Measure the fault coverage of tests, and check their responses.")
public final class GradeVerb extends PatternsVerb {
    @Option(names = "--n-detect", paramLabel = "N", description = "Also count the faults that N distinct tests detect.")
    int times = 1;

    @Option(names = "--no-proofs", description = "Only simulate: do not decide the faults that are missed.")
    boolean noProofs;

    @Mixin
    SyndromeFlags syndromeFlags = new SyndromeFlags();

    @Mixin
    BoundFlag bound = new BoundFlag();

    @Mixin
    FaultFlags faultFlags = new FaultFlags();

    @Mixin
    FaultReportFlag faultReport = new FaultReportFlag();

    @Mixin
    SignoffFlags signoffFlags = new SignoffFlags();

    @Mixin
    ShardFlag shard = new ShardFlag();

    @Mixin
    SequenceFlags sequence = new SequenceFlags();

    @Option(
            names = "--sample",
            paramLabel = "N",
            order = 823,
            description = "Estimate the coverage of a sequence from N random faults.")
    int sample = Integer.MAX_VALUE;

    @Override
    protected boolean scans(InputFiles inputs) {
        return !sequence.apply(patterns, inputs);
    }

    @Override
    protected Report report(Design design, Run run) {
        return scans(run.inputs())
                ? gradeTests(design, run)
                : gradeSequence(faultFlags.prepared(design, run.inputs()), run);
    }

    private Report gradeSequence(Design design, Run run) {
        CommonFlags.requireRange("--sample", sample, 1, Integer.MAX_VALUE);
        SequenceFile file = sequence.file(
                patterns,
                run.inputs(),
                "--n-detect",
                "--diagnostic",
                "--dictionary",
                "--bound",
                "--pin-report",
                "--html-report");
        List<Fault> faults = faultFlags.select(design, run.inputs());
        faultReport.requireWritable(run);
        SequenceGradeJob job =
                new SequenceGradeJob(design, SequenceGrade.sample(faults, sample, run.seed()), file, !noProofs);
        if (shard.isSet()) {
            return shard.share(
                    design,
                    job.faults(),
                    flags,
                    run,
                    own -> new SequenceGradeJob(design, own, file, !noProofs).run(run.budget()));
        }
        SequenceGrade grade = shard.isMerging()
                ? SequenceGrade.merged(
                        shard.results(design, job.faults(), run, SequenceGrade.class, SequenceGrade::rows))
                : job.run(run.budget());
        return new SequenceReport(grade, !noProofs, faults.size()).report(run, faultReport);
    }

    private Report gradeTests(Design design, Run run) {
        sequence.requireUnused("--sample");
        CommonFlags.requireRange("--n-detect", times, 1, RequiredDetections.MOST);
        List<Fault> faults = faultFlags.select(design, run.inputs());
        List<GivenTest> tests = tests(design, run);
        bound.read(design, run.inputs(), times);
        faultReport.requireWritable(run);
        signoffFlags.requireWritable(run);
        syndromeFlags.requireWritable(run);
        RequiredDetections wanted = RequiredDetections.of(design, faults, times);
        GradeJob job = new GradeJob(wanted, tests, !noProofs);
        if (shard.isSet()) {
            return shard.share(
                    design,
                    faults,
                    flags,
                    run,
                    own -> job.share(own, run.budget()),
                    "--diagnostic",
                    "--dictionary",
                    "--bound");
        }
        List<GradeJob.Share> shares = shard.isMerging()
                ? shard.results(design, faults, run, GradeJob.Share.class, GradeJob.Share::faults)
                : List.of();
        int most = wanted.most();
        List<Playback> played = playbacks(design, tests, run);
        Budget budget = run.budget();
        TestProblems problems = new TestProblems(design, tests, budget);
        List<Problem> ofPlayback = played.stream()
                .flatMap(playback -> playback.problems().stream())
                .toList();
        Stream.concat(ofPlayback.stream(), problems.problems().stream())
                .limit(SHOWN)
                .forEach(run.terminal().err()::println);
        int wrongChainTests = (int) ofPlayback.stream().filter(Problem::isError).count();
        GradeJob.Result grade = shard.isMerging() ? job.merged(shares, budget) : job.run(budget);
        if (!grade.onlyAtX().isEmpty()) {
            run.terminal()
                    .warn("counted as detected, but only where the response is X, which a tester would not strobe: "
                            + Phrases.firstOf(grade.onlyAtX(), SHOWN));
        }
        int count = tests.size()
                - played.stream().mapToInt(Playback::earlyStrobeCount).sum();
        int chainTests = played.stream().mapToInt(Playback::chainTestCount).sum();
        Report report = new Report()
                .put("patterns", count)
                .put("chainTests", chainTests)
                .row("patterns", count + (chainTests == 0 ? "" : ", and " + Phrases.count(chainTests, "chain test")));
        faultReport.addTo(report, grade.faultRows());
        addCoverage(report, faults, grade);
        signoffFlags.addTo(report, design, grade.signoff());
        int often = grade.detectedAsRequired();
        report.put("detectedNTimes", often);
        if (most > 1) {
            boolean uniform = wanted.times().stream().allMatch(n -> n == most);
            report.row(
                    "N-detect", often + " faults are detected " + (uniform ? most + " times" : "as often as required"));
        }

        boolean resolved = syndromeFlags.addTo(report, design, faults, tests, run);
        addProblems(report, problems, wrongChainTests);
        ExitCode certificate = bound.check(report, budget);
        boolean undecided =
                problems.undecided() > 0 || !resolved || certificate == ExitCode.UNDECIDED || !grade.isComplete();
        return report.exit(ExitCode.of(
                !problems.problems().isEmpty() || wrongChainTests > 0 || certificate == ExitCode.CHECK_FAILED,
                undecided));
    }

    private void addCoverage(Report report, List<Fault> faults, GradeJob.Result grade) {
        int detected = grade.statuses().count(FaultStatus.DETECTED);
        List<String> missed = grade.missed();
        BigDecimal coverage = Phrases.percent(detected, grade.testable());
        report.put("faults", faults.size())
                .put("detected", detected)
                .put("testable", noProofs ? null : grade.testable())
                .put("coverage", coverage)
                .put("missed", missed)
                .row("faults", faults.size())
                .row("detected", detected);
        for (FaultStatus status : List.of(FaultStatus.REDUNDANT, FaultStatus.UNTESTABLE, FaultStatus.UNDECIDED)) {
            report.put(status.word(), noProofs ? null : grade.statuses().count(status));
            if (!noProofs && grade.statuses().count(status) > 0) {
                report.row(status.word(), grade.statuses().count(status));
            }
        }
        report.row(
                "coverage",
                coverage + "% of "
                        + (noProofs
                                ? "all faults, some of which may be redundant"
                                : grade.testable() + " testable faults"));
        if (!missed.isEmpty()) {
            report.row("missed", Phrases.firstOf(missed, SHOWN));
        }
    }

    /** A file may hold a chain test and no pattern. */
    private List<Playback> playbacks(Design design, List<GivenTest> tests, Run run) {
        Stream<SourceText> named =
                Stream.ofNullable(patterns).map(run.inputs()::text).filter(PatternFiles::isForTester);
        return Stream.concat(named, Strobes.testerFiles(tests).stream())
                .distinct()
                .map(file -> PatternFiles.playback(file, design.netlist(), design::scanPlan))
                .toList();
    }

    private static void addProblems(Report report, TestProblems problems, int wrongChainTests) {
        int wrong = wrongChainTests + problems.count(TestProblems.WRONG_RESPONSE);
        int forbidden = problems.count(TestProblems.FORBIDDEN);
        report.put("wrongResponses", wrong).put("forbiddenPatterns", forbidden);
        if (wrong > 0) {
            report.row("wrong", Phrases.count(wrong, "response"));
        }
        if (forbidden > 0) {
            report.row("forbidden", Phrases.count(forbidden, "pattern") + ", by the constraints");
        }
    }

    @Override
    protected Design prepared(Design design, InputFiles inputs) {
        return super.prepared(faultFlags.prepared(design, inputs), inputs);
    }
}
