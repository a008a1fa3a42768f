package faultline.solver.sequential;

import faultline.solver.fault.Fault;
import faultline.solver.primitives.BitMatrix;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the frames in which a fault can disturb a machine that is still in the good state. A frame with no unknown value is a plain
 * vector, so combinational fault simulation answers for 64 frames at once. For one thread.
 */
final class Screen {
    private final AndGraph graph;
    private final List<Fault> faults;
    private final Detector detector;
    private long knownFrames;

    Screen(AndGraph graph, List<Fault> faults) {
        this.graph = graph;
        this.faults = faults;
        detector = new Detector(graph.machine.logic().unrestricted());
    }

    /** Up to 64 frames of the good machine. */
    void load(List<byte[]> frames) {
        long[] words = new long[graph.firstGate - 1];
        knownFrames = 0;
        for (int frame = 0; frame < frames.size(); frame++) {
            knownFrames |= add(frames.get(frame), frame, words) << frame;
        }
        if (knownFrames != 0) {
            detector.load(new Block(words, knownFrames));
        }
    }

    /** Returns 1 if every value is known, and else 0. */
    private static long add(byte[] row, int frame, long[] words) {
        int isKnown = 1;
        for (int input = 0; input < words.length; input++) {
            words[input] |= (row[2 * input + 2] & 1L) << frame;
            isKnown &= row[2 * input + 2] | row[2 * input + 3];
        }
        return isKnown;
    }

    /** For each frame, the group's lanes whose faults may change an output or the next state. */
    long[] disturbing(FaultGroup group) {
        long[] square = new long[Long.SIZE];
        if (knownFrames == 0) {
            Arrays.fill(square, -1L);
            return square;
        }
        for (long rest = group.live; rest != 0; rest &= rest - 1) {
            int lane = Long.numberOfTrailingZeros(rest);
            square[lane] = ~knownFrames | detector.detecting(faults.get(group.faults[lane]));
        }
        BitMatrix.transpose(square);
        return square;
    }
}
