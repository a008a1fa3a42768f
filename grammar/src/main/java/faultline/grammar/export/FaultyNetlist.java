package faultline.grammar.export;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.annotation.PortSyntax;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Output;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.Statement;
import faultline.grammar.netlist.StuckSite;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.UniqueNames;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A netlist with a fault wired in: each load that the fault reaches is moved to a constant. Ports and flip-flops keep
 * their order, so that another tool can compare the two netlists. They keep their names too, except where one name
 * stood for both an output and an input or a flip-flop, and the fault parts the two.
 */
public final class FaultyNetlist {
    private final Netlist good;
    private final Map<Site, Boolean> stuck = new HashMap<>();
    private final UniqueNames unique = new UniqueNames();
    private final String[] names;
    private final Map<String, String> constants = new HashMap<>();
    private final List<Statement> statements = new ArrayList<>();
    private final List<Word> outputs = new ArrayList<>();

    private FaultyNetlist(Netlist good, List<StuckSite> fault) {
        this.good = good;
        names = new String[good.signalCount()];
        for (int signal = 0; signal < names.length; signal++) {
            names[signal] = unique.claim(good.originalName(signal));
        }
        for (StuckSite one : fault) {
            if (good.hasNoFaults(one.site().signal())) {
                throw new InputException(Phrases.quote(names[one.site().signal()])
                        + " only clocks or powers cells, so it has no faults to wire in");
            }
            stuck.put(one.site(), one.value());
        }
    }

    /** Of the annotations, only those that say what a tester can do are kept: claims are about the good circuit. */
    public static Netlist of(Netlist good, List<StuckSite> fault) {
        return new FaultyNetlist(good, fault).build();
    }

    private Netlist build() {
        for (int output = 0; output < good.outputs().size(); output++) {
            // A stuck output takes its signal's name away, so these come before every other use of a name.
            source(new Load.Port(output));
        }
        for (int output = 0; output < good.outputs().size(); output++) {
            outputs.add(source(new Load.Port(output)));
        }
        for (int signal = 0; signal < names.length; signal++) {
            Definition old = good.definition(signal);
            List<Word> pins = new ArrayList<>();
            for (int pin = 0; pin < good.pinCount(signal); pin++) {
                pins.add(source(new Load.Pin(signal, pin)));
            }
            if (old.type() == GateType.MUX && good.isMuxLowFirst()) {
                Collections.swap(pins, 1, 2);
            }
            statements.add(
                    new Definition(word(signal), old.type(), pins, old.table(), old.cell(), old.span(), old.written()));
        }
        outputs.forEach(name -> statements.add(new Output(name, name.span())));
        Hardware hardware = good.hardware().map(this::renamed).orElse(null);
        return new Netlist(good.source(), statements, List.of(), new AnnotationReader(), hardware)
                .withImplied(restrictions(), List.of());
    }

    /** A clock pin is no load, but a fault on its net reaches it. */
    private String clock(String name) {
        int signal = good.signal(name);
        return signal == Netlist.NO_SIGNAL
                ? name
                : source(Site.stem(signal), false).text();
    }

    private Word source(Load load) {
        return source(good.siteFeeding(load), load instanceof Load.Port);
    }

    private Word source(Site site, boolean isOutput) {
        Boolean value = stuck.getOrDefault(site, stuck.get(Site.stem(site.signal())));
        if (value == null) {
            return word(site.signal());
        }
        String wanted = good.originalName(site.signal()) + "_stuck_at_" + (value ? 1 : 0);
        Word place = good.definition(site.signal()).name();
        return Word.at(place.span(), constants.computeIfAbsent(wanted, key -> {
            String name = isOutput && isFreeToRename(site) ? takeName(site.signal()) : unique.claim(key);
            statements.add(new Definition(
                    Word.at(place.span(), name), value ? GateType.VDD : GateType.GND, List.of(), place.span()));
            return name;
        }));
    }

    private boolean isFreeToRename(Site site) {
        int signal = site.signal();
        return good.type(signal) != GateType.INPUT && names[signal].equals(good.originalName(signal));
    }

    private String takeName(int signal) {
        String name = names[signal];
        names[signal] = unique.claim(name + "_good");
        return name;
    }

    private Word word(int signal) {
        return Word.at(good.definition(signal).name().span(), names[signal]);
    }

    private String renamed(String name) {
        int signal = good.signal(name);
        return signal == Netlist.NO_SIGNAL ? name : names[signal];
    }

    private Word renamed(Word name) {
        return Word.at(name.span(), renamed(name.text()));
    }

    private Hardware renamed(Hardware hardware) {
        List<Hardware.FlipFlop> flipFlops = hardware.flipFlops().stream()
                .map(old -> new Hardware.FlipFlop(
                        renamed(old.signal()),
                        old.clock() == null
                                ? null
                                : new Hardware.Level(
                                        clock(old.clock().signal()), old.clock().value()),
                        List.of(),
                        null,
                        old.storage()))
                .toList();
        return new Hardware(
                hardware.top(),
                hardware.ports(),
                hardware.supplies(),
                List.of(),
                flipFlops,
                hardware.special().renamed(this::renamed),
                Map.of(),
                hardware.written());
    }

    private List<Annotation> restrictions() {
        List<Annotation> kept = new ArrayList<>();
        for (Annotation annotation : good.soundAnnotations()) {
            if (annotation instanceof Annotation.Constrain line) {
                kept.add(new Annotation.Constrain(line.span(), renamed(line.signal()), line.value()));
            } else if (annotation instanceof Annotation.Unknown line) {
                kept.add(new Annotation.Unknown(
                        line.span(), line.signals().stream().map(this::renamed).toList()));
            } else if (annotation instanceof Annotation.Chain chain) {
                List<Word> cells = chain.cells().stream().map(this::renamed).toList();
                kept.add(new Annotation.Chain(chain.span(), chain.name(), chain.scanIn(), cells, chain.scanOut()));
            } else if (annotation instanceof Annotation.Mask mask) {
                List<PortSyntax> masked = new ArrayList<>();
                for (PortSyntax port : mask.outputs()) {
                    for (int bit : good.ports().responseBits(port)) {
                        boolean isCaptured = bit >= outputs.size();
                        masked.add(new PortSyntax(
                                port.span(), isCaptured ? renamed(port.signal()) : outputs.get(bit), isCaptured));
                    }
                }
                kept.add(new Annotation.Mask(mask.span(), masked));
            }
        }
        return kept;
    }
}
