package faultline.server.cli.diagnosis;

import faultline.server.cli.run.CommonFlags;
import faultline.server.design.Design;
import faultline.server.design.sequence.SequenceFile;
import faultline.server.jobs.DiagnoseJob;
import faultline.server.jobs.sequence.SequenceDiagnoseJob;
import faultline.solver.diagnosis.SuspectSites;
import faultline.solver.generation.shortest.Engine;
import picocli.CommandLine.Option;

/** The flags that bound a diagnosis. */
final class DiagnosisFlags {
    private static final int MOST_FAULTS = 64;

    @Option(
            names = "--max-faults",
            paramLabel = "K",
            order = 700,
            description = "Consider up to K faults at once (default 4).")
    int maxFaults = DiagnoseJob.DEFAULT_MAX_FAULTS;

    @Option(
            names = "--sites",
            paramLabel = "all|stems",
            order = 701,
            description = "One fault of each collapsed class (the default), or every stem fault.")
    SuspectSites sites = SuspectSites.ALL;

    @Option(names = "--limit", paramLabel = "N", order = 702, description = "List up to N diagnoses (default 1000).")
    int limit = DiagnoseJob.DEFAULT_LIMIT;

    DiagnoseJob job(Design design, Engine engine, long seed) {
        CommonFlags.requireRange("--max-faults", maxFaults, 0, MOST_FAULTS);
        CommonFlags.requireRange("--limit", limit, 1, Integer.MAX_VALUE);
        return new DiagnoseJob(design, sites, maxFaults, limit, engine, seed);
    }

    SequenceDiagnoseJob job(Design design, SequenceFile file) {
        CommonFlags.requireRange("--limit", limit, 1, Integer.MAX_VALUE);
        return new SequenceDiagnoseJob(design, sites, limit, file);
    }
}
