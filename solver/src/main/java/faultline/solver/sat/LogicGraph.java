package faultline.solver.sat;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Injection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Logic as two-input ANDs and XORs, in a form that gives equal logic one literal. Literals are as in {@link Formula}.
 *
 * <p>Three rules find the equalities, each as a gate is added. Equal gates are looked up (structural hashing). A gate
 * that only combines two signals is replaced by the one gate that does the same, which dissolves voters and finds an XOR
 * that is drawn in NANDs (after Brummayer and Biere, 2006). And an XOR is known by the terms of its sum, so the order
 * of summing does not matter and equal terms cancel. For one thread.
 */
final class LogicGraph implements Injection.Algebra {
    /** A longer sum, or one that finds no room, counts as a single term of later sums. */
    private static final int LONGEST_SUM = 4096;

    private static final int ROOM_FOR_TERMS = 1 << 24;
    private static final int STEPS_PER_GATE = 12;

    private static final int FIRST_COLUMN = 0b1010;
    private static final int SECOND_COLUMN = 0b1100;
    private static final int ALL_ROWS = 0b1111;
    private static final Node LEAF = new Node(0, 0, null);

    /** An input has no operands. An XOR has positive ones, and {@code terms}: the nodes that it sums, ascending. */
    private record Node(int first, int second, @Nullable Sum terms) {}

    private static final class Sum {
        final int[] nodes;

        Sum(int... nodes) {
            this.nodes = nodes;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Sum sum && Arrays.equals(nodes, sum.nodes);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(nodes);
        }
    }

    private final List<Node> nodes = new ArrayList<>(List.of(LEAF, LEAF));
    private final Map<Long, Integer> ands = new HashMap<>();
    private final Map<Sum, Integer> sums = new HashMap<>();

    /** The ANDs that were made on the way to a wider gate. */
    private final BitSet partial = new BitSet();

    private int termsHeld;
    private long steps;

    /** One more than the highest node. */
    int size() {
        return nodes.size();
    }

    void count(long more) {
        steps += more;
    }

    /** The steps that were taken since the last call. */
    long takeSteps() {
        long taken = steps;
        steps = 0;
        return taken;
    }

    @Override
    public int constant(boolean value) {
        return value ? Formula.TRUE : Formula.FALSE;
    }

    int newInput() {
        return add(LEAF);
    }

    boolean isInput(int node) {
        return node != Formula.TRUE && nodes.get(node).first == 0;
    }

    boolean isXor(int node) {
        return nodes.get(node).terms != null;
    }

    /** The literals that a node combines. A sum in which terms cancel is given by those that are left. */
    int[] operands(int node) {
        Node gate = nodes.get(node);
        int[] terms = terms(node);
        if (terms.length > 1 && terms.length < Math.max(terms(gate.first).length, terms(gate.second).length)) {
            return terms;
        }
        return gate.first == 0 ? new int[0] : new int[] {gate.first, gate.second};
    }

    /** The same, with all the pins of a wide AND: as one gate it takes fewer variables and clauses. */
    int[] pins(int node) {
        if (isInput(node) || isXor(node)) {
            return operands(node);
        }
        IntStack pins = new IntStack();
        int rest = node;
        do {
            pins.add(nodes.get(rest).second);
            rest = nodes.get(rest).first;
        } while (rest > 0 && partial.get(rest));
        pins.add(rest);
        return pins.toArray();
    }

    /** The literal of a gate's output. Sorts the pins, so that their order does not matter. */
    @Override
    public int gate(Logic logic, int... pins) {
        Arrays.sort(pins);
        int sign = logic.controllingValue() == 1 ? -1 : 1;
        int result = constant(!logic.isParity());
        int firstNew = nodes.size();
        for (int pin : pins) {
            if (result >= firstNew && !isXor(result)) {
                partial.set(result);
            }
            result = logic.isParity() ? xor(result, pin) : and(result, sign * pin);
        }
        return logic.isInverting() ? -sign * result : sign * result;
    }

