package faultline.grammar.cells;

import com.google.common.collect.Lists;
import faultline.grammar.text.Phrases;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The signal pins of a Liberty cell, with those of its buses and bundles one by one. */
final class LibertyPins {
    private static final int WIDEST_BUS = 1024;
    private static final Pattern RANGE = Pattern.compile("(.+)\\[([0-9]{1,4}):([0-9]{1,4})]");

    private final Map<String, Pin> pins = new LinkedHashMap<>();
    private final Map<String, List<String>> members = new HashMap<>();
    private final Map<String, List<String>> buses = new HashMap<>();

    /** A member of a bus or bundle has its attributes too, and {@code bit} is its place there. */
    record Pin(String name, LibertyGroup group, int bit) {}

    LibertyPins(LibertyGroup cell) {
        for (LibertyGroup group : cell.groups()) {
            switch (group.kind()) {
                case "pin" -> group.names().forEach(name -> pins.put(name, new Pin(name, group, 0)));
                case "bundle" ->
                    group.names()
                            .forEach(name -> add(
                                    name,
                                    group,
                                    group.all("members").stream()
                                            .flatMap(list -> list.names().stream())
                                            .toList()));
                case "bus" -> group.names().forEach(name -> addBus(name, group, cell));
                default -> {}
            }
        }
    }

    Collection<Pin> all() {
        return pins.values();
    }

    @Nullable
    Pin find(String name) {
        return pins.get(name);
    }

    /** The pins of each bus, from the left. */
    Map<String, List<String>> buses() {
        return buses;
    }

    /** The pin that a name means in the function of one bit of several. */
    String nameAt(String name, int bit) {
        List<String> group = members.getOrDefault(name, List.of());
        return bit < group.size() ? group.get(bit) : name;
    }

    private void addBus(String name, LibertyGroup bus, LibertyGroup cell) {
        LibertyGroup type = cell.all("type").stream()
                .filter(candidate -> candidate.names().contains(bus.value("bus_type")))
                .findFirst()
                .orElseThrow(() -> new UnusableCell("has no type for its bus " + Phrases.quote(name)));
        boolean hasEnds = type.attribute("bit_from").isPresent()
                || type.attribute("bit_to").isPresent();
        int top = hasEnds ? 0 : number(type, "bit_width") - 1;
        boolean descends = type.value("downto").equals("true");
        int from = hasEnds ? number(type, "bit_from") : descends ? top : 0;
        int to = hasEnds ? number(type, "bit_to") : descends ? 0 : top;
        List<String> rising = bits(name, from, to);
        buses.put(name, from > to ? Lists.reverse(rising) : rising);
        add(name, bus, rising);
    }

    private static int number(LibertyGroup type, String attribute) {
        return type.value(attribute).matches("[0-9]{1,4}") ? Integer.parseInt(type.value(attribute)) : 0;
    }

    private static List<String> bits(String bus, int from, int to) {
        if (Math.abs(from - to) >= WIDEST_BUS) {
            throw new UnusableCell("has a bus of more than " + WIDEST_BUS + " bits");
        }
        return IntStream.rangeClosed(Math.min(from, to), Math.max(from, to))
                .mapToObj(bit -> bus + "[" + bit + "]")
                .toList();
    }

    private void add(String name, LibertyGroup group, List<String> names) {
        if (group.attribute("scan_start_pin").isPresent()) {
            throw new UnusableCell("has a scan chain inside that its functions do not describe");
        }
        members.put(name, names);
        Map<String, LibertyGroup> own = new HashMap<>();
        for (LibertyGroup pin : group.all("pin")) {
            for (String written : pin.names()) {
                Matcher range = RANGE.matcher(written);
                (range.matches()
                                ? bits(
                                        range.group(1),
                                        Integer.parseInt(range.group(2)),
                                        Integer.parseInt(range.group(3)))
                                : List.of(written))
                        .forEach(member -> own.put(member, pin));
            }
        }
        for (int bit = 0; bit < names.size(); bit++) {
            String member = names.get(bit);
            LibertyGroup merged = new LibertyGroup("pin", List.of(member));
            merged.attributes().putAll(group.attributes());
            merged.attributes().putAll(own.getOrDefault(member, group).attributes());
            pins.put(member, new Pin(member, merged, bit));
        }
    }
}
