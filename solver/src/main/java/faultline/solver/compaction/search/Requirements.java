package faultline.solver.compaction.search;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Dictionary;
import faultline.solver.diagnosis.Syndromes;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Everything that a valid set must do. Most of it any set does by luck, so the search tracks only the targets that have
 * been at risk, and asks for more whenever it has met all that it knows.
 */
@FunctionalInterface
public interface Requirements {
    /** At least one target that the vectors miss, if there is any, and perhaps targets that they only just meet. */
    List<Target> atRisk(List<Cube> vectors, Budget budget);

    /** All the targets, or none if they are too many to list. */
    default List<Target> all() {
        return List.of();
    }

    default Requirements and(Requirements more) {
        return (vectors, budget) -> Stream.concat(
                        atRisk(vectors, budget).stream(), more.atRisk(vectors, budget).stream())
                .toList();
    }

    /** Every two of these faults must be told apart, by the vectors or by those that are given. */
    static Requirements distinctions(Circuit circuit, List<Fault> faults, List<Cube> given) {
        return (vectors, budget) -> {
            List<Cube> all = Stream.concat(given.stream(), vectors.stream()).toList();
            List<Target> targets = new ArrayList<>();
            for (int[] group : Syndromes.of(circuit, faults, all, Dictionary.FULL_RESPONSE, budget)
                    .groups()) {
                // Each with a few neighbours: once those are told apart, the next check finds what is left of the
                // group.
                for (int i = 1; i < group.length; i++) {
                    for (int j = Math.max(0, i - 3); j < i; j++) {
                        targets.add(Target.distinguish(faults.get(group[i]), faults.get(group[j])));
                    }
                }
            }
            return targets;
        };
    }

    /** Fault i must be detected by {@code times[i]} vectors. One with {@code margin} more than that is not at risk. */
    static Requirements detections(FaultSimulation simulation, int[] times, int margin) {
        int[] wanted = IntStream.range(0, times.length)
                .filter(fault -> times[fault] > 0)
                .toArray();
        return new Requirements() {
            @Override
            public List<Target> atRisk(List<Cube> vectors, Budget budget) {
                int[] spare = Arrays.stream(times).map(n -> -n).toArray();
                List<Block> blocks = Block.split(vectors);
                simulation.run(
                        blocks,
                        wanted,
                        budget,
                        (fault, block, lanes) -> (spare[fault] += Long.bitCount(lanes)) < margin);
                budget.spend(Work.ofSteps(
                        (blocks.size() + 8L) * (simulation.circuit().nodeCount() + wanted.length)));
                return targets(Arrays.stream(wanted).filter(fault -> spare[fault] < margin));
            }

            @Override
            public List<Target> all() {
                return targets(Arrays.stream(wanted));
            }

            private List<Target> targets(IntStream faults) {
                return faults.mapToObj(
                                fault -> Target.detect(simulation.faults().get(fault), times[fault]))
                        .toList();
            }
        };
    }
}
