package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.simulation.Simulator;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds the pairs of nets whose short explains a part, among all pairs. In a cycle a short flips at most one of its two nets, so
 * one of them explains a failing test by being flipped alone (the idea of SLAT: Bartenstein et al., ITC 2001). Those few nets
 * are tried with every partner, first by good values and then by simulation.
 *
 * <p>With tests of one cycle no short is missed. With two, one is if every failing test needs it to flip both nets in turn.
 */
public final class BridgeSearch {
    private final List<Net> nets;
    private final int twoCycles;
    private final List<Tests> blocks = new ArrayList<>();

    /** What the loads of both nets see: their AND, their OR, or the first. */
    public enum Join {
        AND,
        OR,
        FIRST
    }

    /** The nodes that are 1 where a net is certainly 1, and where it may be: in the first cycle and in the last. */
    public record Net(int firstLeast, int firstMost, int least, int most) {}

    public record Pair(Join join, int a, int b) {}

    /** It is complete unless the budget or the limit ended the search. */
    public record Found(List<Pair> pairs, boolean isComplete) {}

    /** {@code twoCycles} is the node that is 1 in a test of two cycles, or -1 if there is none. */
    public BridgeSearch(Evidence evidence, List<Net> nets, int twoCycles) {
        this.nets = nets;
        this.twoCycles = twoCycles;
        evidence.blocks().forEach(block -> blocks.add(new Tests(evidence.circuit(), block)));
    }

    public Found run(Predicate<Pair> isAllowed, int limit, Budget budget) {
        Set<Pair> found = new LinkedHashSet<>();
        int[] victims = IntStream.range(0, blocks.isEmpty() ? 0 : nets.size())
                .takeWhile(net -> !budget.isExhausted())
                .filter(net -> blocks.get(0).explainsAFailure(net))
                .toArray();
        BitSet done = new BitSet();
        for (int victim : victims) {
            for (int other = 0; other < nets.size() && found.size() <= limit && !budget.isExhausted(); other++) {
                for (Join join : Join.values()) {
                    Pair pair = new Pair(join, other, victim);
                    if (other != victim
                            && (join == Join.FIRST || !done.get(other))
                            && fitsGoodValues(pair)
                            && isAllowed.test(pair)
                            && explains(pair)) {
                        found.add(pair);
                    }
                }
            }
            done.set(victim);
            blocks.forEach(block -> block.pay(budget));
        }
        return new Found(found.stream().limit(limit).toList(), found.size() <= limit && !budget.isExhausted());
    }

    private boolean fitsGoodValues(Pair pair) {
        for (boolean withPartner : new boolean[] {false, true}) {
            for (Tests block : blocks) {
                if (block.refutingByValues(pair, withPartner) != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean explains(Pair pair) {
        return blocks.stream().allMatch(block -> block.refuting(pair) == 0);
    }

    /** Up to 64 observations. */
    private final class Tests {
        private static final int FIRST = 0;
        private static final int LAST = 1;
        private static final int BOTH = 2;

        private final ObservedBlock observed;
        private final Simulator simulator;
        private final long two;

        /** By net and by the cycles in which it is flipped, the lanes that then answer otherwise than the part. */
        private final long[] refuting;

        private final BitSet simulated = new BitSet();
        private long paid;

        Tests(Circuit circuit, ObservedBlock observed) {
            this.observed = observed;
            simulator = new Simulator(circuit);
            simulator.load(observed.vectors());
            two = twoCycles < 0 ? 0 : simulator.value(twoCycles);
            refuting = new long[3 * nets.size()];
        }

        void pay(Budget budget) {
            budget.spend(Work.ofSteps(simulator.evaluations() - paid + nets.size()));
            paid = simulator.evaluations();
        }

        boolean explainsAFailure(int net) {
            return (observed.failing() & ~refutingFlip(net, LAST)) != 0
                    || (observed.failing() & two & ~refutingEarlyFlip(net)) != 0;
        }

        /** Judges only the lanes in which the good values tell which net is flipped, and that no other is. */
        long refutingByValues(Pair pair, boolean withPartner) {
            Net a = nets.get(pair.a);
            Net b = nets.get(pair.b);
            long known = ~(unknown(a) | unknown(b));
            long early = two & (simulator.value(a.firstLeast) ^ simulator.value(b.firstLeast));
            long differing = simulator.value(a.least) ^ simulator.value(b.least);
            long flipsA = differing
                    & switch (pair.join) {
                        case AND -> simulator.value(a.least);
                        case OR -> ~simulator.value(a.least);
                        case FIRST -> 0;
                    };
            long plain = known & ~early;
            if (withPartner) {
                return (plain & flipsA) == 0 ? 0 : plain & flipsA & refutingFlip(pair.a, LAST);
            }
            long refuted = plain & ~differing & observed.failing();
            refuted |= refuted != 0 ? 0 : plain & differing & ~flipsA & refutingFlip(pair.b, LAST);
            return refuted != 0 || pair.join != Join.FIRST || early == 0
                    ? refuted
                    : known & early & refutingEarlyFlip(pair.b);
        }

        long refuting(Pair pair) {
            Net a = nets.get(pair.a);
            Net b = nets.get(pair.b);
            return observed.refuting(bits -> simulator.failuresOfStages(
                    List.of(
                            probe -> connect(
                                    probe, pair.join, two, a.firstLeast, a.firstMost, b.firstLeast, b.firstMost),
                            probe -> connect(probe, pair.join, -1L, a.least, a.most, b.least, b.most)),
                    bits));
        }

        private long unknown(Net net) {
            return (simulator.value(net.least) ^ simulator.value(net.most))
                    | (two & (simulator.value(net.firstLeast) ^ simulator.value(net.firstMost)));
        }

        private long refutingEarlyFlip(int net) {
            return refutingFlip(net, FIRST) & refutingFlip(net, BOTH);
        }

        private long refutingFlip(int index, int cycles) {
            int slot = 3 * index + cycles;
            if (!simulated.get(slot)) {
                Net net = nets.get(index);
                refuting[slot] = observed.refuting(bits -> simulator.failuresOfStages(
                        List.of(
                                probe -> flip(probe, cycles == LAST ? 0 : two, net.firstLeast, net.firstMost),
                                probe -> flip(probe, cycles == FIRST ? 0 : -1L, net.least, net.most)),
                        bits));
                simulated.set(slot);
            }
            return refuting[slot];
        }
    }

    private static void flip(Simulator.Probe probe, long lanes, int least, int most) {
        put(probe, lanes, least, most, ~probe.value(most), ~probe.value(least));
    }

    private static void connect(
            Simulator.Probe probe, Join join, long lanes, int aLeast, int aMost, int bLeast, int bMost) {
        LongBinaryOperator seen = switch (join) {
            case AND -> (a, b) -> a & b;
            case OR -> (a, b) -> a | b;
            case FIRST -> (a, b) -> a;
        };
        long least = seen.applyAsLong(probe.value(aLeast), probe.value(bLeast));
        long most = seen.applyAsLong(probe.value(aMost), probe.value(bMost));
        put(probe, lanes, aLeast, aMost, least, most);
        put(probe, lanes, bLeast, bMost, least, most);
    }

    /** A net that has one node cannot be made unknown, and keeps its value then. */
    private static void put(Simulator.Probe probe, long lanes, int leastNode, int mostNode, long least, long most) {
        long changed = leastNode == mostNode ? lanes & ~(least ^ most) : lanes;
        probe.force(leastNode, (least & changed) | (probe.value(leastNode) & ~changed));
        probe.force(mostNode, (most & changed) | (probe.value(mostNode) & ~changed));
    }
}
