package faultline.grammar.netlist;

import com.google.common.collect.Streams;
import faultline.grammar.annotation.BitsSyntax;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Matches an earlier list of ports with the present one, by name. A name that is gone, where a new one now stands, was
 * renamed.
 */
public final class PortMatch {
    private static final int NONE = -1;

    private final List<String> earlier;
    private final List<String> now;

    /** For each present port its earlier place, and the other way round. */
    private final int[] source;

    private final int[] target;

    public PortMatch(List<String> earlier, List<String> now) {
        this.earlier = earlier;
        this.now = now;
        source = new int[now.size()];
        target = new int[earlier.size()];
        Arrays.fill(source, NONE);
        Arrays.fill(target, NONE);
        Map<String, Deque<Integer>> places = new HashMap<>();
        for (int bit = 0; bit < now.size(); bit++) {
            places.computeIfAbsent(now.get(bit), name -> new ArrayDeque<>()).add(bit);
        }
        for (int old = 0; old < earlier.size(); old++) {
            Deque<Integer> free = places.get(earlier.get(old));
            if (free != null && !free.isEmpty()) {
                pair(old, free.remove());
            }
        }
        pairRenamed();
    }

    private void pairRenamed() {
        for (int old = 0; old < earlier.size(); old++) {
            int place = old == 0 || target[old - 1] == NONE ? old : target[old - 1] + 1;
            if (target[old] == NONE && place < now.size() && source[place] == NONE) {
                pair(old, place);
            }
        }
    }

    private void pair(int old, int bit) {
        target[old] = bit;
        source[bit] = old;
    }

    public boolean isSame() {
        return earlier.equals(now);
    }

    public int earlierWidth() {
        return earlier.size();
    }

    /** Something for each earlier port, in the present order, with {@code blank} for the ports that are new. */
    public <T> List<T> moved(IntFunction<T> ofEarlier, T blank) {
        return Arrays.stream(source)
                .mapToObj(old -> old == NONE ? blank : ofEarlier.apply(old))
                .toList();
    }

    /** Bits as they were typed for the earlier ports, with X for the new ones. Empty if they have another width. */
    public Optional<String> moved(String typed) {
        String bits = typed.replace("_", "");
        boolean fits = bits.length() == earlier.size()
                && bits.chars()
                        .allMatch(
                                bit -> BitsSyntax.Positional.isBitCharacter(bit) || BitsSyntax.Positional.isMark(bit));
        return fits ? Optional.of(moved(typed, now.size())) : Optional.empty();
    }

    /** The same for a vector, whose second cycle has only the first {@code inputCount} ports. */
    public Optional<String> movedVector(String typed, int inputCount) {
        int second = typed.indexOf(BitsSyntax.SECOND_CYCLE);
        return second < 0
                ? moved(typed)
                : moved(typed.substring(0, second))
                        .map(first -> first + BitsSyntax.SECOND_CYCLE + moved(typed.substring(second + 1), inputCount));
    }

    private String moved(String typed, int width) {
        String bits = typed.replace("_", "");
        char[] moved = new char[width];
        for (int bit = 0; bit < width; bit++) {
            moved[bit] = source[bit] == NONE || source[bit] >= bits.length() ? 'X' : bits.charAt(source[bit]);
        }
        return BitsSyntax.Positional.groupedLike(typed, new String(moved));
    }

    public List<String> added() {
        return IntStream.range(0, now.size())
                .filter(bit -> source[bit] == NONE)
                .mapToObj(now::get)
                .toList();
    }

    public List<String> removed() {
        return IntStream.range(0, earlier.size())
                .filter(old -> target[old] == NONE)
                .mapToObj(earlier::get)
                .toList();
    }

    /** The present names by the earlier ones. */
    public Map<String, String> renamed() {
        Map<String, String> names = new LinkedHashMap<>();
        for (int old = 0; old < earlier.size(); old++) {
            if (target[old] != NONE && !earlier.get(old).equals(now.get(target[old]))) {
                names.put(earlier.get(old), now.get(target[old]));
            }
        }
        return names;
    }

    Stream<String> describe(String kind) {
        int[] kept = Arrays.stream(source).filter(old -> old != NONE).toArray();
        boolean reordered = IntStream.range(1, kept.length).anyMatch(i -> kept[i] < kept[i - 1]);
        return Streams.concat(
                added().stream().map(name -> kind + " " + name + " was added"),
                removed().stream().map(name -> kind + " " + name + " was removed"),
                renamed().entrySet().stream().map(name -> kind + " " + name.getKey() + " is now " + name.getValue()),
                reordered ? Stream.of("the " + kind + "s were reordered") : Stream.empty());
    }
}
