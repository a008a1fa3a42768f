package faultline.solver.sat;

import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Cube;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Looks for inputs that make a literal of a {@link LogicGraph} true, by simulating its cone. Where few inputs matter,
 * trying all their values is a proof, and one that no kind of logic can slow down.
 */
final class GraphSimulation {
    /** Each node is evaluated on this many words in a row, in a loop that the compiler turns into vector instructions. */
    private static final int WORDS = 32;

    private static final int STEPS_TO_SET_UP_A_NODE = 12;
    private static final int INPUTS_WITHIN_A_PASS = 11;
    private static final int MOST_INPUTS = 44;

    /** A pass over a larger cone would take too much memory. */
    private static final int MOST_NODES = 200_000;

    private final int goal;
    private final int[] cone;
    private final int[][] operands;
    private final BitSet sums = new BitSet();
    private final IntIntHashMap position = new IntIntHashMap();

    /** The literals of inputs that the goal demands outright, as it does of a pin that is held. */
    private final IntIntHashMap demanded = new IntIntHashMap();

    private final IntStack freeInputs = new IntStack();
    private long[][] values = new long[0][];
    private long[][][] operandValues = new long[0][][];
    private long stepsPerPass;
    private long steps;
    private int lane;

    /** The goal is no constant. */
    GraphSimulation(LogicGraph graph, int goal) {

        this.goal = goal;
        BitSet nodes = new BitSet();
        nodes.set(Math.abs(goal));
        demanded.put(Math.abs(goal), goal);
        List<int[]> found = new ArrayList<>();
        for (int node = Math.abs(goal); node >= 0; node = nodes.previousSetBit(node - 1)) {
            int[] literals = graph.operands(node);
            found.add(literals);
            for (int literal : literals) {
                nodes.set(Math.abs(literal));
                if (demanded.get(node) > 0 && !graph.isXor(node)) {
                    demanded.put(Math.abs(literal), literal);
                }
            }
            stepsPerPass += 1 + literals.length / 4;
        }
        Collections.reverse(found);
        operands = found.toArray(int[][]::new);
        cone = nodes.stream().toArray();
        for (int i = 0; i < cone.length; i++) {
            position.put(cone[i], i);
            sums.set(i, graph.isXor(cone[i]));
            if (operands[i].length == 0 && demanded.get(cone[i]) == 0) {
                freeInputs.add(i);
            }
        }
        steps = STEPS_TO_SET_UP_A_NODE * stepsPerPass;
    }

    /** What trying every value of the inputs would take. */
    long stepsToTryAll() {
        return freeInputs.size() > MOST_INPUTS || cone.length > MOST_NODES ? Long.MAX_VALUE : passes() * stepsPerPass;
    }

    long steps() {
        return steps;
    }

    Outcome tryAll(Budget budget) {
        allocate();
        for (int i = 0; i < Math.min(INPUTS_WITHIN_A_PASS, freeInputs.size()); i++) {
            long[] words = values[freeInputs.get(i)];
            for (int row = 0; row < WORDS * Long.SIZE; row++) {
                words[row / Long.SIZE] |= (long) (row >> i & 1) << row;
            }
        }
        for (long pass = 0; pass < passes(); pass++) {
            if (budget.isInterrupted() || Work.ofSteps(steps) > budget.workLeft()) {
                return Outcome.UNKNOWN;
            }
            // An odd factor visits every value, in an order that does not keep the high inputs at 0 for long.
            long high = pass * 0x9E3779B97F4A7C15L;
            for (int i = INPUTS_WITHIN_A_PASS; i < freeInputs.size(); i++) {
                Arrays.fill(values[freeInputs.get(i)], -(high >> (i - INPUTS_WITHIN_A_PASS) & 1));
            }
            if (runPass()) {
                return Outcome.SATISFIABLE;
            }
        }
        return Outcome.UNSATISFIABLE;
    }

    /** One pass of random values, which can prove nothing. */
    Outcome trySome() {
        if (cone.length > MOST_NODES) {
            return Outcome.UNKNOWN;
        }
        allocate();
        SplittableRandom random = new SplittableRandom(goal);
        for (int i = 0; i < freeInputs.size(); i++) {
            Arrays.setAll(values[freeInputs.get(i)], word -> random.nextLong());
        }
        return runPass() ? Outcome.SATISFIABLE : Outcome.UNKNOWN;
    }

    /** After a satisfiable outcome, an input's value: 0, 1, or {@link Cube#X} if the goal does not depend on it. */
    int valueOf(int input) {
        int i = position.get(input);
        return cone[i] == input ? (int) (values[i][lane / Long.SIZE] >>> lane & 1) : Cube.X;
    }

    private long passes() {
        return 1L << Math.max(0, freeInputs.size() - INPUTS_WITHIN_A_PASS);
    }

    private void allocate() {
        values = new long[cone.length][WORDS];
        operandValues = new long[cone.length][][];
        for (int i = 0; i < cone.length; i++) {
            operandValues[i] = new long[operands[i].length][];
            for (int k = 0; k < operands[i].length; k++) {
                operandValues[i][k] = values[position.get(Math.abs(operands[i][k]))];
            }
            if (operands[i].length == 0 && demanded.get(cone[i]) > 0) {
                Arrays.fill(values[i], -1L);
            }
        }
    }

    private boolean runPass() {
        steps += stepsPerPass;
        for (int i = 0; i < cone.length; i++) {
            int[] literals = operands[i];
            long[][] sources = operandValues[i];
            if (sums.get(i)) {
                xor(values[i], sources[0], sources[1]);
                for (int k = 2; k < sources.length; k++) {
                    xor(values[i], values[i], sources[k]);
                }
            } else if (literals.length > 0) {
                and(values[i], sources[0], literals[0] >> 31, sources[1], literals[1] >> 31);
            }
        }
        for (int word = 0; word < WORDS; word++) {
            long met = values[cone.length - 1][word] ^ (goal >> 31);
            if (met != 0) {
                lane = word * Long.SIZE + Long.numberOfTrailingZeros(met);
                return true;
            }
        }
        return false;
    }

    private static void xor(long[] result, long[] a, long[] b) {
        for (int word = 0; word < WORDS; word++) {
            result[word] = a[word] ^ b[word];
        }
    }

    private static void and(long[] result, long[] a, long invertA, long[] b, long invertB) {
        for (int word = 0; word < WORDS; word++) {
            result[word] = (a[word] ^ invertA) & (b[word] ^ invertB);
        }
    }
}
