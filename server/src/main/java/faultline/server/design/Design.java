package faultline.server.design;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.annotation.Terms;
import faultline.grammar.annotation.VectorSyntax;
import faultline.grammar.formats.NetlistReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.StuckSite;
import faultline.grammar.patterns.FaultListReader;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import faultline.server.design.scan.ScanTracer;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.CollapsedFaults;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.simulation.Ternary;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A netlist and its circuit, under the netlist's {@code constrain} and {@code mask} lines. Only this package knows what
 * became of each signal, bit and fault site there; to the rest of the server a {@link Fault} or a {@link Cube} is a handle.
 * Immutable. A name, fault or vector that does not fit the netlist is an {@link InputException}.
 */
public final class Design {
    private final Netlist netlist;
    private final Lowering lowering;
    private final Circuit circuit;
    private final BitLayout vectors;
    private final BitLayout responses;
    private final Supplier<FaultList> faultList;

    /** The netlist must {@linkplain Netlist#hasCircuit have a circuit}. Annotations with errors are left out. */
    public Design(Netlist netlist) {
        if (!netlist.hasCircuit()) {
            throw new IllegalArgumentException("a netlist with errors has no circuit");
        }
        this.netlist = netlist;
        lowering = new Lowering(netlist);
        circuit = lowering.circuit();
        Ports ports = netlist.ports();
        vectors = new BitLayout(ports.vectorWidth(), ports::vectorName, ports::vector);
        responses = new BitLayout(ports.responseWidth(), ports::responseName, ports::response);
        faultList = Suppliers.memoize(() -> new FaultList(lowering.circuit()));
    }

    /** Reads a netlist, and adds the holds, masks and chains that its cells imply. What is wrong is among its problems. */
    public static Netlist read(NetlistReader reader, SourceText source) {
        return ScanTracer.complete(reader.read(source));
    }

    public Netlist netlist() {
        return netlist;
    }

    public Ports ports() {
        return netlist.ports();
    }

    public Circuit circuit() {
        return circuit;
    }

    public boolean hasConstraintsOrMasks() {
        return circuit.isRestricted();
    }

    public Constraint constraint(Annotation.Constrain line) {
        return lowering.constraint(line);
    }

    /** The signal that an argument names, bare or in the language's quotes. */
    public int signal(String argument) {
        boolean quoted = netlist.signal(argument) == Netlist.NO_SIGNAL && argument.matches("\".*\"");
        return netlist.faultNames()
                .signal(Word.at(argumentSpan(argument), quoted ? Quoting.unquote(argument) : argument));
    }

    /** The node that has the signal's value when the response is taken. */
    public int node(int signal) {
        return lowering.node(signal);
    }

    /** The first node that a change at the site reaches. */
    public int nodeAfter(Site site) {
        return circuit.firstAffected(lowering.line(site));
    }

    /** The signals that are 1 under a full vector, in a part with the fault. */
    public BitSet ones(Cube vector, Fault fault) {
        byte[] values = Ternary.values(circuit, vector, fault);
        BitSet ones = new BitSet();
        for (int signal = 0; signal < netlist.signalCount(); signal++) {
            ones.set(signal, values[node(signal)] == 1);
        }
        return ones;
    }

    /** One fault of each collapsed class. */
    public List<Fault> faults() {
        return faultList.get().collapsed();
    }

    /** The same, for a list that is kept long and asked for a fault's class. */
    public CollapsedFaults indexedFaults() {
        return new CollapsedFaults(circuit);
    }

    public List<Fault> allFaults() {
        return faultList.get().all();
    }

    public List<Fault> faultsAt(Site site) {
        return List.of(fault(site, false), fault(site, true));
    }

    /** The member of a single fault's class that {@link #faults} holds. A multiple fault stands for itself. */
    public Fault representative(Fault fault) {
        return faultList.get().representative(fault);
    }

    /** The class of a single fault, its representative first. */
    public List<Fault> collapsedWith(Fault single) {
        return faultList.get().members(single);
    }

    public Fault fault(Site site, boolean value) {
        return Fault.stuck(lowering.line(site), value);
    }

    public Fault fault(List<StuckSite> sites) {
        return Fault.allOf(
                sites.stream().map(stuck -> fault(stuck.site(), stuck.value())).toList());
    }

    public Fault fault(FaultSyntax written) {
        return fault(netlist.faultNames().resolve(written));
    }

    /** A fault as an argument spells it. */
    public Fault fault(String argument) {
        return fault(Terms.faultArgument(argumentSpan(argument)));
    }

    /** The faults of a fault list, as often as it has them. A line on a pin that has none is {@code skipped}. */
    public List<Fault> faultsIn(SourceText list, Consumer<Span> skipped) {
        return FaultListReader.read(list, netlist, skipped).stream()
                .map(this::fault)
                .toList();
    }

    public List<Fault> faultsIn(SourceText list) {
        return faultsIn(list, line -> {});
    }

    /** A part that has all of these. */
    public Fault allAtOnce(List<Fault> faults) {
        Map<Integer, Fault> byLine = new HashMap<>();
        faults.stream().flatMap(fault -> fault.singles().stream()).forEach(single -> {
            Fault earlier = byLine.put(single.line(), single);
            if (earlier != null && !earlier.equals(single)) {
                throw new InputException("a part cannot have both " + name(earlier) + " and " + name(single));
            }
        });
        return Fault.allOf(byLine.values());
    }

    public StuckSite site(Fault single) {
        return new StuckSite(lowering.site(single.line()), single.value());
    }

    public List<StuckSite> sites(Fault fault) {
        return fault.singles().stream().map(this::site).toList();
    }

    /** A fault as the language spells it. */
    public String name(Fault fault) {
        return netlist.faultNames().spell(sites(fault));
    }

    /** Each is spelled when it is asked for. */
    public List<String> names(List<Fault> faults) {
        return Lists.transform(faults, this::name);
    }

    public BitLayout vectors() {
        return vectors;
    }

    public BitLayout responses() {
        return responses;
    }

    /** A vector in either form, or that of the {@code test} line which it names. */
    public Cube vector(VectorSyntax written) {
        if (written instanceof BitsSyntax bits) {
            return vectors.read(bits);
        }
        String name = ((VectorSyntax.TestName) written).name().text();
        return vectors.read(testLine(name)
                .orElseThrow(() -> new InputException(
                        written.span(),
                        "undefined-test",
                        Phrases.quote(name) + " is neither a vector nor the name of a test"))
                .vector());
    }

    /** A vector as an argument spells it. */
    public Cube vector(String argument) {
        return vector(Terms.vectorArgument(argumentSpan(argument)));
    }

    /** The sound {@code test} line of this name. */
    public Optional<Annotation.Test> testLine(String name) {
        return netlist.soundAnnotations(Annotation.Test.class).stream()
                .filter(test -> test.name().text().equals(name))
                .findFirst();
    }

    /** The response with X for every masked bit, as a tester would expect or log it. */
    public Cube visible(Cube response) {
        return !circuit.maskedBits().isEmpty()
                ? Cube.of(response.width(), bit -> circuit.isMasked(bit) ? Cube.X : response.get(bit))
                : response;
    }

    /** An argument as a text of its own, so that an error in it has a place. */
    public static Span argumentSpan(String argument) {
        return new SourceText("argument", argument).span(0, argument.length());
    }
}
