package faultline.server.testing;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.text.TextFile;
import faultline.server.design.Design;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.Atpg;
import faultline.solver.compaction.Effort;
import faultline.solver.diagnosis.Classes;
import faultline.solver.diagnosis.Findings;
import faultline.solver.diagnosis.Inquiry;
import faultline.solver.diagnosis.Locator;
import faultline.solver.diagnosis.Observation;
import faultline.solver.diagnosis.SuspectSites;
import faultline.solver.fault.Fault;
import faultline.solver.fault.StuckAt;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSet;
import faultline.solver.grading.Responses;
import faultline.solver.simulation.Ternary;
import faultline.solver.work.Budget;
import faultline.solver.work.Seeds;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Parts of a public circuit with seeded faults in them, and their answers to the circuit's {@code atpg} set. */
public final class InjectedParts {
    private final Design design;
    private final List<Cube> vectors;
    private final List<Fault> testable;

    public InjectedParts(String circuit, Effort effort, Budget budget) {
        design = new Design(
                BenchReader.read(TextFile.read(Shared.circuit(circuit)).source()));
        List<Fault> faults = design.faults();
        TestSet set = Atpg.generate(design.circuit(), faults, effort, 1, budget);
        vectors = set.vectors();
        testable = Arrays.stream(set.faultsThatAre(FaultStatus.DETECTED))
                .mapToObj(faults::get)
                .toList();
    }

    public Design design() {
        return design;
    }

    public List<Cube> vectors() {
        return vectors;
    }

    public List<Fault> testable() {
        return testable;
    }

    /** Testable faults on {@code size} different lines. */
    public Fault fault(int size, long seed) {
        SplittableRandom random = Seeds.stream(seed, size);
        Map<Integer, Integer> byLine = new HashMap<>();
        while (byLine.size() < size) {
            int stuckAt = testable.get(random.nextInt(testable.size())).member(0);
            byLine.put(StuckAt.line(stuckAt), stuckAt);
        }
        return Fault.of(byLine.values().stream().mapToInt(Integer::intValue).toArray());
    }

    public List<Cube> responses(Fault fault) {
        return Responses.of(design.circuit(), vectors, fault, Budget.unlimited());
    }

    /** With the default bound on the size, and none on the number of diagnoses. */
    public Inquiry inquiry(Fault injected) {
        List<Cube> responses = responses(injected);
        List<Observation> log = IntStream.range(0, vectors.size())
                .mapToObj(i -> Observation.of(vectors.get(i), responses.get(i)))
                .toList();
        return new Inquiry(design.circuit(), log, SuspectSites.ALL, Inquiry.DEFAULT_MAX_FAULTS, Integer.MAX_VALUE);
    }

    /** Whether every diagnosis reproduces the log, and they hold the injected set unless they are smaller. */
    public boolean isRight(Findings findings, Fault injected) {
        List<Cube> log = responses(injected);
        List<Fault> sets = findings.sets();
        return findings.isComplete()
                && !sets.isEmpty()
                && sets.stream().allMatch(set -> responses(set).equals(log))
                && (sets.get(0).size() < injected.size() || sets.contains(injected));
    }

    /** Runs adaptive diagnosis on a part with the fault. */
    public Locator locate(Fault injected, Budget budget) {
        Circuit circuit = design.circuit();
        Locator locator = new Locator(
                Inquiry.of(circuit, List.of()), vector -> Ternary.response(circuit, vector, injected), 1, budget);
        locator.run(vectors);
        return locator;
    }

    /** The classes of the testable faults, each ascending. */
    public List<List<Fault>> classes(Budget budget) {
        List<Fault> ascending = testable.stream().sorted().toList();
        return Classes.of(design.circuit(), ascending, vectors, 1, budget).of(ascending);
    }
}
