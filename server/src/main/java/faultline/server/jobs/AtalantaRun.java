package faultline.server.jobs;

import faultline.server.design.Design;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.Recipe;
import faultline.solver.fault.Fault;
import faultline.solver.generation.DisjointCubes;
import faultline.solver.generation.EachFault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.Verdict;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import faultline.solver.work.Workers;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Generated tests as Atalanta groups them: one set, or some cubes under each fault.
 *
 * @param complete whether every fault has all the cubes that were asked for and exist
 */
public record AtalantaRun(List<Fault> faults, List<FaultStatus> statuses, List<Group> groups, boolean complete) {
    /** Patterns that are numbered from 1. */
    public record Group(Optional<Fault> target, List<Cube> vectors) {}

    private record Cubes(FaultStatus status, DisjointCubes.Listing listing) {}

    public static AtalantaRun oneSet(Design design, List<Fault> faults, Recipe recipe, Budget budget) {
        AtpgJob.Result set = new AtpgJob(RequiredDetections.each(design, faults, 1), recipe).run(budget);
        return new AtalantaRun(faults, set.statuses(), List.of(new Group(Optional.empty(), set.vectors())), true);
    }

    /** Up to {@code wanted} cubes for each fault, no two of which share a vector. */
    public static AtalantaRun perFault(Design design, List<Fault> faults, int wanted, Budget budget) {
        Circuit circuit = design.circuit();
        List<Verdict> verdicts = EachFault.decide(new Gates(circuit), faults, budget);
        List<Cubes> found = new Workers<>(budget.threads(), () -> circuit)
                .map(faults.size(), budget, (shared, i, own) -> {
                    Verdict verdict = verdicts.get(i);
                    return new Cubes(
                            FaultStatus.of(verdict),
                            verdict instanceof Verdict.Detected test
                                    ? DisjointCubes.list(shared, faults.get(i), test.cube(), wanted, own)
                                    : new DisjointCubes.Listing(List.of(), true));
                });
        return new AtalantaRun(
                faults,
                found.stream().map(Cubes::status).toList(),
                IntStream.range(0, faults.size())
                        .mapToObj(i -> new Group(
                                Optional.of(faults.get(i)), found.get(i).listing.cubes()))
                        .toList(),
                found.stream().allMatch(cubes -> cubes.listing.settled()));
    }

    public int patternCount() {
        return groups.stream().mapToInt(group -> group.vectors.size()).sum();
    }

    /** Those that are proven to have no test. */
    public List<Fault> redundant() {
        return faultsThatAre(status -> !status.countsAsTestable());
    }

    /** Those that a limit left without a test. */
    public List<Fault> aborted() {
        return faultsThatAre(status -> status.countsAsTestable() && status != FaultStatus.DETECTED);
    }

    public int detectedCount() {
        return Collections.frequency(statuses, FaultStatus.DETECTED);
    }

    private List<Fault> faultsThatAre(Predicate<FaultStatus> wanted) {
        return IntStream.range(0, faults.size())
                .filter(fault -> wanted.test(statuses.get(fault)))
                .mapToObj(faults::get)
                .toList();
    }
}
