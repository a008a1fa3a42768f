package faultline.solver.generation.shortest;

import faultline.solver.circuit.Cube;
import faultline.solver.simulation.Block;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** A part of the search space: the cubes that hold the chosen bits, and otherwise only open ones. */
final class CubeSubspace {
    private static final long EVEN_BITS = 0x5555555555555555L;

    private final Counterexamples demands;
    private final long[] chosen;
    private final long[] open;
    /** The open bits of some unmet demands that share none, so that each of them costs a bit of its own. */
    private final long[] packed;
    /** Of the demands before {@code seen}, those that may be unmet. After {@link #narrow}, the smallest come first. */
    private int[] unmet;

    private int seen;
    private int length;
    private int bound;
    private long steps;

    CubeSubspace(Counterexamples demands, int inputs) {
        this.demands = demands;
        chosen = new long[demands.words()];
        open = new long[demands.words()];
        packed = new long[demands.words()];
        unmet = new int[0];
        Arrays.setAll(open, word -> Block.firstLanes(2 * inputs - 64 * word));
    }

    private CubeSubspace(CubeSubspace parent) {
        demands = parent.demands;
        chosen = parent.chosen.clone();
        open = parent.open.clone();
        packed = new long[open.length];
        unmet = parent.unmet;
        seen = parent.seen;
        length = parent.length;
    }

    /** Leaves only the cubes that give the input one of the allowed values. Only a single value may exclude X. */
    void restrict(int input, IntPredicate allowed) {
        for (int value = 0; value < 2; value++) {
            if (!allowed.test(value)) {
                open[input >> 5] &= ~(1L << (2 * input + value));
            } else if (!allowed.test(Cube.X)) {
                choose(2 * input + value);
            }
        }
    }

    /** After {@link #narrow}, no cube here that meets every demand is shorter. */
    int bound() {
        return bound;
    }

    long[] open() {
        return open;
    }

    boolean meetsAll() {
        return unmet.length == 0;
    }

    /** The steps taken since the last call. */
    long takeSteps() {
        long taken = steps;
        steps = 0;
        return taken;
    }

    /** Draws the consequences of the demands. False if no cube here has at most {@code most} bits and meets them all. */
    boolean narrow(int most) {
        while (true) {
            int before = length;
            if (!refresh() || length > most) {
                return false;
            }
            if (length == before) {
                pack();
                if (bound > most) {
                    return false;
                }
                if (bound < most || Arrays.equals(open, packed)) {
                    return true;
                }
                // No bit is to spare for anything but the packed demands.
                System.arraycopy(packed, 0, open, 0, open.length);
            }
        }
    }

    /** Lists the unmet demands by size, and chooses the bit of any that has only one left. False if one has none. */
    private boolean refresh() {
        int total = unmet.length + demands.count() - seen;
        int[] found = new int[total];
        byte[] sizes = new byte[total];
        int[] starts = new int[ShorteningTuning.LARGEST_SORTED + 2];
        int count = 0;
        steps += 100 + 4L * total * open.length;
        for (int i = 0; i < total; i++) {
            int demand = i < unmet.length ? unmet[i] : seen + i - unmet.length;
            int size = openBits(demand);
            if (size == 0) {
                return false;
            } else if (size == 1) {
                choose(nextOpenBit(demand, 0));
            } else if (size > 1) {
                found[count] = demand;
                sizes[count] = (byte) Math.min(size, ShorteningTuning.LARGEST_SORTED);
                starts[sizes[count++] + 1]++;
            }
        }
        for (int size = 1; size < starts.length; size++) {
            starts[size] += starts[size - 1];
        }
        unmet = new int[count];
        for (int i = 0; i < count; i++) {
            unmet[starts[sizes[i]]++] = found[i];
        }
        seen = demands.count();
        return true;
    }

    /** How many bits could still meet the demand, or -1 if it is met. */
    private int openBits(int demand) {
        int size = 0;
        long met = 0;
        for (int word = 0; word < open.length; word++) {
            met |= demands.word(demand, word) & chosen[word];
            size += Long.bitCount(demands.word(demand, word) & open[word]);
        }
        return met != 0 ? -1 : size;
    }

    private int nextOpenBit(int demand, int from) {
        for (int word = from >> 6; word < open.length; word++) {
            long bits = demands.word(demand, word) & open[word] & (word == from >> 6 ? -1L << from : -1L);
            if (bits != 0) {
                return 64 * word + Long.numberOfTrailingZeros(bits);
            }
        }
        return -1;
    }

    private void pack() {
        Arrays.fill(packed, 0);
        bound = length;
        for (int demand : unmet) {
            long shared = 0;
            for (int word = 0; word < open.length; word++) {
                shared |= demands.word(demand, word) & packed[word];
            }
            for (int word = 0; word < open.length && shared == 0; word++) {
                packed[word] |= demands.word(demand, word) & open[word];
            }
            bound += shared == 0 ? 1 : 0;
        }
    }

    private void choose(int bit) {
        chosen[bit >> 6] |= 1L << bit;
        open[bit >> 6] &= ~(3L << (bit & ~1));
        length++;
    }

    /** Returns the half that holds the most useful bit, and becomes the other. */
    CubeSubspace split() {
        int bit = mostUsefulBit();
        CubeSubspace holding = new CubeSubspace(this);
        holding.choose(bit);
        open[bit >> 6] &= ~(1L << bit);
        return holding;
    }

    /** The bit of the smallest unmet demand that meets the most others, where small ones count for more. */
    int mostUsefulBit() {
        int best = -1;
        double bestScore = -1;
        for (int bit = nextOpenBit(unmet[0], 0); bit >= 0; bit = nextOpenBit(unmet[0], bit + 1)) {
            double score = 0;
            for (int i = 0; i < unmet.length; i++) {
                score += (demands.word(unmet[i], bit >> 6) >>> bit & 1) / (i + 8.0);
            }
            steps += 2L * unmet.length;
            if (score > bestScore) {
                best = bit;
                bestScore = score;
            }
        }
        return best;
    }

    /** The chosen bits. */
    byte[] cube(int inputs) {
        return toCube(chosen, inputs);
    }

    /** The chosen bits and more, so that a filling which fails gives a demand with few open bits and no packed ones. */
    byte[] probe(int inputs) {
        long[] bits = new long[open.length];
        for (int word = 0; word < bits.length; word++) {
            long packedAlone = packed[word] & ~opposite(packed[word]);
            bits[word] = chosen[word] | packedAlone;
        }
        return toCube(bits, inputs);
    }

    private static long opposite(long bits) {
        return (bits & EVEN_BITS) << 1 | (bits >>> 1 & EVEN_BITS);
    }

    private static byte[] toCube(long[] bits, int inputs) {
        byte[] cube = new byte[inputs];
        for (int input = 0; input < inputs; input++) {
            cube[input] = (byte)
                    (Counterexamples.has(bits, 2 * input) ? 0 : Counterexamples.has(bits, 2 * input + 1) ? 1 : Cube.X);
        }
        return cube;
    }
}
