package faultline.server.design;

import com.google.common.base.Suppliers;
import com.google.common.collect.FluentIterable;
import com.google.common.collect.Lists;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.annotation.FaultModel;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.annotation.Terms;
import faultline.grammar.annotation.VectorSyntax;
import faultline.grammar.formats.NetlistReader;
import faultline.grammar.netlist.Defect;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.StuckSite;
import faultline.grammar.patterns.FaultListReader;
import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import faultline.server.design.lowering.Behaviour;
import faultline.server.design.lowering.Lowered;
import faultline.server.design.lowering.Lowering;
import faultline.server.design.lowering.Requirement;
import faultline.server.design.lowering.TestMode;
import faultline.server.design.scan.PulseSyntax;
import faultline.server.design.scan.ScanPlanner;
import faultline.server.design.scan.ScanTracer;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.BridgeSearch;
import faultline.solver.fault.CollapsedFaults;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.simulation.Ternary;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A netlist and its circuit, under the netlist's {@code constrain} and {@code mask} lines. Only this package knows what
 * became of each signal, bit and fault site there; to the rest of the server a {@link Fault} or a {@link Cube} is a handle.
 * Immutable. A name, fault or vector that does not fit the netlist is an {@link InputException}.
 */
public final class Design {
    private final Netlist netlist;
    private final Behaviour behaviour;
    private final Lowered lowering;
    private final Circuit circuit;
    private final BitLayout vectors;
    private final BitLayout responses;
    private final Supplier<FaultList> faultList;
    private final Supplier<ScanPlan> scanPlan;

    /** The netlist must {@linkplain Netlist#hasCircuit have a circuit}. Annotations with errors are left out. */
    public Design(Netlist netlist) {
        this(netlist, TestMode.of(netlist));
    }

    public Design(Netlist netlist, TestMode mode) {
        if (!netlist.hasCircuit()) {
            throw new IllegalArgumentException("a netlist with errors has no circuit");
        }
        this.netlist = netlist;
        behaviour = new Behaviour(netlist, mode);
        lowering = Lowered.of(behaviour);
        circuit = lowering.circuit();
        Ports ports = netlist.ports();
        vectors = new BitLayout(ports.vectorWidth(), ports::vectorName, ports::vector, lowering.vectors());
        responses = new BitLayout(ports.responseWidth(), ports::responseName, ports::response, lowering.responses());
        faultList = Suppliers.memoize(() -> new FaultList(lowering.circuit()));
        scanPlan = Suppliers.memoize(() -> ScanPlanner.plan(netlist, behaviour().clocks()));
    }

    /** Reads a netlist, and adds the holds, masks and chains that its cells imply. What is wrong is among its problems. */
    public static Netlist read(NetlistReader reader, SourceText source) {
        return completed(reader.read(source));
    }

    public static Netlist completed(Netlist read) {
        return ScanTracer.complete(read);
    }

    /** This design, or one whose circuit also has the pulses or the second cycle that a file's patterns need. */
    public Design accepting(SourceText patterns) {
        return acceptingVectors(GivenTest.unusualVectors(netlist, patterns));
    }

    /** The same for vectors as text. No fault or cube of this design is one of another. */
    public Design acceptingVectors(List<String> texts) {
        TestMode mode = mode();
        for (String text : texts) {
            mode = behaviour.accepts(text) ? mode : mode.accepting(text);
        }
        return in(mode);
    }

    public Design in(TestMode other) {
        return other.equals(mode()) ? this : new Design(netlist, other);
    }

    /** The same netlist with stuck-at faults only, which are all that a sequence is graded for. */
    public Design forStuckAt() {
        return mode().models().equals(Set.of(FaultModel.STUCK_AT))
                ? this
                : in(mode().listing(FaultModel.STUCK_AT, List.of()));
    }

    public TestMode mode() {
        return behaviour.mode();
    }

    Behaviour behaviour() {
        return behaviour;
    }

    public Netlist netlist() {
        return netlist;
    }

    /** How a tester loads and clocks it, or an {@link InputException} that says what it lacks. */
    public ScanPlan scanPlan() {
        return scanPlan.get();
    }

    /** Whether there are several clocks, a gated one, or both edges of one. */
    public boolean hasSeveralClockEdges() {
        return behaviour.clocks().isMoreThanOnePlainEdge();
    }

    public Ports ports() {
        return netlist.ports();
    }

    /** Where tests are made. Given ones are judged on its {@link Circuit#lenient} form. */
    public Circuit circuit() {
        return circuit;
    }

