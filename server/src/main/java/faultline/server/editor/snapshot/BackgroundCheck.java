package faultline.server.editor.snapshot;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.InputException;
import faultline.server.design.Part;
import faultline.server.jobs.Coverage;
import faultline.server.jobs.CoverageJob;
import faultline.server.jobs.DiagnoseJob;
import faultline.server.jobs.claims.ClaimResult;
import faultline.server.jobs.claims.Claims;
import faultline.server.jobs.signoff.SignoffFigures;
import faultline.solver.diagnosis.Findings;
import faultline.solver.work.Budget;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The solver's work on a snapshot that nobody has to ask for. It fills in the findings of its {@link Analysis}. */
public final class BackgroundCheck {
    private static final Duration BETWEEN_CLAIM_REPORTS = Duration.ofMillis(250);

    private final Analysis analysis;
    private final Budget budget;
    private final Duration timeLimit;
    private final Runnable onFinding;
    private final List<ClaimResult> results = new ArrayList<>();

    public BackgroundCheck(Analysis analysis, Budget budget, Duration timeLimit, Runnable onFinding) {
        this.analysis = analysis;
        this.budget = budget;
        this.timeLimit = timeLimit;
        this.onFinding = onFinding;
    }

    /** Each stage has the time limit to itself, so that a hard one does not starve the next. */
    public void run() {
        try {
            runStages();
        } finally {
            analysis.claims().end();
            analysis.standing().end();
            analysis.coverage().end();
            analysis.waveform().end();
            analysis.pins().end();
            analysis.parts().end();
        }
    }

    /** What is about every fault may take long, so it comes after what the user asked line by line. */
    private void runStages() {
        Map<Boolean, List<Annotation.Claim>> byRequirement =
                analysis.design().netlist().soundAnnotations(Annotation.Claim.class).stream()
                        .collect(Collectors.partitioningBy(claim -> claim instanceof Annotation.RequireCoverage
                                || claim instanceof Annotation.RequireSequence
                                || claim instanceof Annotation.RequireDetections));
        Claims claims = claims();
        results.addAll(claims.conflictingConstraints());
        check(claims, byRequirement.getOrDefault(false, List.of()));
        if (!budget.isCancelled()) {
            found(analysis.standing(), analysis.judgeTests(stage()));
        }
        analysis.standing().end();
        diagnoseParts();
        analysis.parts().end();
        List<Annotation.Claim> requirements = byRequirement.getOrDefault(true, List.of());
        if (!requirements.isEmpty() && !budget.isCancelled()) {
            Claims later = claims();
            check(later, requirements);
            later.latestSequence().ifPresent(grade -> found(analysis.waveform(), grade));
        }
        analysis.waveform().end();
        analysis.claims().end();
        if (!budget.isCancelled()) {
            new CoverageJob(analysis.design(), analysis.proofs(), analysis.usableTests())
                    .run(this::stage, this::foundCoverage);
        }
    }

    private Claims claims() {
        return new Claims(analysis.design(), analysis.files(), analysis.sequences(), stage());
    }

    /** A hard claim must not hold back the verdicts on those before it, so they are shown every little while. */
    private void check(Claims claims, List<Annotation.Claim> lines) {
        long shown = System.nanoTime();
        for (Annotation.Claim claim : lines) {
            if (System.nanoTime() - shown > BETWEEN_CLAIM_REPORTS.toNanos()) {
                showResults();
                shown = System.nanoTime();
            }
            results.add(claims.check(claim));
        }
        showResults();
    }

    private void showResults() {
        results.sort(Comparator.comparingInt(result -> result.claim().span().start()));
        found(analysis.claims(), List.copyOf(results));
    }

    private void diagnoseParts() {
        Budget stage = stage();
        Map<String, Findings> parts = new LinkedHashMap<>();
        List<String> names = Part.names(analysis.design().netlist());
        for (int i = 0; i < names.size() && !stage.isInterrupted(); i++) {
            try {
                Part part = analysis.part(names.get(i));
                parts.put(
                        names.get(i),
                        new DiagnoseJob(analysis.design())
                                .findings(part, stage.withTimeLimit(timeLimit.dividedBy(names.size()))));
                found(analysis.parts(), new LinkedHashMap<>(parts));
            } catch (InputException e) {
                // The line that cannot be used has its own error.
            }
        }
    }

    private Budget stage() {
        return budget.withTimeLimit(timeLimit);
    }

    private <T> void found(BackgroundResult<T> finding, T value) {
        if (!budget.isCancelled()) {
            finding.update(value);
            onFinding.run();
        }
    }

    private void foundCoverage(Coverage coverage) {
        found(analysis.coverage(), coverage);
        if (analysis.design().netlist().hardware().isPresent() && !budget.isCancelled()) {
            found(analysis.pins(), new SignoffFigures(analysis.signoff(coverage)));
        }
    }
}
