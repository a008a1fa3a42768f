package faultline.grammar.waveform;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.math.LongMath;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Limits;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.TextStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The definitions of a VCD file. Only the variables that are named like a port, or like a clock, are kept. */
final class VcdHeader {
    private static final Pattern REFERENCE = Pattern.compile("(.+?)(?:\\[(-?[0-9]{1,9})(?::(-?[0-9]{1,9}))?])?");
    private static final Pattern CLOCK = Pattern.compile("(?i)(\\w+_)?(cl(oc)?k|ck)(_\\w+)?");
    private static final Pattern TIMESCALE = Pattern.compile("(10{0,2})([munpf]?s)");
    private static final int MOST_WORDS = 16;
    private static final int SHOWN = 6;

    private final TextStream text;
    private final VcdReader.Wanted wanted;
    private final Set<String> bitNames;
    private final Set<String> busNames;
    private final Map<List<String>, Map<String, Bit>> scopes = new LinkedHashMap<>();
    private final List<String> path = new ArrayList<>();
    private long tick = 1;
    private String unit = "";

    /** One bit of the variable with this code, counted from the right. */
    record Bit(String code, int offset) {}

    VcdHeader(TextStream text, VcdReader.Wanted wanted) {
        this.text = text;
        this.wanted = wanted;
        bitNames = new HashSet<>(wanted.bits());
        busNames = bitNames.stream().map(VcdHeader::busOf).collect(Collectors.toSet());
        String keyword = "";
        while (!keyword.equals("$enddefinitions")) {
            keyword = text.word();
            if (!keyword.startsWith("$") && !keyword.isEmpty()) {
                throw text.error("expected a VCD definition such as $var, but found " + Phrases.quote(keyword));
            }
            define(keyword, arguments());
        }
    }

    private static String busOf(String bit) {
        return bit.replaceFirst("\\[-?[0-9]+]$", "");
    }

    private List<String> arguments() {
        List<String> words = new ArrayList<>();
        for (String word = text.word(); !word.equals("$end"); word = text.word()) {
            if (word.isEmpty()) {
                throw text.error("the waveform is cut off before $enddefinitions");
            } else if (words.size() < MOST_WORDS) {
                words.add(word);
            }
        }
        return words;
    }

    private void define(String keyword, List<String> words) {
        switch (keyword) {
            case "$scope" -> {
                if (path.size() == Limits.NESTING) {
                    throw text.error("the scopes are nested deeper than the limit of " + Limits.NESTING + " levels");
                }
                path.add(words.size() < 2 ? "" : unescaped(words.get(1)));
            }
            case "$upscope" ->
                path.subList(Math.max(0, path.size() - 1), path.size()).clear();
            case "$timescale" -> {
                Matcher scale = TIMESCALE.matcher(String.join("", words));
                tick = scale.matches() ? Long.parseLong(scale.group(1)) : 1;
                unit = scale.matches() ? scale.group(2) : "";
            }
            case "$var" -> {
                if (words.size() < 4 || !words.get(1).matches("[0-9]{1,9}")) {
                    throw text.error("expected $var TYPE WIDTH CODE NAME $end");
                } else if (!words.get(0).matches("real|realtime|string|event")) {
                    addVariable(
                            words.get(2),
                            Integer.parseInt(words.get(1)),
                            unescaped(String.join("", words.subList(3, words.size()))));
                }
            }
            default -> {}
        }
    }

    private static String unescaped(String name) {
        return name.startsWith("\\") && name.length() > 1 ? name.substring(1) : name;
    }

    private void addVariable(String code, int width, String reference) {
        Matcher parts = REFERENCE.matcher(reference);
        if (!parts.matches()
                || width > Limits.BUS_WIDTH
                || !(busNames.contains(parts.group(1)) || isClock(reference))) {
            return;
        }
        Map<String, Bit> scope = scopes.computeIfAbsent(List.copyOf(path), key -> new LinkedHashMap<>());
        int left = parts.group(2) == null ? width - 1 : Integer.parseInt(parts.group(2));
        int right = parts.group(3) != null ? Integer.parseInt(parts.group(3)) : parts.group(2) == null ? 0 : left;
        if (width == 1) {
            scope.putIfAbsent(parts.group(3) == null ? reference : parts.group(1), new Bit(code, 0));
        }
        for (int offset = 0; offset < width && offset <= Math.abs(left - right); offset++) {
            String bit = parts.group(1) + "[" + (left >= right ? right + offset : right - offset) + "]";
            if (bitNames.contains(bit)) {
                scope.putIfAbsent(bit, new Bit(code, offset));
            }
        }
    }

