package faultline.solver.simulation;

import faultline.solver.circuit.Cube;
import faultline.solver.primitives.BitMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Up to 64 full vectors, one a lane, as a word for each input. */
public final class Block {
    public static final int LANES = 64;

    private final long[] words;
    private final long lanes;

    /** Takes the array over. {@code lanes} says which lanes hold a vector. */
    public Block(long[] words, long lanes) {
        this.words = words;
        this.lanes = lanes;
    }

    /** From 1 to 64 vectors. An X counts as 0. */
    public static Block of(List<Cube> vectors) {
        int width = vectors.get(0).width();
        long[] words = new long[width];
        long[] square = new long[LANES];
        for (int first = 0; first < width; first += LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                square[lane] = lane < vectors.size() ? vectors.get(lane).onesWord(first / LANES) : 0;
            }
            BitMatrix.transpose(square);
            System.arraycopy(square, 0, words, first, Math.min(LANES, width - first));
        }
        return new Block(words, firstLanes(vectors.size()));
    }

    /** Any number of vectors: vector i is lane {@code i % 64} of block {@code i / 64}. */
    public static List<Block> split(List<Cube> vectors) {
        List<Block> blocks = new ArrayList<>();
        for (int first = 0; first < vectors.size(); first += LANES) {
            blocks.add(of(vectors.subList(first, Math.min(first + LANES, vectors.size()))));
        }
        return blocks;
    }

    /** 64 random fillings of a cube. */
    public static Block fillings(Cube cube, SplittableRandom random) {
        long[] words = new long[cube.width()];
        Arrays.setAll(words, input -> cube.isSpecified(input) ? -(long) cube.get(input) : random.nextLong());
        return new Block(words, -1L);
    }

    /** The mask of the lanes from 0 up to {@code count}. */
    public static long firstLanes(int count) {
        return count >= LANES ? -1L : (1L << count) - 1;
    }

    public long lanes() {
        return lanes;
    }

    public long word(int input) {
        return words[input];
    }

    public Cube vector(int lane) {
        return Cube.of(words.length, input -> (int) (words[input] >>> lane & 1));
    }
}
