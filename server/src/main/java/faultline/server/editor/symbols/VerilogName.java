package faultline.server.editor.symbols;

import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.InstanceText;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.NetlistPin;
import faultline.grammar.netlist.PinList;
import faultline.grammar.netlist.Site;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.server.editor.snapshot.Snapshot;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The name at the cursor in Verilog.
 *
 * @param span with the index that follows it
 * @param instance the text of the instance that it stands in
 * @param pin the connection that it stands in
 */
public record VerilogName(
        ModuleView view, Span span, Kind kind, Optional<InstanceText> instance, Optional<InstanceText.Pin> pin) {
    private static final Pattern TOKEN =
            Pattern.compile("//.*|[0-9']\\w*|(?:\\\\\\S+|[A-Za-z_][\\w$]*)(?:\\s*\\[\\s*\\d+\\s*])?");

    public enum Kind {
        MODULE,
        TYPE,
        INSTANCE,
        PIN,
        NET
    }

    public static Optional<VerilogName> at(Snapshot snapshot, int offset) {
        SourceText source = snapshot.source();
        return ModuleView.in(snapshot, source.span(offset, offset)).stream()
                .findFirst()
                .flatMap(view -> token(source, offset).map(span -> of(view, span)));
    }

    private static Optional<Span> token(SourceText source, int offset) {
        int line = source.lineOf(offset);
        return TOKEN.matcher(source.text())
                .region(source.lineStart(line), source.lineEnd(line))
                .results()
                .filter(token -> token.end() >= offset)
                .findFirst()
                .filter(token -> token.start() <= offset && !token.group().startsWith("//"))
                .map(token -> source.span(token.start(), token.end()));
    }

    private static VerilogName of(ModuleView view, Span span) {
        int start = span.start();
        // Instances that share a statement all begin at its type.
        Optional<InstanceText> instance = view.instancesIn(span).stream()
                .min(Comparator.comparingInt(text -> text.span().end()));
        Optional<InstanceText.Pin> pin = instance.stream()
                .flatMap(text -> text.pins().stream())
                .filter(one -> one.span().start() <= start && start < one.span().end())
                .findFirst();
        Kind kind;
        if (view.module().name().span().touches(start)) {
            kind = Kind.MODULE;
        } else if (instance.isPresent() && pin.isEmpty()) {
            kind = instance.get().type().span().touches(start) ? Kind.TYPE : Kind.INSTANCE;
        } else {
            kind = pin.filter(one -> start < one.net().start()).isPresent() ? Kind.PIN : Kind.NET;
        }
        return new VerilogName(view, span, kind, instance, pin);
    }

    /** The cell, primitive or copy of a module that it stands in. */
    public Optional<Instance> copy() {
        return instance.flatMap(view::instance);
    }

    /** The net that it names, or that is on its pin. For an instance it is the first that that drives. */
    public int signal() {
        return switch (kind) {
            case NET -> view.signal(span.text());
            case PIN -> view.signal(pin.orElseThrow().net().text());
            case MODULE -> Netlist.NO_SIGNAL;
            case TYPE, INSTANCE ->
                pins().stream()
                        .filter(one -> one.site() != null && one.load() == null)
                        .map(NetlistPin::signal)
                        .findFirst()
                        .orElse(Netlist.NO_SIGNAL);
        };
    }

    /** Those of the cell or primitive that it stands in. */
    public List<NetlistPin> pins() {
        return copy().map(copy -> PinList.of(view.netlist(), copy)).orElse(List.of());
    }

    /** The one of them that it is on. */
    public Optional<NetlistPin> netlistPin() {
        int signal = signal();
        return pin.flatMap(written -> pins().stream()
                .filter(one -> one.signal() == signal && signal != Netlist.NO_SIGNAL)
                .max(Comparator.comparing(one -> one.label().equals(written.name()))));
    }

    /** Absent where no vector could show a fault. */
    public Optional<Site> site() {
        int signal = signal();
        if (signal == Netlist.NO_SIGNAL || view.netlist().hasNoFaults(signal)) {
            return Optional.empty();
        }
        return netlistPin().map(NetlistPin::site).or(() -> Optional.of(Site.stem(signal)));
    }

    /** The signals of a bus that is named whole, by their names in this module. */
    public List<String> busBits() {
        String prefix = view.flatName(kind == Kind.PIN ? pin.orElseThrow().net().text() : span.text()) + "[";
        Netlist netlist = view.netlist();
        return Stream.concat(
                        netlist.definedNames().stream(), netlist.hardware().orElseThrow().aliases().keySet().stream())
                .filter(name -> view.isInDesign()
                        && name.startsWith(prefix)
                        && name.endsWith("]")
                        && netlist.signal(name) != Netlist.NO_SIGNAL)
                .distinct()
                .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                .toList();
    }
}