    private boolean isClock(String name) {
        return wanted.needsClock() && CLOCK.matcher(name).matches() && !bitNames.contains(name);
    }

    /** A time of the file in its {@link #unit}. */
    long scaled(long time) {
        return LongMath.saturatedMultiply(time, tick);
    }

    String unit() {
        return unit;
    }

    /** The scope of the design's instance. A testbench at the root often has nets of the same names, and so may an instance inside. */
    List<String> scope() {
        String given = wanted.scope();
        List<List<String>> named = scopes.keySet().stream()
                .filter(scope ->
                        given == null || ("." + spell(scope)).replace('/', '.').endsWith("." + given.replace('/', '.')))
                .toList();
        if (named.isEmpty()) {
            throw error(
                    given == null
                            ? "no scope has any port of the netlist, such as "
                                    + Phrases.quote(wanted.bits().get(0))
                            : "--scope names " + Phrases.quote(given) + ", but ports of the netlist are only in "
                                    + spell(List.copyOf(scopes.keySet())));
        }
        List<List<String>> fitting =
                named.stream().filter(scope -> lacking(scope).isEmpty()).toList();
        if (fitting.isEmpty()) {
            List<String> nearest = Collections.min(
                    Lists.reverse(named),
                    Comparator.comparingInt(scope -> lacking(scope).size()));
            throw error("scope " + Phrases.quote(spell(nearest)) + " lacks "
                    + (lacking(nearest).size() == 1 ? "the port " : "the ports ")
                    + Phrases.firstOf(Lists.transform(lacking(nearest), Phrases::quote), SHOWN)
                    + "; dump all ports of the design's instance");
        }
        List<List<String>> exact =
                fitting.stream().filter(scope -> spell(scope).equals(given)).toList();
        List<List<String>> inner = fitting.stream()
                .filter(scope ->
                        !mayBeTestbench(scope, fitting) || fitting.stream().noneMatch(other -> holds(scope, other)))
                .toList();
        List<List<String>> outermost = inner.stream()
                .filter(scope -> inner.stream().noneMatch(other -> holds(other, scope)))
                .toList();
        if (exact.isEmpty() && outermost.size() > 1) {
            throw error("the netlist's ports fit " + outermost.size() + " scopes: " + spell(outermost)
                    + "; choose with --scope PATH");
        }
        return (exact.isEmpty() ? outermost : exact).get(0);
    }

    /** Verilator puts the root inside a scope TOP, which repeats the root's ports if it has any. */
    private boolean mayBeTestbench(List<String> scope, List<List<String>> fitting) {
        List<String> wrapper = List.of("TOP");
        boolean isRoot =
                scope.size() <= 1 || (scope.size() == 2 && holds(wrapper, scope) && !fitting.contains(wrapper));
        return isRoot && !wanted.design().equals(Iterables.getLast(scope, ""));
    }

    private static boolean holds(List<String> outer, List<String> inner) {
        return outer.size() < inner.size() && inner.subList(0, outer.size()).equals(outer);
    }

    private List<String> lacking(List<String> scope) {
        return wanted.bits().stream()
                .filter(bit ->
                        !wanted.optional().contains(bit) && !variables(scope).containsKey(bit))
                .distinct()
                .toList();
    }

    /** Each wanted bit, null where an optional one is missing, and then the clock if one is needed. */
    List<@Nullable Bit> bits(List<String> scope) {
        List<@Nullable Bit> bits = new ArrayList<>();
        wanted.bits().forEach(bit -> bits.add(variables(scope).get(bit)));
        if (wanted.needsClock()) {
            List<String> clocks =
                    variables(scope).keySet().stream().filter(this::isClock).toList();
            if (clocks.size() != 1) {
                throw error("the netlist shows no clock, so scope " + Phrases.quote(spell(scope))
                        + " needs exactly one signal named like clk, but has "
                        + (clocks.isEmpty() ? "none" : Phrases.firstOf(clocks, SHOWN)));
            }
            bits.add(variables(scope).get(clocks.get(0)));
        }
        return bits;
    }

    private Map<String, Bit> variables(List<String> scope) {
        return scopes.getOrDefault(scope, Map.of());
    }

    static String spell(List<String> scope) {
        return String.join(".", scope);
    }

    private static String spell(Collection<List<String>> several) {
        return Phrases.firstOf(
                several.stream().map(scope -> Phrases.quote(spell(scope))).toList(), SHOWN);
    }

    private InputException error(String message) {
        return new InputException(text.name() + ": " + message);
    }
}
