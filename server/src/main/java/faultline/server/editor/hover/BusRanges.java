package faultline.server.editor.hover;

import com.google.common.collect.Lists;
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

    /** No suffix, as none begins with a digit. */
    private static final String NO_INDEX = "0";

    /** The last number in a name, which is not a fault's value, and is not the whole name. */
    private static final Pattern INDEXED = Pattern.compile("(.*[^0-9>/])(0|[1-9][0-9]{0,8})([^0-9]*(?:/[01])?)");

    /** The number before a range, such as that of a word in a memory. */
    private static final Pattern BEFORE_A_RANGE =
            Pattern.compile("(.*[^0-9>/])(0|[1-9][0-9]{0,8})([^0-9]*[\\[{][0-9]+\\.\\.[0-9].*)");

    private BusRanges() {}

    /** A range, or a name by itself. */
    record Run(String text, int size) {}

    /** What stands around an index, and how many names each index stands for. */
    private record Bus(String prefix, String suffix, int size) {}

    /** A bus stands where its first member did. */
    static List<Run> of(List<String> names) {
        return folded(folded(Lists.transform(names, name -> new Run(name, 1)), INDEXED), BEFORE_A_RANGE);
    }

    private static List<Run> folded(List<Run> members, Pattern index) {
        Map<Bus, SortedSet<Integer>> buses = new LinkedHashMap<>();
        for (Run member : members) {
            Matcher indexed = index.matcher(member.text);
            if (indexed.matches()) {
                buses.computeIfAbsent(new Bus(indexed.group(1), indexed.group(3), member.size), key -> new TreeSet<>())
                        .add(Integer.parseInt(indexed.group(2)));
            } else {
                buses.put(new Bus(member.text, NO_INDEX, member.size), new TreeSet<>());
            }
        }
        List<Run> runs = new ArrayList<>();
        buses.forEach((bus, indexes) -> {
            if (indexes.isEmpty()) {
                runs.add(new Run(bus.prefix, bus.size));
            } else {
                addRuns(bus, List.copyOf(indexes), runs);
            }
        });
        return runs;
    }

    private static void addRuns(Bus bus, List<Integer> indexes, List<Run> runs) {
        boolean bracketed = bus.prefix.endsWith("[") && bus.suffix.startsWith("]");
        int first = 0;
        for (int next = 1; next <= indexes.size(); next++) {
            if (next < indexes.size() && indexes.get(next) == indexes.get(next - 1) + 1) {
                continue;
            }
            if (next - first >= SHORTEST_RUN) {
                String range = indexes.get(first) + ".." + indexes.get(next - 1);
                runs.add(new Run(
                        bus.prefix + (bracketed ? range : "{" + range + "}") + bus.suffix, (next - first) * bus.size));
            } else {
                indexes.subList(first, next)
                        .forEach(index -> runs.add(new Run(bus.prefix + index + bus.suffix, bus.size)));
            }
            first = next;
        }
    }
}
