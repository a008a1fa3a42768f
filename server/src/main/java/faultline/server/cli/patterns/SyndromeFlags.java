package faultline.server.cli.patterns;

import faultline.grammar.text.Phrases;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.jobs.DictionaryWriter;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Dictionary;
import faultline.solver.diagnosis.Syndromes;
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
        List<Cube> vectors = tests.stream()
                .map(test -> test.vector().isFull() ? test.vector() : design.filledWithZeros(test.vector(), budget))
                .toList();
        if (!vectors.equals(GivenTest.vectors(tests))) {
            run.terminal().err().println("faultline: a syndrome needs full vectors, so X bits are taken as 0");
        }
        boolean complete = !diagnostic || addSyndromes(report, design.circuit(), faults, vectors, budget);
        if (dictionary != null) {
            List<String> names = tests.stream().map(GivenTest::name).toList();
            DictionaryWriter writer = new DictionaryWriter(design, faults, vectors, names);
            try {
                run.outputs().write(dictionary, out -> writer.writeTo(out, budget));
                report.row("dictionary", dictionary);
            } catch (CancellationException e) {
                run.terminal().err().println("faultline: a limit was reached, so " + dictionary + " was not written");
                return false;
            }
        }
        return complete;
    }

    private static boolean addSyndromes(
            Report report, Circuit circuit, List<Fault> faults, List<Cube> vectors, Budget budget) {
        Syndromes full = Syndromes.of(circuit, faults, vectors, Dictionary.FULL_RESPONSE, budget);
        Syndromes passFail = Syndromes.of(circuit, faults, vectors, Dictionary.PASS_FAIL, budget);
        BigDecimal resolution = BigDecimal.valueOf(full.resolution()).setScale(3, RoundingMode.HALF_UP);
        report.put("syndromes", full.count())
                .put("passFailSyndromes", passFail.count())
                .put("largestGroup", full.largestGroup())
                .put("resolution", resolution)
                .row("syndromes", full.count() + " by full responses, " + passFail.count() + " by pass or fail")
                .row("resolution", resolution + " detected faults a syndrome")
                .row("largest group", Phrases.count(full.largestGroup(), "fault"));
        return full.complete() && passFail.complete();
    }
}