    int and(int a, int b) {
        if (a == Formula.FALSE || b == Formula.FALSE || a == -b) {
            return Formula.FALSE;
        }
        if (a == Formula.TRUE || b == Formula.TRUE || a == b) {
            return a == Formula.TRUE ? b : a;
        }
        steps += STEPS_PER_GATE;
        Node pair = commonOperands(a, b);
        if (pair != null) {
            return ofTable(table(a, pair) & table(b, pair), pair);
        }
        long key = (((long) Math.min(a, b) << 32) + Math.max(a, b)) * 0x9E3779B97F4A7C15L;
        return ands.computeIfAbsent(key, unused -> add(new Node(a, b, null)));
    }

    int xor(int a, int b) {
        if (a < 0 || b < 0) {
            return Integer.signum(a) * Integer.signum(b) * xor(Math.abs(a), Math.abs(b));
        }
        if (a == b || a == Formula.TRUE || b == Formula.TRUE) {
            return a == b ? Formula.FALSE : -a * b;
        }
        steps += STEPS_PER_GATE;
        Node pair = isXor(a) || isXor(b) ? null : commonOperands(a, b);
        if (pair != null) {
            return ofTable(table(a, pair) ^ table(b, pair), pair);
        }
        int[] terms = symmetricDifference(terms(a), terms(b));
        if (terms.length < 2) {
            return terms.length == 0 ? Formula.FALSE : terms[0];
        }
        boolean fits = terms.length <= LONGEST_SUM && termsHeld < ROOM_FOR_TERMS;
        Sum key = fits ? new Sum(terms) : new Sum(-Math.min(a, b), -Math.max(a, b));
        return sums.computeIfAbsent(key, unused -> {
            termsHeld += key.nodes.length;
            return add(new Node(a, b, fits ? key : new Sum(nodes.size())));
        });
    }

    private int add(Node node) {
        nodes.add(node);
        return nodes.size() - 1;
    }

    private int[] terms(int node) {
        Sum sum = nodes.get(node).terms;
        return sum == null ? new int[] {node} : sum.nodes;
    }

    private int[] symmetricDifference(int[] a, int[] b) {
        int[] merged = new int[a.length + b.length];
        int size = 0;
        for (int i = 0, j = 0; i < a.length || j < b.length; ) {
            if (j == b.length || (i < a.length && a[i] < b[j])) {
                merged[size++] = a[i++];
            } else if (i == a.length || b[j] < a[i]) {
                merged[size++] = b[j++];
            } else {
                i++;
                j++;
            }
        }
        steps += merged.length / 2;
        return Arrays.copyOf(merged, size);
    }

    /** The later of the two gates, if the other is a function of its operands too. */
    private @Nullable Node commonOperands(int a, int b) {
        Node later = nodes.get(Math.max(Math.abs(a), Math.abs(b)));
        int earlier = Math.min(Math.abs(a), Math.abs(b));
        Node other = nodes.get(earlier);
        boolean common = isOperand(earlier, later)
                || (other.first != 0 && isOperand(other.first, later) && isOperand(other.second, later));
        return common ? later : null;
    }

    private static boolean isOperand(int literal, Node gate) {
        return Math.abs(literal) == Math.abs(gate.first) || Math.abs(literal) == Math.abs(gate.second);
    }

    /** A literal's truth table over the two operands of a gate. */
    private int table(int literal, Node pair) {
        if (literal < 0) {
            return ALL_ROWS ^ table(-literal, pair);
        }
        if (isOperand(literal, pair)) {
            return literal == Math.abs(pair.first) ? FIRST_COLUMN : SECOND_COLUMN;
        }
        Node gate = nodes.get(literal);
        int first = table(gate.first, pair);
        int second = table(gate.second, pair);
        return gate.terms == null ? first & second : first ^ second;
    }

    private int ofTable(int table, Node pair) {
        int a = Math.abs(pair.first);
        int b = Math.abs(pair.second);
        return switch (table) {
            case 0 -> Formula.FALSE;
            case FIRST_COLUMN -> a;
            case SECOND_COLUMN -> b;
            case 0b0110 -> xor(a, b);
            case 0b0001, 0b0010, 0b0100, 0b1000 ->
                and((table & FIRST_COLUMN) != 0 ? a : -a, (table & SECOND_COLUMN) != 0 ? b : -b);
            default -> -ofTable(ALL_ROWS ^ table, pair);
        };
    }
}
