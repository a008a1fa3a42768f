package faultline.solver.generation.shortest;

import faultline.solver.circuit.Cube;
import faultline.solver.sat.Formula;
import faultline.solver.sat.Outcome;
import java.util.Arrays;

/**
 * The model of Flores, Neto and Marques Silva ("An exact solution to the minimum size test pattern problem", 1998): a
 * variable for "surely 1" and one for "surely 0" on every gate, and a bound on the specified inputs. It sees only the cubes
 * that three-valued simulation confirms, so it proposes cubes and never proves one shortest.
 */
final class DualRail {
    private final Incumbent incumbent;
    private final Condition condition;
    private final Formula formula = new Formula();
    /** For each literal of the condition, a variable which implies that it is surely true. */
    private final int[] sure;

    DualRail(Incumbent incumbent) {
        this.incumbent = incumbent;
        condition = incumbent.condition;
        sure = new int[2 * condition.size()];
    }

    /** Lowers the bound for as long as there is a cube and the meter allows. Does nothing if it cannot afford the model. */
    void propose() {
        StepMeter meter = incumbent.meter;
        long size = sure.length + (long) condition.inputCount() * incumbent.length();
        if (incumbent.length() == 0 || !meter.affords(2 * size * ShorteningTuning.STEPS_PER_ENCODED_GATE)) {
            return;
        }
        encodeGates();
        int[] atLeast = countSpecified(incumbent.length());
        meter.countSat(size, 0);
        while (incumbent.length() > 0 && !meter.isOver()) {
            long before = formula.conflicts();
            formula.addClause(-atLeast[incumbent.length()]);
            Outcome outcome = formula.solve(new int[0], meter.conflictsLeft(), meter.budget());
            meter.countSat(0, formula.conflicts() - before);
            if (outcome != Outcome.SATISFIABLE) {
                return;
            }
            incumbent.offerValid(model());
        }
    }

    private void encodeGates() {
        sure[NamedUnknowns.FALSE] = Formula.FALSE;
        sure[NamedUnknowns.TRUE] = Formula.TRUE;
        for (int node = 1; node < condition.size(); node++) {
            int one = formula.newVariable();
            int zero = formula.newVariable();
            sure[2 * node] = one;
            sure[2 * node + 1] = zero;
            formula.addClause(-one, -zero);
            int a = condition.left[node];
            int b = condition.right[node];
            if (condition.parity[node] != 0) {
                implyEqual(one, a, b ^ 1);
                implyEqual(zero, a, b);
            } else if (node >= condition.firstGate()) {
                formula.addClause(-one, sure[a]);
                formula.addClause(-one, sure[b]);
                formula.addClause(-zero, sure[a ^ 1], sure[b ^ 1]);
            }
        }
        formula.addClause(sure[condition.root]);
    }

    /** Both literals are surely true, or both surely false. */
    private void implyEqual(int premise, int a, int b) {
        formula.addClause(-premise, sure[a], sure[a ^ 1]);
        formula.addClause(-premise, sure[a], sure[b ^ 1]);
        formula.addClause(-premise, sure[a ^ 1], sure[b]);
    }

    /** A sequential counter. Literal k of the result is true if k inputs or more are specified. */
    private int[] countSpecified(int most) {
        int[] atLeast = new int[most + 1];
        Arrays.fill(atLeast, Formula.FALSE);
        atLeast[0] = Formula.TRUE;
        for (int input = 0; input < condition.inputCount(); input++) {
            for (int count = Math.min(most, input + 1); count > 0; count--) {
                int reached = formula.newVariable();
                formula.addClause(-atLeast[count], reached);
                formula.addClause(-atLeast[count - 1], -sure[Condition.literal(input)], reached);
                formula.addClause(-atLeast[count - 1], -sure[Condition.literal(input) + 1], reached);
                atLeast[count] = reached;
            }
        }
        return atLeast;
    }

    private byte[] model() {
        byte[] cube = new byte[condition.inputCount()];
        for (int input = 0; input < cube.length; input++) {
            int literal = Condition.literal(input);
            cube[input] = (byte) (formula.isTrue(sure[literal]) ? 1 : formula.isTrue(sure[literal + 1]) ? 0 : Cube.X);
        }
        return cube;
    }
}
