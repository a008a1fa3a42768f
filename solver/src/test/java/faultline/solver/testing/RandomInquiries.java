package faultline.solver.testing;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Inquiry;
import faultline.solver.diagnosis.Observation;
import faultline.solver.diagnosis.SuspectSites;
import faultline.solver.fault.Fault;
import faultline.solver.fault.StuckAt;
import faultline.solver.simulation.Ternary;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded parts with a few faults, logged in every way that testers log, and their diagnoses by brute force. */
public final class RandomInquiries {
    private RandomInquiries() {}

    /** Small enough to try every set of its {@code maxFaults}. One part in five also has a bit that no fault explains. */
    public static Inquiry any(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int maxFaults = random.nextInt(1, 4);
        Circuit free = RandomCircuits.of(
                random, random.nextInt(2, 6), random.nextInt(2, maxFaults == 3 ? 9 : 20), Math.floorMod(seed, 3) == 2);
        Circuit circuit = random.nextInt(3) == 0 ? RandomCircuits.restrict(free, random) : free;
        Fault injected = RandomCircuits.fault(circuit, random, 6);
        boolean lossy = random.nextBoolean();
        List<Observation> observations = new ArrayList<>();
        for (int i = random.nextInt(10) == 0 ? 70 : random.nextInt(1, 12); i > 0; i--) {
            observations.add(observe(circuit, injected, lossy, random));
        }
        if (random.nextInt(5) == 0) {
            Cube response = Cube.unspecified(circuit.outputCount()).filled(random);
            observations.add(Observation.of(RandomCircuits.vector(circuit, random), response));
        }
        SuspectSites sites = random.nextInt(3) == 0 ? SuspectSites.STEMS : SuspectSites.ALL;
        return new Inquiry(circuit, observations, sites, maxFaults, Integer.MAX_VALUE);
    }

    /** Every smallest set of the given single faults that explains the part, ascending; empty if there is none. */
    public static List<Fault> smallestSets(Inquiry inquiry, List<Fault> singles) {
        BruteForce oracle = new BruteForce(inquiry.circuit());
        List<Fault> sets = List.of(Fault.NONE);
        for (int size = 0; size <= inquiry.maxFaults(); size++) {
            sets = size == 0
                    ? sets
                    : sets.stream().flatMap(set -> larger(set, singles)).toList();
            List<Fault> explaining = sets.stream()
                    .filter(set -> inquiry.observations().stream()
                            .allMatch(observation -> gives(inquiry.circuit(), oracle, set, observation)))
                    .sorted()
                    .toList();
            if (!explaining.isEmpty()) {
                return explaining;
            }
        }
        return List.of();
    }

    /** Whether a part with the fault could have given the observation. */
    public static boolean gives(Circuit circuit, BruteForce oracle, Fault fault, Observation observation) {
        int row = BruteForce.row(observation.vector());
        boolean[] values = oracle.values(row, fault);
        boolean fails = false;
        for (int bit = 0; bit < circuit.outputCount(); bit++) {
            boolean value = values[circuit.outputNode(bit)];
            if (!circuit.isMasked(bit) && observation.response().get(bit) == (value ? 0 : 1)) {
                return false;
            }
            fails |= !circuit.isMasked(bit)
                    && value != oracle.response(row, Fault.NONE).get(bit);
        }
        return fails || !observation.failed();
    }

    /** The whole answers of a part to random vectors. */
    public static List<Observation> log(Circuit circuit, Fault injected, int vectors, SplittableRandom random) {
        return Stream.generate(() -> RandomCircuits.vector(circuit, random))
                .limit(vectors)
                .map(vector -> Observation.of(vector, Ternary.response(circuit, vector, injected)))
                .toList();
    }

    private static Stream<Fault> larger(Fault set, List<Fault> singles) {
        int lastLine = set.size() == 0 ? -1 : StuckAt.line(set.member(set.size() - 1));
        return singles.stream()
                .filter(single -> single.line() > lastLine)
                .map(single -> Fault.of(
                        IntStream.concat(set.members(), single.members()).toArray()));
    }

    private static Observation observe(Circuit circuit, Fault injected, boolean lossy, SplittableRandom random) {
        Cube vector = RandomCircuits.vector(circuit, random);
        Cube response = Ternary.response(circuit, vector, injected);
        if (!lossy || random.nextBoolean()) {
            return Observation.of(vector, response);
        }
        Cube good = Ternary.response(circuit, vector, Fault.NONE);
        boolean failed = IntStream.range(0, good.width())
                .anyMatch(bit -> !circuit.isMasked(bit) && good.get(bit) != response.get(bit));
        int hidden = random.nextInt(1, 4);
        Cube known = Cube.of(good.width(), bit -> random.nextInt(3) < hidden ? Cube.X : response.get(bit));
        return new Observation(vector, known, failed && random.nextInt(4) > 0);
    }
}
