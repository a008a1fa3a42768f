package faultline.grammar.hierarchy;

import faultline.grammar.text.Word;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A named run of a block's nets. A scalar has no range.
 *
 * @param first the net of the rightmost bit
 */
public record Bus(Word name, int first, @Nullable Range range) {
    /** {@code [left:right]}. */
    public record Range(int left, int right) {
        public long width() {
            return Math.abs((long) left - right) + 1;
        }

        /** How far an index lies from the right end, which may be outside the range. */
        public long offsetOf(int index) {
            return left >= right ? (long) index - right : (long) right - index;
        }

        public int indexAt(int offset) {
            return left >= right ? right + offset : right - offset;
        }

        @Override
        public String toString() {
            return "[" + left + ":" + right + "]";
        }
    }

    public int width() {
        return range == null ? 1 : (int) range.width();
    }

    /** From the right. */
    public IntStream nets() {
        return IntStream.range(first, first + width());
    }

    OptionalInt indexOf(int net) {
        return range == null ? OptionalInt.empty() : OptionalInt.of(range.indexAt(net - first));
    }

    String nameOf(int net) {
        OptionalInt index = indexOf(net);
        return index.isPresent() ? name.text() + "[" + index.getAsInt() + "]" : name.text();
    }
}
