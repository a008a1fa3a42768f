package faultline.solver.generation.shortest;

import faultline.solver.sat.Formula;
import faultline.solver.sat.Outcome;

/** Decides whether every filling of a cube meets a condition: with three values, then named unknowns, then Sat4j. */
final class Prover {
    private final Condition condition;
    private final Rails rails;
    private final Meter meter;

    sealed interface Answer {}

    record Valid() implements Answer {}

    /** The condition fails on this filling. */
    @SuppressWarnings("ArrayRecordComponent")
    record Refuted(byte[] vector) implements Answer {}

    record Unknown() implements Answer {}

    Prover(Condition condition, Rails rails, Meter meter) {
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
        if (rest.root == Expressions.TRUE) {
            return new Valid();
        }
        Formula formula = new Formula();
        int[] literals = encode(rest, formula);
        formula.addClause(-signed(literals, rest.root));
        Outcome outcome = formula.solve(new int[0], conflictLimit, meter.budget());
        meter.count(
                (rest.size() + 20L) * Meter.STEPS_PER_ENCODED_GATE + formula.conflicts() * Meter.STEPS_PER_CONFLICT);
        if (outcome != Outcome.SATISFIABLE) {
            return outcome == Outcome.UNSATISFIABLE ? new Valid() : new Unknown();
        }
        byte[] vector = new byte[cube.length];
        for (int input = 0; input < cube.length; input++) {
            vector[input] = (byte) (cube[input] & 1);
        }
        for (int input = 0; input < rest.inputCount(); input++) {
            vector[rest.names[input]] = (byte) (formula.isTrue(literals[input + 1]) ? 1 : 0);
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
