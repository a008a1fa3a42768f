package faultline.solver.circuit;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** An immutable row of bits, each 0, 1 or X: a vector or a response. One without X is <em>full</em>. */
public final class Cube {
    /** What {@link #get} returns for an unspecified bit. */
    public static final int X = 2;

    private static final long EACH_BYTE = 0x0101010101010101L;

    /** A product with this gathers the low bits of eight bytes in its top byte, so text is read eight bits at a time. */
    private static final long GATHERING = 0x0102040810204080L;

    private final int width;
    private final long[] care;
    /** Zero wherever {@code care} is. */
    private final long[] ones;

    private Cube(int width, long[] care, long[] ones) {
        this.width = width;
        this.care = care;
        this.ones = ones;
    }

    /** The cube whose bit i is {@code bits(i)}: 0, 1 or {@link #X}. */
    public static Cube of(int width, IntUnaryOperator bits) {
        Builder builder = new Builder(width);
        for (int i = 0; i < width; i++) {
            builder.set(i, bits.applyAsInt(i));
        }
        return new Cube(width, builder.care, builder.ones);
    }

    /** The full cube with these words of bits. Bits past the width are ignored. */
    public static Cube ofWords(int width, long[] words) {
        return unspecified(width).filledFrom(word -> words[word]);
    }

    /** From the characters {@code 0}, {@code 1} and {@code X}. */
    public static Cube parse(String bits) {
        ByteBuffer text =
                ByteBuffer.wrap(bits.getBytes(StandardCharsets.ISO_8859_1)).order(ByteOrder.LITTLE_ENDIAN);
        long[] care = new long[(bits.length() + 63) >> 6];
        long[] ones = new long[care.length];
        for (int i = 0; i < bits.length(); i += Long.BYTES) {
            long eight = i + Long.BYTES <= text.limit() ? text.getLong(i) ^ ('0' * EACH_BYTE) : -1L;
            if ((eight & ~EACH_BYTE) == 0) {
                care[i >> 6] |= 0xFFL << i;
                ones[i >> 6] |= ((eight * GATHERING) >>> 56) << i;
                continue;
            }
            for (int bit = i; bit < Math.min(bits.length(), i + Long.BYTES); bit++) {
                if (bits.charAt(bit) != 'X') {
                    care[i >> 6] |= 1L << bit;
                    ones[i >> 6] |= (long) Objects.checkIndex(bits.charAt(bit) - '0', 2) << bit;
                }
            }
        }
        return new Cube(bits.length(), care, ones);
    }

    public static Cube unspecified(int width) {
        return new Builder(width).build();
    }

    public int width() {
        return width;
    }

    public int get(int index) {
        return (care[index >> 6] >>> index & 1) == 0 ? X : (int) (ones[index >> 6] >>> index & 1);
    }

    public boolean isSpecified(int index) {
        return get(index) != X;
    }

    public int specifiedCount() {
        int count = 0;
        for (long word : care) {
            count += Long.bitCount(word);
        }
        return count;
    }

    public boolean isFull() {
        return specifiedCount() == width;
    }

    /** The indices of the bits that are 0 or 1, ascending. */
    public int[] specified() {
        return BitSet.valueOf(care).stream().toArray();
    }

    /** Bits {@code 64 * index} and up, set where the cube has a 1. */
    public long onesWord(int index) {
        return ones[index];
    }

    public Cube with(int index, int value) {
        return toBuilder().set(index, value).build();
    }

    /** With every X replaced by the value. */
    public Cube filled(boolean value) {
        return filledFrom(word -> value ? -1L : 0);
    }

    public Cube filled(SplittableRandom random) {
        return filledFrom(word -> random.nextLong());
    }

    /** With every X replaced by the bit of a full cube. */
    public Cube filled(Cube background) {
        return filledFrom(word -> background.ones[word]);
    }

    /** Whether some bit is 0 in one cube and 1 in the other, so that they share no filling. */
    public boolean conflictsWith(Cube other) {
        for (int word = 0; word < care.length; word++) {
            if ((care[word] & other.care[word] & (ones[word] ^ other.ones[word])) != 0) {
                return true;
            }
        }
        return false;
    }

    /** How many bits are 0 in one cube and 1 in the other. */
    public int conflictCount(Cube other) {
        int count = 0;
        for (int word = 0; word < care.length; word++) {
            count += Long.bitCount(care[word] & other.care[word] & (ones[word] ^ other.ones[word]));
        }
        return count;
    }

    /** The cube that specifies the bits of both, which must not conflict. */
    public Cube mergedWith(Cube other) {
        Builder merged = toBuilder();
        for (int word = 0; word < care.length; word++) {
            merged.care[word] |= other.care[word];
            merged.ones[word] |= other.ones[word];
        }
        return new Cube(width, merged.care, merged.ones);
    }

    public Builder toBuilder() {
        return new Builder(width, care.clone(), ones.clone());
    }

    private Cube filledFrom(IntToLongFunction filling) {
        Builder full = toBuilder();
        for (int word = 0; word < care.length; word++) {
            full.care[word] = 64 * (word + 1) <= width ? -1L : (1L << width) - 1;
            full.ones[word] |= filling.applyAsLong(word) & full.care[word] & ~care[word];
        }
        return new Cube(width, full.care, full.ones);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cube cube
                && width == cube.width
                && Arrays.equals(ones, cube.ones)
                && Arrays.equals(care, cube.care);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(care) + Arrays.hashCode(ones);
    }

    /** The form that {@link #parse} reads. */
    @Override
    public String toString() {
        byte[] bits = new byte[width];
        for (int word = 0; word < care.length; word++) {
            spell(word, bits);
        }
        return new String(bits, StandardCharsets.ISO_8859_1);
    }

    private void spell(int word, byte[] bits) {
        for (int i = 64 * word, end = Math.min(width, i + 64); i < end; i++) {
            bits[i] = (byte) ('0' + (ones[word] >>> i & 1) + ('X' - '0') * (~care[word] >>> i & 1));
        }
    }

    /** A cube under construction. It starts as all X. */
    public static final class Builder {
        private final int width;
        private final long[] care;
        private final long[] ones;

        public Builder(int width) {
            this(width, new long[(width + 63) >> 6], new long[(width + 63) >> 6]);
        }

        private Builder(int width, long[] care, long[] ones) {
            this.width = width;
            this.care = care;
            this.ones = ones;
        }

        public Builder set(int index, int value) {
            int word = Objects.checkIndex(index, width) >> 6;
            care[word] = (care[word] & ~(1L << index)) | ((long) (~value >> 1 & 1) << index);
            ones[word] = (ones[word] & ~(1L << index)) | ((long) (value & 1) << index);
            return this;
        }

        public Cube build() {
            return new Cube(width, care.clone(), ones.clone());
        }
    }
}
