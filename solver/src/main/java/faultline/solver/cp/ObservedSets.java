package faultline.solver.cp;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Observation;
import faultline.solver.simulation.Block;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What was observed in up to 64 cases, as sets of those cases for each unmasked bit of the response. */
final class ObservedSets {
    private final Circuit circuit;
    private final Block vectors;
    private final long[] seenZero;
    private final long[] seenOne;
    private final long[] good;
    private final long failed;

    /** A case for each observation. The sets must hold no fault. */
    ObservedSets(Circuit circuit, SetCircuit sets, List<Observation> observations) {
        this.circuit = circuit;
        vectors = Block.of(observations.stream().map(Observation::vector).toList());
        sets.evaluate(vectors);
        good = IntStream.range(0, circuit.outputCount())
                .mapToLong(sets::atOutput)
                .toArray();
        seenZero = new long[good.length];
        seenOne = new long[good.length];
        long failing = 0;
        for (int i = 0; i < observations.size(); i++) {
            Cube response = observations.get(i).response();
            for (int bit : response.specified()) {
                (response.get(bit) == 1 ? seenOne : seenZero)[bit] |= circuit.isMasked(bit) ? 0 : 1L << i;
            }
            failing |= observations.get(i).failed() ? 1L << i : 0;
        }
        failed = failing;
    }

    private ObservedSets(ObservedSets all, int chosen) {
        circuit = all.circuit;
        long[] inputs = IntStream.range(0, circuit.inputCount())
                .mapToLong(all.vectors::word)
                .toArray();
        vectors = new Block(spread(inputs, chosen), -1L);
        seenZero = spread(all.seenZero, chosen);
        seenOne = spread(all.seenOne, chosen);
        good = spread(all.good, chosen);
        failed = -(all.failed >>> chosen & 1);
    }

    /** One observation in all 64 cases, which are then free to stand for different faults. */
    ObservedSets only(int chosen) {
        return new ObservedSets(this, chosen);
    }

    long cases() {
        return vectors.lanes();
    }

    /** Evaluates the sets, and returns the cases in which the circuit does not answer as observed. */
    long refuted(SetCircuit sets) {
        sets.evaluate(vectors);
        long wrong = 0;
        long failing = 0;
        for (int bit = 0; bit < good.length; bit++) {
            wrong |= wrongAt(bit, sets);
            failing |= circuit.isMasked(bit) ? 0 : sets.atOutput(bit) ^ good[bit];
        }
        return (wrong | (failed & ~failing)) & cases();
    }

    /** After {@link #refuted}, the cases in which one bit is not as observed. */
    long wrongAt(int bit, SetCircuit sets) {
        return (sets.atOutput(bit) & seenZero[bit]) | (~sets.atOutput(bit) & seenOne[bit]);
    }

    private static long[] spread(long[] sets, int chosen) {
        return Arrays.stream(sets).map(set -> -(set >>> chosen & 1)).toArray();
    }
}
