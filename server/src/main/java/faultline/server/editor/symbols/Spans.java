package faultline.server.editor.symbols;

import faultline.grammar.text.Span;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Searches lists whose items are in text order and do not overlap. */
public final class Spans {
    private Spans() {}

    public static <T> Optional<T> touching(List<T> items, Function<T, Span> span, int offset) {
        return overlapping(items, span, offset, offset).stream().findFirst();
    }

    /** The items that touch the stretch from {@code start} to {@code end}. */
    public static <T> List<T> overlapping(List<T> items, Function<T, Span> span, int start, int end) {
        int first = countWhile(items, item -> span.apply(item).end() < start);
        int last = countWhile(items, item -> span.apply(item).start() <= end);
        return items.subList(first, Math.max(first, last));
    }

    private static <T> int countWhile(List<T> items, Predicate<T> holds) {
        int low = 0;
        int high = items.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (holds.test(items.get(middle))) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