    /** Where a response is compared with what a test expects, or with what a part answered. */
    public Circuit compared() {
        return lowering.compared();
    }

    /** The netlist's own gates, whatever the clocks and the unknown values do. */
    public Lowering plain() {
        return lowering.plain();
    }

    public boolean hasConstraintsOrMasks() {
        return circuit.isRestricted();
    }

    public List<Requirement> requirements() {
        return lowering.requirements();
    }

    /** The signal that an argument names, bare or in the language's quotes. */
    public int signal(String argument) {
        boolean quoted = netlist.signal(argument) == Netlist.NO_SIGNAL && argument.matches("\".*\"");
        return netlist.faultNames()
                .signal(Word.at(argumentSpan(argument), quoted ? Quoting.unquote(argument) : argument));
    }

    /** The node that is 1 where the signal is certainly 1 before the last pulse, or with {@code most} where it may be. */
    public int node(int signal, boolean most) {
        return lowering.node(signal, most, false);
    }

    /** A signal's nodes, for whoever forces it. */
    public BridgeSearch.Net net(int signal) {
        return new BridgeSearch.Net(
                lowering.node(signal, false, true),
                lowering.node(signal, true, true),
                node(signal, false),
                node(signal, true));
    }

    /** The node that is 1 in a test of two cycles, or -1. */
    public int secondCycleNode() {
        return lowering.secondCycleNode();
    }

    /** Whether anything but a second cycle keeps the netlist's gates from being its circuit. */
    public boolean hasClocksOrUnknowns() {
        return behaviour.hasClocksOrUnknowns();
    }

    /** Under a full vector, in a part with the fault. */
    public SignalValues values(Cube vector, Fault fault) {
        byte[] values = Ternary.values(circuit, vector, fault);
        boolean hasTwoCycles = vectors.text(vector).length() > ports().vectorWidth();
        return new SignalValues(
                hasTwoCycles ? signalValues(values, true) : "", signalValues(values, false), sites(fault));
    }

    private String signalValues(byte[] nodes, boolean inFirstCycle) {
        char[] text = new char[netlist.signalCount()];
        for (int signal = 0; signal < text.length; signal++) {
            text[signal] = nodes[lowering.node(signal, false, inFirstCycle)] == 1
                    ? '1'
                    : nodes[lowering.node(signal, true, inFirstCycle)] == 0 ? '0' : 'X';
        }
        return new String(text);
    }

    /** An {@link InputException} if bridges are to be counted, and there is none. */
    public void requireBridges() {
        if (mode().models().contains(FaultModel.BRIDGE) && mode().bridges().isEmpty()) {
            throw new InputException(
                    "the model bridge needs the pairs of signals that may be shorted: give --bridges FILE");
        }
    }

    /** One fault of each collapsed class. */
    public List<Fault> faults() {
        return faultList.get().collapsed();
    }

    /** The same, for a list that is kept long and asked for a fault's class. */
    public CollapsedFaults indexedFaults() {
        return new CollapsedFaults(circuit, faultList.get());
    }

    public List<Fault> allFaults() {
        return faultList.get().all();
    }

    /** Both faults of the site, for each model that has faults on lines. */
    public List<Fault> faultsAt(Site site) {
        return Stream.of(false, true)
                .filter(isSlow -> isSlow ? mode().models().contains(FaultModel.TRANSITION) : !hasOnlySlowLines())
                .flatMap(isSlow ->
                        Stream.of(false, true).map(value -> lowering.fault(new StuckSite(site, value, isSlow))))
                .toList();
    }

    /** The member of a single fault's class that {@link #faults} holds. A multiple fault stands for itself. */
    public Fault representative(Fault fault) {
        return faultList.get().representative(fault);
    }

    /** The class of a single fault, its representative first. */
    public List<Fault> collapsedWith(Fault single) {
        return faultList.get().members(single);
    }

    /** The site stuck at the value, or in a test for transitions alone, slow to leave it. */
    public Fault fault(Site site, boolean value) {
        return lowering.fault(new StuckSite(site, value, hasOnlySlowLines()));
    }

    /** Whether the models have transition faults, and no stuck-at faults. */
    public boolean hasOnlySlowLines() {
        return mode().models().contains(FaultModel.TRANSITION)
                && !mode().models().contains(FaultModel.STUCK_AT);
    }

    public Fault fault(StuckSite site) {
        return lowering.fault(site);
    }

    public Fault fault(List<? extends Defect> defects) {
        return Fault.allOf(defects.stream().map(lowering::fault).toList());
    }

