package faultline.solver.generation.shortest;

import faultline.solver.circuit.Cube;
import faultline.solver.simulation.Block;
import faultline.solver.work.Seeds;
import java.util.SplittableRandom;

/**
 * The shortest cube known for one condition, and the tools that every search for a shorter one shares. A cube gets in
 * only with a proof that it is valid, and with a failing filling for each bit that it keeps.
 */
final class Incumbent {

    final Condition condition;
    final StepMeter meter;
    final SplittableRandom random;
    final Fillings fillings;
    final Reasons reasons;
    final TernaryCubes rails;
    final CubeProver prover;

    private byte[] best;
    private int length;

    /** The cube must be valid. */
    Incumbent(Condition condition, byte[] cube, StepMeter meter, SplittableRandom random) {
        this.condition = condition;
        this.meter = meter;
        this.random = random;
        fillings = new Fillings(condition, meter, random);
        reasons = new Reasons(condition, fillings, meter);
        rails = new TernaryCubes(condition, meter);
        prover = new CubeProver(condition, rails, meter);
        best = cube;
        length = Condition.length(cube);
    }

    byte[] cube() {
        return best.clone();
    }

    int length() {
        return length;
    }

    /** Drops what bits it can from a valid cube, and keeps it unless it is longer than the best. */
    void offerValid(byte[] valid) {
        byte[] cube = valid.clone();
        trim(cube, true);
        keep(cube);
    }

    /**
     * Drops the bits of a valid cube that no sampled filling needs, and returns the result. That is only likely to be
     * valid, so it is put to the proof if it would be the best.
     */
    byte[] offerLikely(byte[] valid) {
        byte[] cube = valid.clone();
        trim(cube, false);
        if (Condition.length(cube) < length && !isValid(cube)) {
            cube = valid.clone();
            trim(cube, true);
            keep(cube);
        } else if (Condition.length(cube) < length) {
            keep(cube);
        }
        return cube;
    }

    private void keep(byte[] cube) {
        if (Condition.length(cube) <= length) {
            best = cube.clone();
            length = Condition.length(cube);
        }
    }

    private boolean isValid(byte[] cube) {
        CubeProver.Answer answer = prover.check(cube, ShorteningTuning.PROOF_CONFLICTS);
        if (answer instanceof CubeProver.Refuted refuted) {
            fillings.remember(refuted.vector());
        }
        return answer instanceof CubeProver.Valid;
    }

    private void trim(byte[] cube, boolean withProof) {
        int[] inputs = Condition.specified(cube);
        Seeds.shuffle(inputs, random);
        for (int from = 0; from < inputs.length; from += Block.LANES) {
            int count = Math.min(Block.LANES, inputs.length - from);
            for (long rest = dispensable(cube, inputs, from, count); rest != 0; rest &= rest - 1) {
                int input = inputs[from + Long.numberOfTrailingZeros(rest)];
                // The bit's own value is known to do, so only the other one needs trying.
                cube[input] ^= 1;
                boolean needless = !meter.budget().isInterrupted()
                        && fillings.holding(cube) == -1L
                        && (withProof ? isValid(cube) : fillings.holding(cube) == -1L);
                cube[input] = (byte) (needless ? Cube.X : cube[input] ^ 1);
            }
        }
    }

    /** Flips each of up to 64 bits in lanes of its own. Returns those whose flip did no harm. */
    private long dispensable(byte[] cube, int[] inputs, int from, int count) {
        long spread = 0;
        for (int lane = 0; lane < Block.LANES; lane += count) {
            spread |= 1L << lane;
        }
        fillings.fill(cube);
        for (int i = 0; i < count; i++) {
            fillings.flip(inputs[from + i], spread << i);
        }
        long failing = ~fillings.simulate();
        long harmless = 0;
        for (int i = 0; i < count; i++) {
            harmless |= (failing & spread << i) == 0 ? 1L << i : 0;
        }
        return harmless;
    }
}
