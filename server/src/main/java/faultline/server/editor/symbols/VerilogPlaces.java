package faultline.server.editor.symbols;

import faultline.grammar.cells.CellModel;
import faultline.grammar.netlist.Cell;
import faultline.grammar.netlist.DesignText;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.InstanceText;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.text.Span;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where the sites and signals of the flat netlist stand in its Verilog text. */
public final class VerilogPlaces {
    private VerilogPlaces() {}

    /** The pin that drives a stem, or that a branch feeds. Where there is no pin, it is the port or the statement. */
    public static Span of(Netlist netlist, Site site) {
        DesignText written = netlist.hardware().orElseThrow().written();
        if (site.isStem()) {
            String name = netlist.name(site.signal());
            Instance owner = written.owners().get(name);
            CellModel cell = owner == null ? null : owner.cell();
            if (owner == null || cell == null) {
                return netlist.definition(site.signal()).name().span();
            }
            return owner.text().pins().stream()
                    .filter(pin -> cell.outputs().containsKey(pin.name())
                            && name.equals(owner.nets().get(pin.name())))
                    .map(InstanceText.Pin::span)
                    .findFirst()
                    .orElse(owner.text().name().span());
        }
        Load load = netlist.load(site.signal(), site.load());
        return (load instanceof Load.Pin pin ? written.pinOf(netlist, pin) : Optional.<InstanceText.Pin>empty())
                .map(InstanceText.Pin::span)
                .orElseGet(() -> netlist.wordAt(load).span());
    }

    /** Every pin and port that a signal is on, in any module. */
    public static List<Span> uses(Netlist netlist, int signal) {
        String name = netlist.name(signal);
        Stream<Span> onCells = netlist.hardware().orElseThrow().written().instances().stream()
                .filter(instance -> instance.nets().containsValue(name))
                .flatMap(instance -> instance.text().pins().stream()
                        .filter(pin -> name.equals(instance.nets().get(pin.name()))))
                .map(InstanceText.Pin::span);
        Stream<Span> loads =
                IntStream.range(0, netlist.loadCount(signal)).mapToObj(load -> of(netlist, new Site(signal, load)));
        return Stream.concat(onCells, loads)
                .distinct()
                .sorted(Comparator.comparingInt(Span::start))
                .toList();
    }

    /** {@code u7/A} for a pin of a cell, and else the name of the signal that the site leads to. */
    public static String pinName(Netlist netlist, int signal, int load) {
        if (!(netlist.load(signal, load) instanceof Load.Pin pin)) {
            return "the port";
        }
        Cell cell = netlist.definition(pin.gate()).cell();
        String label = cell == null ? "" : cell.pinNames().get(pin.pin());
        return cell == null || label.isEmpty() ? netlist.name(pin.gate()) : cell.instance() + "/" + label;
    }
}
