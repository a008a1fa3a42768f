package faultline.solver.generation.shortest;

import faultline.solver.sat.Formula;
import faultline.solver.sat.Outcome;
import java.util.SplittableRandom;

/** Decides whether every filling of a cube meets a condition: with three values, then named unknowns, then by search. */
final class CubeProver {
    /** All 64 combinations of six inputs. */
    private static final long[] LANE_INPUTS = {
        0xAAAAAAAAAAAAAAAAL,
        0xCCCCCCCCCCCCCCCCL,
        0xF0F0F0F0F0F0F0F0L,
        0xFF00FF00FF00FF00L,
        0xFFFF0000FFFF0000L,
        0xFFFFFFFF00000000L
    };

    private final Condition condition;
    private final TernaryCubes rails;
    private final StepMeter meter;

    sealed interface Answer {}

    record Valid() implements Answer {}

    /** The condition fails on this filling. */
    @SuppressWarnings("ArrayRecordComponent")
    record Refuted(byte[] vector) implements Answer {}

    record Unknown() implements Answer {}

    CubeProver(Condition condition, TernaryCubes rails, StepMeter meter) {
        this.condition = condition;
        this.rails = rails;
        this.meter = meter;
    }

    Answer check(byte[] cube, long conflictLimit) {
        if (rails.implies(cube, condition.root)) {
            return new Valid();
        }
        Condition rest = condition.under(cube);
        meter.count(12L * condition.size());
        if (rest.root == NamedUnknowns.TRUE) {
            return new Valid();
        }
        Answer answer = decide(rest, conflictLimit);
        if (!(answer instanceof Refuted refuted)) {
            return answer;
        }
        byte[] vector = new byte[cube.length];
        for (int input = 0; input < cube.length; input++) {
            vector[input] = (byte) (cube[input] & 1);
        }
        for (int input = 0; input < rest.inputCount(); input++) {
            vector[rest.names[input]] = refuted.vector()[input];
        }
        return new Refuted(vector);
    }

    /** Parity defeats clause learning, so where trying every filling is affordable, Sat4j gets only a part of that effort. */
    private Answer decide(Condition rest, long conflictLimit) {
        long allFillings = (long) rest.size() << Math.min(30, Math.max(0, rest.inputCount() - LANE_INPUTS.length));
        if (allFillings <= 2L * ShorteningTuning.STEPS_PER_ENCODED_GATE * rest.size()) {
            return enumerate(rest);
        }
        long conflictsWorth = allFillings / ShorteningTuning.STEPS_PER_CONFLICT;
        if (conflictsWorth > conflictLimit || rest.inputCount() > 30) {
            return solve(rest, conflictLimit);
        }
        Answer answer = solve(rest, conflictsWorth / 4);
        return answer instanceof Unknown ? enumerate(rest) : answer;
    }

    private Answer enumerate(Condition rest) {
        Fillings fillings = new Fillings(rest, meter, new SplittableRandom(0));
        int inLanes = Math.min(LANE_INPUTS.length, rest.inputCount());
        fillings.fill(new byte[rest.inputCount()]);
        for (int input = 0; input < inLanes; input++) {
            fillings.flip(input, LANE_INPUTS[input]);
        }
        for (int block = 1;
                block % ShorteningTuning.BLOCKS_PER_LOOK != 0 || !meter.budget().isInterrupted();
                block++) {
            long failing = ~fillings.simulate();
            if (failing != 0) {
                return new Refuted(fillings.vector(Long.numberOfTrailingZeros(failing)));
            }
            // A Gray code: each block differs from the last in one input.
            int next = inLanes + Integer.numberOfTrailingZeros(block);
            if (next == rest.inputCount()) {
                return new Valid();
            }
            fillings.flip(next, -1L);
        }
        return new Unknown();
    }

    private Answer solve(Condition rest, long conflictLimit) {
        Formula formula = new Formula();
        int[] literals = encode(rest, formula);
        formula.addClause(-signed(literals, rest.root));
        Outcome outcome = formula.solve(new int[0], conflictLimit, meter.budget());
        meter.countSat(rest.size(), formula.conflicts());
        if (outcome != Outcome.SATISFIABLE) {
            return outcome == Outcome.UNSATISFIABLE ? new Valid() : new Unknown();
        }
        byte[] vector = new byte[rest.inputCount()];
        for (int input = 0; input < vector.length; input++) {
            vector[input] = (byte) (formula.isTrue(literals[input + 1]) ? 1 : 0);
        }
        return new Refuted(vector);
    }

    private static int[] encode(Condition function, Formula formula) {
        int[] literals = new int[function.size()];
        literals[0] = Formula.FALSE;
        for (int node = 1; node < function.firstGate(); node++) {
            literals[node] = formula.newVariable();
        }
        for (int gate = function.firstGate(); gate < literals.length; gate++) {
            int a = signed(literals, function.left[gate]);
            int b = signed(literals, function.right[gate]);
            literals[gate] = function.parity[gate] == 0 ? formula.and(a, b) : formula.xor(a, b);
        }
        return literals;
    }

    private static int signed(int[] literals, int literal) {
        return (literal & 1) == 0 ? literals[literal >> 1] : -literals[literal >> 1];
    }
}