    /** This design, ready for the faults that arguments spell. One that is misspelt is reported when it is asked for. */
    public Design acceptingFaults(List<String> arguments) {
        List<Defect> defects = new ArrayList<>();
        for (String argument : arguments) {
            try {
                defects.addAll(netlist.faultNames().resolve(Terms.faultArgument(argumentSpan(argument))));
            } catch (InputException e) {
                break;
            }
        }
        return in(mode().accepting(defects));
    }

    /** This design, whose tests have a second cycle only if its models or its {@code require} lines need one. */
    public Design forItsModels() {
        boolean isRequired = netlist.soundAnnotations(Annotation.RequireDetections.class).stream()
                .flatMap(line -> line.faults().stream())
                .flatMap(fault -> netlist.faultNames().resolve(fault).stream())
                .anyMatch(defect -> defect instanceof StuckSite line && line.isSlow());
        return isRequired || !mode().given().contains(TestMode.Feature.SLOW_LINES)
                ? this
                : in(mode().with(TestMode.Feature.MODELS_ONLY));
    }

    /** This design, ready for the faults of a list. */
    public Design acceptingList(SourceText list) {
        return in(mode().accepting(FaultListReader.read(list, netlist).stream()
                .flatMap(List::stream)
                .toList()));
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
        List<Defect> all =
                faults.stream().flatMap(fault -> defects(fault).stream()).toList();
        Optional<String> conflict = netlist.faultNames().conflict(all);
        if (conflict.isPresent()) {
            throw new InputException(
                    "a part cannot have both " + String.join(" and ", names(faults)) + ": " + conflict.get());
        }
        return fault(all);
    }

    public Defect site(Fault single) {
        return lowering.defect(single).orElseThrow();
    }

    /** Whether a line of the circuit is one of the netlist's. */
    public boolean has(Fault single) {
        return lowering.defect(single).isPresent();
    }

    public List<Defect> defects(Fault fault) {
        return fault.singles().stream().map(this::site).toList();
    }

    /** The stuck and slow lines among them. */
    public List<StuckSite> sites(Fault fault) {
        return FluentIterable.from(defects(fault)).filter(StuckSite.class).toList();
    }

    /** A fault as the language spells it. */
    public String name(Fault fault) {
        return netlist.faultNames().spell(defects(fault));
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

    /** Equal for two designs with the same ports whose cubes mean the same. */
    public List<Object> bitsKey() {
        return List.of(
                mode(),
                Stream.of(lowering.vectors(), lowering.responses())
                        .map(coding -> IntStream.range(0, coding.cubeWidth())
                                .map(coding::place)
                                .boxed()
                                .toList())
                        .toList());
    }

    /** A vector in either form, or that of the {@code test} line which it names. */
    public Cube vector(VectorSyntax written) {

        return vectors.read(spelledOut(written));
    }

    /** This design, ready for a vector that an argument spells. */
    public Design acceptingArgument(String argument) {
        BitsSyntax bits = spelledOut(Terms.vectorArgument(argumentSpan(argument)));
        String text = ports().vector(bits);
        requireSoundPulses(text, bits.span());
        return acceptingVectors(List.of(text));
    }

    void requireSoundPulses(String vector, Span span) {
        InputException.throwErrors(PulseSyntax.error(netlist, behaviour.clocks(), vector, span).stream()
                .toList());
    }

    private BitsSyntax spelledOut(VectorSyntax written) {
        if (written instanceof BitsSyntax bits) {
            return bits;
        }
        VectorSyntax.TestName name = (VectorSyntax.TestName) written;
        return testLine(name.name().text())
                .map(Annotation.Test::vector)
                .or(name::asBits)
                .orElseThrow(() -> new InputException(
                        written.span(),
                        "undefined-test",
                        Phrases.quote(name.name().text()) + " is neither a vector nor the name of a test"));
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
        BitSet masked = circuit.maskedBits();
        masked.and(compared().maskedBits());
        return masked.isEmpty()
                ? response
                : Cube.of(response.width(), bit -> masked.get(bit) ? Cube.X : response.get(bit));
    }

    /** What a part's response proves. Where a fault makes a value unknown, the part may answer either way. */
    public Cube observed(Cube response) {
        return lowering.responses().observed(response);
    }

    /** The response that was {@linkplain #observed observed}. */
    public Cube answered(Cube observed) {
        return responses.parse(lowering.responses().observedText(observed));
    }

    /** An argument as a text of its own, so that an error in it has a place. */
    public static Span argumentSpan(String argument) {
        return new SourceText("argument", argument).span(0, argument.length());
    }
}
