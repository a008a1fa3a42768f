package faultline.server.cli.patterns;

import faultline.grammar.text.Phrases;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.jobs.DictionaryJob;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags with which {@code grade} measures how well tests tell faults apart. */
final class SyndromeFlags {
    @Option(names = "--diagnostic", description = "Also count the syndromes: how well the tests tell faults apart.")
    boolean diagnostic;

    @Option(names = "--dictionary", paramLabel = "FILE", description = "Write every failure of every fault, as CSV.")
    @Nullable
    Path dictionary;

    void requireWritable(Run run) {
        if (dictionary != null) {
            run.outputs().reserve("--dictionary", dictionary);
            run.outputs().requireWritable(dictionary);
        }
    }

    /** Does what the flags ask for. Returns false if a limit cut that short. */
    boolean addTo(Report report, Design design, List<Fault> faults, List<GivenTest> tests, Run run) {
        List.of("syndromes", "passFailSyndromes", "largestGroup", "resolution").forEach(key -> report.put(key, null));
        if (!diagnostic && dictionary == null) {
            return true;
        }
        Budget budget = run.budget();
        DictionaryJob job = new DictionaryJob(design, faults, tests, budget);
        if (tests.stream().anyMatch(GivenTest::hasX)) {
            run.terminal().err().println("faultline: a syndrome needs full vectors, so X bits are taken as 0");
        }
        boolean complete = !diagnostic || addSyndromes(report, job.resolution(budget));
        if (dictionary != null) {

            try {
                run.outputs().write(dictionary, out -> job.writeTo(out, budget));
                report.row("dictionary", dictionary);
            } catch (CancellationException e) {
                run.terminal().err().println("faultline: a limit was reached, so " + dictionary + " was not written");
                return false;
            }
        }
        return complete;
    }

    private static boolean addSyndromes(Report report, DictionaryJob.Resolution found) {
        BigDecimal resolution = BigDecimal.valueOf(found.faultsEach()).setScale(3, RoundingMode.HALF_UP);
        report.put("syndromes", found.syndromes())
                .put("passFailSyndromes", found.passFailSyndromes())
                .put("largestGroup", found.largestGroup())
                .put("resolution", resolution)
                .row(
                        "syndromes",
                        found.syndromes() + " by full responses, " + found.passFailSyndromes() + " by pass or fail")
                .row("resolution", resolution + " detected faults a syndrome")
                .row("largest group", Phrases.count(found.largestGroup(), "fault"));
        return found.complete();
    }
}
