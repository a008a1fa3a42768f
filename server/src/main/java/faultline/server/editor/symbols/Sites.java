package faultline.server.editor.symbols;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import faultline.server.design.Design;
import faultline.solver.fault.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Translates between the sites of faults and the words of a text. */
public final class Sites {
    private Sites() {}

    /** The site at the cursor: on a pin or an output the one that feeds it, and on any other name the stem. */
    public static Optional<Site> at(Netlist netlist, int offset) {
        Occurrence name = Occurrences.at(netlist, offset).orElse(null);
        OptionalInt named = name == null ? OptionalInt.empty() : DefinitionText.named(netlist, name);
        if (name == null || named.isEmpty()) {
            return Optional.empty();
        }
        int signal = named.getAsInt();
        int loads =
                name.role() == Occurrence.Role.LOAD && netlist.loadCount(signal) > 1 ? netlist.loadCount(signal) : 0;
        return IntStream.range(0, loads)
                .mapToObj(load -> new Site(signal, load))
                .filter(branch -> word(netlist, branch).start() == name.word().start())
                .findFirst()
                .or(() -> Optional.of(Site.stem(signal)));
    }

    /** The definition's name for a stem, and the pin or output for a branch. */
    public static Word word(Netlist netlist, Site site) {
        if (netlist.hardware().isPresent()) {
            return Word.at(VerilogPlaces.of(netlist, site), netlist.name(site.signal()));
        }
        return site.isStem()
                ? netlist.definition(site.signal()).name()
                : netlist.wordAt(netlist.load(site.signal(), site.load()));
    }

    /** Where a single fault is. */
    public static Span spanOf(Design design, Fault single) {
        return word(design.netlist(), design.site(single).site()).span();
    }

    /** The same, and in Verilog the pin at the other end of a net with one load, which may as well be the broken one. */
    public static List<Span> endsOf(Design design, Fault single) {
        return endsOf(design.netlist(), design.site(single).site());
    }

    public static List<Span> endsOf(Netlist netlist, Site site) {
        Span own = word(netlist, site).span();
        return netlist.hardware().isPresent() && site.isStem() && netlist.loadCount(site.signal()) == 1
                ? List.of(own, VerilogPlaces.of(netlist, new Site(site.signal(), 0)))
                : List.of(own);
    }

    /** The sites that are written on a gate's line: its stem, and the branches that feed its pins. */
    public static List<Site> ofGate(Netlist netlist, int gate) {
        List<Site> sites = new ArrayList<>(List.of(Site.stem(gate)));
        for (int pin = 0; pin < netlist.pinCount(gate); pin++) {
            Site feeding = netlist.siteFeeding(new Load.Pin(gate, pin));
            if (!feeding.isStem()) {
                sites.add(feeding);
            }
        }
        return sites;
    }

    /** The faults of sound annotations that a range touches. */
    public static List<FaultSyntax> writtenFaults(Netlist netlist, Span range) {
        return Spans.overlapping(
                        OwnLines.among(netlist, netlist.soundAnnotations()),
                        Annotation::span,
                        range.start(),
                        range.end())
                .stream()
                .flatMap(annotation -> annotation instanceof Annotation.FaultName named
                        ? Stream.of(new FaultSyntax.Reference(named.name()), named.fault())
                        : annotation.faults().stream())
                .filter(fault -> fault.span().start() <= range.end()
                        && range.start() <= fault.span().end())
                .toList();
    }
}
