package faultline.solver.testing;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.CircuitBuilder;
import faultline.solver.circuit.Logic;
import faultline.solver.circuit.LookupTables;
import faultline.solver.work.Seeds;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Small seeded circuits as safety designs have them: copies behind voters and comparators, and parities summed twice. */
public final class GuardedCircuits {
    private final SplittableRandom random;
    private final CircuitBuilder builder;
    private final int inputs;

    private GuardedCircuits(long seed, int inputs) {
        random = new SplittableRandom(seed);
        builder = new CircuitBuilder(inputs);
        this.inputs = inputs;
    }

    /** Up to 7 inputs. A third of them have constraints or masks. */
    public static Circuit any(long seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        Circuit circuit = new GuardedCircuits(seed, random.nextInt(3, 8)).build();
        return random.nextInt(3) == 0 ? RandomCircuits.restrict(circuit, random) : circuit;
    }

    private Circuit build() {
        Circuit unit = RandomCircuits.of(random, inputs, random.nextInt(3, 14));
        int[] a = copy(unit);
        int[] b = copy(unit);
        int[] c = copy(unit);
        int[] guarded = new int[a.length];
        Arrays.setAll(guarded, i -> random.nextInt(4) == 0 ? xor(a[i], b[i]) : vote(a[i], b[i], c[i]));
        int[] terms = IntStream.concat(IntStream.range(0, inputs), Arrays.stream(a))
                .filter(term -> random.nextInt(3) > 0)
                .toArray();
        int syndrome = xor(sum(terms), random.nextInt(4) == 0 ? xor(sum(terms), 0) : sum(terms));
        for (int signal : guarded) {
            builder.output(
                    random.nextBoolean()
                            ? signal
                            : xor(signal, builder.gate(Logic.AND, syndrome, random.nextInt(inputs))));
        }
        return builder.build();
    }

    /** The unit's outputs, from gates that are written in one of several ways, and now and then wrongly. */
    private int[] copy(Circuit unit) {
        int[] copied = IntStream.range(0, unit.nodeCount()).toArray();
        for (int node = inputs; node < copied.length; node++) {
            int[] pins = IntStream.range(unit.pinStart(node), unit.pinEnd(node))
                    .map(pin -> copied[unit.pinSource(pin)])
                    .toArray();
            Seeds.shuffle(pins, random);
            Logic logic = random.nextInt(40) == 0 ? Logic.OR : unit.logic(node);
            if (pins.length > 0 && logic == Logic.XOR) {
                copied[node] = sum(pins);
            } else if (pins.length > 0 && logic == Logic.AND && random.nextBoolean()) {
                // A split on some input, which hashing does not see through.
                int split = random.nextInt(inputs);
                copied[node] =
                        builder.gate(Logic.OR, andWith(pins, split), andWith(pins, builder.gate(Logic.NAND, split)));
            } else {
                copied[node] = builder.gate(logic, pins);
            }
        }
        return IntStream.range(0, unit.outputCount())
                .map(bit -> copied[unit.outputNode(bit)])
                .toArray();
    }

    private int andWith(int[] pins, int more) {
        return Arrays.stream(pins).reduce(more, (x, y) -> builder.gate(Logic.AND, x, y));
    }

    private int vote(int a, int b, int c) {
        return random.nextBoolean()
                ? LookupTables.add(builder, BigInteger.valueOf(0b11101000), a, b, c)
                : builder.gate(
                        Logic.OR,
                        builder.gate(Logic.AND, a, b),
                        builder.gate(Logic.AND, b, c),
                        builder.gate(Logic.AND, a, c));
    }

    /** In a random order and shape. */
    private int sum(int[] terms) {
        List<Integer> open = new ArrayList<>(Arrays.stream(terms).boxed().toList());
        while (open.size() > 1) {
            open.add(xor(open.remove(random.nextInt(open.size())), open.remove(random.nextInt(open.size()))));
        }
        return open.isEmpty() ? builder.gate(Logic.XOR) : open.get(0);
    }

    private int xor(int a, int b) {
        if (random.nextInt(3) > 0) {
            return builder.gate(Logic.XOR, a, b);
        }
        int both = builder.gate(Logic.NAND, a, b);
        return builder.gate(Logic.NAND, builder.gate(Logic.NAND, a, both), builder.gate(Logic.NAND, b, both));
    }
}
