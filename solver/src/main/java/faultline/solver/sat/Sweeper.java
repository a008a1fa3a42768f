package faultline.solver.sat;

import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Simulator;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Proves nodes of the good circuit equal although they are built differently (SAT sweeping: Kuehlmann, 2004).
 *
 * <p>Nodes that agree on random vectors are candidates. They are tried from the inputs onwards, so each proof rests on
 * the equalities before it and stays short. A vector that tells two candidates apart is simulated, and splits others too.
 */
final class Sweeper {
    private static final int RANDOM_BLOCKS = 8;
    private static final int FIRST_CONFLICTS = 50;

    /** One pair may take this share of the work. */
    private static final int HARD_PAIRS = 12;

    private final Circuit circuit;
    private final Equivalences known;
    private final int[] cone;
    private final Budget budget;
    private final long conflictLimit;
    private final Copy good;
    private final Miter miter;
    private final Simulator simulator;
    private final SplittableRandom random = new SplittableRandom(1);

    /** By position in the cone, a hash of the node's values, which are inverted if it is 1 on the first vector. */
    private final long[] signatures;

    private final BitSet inverted = new BitSet();

    /** The positions of the nodes so far that equal no earlier one, and the first of them with each signature. */
    private final IntStack distinct = new IntStack();

    private final Map<Long, Integer> firstWith = new HashMap<>();

    private Sweeper(Circuit circuit, Equivalences known, BitSet cone, long work, Budget budget) {
        this.circuit = circuit;
        this.known = known;
        this.cone = cone.stream().toArray();
        this.budget = budget.withWorkLimit(work);
        conflictLimit = Work.toConflicts(work) / HARD_PAIRS;
        good = new Copy(circuit, known);
        miter = new Miter(good, false);
        simulator = new Simulator(circuit);
        signatures = new long[this.cone.length];
    }

    /** Adds to what is known about these nodes, which hold all that they depend on. */
    static void sweep(Circuit circuit, Equivalences known, BitSet cone, long work, Budget budget) {
        new Sweeper(circuit, known, cone, work, budget).run();
    }

    private void run() {
        Cube free = Cube.unspecified(circuit.inputCount());
        simulator.load(Block.fillings(free, random));
        for (int i = 0; i < cone.length; i++) {
            inverted.set(i, (simulator.value(cone[i]) & 1) != 0);
        }
        for (int block = 0; block < RANDOM_BLOCKS; block++) {
            split(Block.fillings(free, random));
        }
        IntIntHashMap firstAs = new IntIntHashMap();
        for (int i = 0; i < cone.length && !budget.isExhausted(); i++) {
            int literal = good.literal(cone[i]);
            int twin = firstAs.get(Math.abs(literal)) - 1;
            // Another graph may be built in another order, so what this one finds by itself is noted too.
            if (Math.abs(literal) == Formula.TRUE) {
                known.put(cone[i], Equivalences.ZERO, literal == Formula.TRUE);
            } else if (twin >= 0) {
                known.put(cone[i], twin, literal != good.literal(twin));
            } else if (cone[i] < circuit.inputCount() || !merge(i)) {
                firstAs.put(Math.abs(literal), cone[i] + 1);
                distinct.add(i);
                firstWith.putIfAbsent(signatures[i], i);
            }
        }
    }

    private boolean merge(int position) {
        int node = cone[position];
        while (signatures[position] == 0 || firstWith.containsKey(signatures[position])) {
            int candidate = firstWith.getOrDefault(signatures[position], -1);
            boolean complement = inverted.get(position) != (candidate >= 0 && inverted.get(candidate));
            int other = candidate < 0 ? Formula.FALSE : good.literal(cone[candidate]);
            Witness difference = satisfy(good.graph.xor(good.literal(node), complement ? -other : other));
            if (difference instanceof Witness.Impossible) {
                known.put(node, candidate < 0 ? Equivalences.ZERO : cone[candidate], complement);
                good.rebuild(node);
                return true;
            }
            if (!(difference instanceof Witness.Found found)) {

                return false;
            }
            split(neighbours(found.cube()));
        }
        return false;
    }

    /** Most pairs need few conflicts, and a high limit would make trying all inputs look cheap. */
    private Witness satisfy(int goal) {
        Witness witness = miter.satisfy(goal, () -> miter.asClauses(goal), FIRST_CONFLICTS, budget);
        return witness instanceof Witness.Undecided
                ? miter.satisfy(goal, () -> miter.asClauses(goal), conflictLimit, budget)
                : witness;
    }

    /** Fillings of the cube, all but the first with one of its bits flipped: those meet other rare values. */
    private Block neighbours(Cube cube) {
        Block fillings = Block.fillings(cube, random);
        long[] words = new long[cube.width()];
        Arrays.setAll(words, fillings::word);
        int[] specified = cube.specified();
        for (int lane = 1; lane < Block.LANES && specified.length > 0; lane++) {
            words[specified[random.nextInt(specified.length)]] ^= 1L << lane;
        }
        return new Block(words, -1L);
    }

    private void split(Block block) {
        simulator.load(block);
        for (int i = 0; i < cone.length; i++) {
            long mixed = (signatures[i] ^ simulator.value(cone[i]) ^ (inverted.get(i) ? -1L : 0)) * 0x9E3779B97F4A7C15L;
            signatures[i] = mixed ^ mixed >>> 29;
        }
        firstWith.clear();
        for (int i = 0; i < distinct.size(); i++) {
            firstWith.putIfAbsent(signatures[distinct.get(i)], distinct.get(i));
        }
        budget.spend(Work.ofSteps(circuit.nodeCount() + 4L * cone.length));
    }
}
