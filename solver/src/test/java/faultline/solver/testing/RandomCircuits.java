package faultline.solver.testing;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.CircuitBuilder;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Logic;
import faultline.solver.circuit.LookupTables;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.fault.StuckAt;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Small seeded circuits with everything that a netlist may hold: wide and one-pin gates, repeated pins, tables, constants. */
public final class RandomCircuits {
    private static final Logic[] GATES = {
        Logic.AND, Logic.NAND, Logic.OR, Logic.NOR, Logic.AND, Logic.NAND, Logic.OR, Logic.NOR, Logic.XOR, Logic.XNOR
    };

    private RandomCircuits() {}

    /** Up to 7 inputs and 30 gates. */
    public static Circuit plain(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return of(random, random.nextInt(1, 8), random.nextInt(1, 31));
    }

    /** Half of these have constraints, which some vector satisfies, or masks, or both. A third are {@link #guarded}. */
    public static Circuit any(long seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        return Math.floorMod(seed, 3) == 2
                ? guarded(seed)
                : random.nextBoolean() ? plain(seed) : restrict(plain(seed), random);
    }

    /** The same, where most gates' faults act only under a condition, and some gates read good values. */
    public static Circuit guarded(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit circuit = of(random, random.nextInt(1, 8), random.nextInt(1, 31), true);
        return random.nextBoolean() ? circuit : restrict(circuit, random);
    }

    public static Circuit of(SplittableRandom random, int inputs, int gates) {
        return of(random, inputs, gates, false);
    }

    public static Circuit of(SplittableRandom random, int inputs, int gates, boolean guarded) {
        CircuitBuilder builder = new CircuitBuilder(inputs);
        List<Integer> signals =
                new ArrayList<>(IntStream.range(0, inputs).boxed().toList());
        Set<Integer> used = new HashSet<>();
        for (int gate = 0; gate < gates; gate++) {
            int pins = random.nextInt(60) == 0 ? 0 : new int[] {1, 2, 2, 2, 2, 3, 3, 4}[random.nextInt(8)];
            int[] sources =
                    IntStream.range(0, pins).map(pin -> recent(signals, random)).toArray();
            Arrays.stream(sources).forEach(used::add);
            if (guarded && pins > 1 && random.nextInt(4) == 0) {
                sources[0] = builder.tap(sources[0]);
            }
            signals.add(
                    random.nextInt(12) == 0
                            ? LookupTables.add(builder, BigInteger.valueOf(random.nextLong(1L << (1 << pins))), sources)
                            : builder.gate(GATES[random.nextInt(GATES.length)], sources));
            if (guarded && random.nextInt(5) > 0) {
                builder.guard(signals.get(inputs + gate), signals.get(random.nextInt(inputs + gate)));
            }
        }
        for (int signal : signals) {
            if (used.contains(signal) ? random.nextInt(15) == 0 : random.nextInt(10) > 0) {
                builder.output(signal);
            }
        }
        builder.output(signals.get(signals.size() - 1));
        return builder.build();
    }

    /** Unconnected copies of an unrestricted circuit. Their gates are numbered copy by copy. */
    public static Circuit sideBySide(Circuit unit, int copies) {
        CircuitBuilder builder = new CircuitBuilder(copies * unit.inputCount());
        int[] copied = new int[unit.nodeCount()];
        for (int copy = 0; copy < copies; copy++) {
            for (int node = 0; node < copied.length; node++) {
                int[] sources = IntStream.range(unit.pinStart(node), unit.pinEnd(node))
                        .map(pin -> copied[unit.pinSource(pin)])
                        .toArray();
                copied[node] = node < unit.inputCount()
                        ? copy * unit.inputCount() + node
                        : unit.visibleBit(node) >= 0
                                ? builder.output(sources[0])
                                : builder.gate(unit.logic(node), sources);
                if (unit.isInternal(node)) {
                    builder.hide(copied[node]);
                }
            }
        }
        return builder.build();
    }

    public static Circuit restrict(Circuit circuit, SplittableRandom random) {
        boolean[] values = new BruteForce(circuit).values(random.nextInt(1 << circuit.inputCount()), Fault.NONE);
        int[] signals = IntStream.range(0, circuit.nodeCount())
                .filter(node -> !circuit.isInternal(node))
                .toArray();
        List<Constraint> constraints = random.ints(random.nextInt(3), 0, signals.length)
                .mapToObj(i -> new Constraint(signals[i], values[signals[i]]))
                .toList();
        BitSet masked = new BitSet();
        random.ints(random.nextInt(3), 0, circuit.outputCount()).forEach(masked::set);
        return circuit.restricted(constraints, masked);
    }

    /** From one to {@code most} faults at once. */
    public static Fault fault(Circuit circuit, SplittableRandom random, int most) {
        List<Fault> singles = new FaultList(circuit).all();
        Map<Integer, Integer> byLine = new HashMap<>();
        random.ints(random.nextInt(1, most + 1), 0, singles.size())
                .map(i -> singles.get(i).member(0))
                .forEach(stuckAt -> byLine.put(StuckAt.line(stuckAt), stuckAt));
        return Fault.of(byLine.values().stream().mapToInt(Integer::intValue).toArray());
    }

    public static Cube vector(Circuit circuit, SplittableRandom random) {
        return Cube.unspecified(circuit.inputCount()).filled(random);
    }

    public static Cube cube(Circuit circuit, SplittableRandom random) {
        return Cube.of(circuit.inputCount(), bit -> random.nextInt(3));
    }

    private static int recent(List<Integer> signals, SplittableRandom random) {
        int window = random.nextBoolean() ? signals.size() : Math.min(6, signals.size());
        return signals.get(signals.size() - 1 - random.nextInt(window));
    }

    /** Its output says that one pigeon more than there are holes has a hole to itself, which takes resolution ages to refute. */
    public static Circuit pigeonholes(int holes) {
        CircuitBuilder builder = new CircuitBuilder((holes + 1) * holes);
        IntStream.Builder conditions = IntStream.builder();
        for (int pigeon = 0; pigeon <= holes; pigeon++) {
            conditions.add(builder.gate(
                    Logic.OR,
                    IntStream.range(pigeon * holes, (pigeon + 1) * holes).toArray()));
            for (int other = 0; other < pigeon * holes; other++) {
                conditions.add(builder.gate(Logic.NAND, pigeon * holes + other % holes, other));
            }
        }
        builder.output(builder.gate(Logic.AND, conditions.build().toArray()));
        return builder.build();
    }
}
