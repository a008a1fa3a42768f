package faultline.server.editor.hover;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Folds names that differ only in an index: {@code d[0..7]} for the bits of a bus, and {@code r{0..7}_q} for any others. */
final class BusRanges {
    private static final int SHORTEST_RUN = 3;

    /** The last number in a name, which is not a fault's value, and is not the whole name. */
    private static final Pattern INDEXED = Pattern.compile("(.*[^0-9>/])(0|[1-9][0-9]{0,8})([^0-9]*(?:/[01])?)");

    private BusRanges() {}

    /** A range, or a name by itself. */
    record Run(String text, int size) {}

    /** A bus stands where its first member did. */
    static List<Run> of(List<String> names) {
        Map<List<String>, SortedSet<Integer>> buses = new LinkedHashMap<>();
        for (String name : names) {
            Matcher indexed = INDEXED.matcher(name);
            if (indexed.matches()) {
                buses.computeIfAbsent(List.of(indexed.group(1), indexed.group(3)), key -> new TreeSet<>())
                        .add(Integer.parseInt(indexed.group(2)));
            } else {
                buses.put(List.of(name), new TreeSet<>());
            }
        }
        List<Run> runs = new ArrayList<>();
        buses.forEach((around, indexes) -> {
            if (indexes.isEmpty()) {
                runs.add(new Run(around.get(0), 1));
            } else {
                addRuns(around.get(0), List.copyOf(indexes), around.get(1), runs);
            }
        });
        return runs;
    }

    private static void addRuns(String prefix, List<Integer> indexes, String suffix, List<Run> runs) {
        boolean bracketed = prefix.endsWith("[") && suffix.startsWith("]");
        int first = 0;
        for (int next = 1; next <= indexes.size(); next++) {
            if (next < indexes.size() && indexes.get(next) == indexes.get(next - 1) + 1) {
                continue;
            }
            if (next - first >= SHORTEST_RUN) {
                String range = indexes.get(first) + ".." + indexes.get(next - 1);
                runs.add(new Run(prefix + (bracketed ? range : "{" + range + "}") + suffix, next - first));
            } else {
                indexes.subList(first, next).forEach(index -> runs.add(new Run(prefix + index + suffix, 1)));
            }
            first = next;
        }
    }
}
