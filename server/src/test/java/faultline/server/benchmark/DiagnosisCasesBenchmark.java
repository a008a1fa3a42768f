package faultline.server.benchmark;

import faultline.server.testing.DiagnosisCases;
import faultline.server.testing.InjectedParts;
import faultline.server.testing.Shared;
import faultline.solver.compaction.Effort;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Times the published cases, and single faults in a large circuit, as whole processes. Argument: that circuit. */
public final class DiagnosisCasesBenchmark {
    private static final int LARGE_PARTS = 5;

    private DiagnosisCasesBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("faultline");
        System.out.println("| Case | Right | Seconds |");
        System.out.println("| --- | --- | --: |");
        for (DiagnosisCases.Case each : DiagnosisCases.diagnoses()) {
            Measured run = Measured.faultline(folder, each.command(folder).toArray());
            print("c432 answers " + each.observed(), each.isAnswerIn(run.outcome()), run);
        }
        for (DiagnosisCases.Pair pair : DiagnosisCases.pairs()) {
            Measured run = Measured.faultline(folder, pair.command().toArray());
            print(pair.circuit() + " " + pair.first() + " and " + pair.second(), pair.isAnswerIn(run.outcome()), run);
        }
        String large = arguments.length > 0 ? arguments[0] : "b17_C";
        Budget budget = Budget.unlimited().withThreads(Runtime.getRuntime().availableProcessors());
        InjectedParts parts = new InjectedParts(large, Effort.FAST, budget);
        Path log = folder.resolve("part.log");
        for (int seed = 0; seed < LARGE_PARTS; seed++) {
            Fault injected = parts.fault(1, seed);
            Files.write(
                    log,
                    parts.inquiry(injected).observations().stream()
                            .map(each -> each.vector() + " " + each.response())
                            .toList());
            Measured run = Measured.faultline(folder, "diagnose", Shared.circuit(large), log, "--json");
            String name = parts.design().name(injected);
            boolean right = run.outcome().json().getAsJsonObject("members").has(name)
                    && run.outcome().number("size") == 1;
            print(large + " with " + name + ", " + parts.vectors().size() + " vectors", right, run);
        }
        Files.delete(log);
        Files.delete(folder);
    }

    private static void print(String name, boolean right, Measured run) {
        System.out.printf(Locale.ROOT, "| %s | %s | %.2f |%n", name, right ? "yes" : "NO", run.seconds());
    }
}
