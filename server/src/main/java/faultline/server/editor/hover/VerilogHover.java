package faultline.server.editor.hover;

import com.google.common.collect.Maps;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.NetlistPin;
import faultline.grammar.text.Phrases;
import faultline.server.editor.actions.Action;
import faultline.server.editor.actions.ModuleActions;
import faultline.server.editor.snapshot.Focus;
import faultline.server.editor.symbols.DefinitionText;
import faultline.server.editor.symbols.ModuleView;
import faultline.server.editor.symbols.VerilogName;
import faultline.server.editor.symbols.VerilogPlaces;
import faultline.server.jobs.signoff.PinClass;
import faultline.server.jobs.signoff.PinDefect;
import faultline.server.jobs.signoff.Signoff;
import faultline.server.jobs.signoff.SignoffFigures;
import faultline.solver.primitives.LazyList;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A net, a pin, an instance or a module in Verilog. The heading needs no circuit, so it is there while the text has errors. */
record VerilogHover(VerilogName name, Markup markup) {
    private static final int SHOWN = 8;

    /** Empty if there is nothing to say. */
    String heading() {
        ModuleView view = name.view();
        String subject = switch (name.kind()) {
            case MODULE ->
                markup.bold(view.module().name().text())
                        + (!view.isInDesign()
                                ? " is not part of the design"
                                : view.copies().isEmpty()
                                        ? " is the top module"
                                        : " has " + Phrases.count(view.copies().size(), "instance"));
            case TYPE, INSTANCE -> name.copy().map(this::instance).orElse("");
            case PIN, NET -> net();
        };
        return subject.isEmpty() ? "" : Markup.paragraphs(Stream.of(subject, whichCopy()));
    }

    private String whichCopy() {
        List<Instance> copies = name.view().copies();
        if (copies.size() < 2) {
            return "";
        }
        String others = markup.links(ModuleActions.otherCopies(name.view()).toArray(Action[]::new));
        return "In " + markup.code(name.view().path()) + ", one of " + copies.size() + " instances. " + others;
    }

    private String instance(Instance copy) {
        String title = (copy.name().text().isEmpty() ? "" : markup.bold(copy.fullName()) + " · ")
                + markup.text(copy.text().type().text());
        return copy.cell() == null
                ? title
                : Markup.paragraphs(Stream.of(
                        title,
                        markup.list(CellFormulas.lines(copy.cell()).stream()
                                .map(markup::code)
                                .toArray(String[]::new))));
    }

    private String net() {
        Netlist netlist = name.view().netlist();
        int signal = name.signal();
        if (signal == Netlist.NO_SIGNAL) {
            List<String> bits = name.busBits();
            return bits.isEmpty()
                    ? ""
                    : "A bus with "
                            + markup.code(BusRanges.of(bits).stream()
                                    .limit(SHOWN)
                                    .map(BusRanges.Run::text)
                                    .collect(Collectors.joining(", ")))
                            + ". Each bit has its own faults.";
        }
        Instance driver = netlist.hardware().orElseThrow().written().owners().get(netlist.name(signal));
        String source = netlist.type(signal) == GateType.INPUT
                ? " is an input"
                : driver == null || driver.cell() == null
                        ? " = " + markup.text(DefinitionText.driver(netlist.definition(signal)))
                        : " is driven by "
                                + markup.text(driver.fullName() + " ("
                                        + driver.text().type().text() + ")");
        List<String> loads =
                new LazyList<>(netlist.loadCount(signal), load -> VerilogPlaces.pinName(netlist, signal, load));
        String use = netlist.isClockOnly(signal)
                ? " · only clocks flip-flops"
                : netlist.supplies().containsKey(signal)
                        ? " · a supply"
                        : " · feeds " + (loads.isEmpty() ? "no logic" : markup.text(Phrases.firstOf(loads, SHOWN)));
        return name.netlistPin()
                        .map(pin -> "Pin " + markup.code(pin.name(netlist)) + " · ")
                        .orElse("")
                + markup.bold(netlist.name(signal))
                + source
                + use;
    }

    String body(HoverText page, Focus focus, Budget budget) {
        Optional<SignoffFigures> figures = page.analysis().pins().latest();
        if (name.kind() == VerilogName.Kind.NET || name.kind() == VerilogName.Kind.PIN) {
            String standing = figures.map(known -> whyUntested(known.signoff())).orElse("");
            return Markup.paragraphs(Stream.of(
                    standing,
                    name.site()
                            .map(site -> SignalHover.of(page, site, focus, budget))
                            .orElse("")));
        }
        List<NetlistPin> pins = name.pins();
        if (figures.isEmpty()) {
            return "The faults are being counted.";
        } else if (!pins.isEmpty()) {
            return pinTable(figures.get().signoff(), pins);
        }
        Optional<String> path = name.kind() == VerilogName.Kind.MODULE
                ? Optional.of(name.view()).filter(ModuleView::isInDesign).map(ModuleView::path)
                : name.copy().map(Instance::fullName);
        return path.flatMap(copy -> ModuleActions.coverage(figures.get(), copy)).orElse("");
    }

    private String whyUntested(Signoff signoff) {
        Optional<NetlistPin> pin = name.netlistPin()
                .or(() -> name.site()
                        .map(site ->
                                new NetlistPin(null, Netlist.NO_SIGNAL, "", site.signal(), site, null, List.of())));
        return markup.list(pin.stream()
                .flatMap(one -> signoff.faultsOf(one).stream())
                .filter(fault -> List.of(PinClass.IMPLIED, PinClass.UNTESTABLE, PinClass.UNDETECTABLE)
                        .contains(fault.kind()))
                .map(fault -> title(fault.defect()) + ": " + standing(fault))
                .toArray(String[]::new));
    }

    private String pinTable(Signoff signoff, List<NetlistPin> pins) {
        List<List<String>> rows = new ArrayList<>(List.of(Stream.concat(
                        Stream.of("Pin", "Net"), signoff.defects().stream().map(VerilogHover::title))
                .toList()));
        for (NetlistPin pin : pins) {
            Stream<String> names = Stream.of(
                            pin.label(),
                            pin.signal() == Netlist.NO_SIGNAL
                                    ? ""
                                    : signoff.netlist().name(pin.signal()))
                    .map(markup::text);
            Map<PinDefect, Signoff.PinFault> faults = Maps.uniqueIndex(signoff.faultsOf(pin), Signoff.PinFault::defect);
            rows.add(Stream.concat(
                            names,
                            signoff.defects().stream()
                                    .map(defect -> faults.containsKey(defect) ? standing(faults.get(defect)) : ""))
                    .toList());
        }
        return markup.table(rows);
    }

    private String standing(Signoff.PinFault fault) {
        return markup.text(
                switch (fault.kind()) {
                    case SIMULATED -> "detected";
                    case IMPLIED -> "found by the chain test (" + fault.reason() + ")";
                    case UNTESTABLE -> "untestable (" + fault.reason() + ")";
                    case UNDETECTABLE -> fault.reason();
                    case UNDETECTED, UNDECIDED -> fault.kind().word();
                });
    }

    private static String title(PinDefect defect) {
        return Character.toUpperCase(defect.phrase().charAt(0))
                + defect.phrase().substring(1);
    }
}
