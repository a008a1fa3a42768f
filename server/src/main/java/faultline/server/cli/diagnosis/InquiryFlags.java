package faultline.server.cli.diagnosis;

import faultline.server.cli.run.CommonFlags;
import faultline.server.design.Design;
import faultline.solver.diagnosis.Inquiry;
import faultline.solver.diagnosis.Observation;
import faultline.solver.diagnosis.SuspectSites;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags that bound a diagnosis. */
final class InquiryFlags {
    private static final int MOST_FAULTS = 64;

    @Option(
            names = "--max-faults",
            paramLabel = "K",
            order = 700,
            description = "Consider up to K faults at once (default 4).")
    int maxFaults = Inquiry.DEFAULT_MAX_FAULTS;

    @Option(
            names = "--sites",
            paramLabel = "all|stems",
            order = 701,
            description = "One fault of each collapsed class (the default), or every stem fault.")
    SuspectSites sites = SuspectSites.ALL;

    @Option(names = "--limit", paramLabel = "N", order = 702, description = "List up to N diagnoses (default 1000).")
    int limit = Inquiry.DEFAULT_LIMIT;

    Inquiry about(Design design, List<Observation> observations) {
        CommonFlags.requireRange("--max-faults", maxFaults, 0, MOST_FAULTS);
        CommonFlags.requireRange("--limit", limit, 1, Integer.MAX_VALUE);
        return new Inquiry(design.circuit(), observations, sites, maxFaults, limit);
    }
}
