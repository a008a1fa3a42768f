package faultline.solver.grading;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.primitives.BitMatrix;
import faultline.solver.sat.Questions;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Simulator;
import faultline.solver.simulation.Ternary;
import faultline.solver.work.Budget;
import faultline.solver.work.Workers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** What a part answers to vectors and cubes. */
public final class Responses {
    private Responses() {}

    /**
     * The responses of a part with the fault, masked bits included. A bit that depends on how a cube is filled is X, and so
     * is one that the budget leaves unsettled.
     */
    public static List<Cube> of(Circuit circuit, List<Cube> tests, Fault fault, Budget budget) {
        int blocks = (tests.size() + Block.LANES - 1) / Block.LANES;
        List<Cube> responses = new ArrayList<>();
        new Workers<>(budget.threads(), () -> new Simulator(circuit))
                .map(blocks, budget, (simulator, block, own) -> {
                    int first = Block.LANES * block;
                    int end = Math.min(tests.size(), first + Block.LANES);
                    return ofBlock(simulator, tests.subList(first, end), fault, own);
                })
                .forEach(responses::addAll);
        return responses;
    }

    /** The same with X for every masked bit, as a tester would expect or log them. */
    public static List<Cube> visible(Circuit circuit, List<Cube> tests, Fault fault, Budget budget) {
        List<Cube> responses = of(circuit, tests, fault, budget);
        if (!circuit.maskedBits().isEmpty()) {
            responses.replaceAll(all -> Cube.of(all.width(), bit -> circuit.isMasked(bit) ? Cube.X : all.get(bit)));
        }
        return responses;
    }

    private static List<Cube> ofBlock(Simulator simulator, List<Cube> tests, Fault fault, Budget budget) {
        simulator.load(Block.of(tests));
        long[][] rows = BitMatrix.rows(simulator.responses(fault));
        List<Cube> responses = new ArrayList<>();
        for (int lane = 0; lane < tests.size(); lane++) {
            responses.add(
                    tests.get(lane).isFull()
                            ? Cube.ofWords(simulator.circuit().outputCount(), rows[lane])
                            : ofCube(simulator, tests.get(lane), fault, budget));
        }
        return responses;
    }

    private static Cube ofCube(Simulator simulator, Cube cube, Fault fault, Budget budget) {
        Circuit circuit = simulator.circuit();
        Cube known = Ternary.response(circuit, cube, fault);
        Cube.Builder response = known.toBuilder();
        SplittableRandom random = new SplittableRandom(cube.hashCode());
        simulator.load(Block.fillings(cube, random));
        long[] words = simulator.responses(fault);
        BitSet steady = new BitSet();
        for (int bit = 0; bit < words.length; bit++) {
            steady.set(bit, !known.isSpecified(bit) && (words[bit] == 0 || words[bit] == -1L));
        }
        // Simulating a counterexample takes the whole circuit, so it goes on only while it settles other bits too.
        boolean simulating = true;
        for (int bit = steady.nextSetBit(0); bit >= 0 && !budget.isInterrupted(); bit = steady.nextSetBit(bit + 1)) {
            Constraint other = new Constraint(circuit.outputNode(bit), words[bit] == 0);
            Witness witness = Questions.fillingWith(circuit, cube, fault, other, budget);
            if (witness instanceof Witness.Impossible) {
                response.set(bit, (int) (words[bit] & 1));
            } else if (simulating && witness instanceof Witness.Found found) {
                int before = steady.cardinality();
                simulator.load(Block.fillings(found.cube(), random));
                long[] others = simulator.responses(fault);
                IntStream.range(bit, words.length)
                        .filter(i -> others[i] != words[i])
                        .forEach(steady::clear);
                simulating = before - steady.cardinality() > 1;
            }
        }
        return response.build();
    }
}
