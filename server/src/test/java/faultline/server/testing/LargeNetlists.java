package faultline.server.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Seeded full-scan designs of any size, shaped like a processor's: registers feed short pipelines of multipliers, ALUs and
 * comparators, steered by decoded control logic. Operands are shared, so paths reconverge, and the control logic has
 * overlapping terms, so some faults are redundant.
 */
public final class LargeNetlists {
    private static final int WIDTH = 24;
    private static final int STATE_BITS = 10;
    /** How far back a unit reaches for its operands, as wires on a chip are mostly short. */
    private static final int NEIGHBOURS = 12;

    private final SplittableRandom random;
    private final StringBuilder text = new StringBuilder("# A generated design\n");
    private final List<List<String>> registers = new ArrayList<>();
    private int gates;

    private LargeNetlists(long seed) {
        random = new SplittableRandom(seed);
    }

    /** A {@code .bench} text with at least this many gates, and at most a few thousand more. */
    public static String generate(int size, long seed) {
        LargeNetlists design = new LargeNetlists(seed);
        List<String> bus = word(WIDTH, bit -> "in" + bit);
        bus.forEach(input -> design.text.append("INPUT(").append(input).append(")\n"));
        design.registers.add(bus);
        for (int i = 0; i < NEIGHBOURS; i++) {
            design.store(design.registers.get(i));
        }
        while (design.gates < size) {
            design.addUnit();
        }
        design.registers
                .get(design.registers.size() - 1)
                .forEach(bit -> design.text.append("OUTPUT(").append(bit).append(")\n"));
        return design.text.toString();
    }

    private void addUnit() {
        List<String> controls = control(operand(), 8);
        List<String> a = operand();
        List<String> result = a;
        for (int stage = random.nextInt(1, 4); stage > 0; stage--) {
            result = stage == 1 && random.nextInt(3) == 0
                    ? multiply(result, operand())
                    : alu(result, operand(), controls.subList(2 * stage, 2 * stage + 2));
        }
        String equal = gate(
                "NOR",
                word(WIDTH / 2, bit -> gate("XOR", a.get(bit), a.get(WIDTH - 1 - bit)))
                        .toArray(String[]::new));
        String write = gate("OR", equal, controls.get(0), controls.get(1));
        List<String> chosen = result;
        store(word(WIDTH, bit -> select(write, chosen.get(bit), a.get(bit))));
        store(word(WIDTH, bit -> gate("XOR", controls.get(bit % controls.size()), a.get(bit))));
    }

    private List<String> operand() {
        return registers.get(registers.size() - 1 - random.nextInt(NEIGHBOURS));
    }

    private void store(List<String> bits) {
        String prefix = "r" + registers.size() + "_";
        for (int bit = 0; bit < bits.size(); bit++) {
            text.append(prefix)
                    .append(bit)
                    .append(" = DFF(")
                    .append(bits.get(bit))
                    .append(")\n");
        }
        registers.add(word(bits.size(), bit -> prefix + bit));
    }

    /** Sums of random products over a few state bits. */
    private List<String> control(List<String> state, int outputs) {
        Map<String, String> inverted = new HashMap<>();
        List<String> terms = word(
                3 * outputs,
                term -> gate(
                        "AND",
                        random.ints(0, STATE_BITS)
                                .distinct()
                                .limit(random.nextInt(2, 7))
                                .mapToObj(bit -> random.nextBoolean()
                                        ? state.get(bit)
                                        : inverted.computeIfAbsent(state.get(bit), name -> gate("NOT", name)))
                                .toArray(String[]::new)));
        return word(
                outputs,
                output -> gate(
                        "OR",
                        word(5, i -> terms.get((3 * output + i) % terms.size())).toArray(String[]::new)));
    }

    private List<String> alu(List<String> a, List<String> b, List<String> controls) {
        List<String> addend = word(WIDTH, bit -> gate("XOR", b.get(bit), controls.get(0)));
        List<String> sum = add(a, addend, controls.get(0));
        return word(
                WIDTH,
                bit -> select(
                        controls.get(1),
                        sum.get(bit),
                        gate(bit % 2 == 0 ? "NAND" : "XNOR", a.get(bit), b.get((bit + 1) % WIDTH))));
    }

    /** An array multiplier on the sum of the two halves of one operand and the low half of the other. */
    private List<String> multiply(List<String> wide, List<String> b) {
        int half = WIDTH / 2;
        List<String> a = add(wide.subList(0, half), wide.subList(half, WIDTH), b.get(WIDTH - 1));
        List<String> product = new ArrayList<>();
        List<String> row = word(half + 1, bit -> gate("AND", a.get(bit), b.get(0)));
        for (int i = 1; i < half; i++) {
            String factor = b.get(i);
            product.add(row.get(0));
            row = add(row.subList(1, half + 1), word(half, bit -> gate("AND", a.get(bit), factor)), null);
        }
        product.addAll(row);
        return product;
    }

    /** A ripple-carry adder. Below the full width it also gives its carry out. */
    private List<String> add(List<String> a, List<String> b, String carryIn) {
        List<String> sum = new ArrayList<>();
        String carry = carryIn;
        for (int bit = 0; bit < a.size(); bit++) {
            String differ = gate("XOR", a.get(bit), b.get(bit));
            sum.add(carry == null ? differ : gate("XOR", differ, carry));
            if (bit + 1 < WIDTH) {
                carry = carry == null
                        ? gate("AND", a.get(bit), b.get(bit))
                        : gate("NAND", gate("NAND", a.get(bit), b.get(bit)), gate("NAND", differ, carry));
            }
        }
        if (a.size() < WIDTH) {
            sum.add(carry);
        }
        return sum;
    }

    private String select(String when, String then, String otherwise) {
        return gate("NAND", gate("NAND", when, then), gate("OR", when, gate("NOT", otherwise)));
    }

    private String gate(String type, String... pins) {
        String name = "n" + gates++;
        text.append(name)
                .append(" = ")
                .append(type)
                .append('(')
                .append(String.join(", ", pins))
                .append(")\n");
        return name;
    }

    private static List<String> word(int width, IntFunction<String> bit) {
        return IntStream.range(0, width).mapToObj(bit).toList();
    }

    /** "fits" says that one pigeon more than there are holes has a hole to itself, which takes ages to refute. */
    public static String pigeonholes(int holes) {
        StringBuilder text = new StringBuilder("OUTPUT(fits)\n");
        List<String> conditions = new ArrayList<>();
        for (int pigeon = 0; pigeon <= holes; pigeon++) {
            List<String> seats = new ArrayList<>();
            for (int hole = 0; hole < holes; hole++) {
                seats.add("s" + pigeon + "_" + hole);
                text.append("INPUT(s%d_%d)\n".formatted(pigeon, hole));
                for (int other = 0; other < pigeon; other++) {
                    conditions.add("n" + conditions.size());
                    text.append(
                            "n%d = NAND(s%d_%d, s%d_%d)\n".formatted(conditions.size() - 1, pigeon, hole, other, hole));
                }
            }
            conditions.add("p" + pigeon);
            text.append("p%d = OR(%s)\n".formatted(pigeon, String.join(", ", seats)));
        }
        return text + "fits = AND(" + String.join(", ", conditions) + ")\n";
    }
}
