package faultline.server.design.lowering;

import com.google.common.collect.Streams;
import faultline.grammar.netlist.Defect;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.SpecialLogic;
import faultline.server.design.scan.Clocks;
import faultline.server.design.scan.NetlistCone;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.CircuitBuilder;
import faultline.solver.circuit.Constraint;
import faultline.solver.fault.Fault;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The circuit of a design that has unknown values, real clocks or a second cycle. Its faults are those of the plain circuit. */
final class Rewrite implements Lowered {
    private final Netlist netlist;
    private final Lowering plain;
    private final VectorBits vectors;
    private final ResponseBits responses;
    private final List<Requirement> requirements;
    private final Circuit circuit;
    private final Circuit compared;
    private final RewrittenFaults faults;

    /** By whether it is the first cycle, and by signal. */
    private final Map<Boolean, Rails.Bounds[]> signals = new HashMap<>();

    private final Rails.Bounds unknown;

    Rewrite(Behaviour design) {
        netlist = design.netlist();
        BitSet free = NetlistCone.unknowns(netlist);
        free.stream()
                .filter(signal -> !netlist.type(signal).isConstant())
                .boxed()
                .toList()
                .forEach(free::clear);
        plain = new Lowering(netlist, free, hiddenLoads(design));
        TestPlan plan = new TestPlan(design, plain);
        vectors = plan.bits();
        int[] response = IntStream.range(0, netlist.ports().responseWidth())
                .map(plan::response)
                .toArray();
        IntStream wanted = Streams.concat(
                Arrays.stream(response),
                plan.visibleSignals()
                        .flatMap(signal -> IntStream.of(plan.value(signal, true), plan.value(signal, false))),
                Stream.concat(plan.rules().stream(), plan.precautions().stream())
                        .mapToInt(TestPlan.Rule::value));
        CircuitBuilder builder = new CircuitBuilder(vectors.cubeWidth());
        GraphLowering gates = new GraphLowering(netlist, plan.graph(), plain, builder, wanted);
        unknown = gates.rails().unknown();
        for (boolean isFirst : List.of(true, false)) {
            Rails.Bounds[] bounds = new Rails.Bounds[netlist.signalCount()];
            plan.visibleSignals().forEach(signal -> bounds[signal] = gates.of(plan.value(signal, isFirst)));
            signals.put(isFirst, bounds);
        }

        BitSet masked = netlist.maskedBits();
        IntStream.range(netlist.ports().outputCount(), response.length)
                .filter(bit -> design.isUnscanned(((Load.Pin) netlist.ports().responseLoad(bit)).gate()))
                .forEach(masked::set);
        responses = addOutputs(builder, gates, response, masked);
        faults = new RewrittenFaults(netlist, plain, design.mode(), gates);

        requirements = plan.rules().stream()
                .map(rule -> rule.described().apply(constraint(gates, rule)))
                .toList();
        List<Constraint> constraints =
                requirements.stream().map(Requirement::constraint).distinct().toList();
        Circuit declared = faults.declaredIn(builder.build(), gates);
        circuit = declared.restricted(constraints, mask(masked, bit -> bit >= response.length))
                .withPrecautions(plan.precautions().stream()
                        .map(rule -> constraint(gates, rule))
                        .distinct()
                        .toList());
        compared = responses.cubeWidth() == response.length
                ? circuit
                : circuit.masking(mask(masked, responses::isVerdict));
    }

    @Override
    public Circuit circuit() {
        return circuit;
    }

    @Override
    public Circuit compared() {
        return compared;
    }

    @Override
    public Lowering plain() {
        return plain;
    }

    @Override
    public BitCoding vectors() {
        return vectors;
    }

    @Override
    public ResponseBits responses() {
        return responses;
    }

    @Override
    public List<Requirement> requirements() {
        return requirements;
    }

    @Override
    public Fault fault(Defect defect) {
        return faults.fault(defect);
    }

    @Override
    public Optional<Defect> defect(Fault single) {
        return faults.defect(single);
    }

    @Override
    public int node(int signal, boolean most, boolean inFirstCycle) {
        Rails.Bounds bounds =
                Objects.requireNonNullElse(Objects.requireNonNull(signals.get(inFirstCycle))[signal], unknown);
        return most ? bounds.most() : bounds.least();
    }

    /** The signals that matter to the chip although no output shows them. A fault that reaches one is not redundant. */
    private static BitSet hiddenLoads(Behaviour design) {
        Netlist netlist = design.netlist();
        SpecialLogic special = netlist.special();
        return NetlistCone.of(Streams.concat(
                        special.hiddenLoads().stream(),
                        special.cuts().stream().map(SpecialLogic.Cut::signal),
                        special.latches().stream().map(SpecialLogic.Latch::signal),
                        netlist.flipFlops().stream()
                                .filter(flipFlop -> design.clocks()
                                        .of(flipFlop)
                                        .filter(Clocks.Route::isGated)
                                        .isPresent())
                                .map(flipFlop ->
                                        Objects.requireNonNull(flipFlop.clock()).signal()))
                .mapToInt(netlist::signal));
    }

    private static ResponseBits addOutputs(CircuitBuilder builder, GraphLowering gates, int[] response, BitSet masked) {
        IntPredicate needsRails =
                bit -> !masked.get(bit) && !gates.of(response[bit]).isKnown();
        for (int bit = 0; bit < response.length; bit++) {
            builder.output(
                    needsRails.test(bit)
                            ? gates.rails().differsFromGood(gates.of(response[bit]))
                            : gates.of(response[bit]).least());
        }
        int[] railed = IntStream.range(0, response.length).filter(needsRails).toArray();
        for (int bit : railed) {
            builder.output(gates.rails().not(gates.of(response[bit])).least());
            builder.output(gates.of(response[bit]).least());
        }
        return new ResponseBits(response.length, railed);
    }

    private BitSet mask(BitSet masked, IntPredicate more) {
        return IntStream.range(0, responses.cubeWidth())
                .filter(more.or(masked::get))
                .collect(BitSet::new, BitSet::set, BitSet::or);
    }

    private static Constraint constraint(GraphLowering gates, TestPlan.Rule rule) {
        Rails.Bounds bounds = gates.of(rule.value());
        return new Constraint(rule.level() == rule.isCertain() ? bounds.least() : bounds.most(), rule.level());
    }

    @Override
    public int secondCycleNode() {
        return vectors.twoCycles();
    }
}
