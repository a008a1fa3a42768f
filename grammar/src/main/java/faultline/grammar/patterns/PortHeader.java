package faultline.grammar.patterns;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.PortNames;
import faultline.grammar.netlist.Ports;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A heading under which Atalanta lists the names of the inputs or of the outputs. */
enum PortHeader {
    INPUTS,
    OUTPUTS;

    private static final Pattern HEADING = Pattern.compile("(?i)\\*\\s*primary (inputs|outputs)[\\s:,;]*");

    static Optional<PortHeader> at(Span line) {
        return Optional.of(HEADING.matcher(line.source().text()).region(line.start(), line.end()))
                .filter(Matcher::matches)
                .map(heading -> valueOf(heading.group(1).toUpperCase(Locale.ROOT)));
    }

    /** Throws unless the names are the netlist's. */
    void check(List<Word> names, Netlist netlist) {
        Ports ports = netlist.ports();
        boolean inputs = this == INPUTS;
        int width = inputs ? ports.vectorWidth() : ports.responseWidth();
        String kind = inputs ? "input" : "output";
        if (!names.isEmpty() && names.size() != width) {
            throw new InputException(
                    names.get(0).span(),
                    "wrong-ports",
                    "these patterns are for another netlist: the header lists " + Phrases.count(names.size(), kind)
                            + ", and the netlist has " + width);
        }
        for (int bit = 0; bit < Math.min(names.size(), inputs ? width : ports.outputCount()); bit++) {
            int signal = inputs
                    ? ports.vectorSignal(bit)
                    : netlist.signal(netlist.outputs().get(bit).name().text());
            String listed = names.get(bit).text();
            // Atalanta renames an output after the buffer that it puts behind it.
            if (netlist.signal(listed) != signal && !listed.equals(netlist.name(signal) + "_PO")) {
                throw new InputException(
                        names.get(bit).span(),
                        "wrong-ports",
                        "the header's " + kind + " " + (bit + 1) + " is " + Phrases.quote(listed)
                                + ", but the netlist's is " + Phrases.quote(netlist.name(signal)));
            }
        }
    }

    /** As Atalanta lists them: what a flip-flop captures goes by the signal on its pin. */
    List<String> names(Netlist netlist) {
        Ports ports = netlist.ports();
        IntStream signals = this == INPUTS
                ? IntStream.range(0, ports.vectorWidth()).map(ports::vectorSignal)
                : IntStream.range(0, ports.responseWidth())
                        .map(bit -> netlist.siteFeeding(ports.responseLoad(bit)).signal());
        return signals.mapToObj(netlist::name).toList();
    }

    /** The ports that a list means, as annotations spell them. An empty list says nothing, so it means the netlist's. */
    List<String> ports(List<Word> listed, Netlist netlist) {
        PortNames all = netlist.ports().names();
        List<String> present = this == INPUTS ? all.vector() : all.response();
        List<String> names = names(netlist);
        Map<String, Deque<String>> unused = new HashMap<>();
        for (int bit = 0; bit < names.size(); bit++) {
            unused.computeIfAbsent(names.get(bit), name -> new ArrayDeque<>()).add(present.get(bit));
        }
        List<String> ports = new ArrayList<>();
        for (Word word : listed) {
            String name = netlist.signal(word.text()) == Netlist.NO_SIGNAL
                    ? word.text().replaceFirst("_PO$", "")
                    : word.text();
            Deque<String> left = unused.getOrDefault(name, new ArrayDeque<>());
            ports.add(left.isEmpty() ? netlist.ports().spell(name) : left.remove());
        }
        return listed.isEmpty() ? present : ports;
    }
}
