package faultline.solver.cp;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cones;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Fault;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;

/** The constraints on an allowed vector under which two parts differ at an unmasked output. */
final class SeparationModel {
    private final Circuit circuit;
    private final Fault first;
    private final Fault second;
    private final LogicModel model = new LogicModel();
    private final Map<Integer, Signal> signals = new HashMap<>();
    /** For each node that can lie on a path of differences from a fault to an output, whether it does. */
    private final TreeMap<Integer, BoolVar> onPath = new TreeMap<>();

    private final BitSet sites = new BitSet();
    private final BitSet guards = new BitSet();
    private final BitSet constrained = new BitSet();
    private final List<Integer> outputs;

    SeparationModel(Circuit circuit, Fault first, Fault second) {
        this.circuit = circuit;
        this.first = first;
        this.second = second;
        IntStream.concat(first.sites(circuit), second.sites(circuit)).forEach(sites::set);
        circuit.constraints().forEach(constraint -> constrained.set(constraint.node()));
        BitSet affected = Cones.fanout(circuit, sites);
        BitSet needed = (BitSet) constrained.clone();
        affected.stream().filter(node -> circuit.visibleBit(node) >= 0).forEach(needed::set);
        IntStream.concat(first.guards(circuit), second.guards(circuit)).forEach(guards::set);
        needed.or(guards);
        Cones.fanin(circuit, needed).stream().forEach(node -> signals.put(node, signalOf(node)));
        for (int node = affected.length() - 1; node >= 0; node = affected.previousSetBit(node - 1)) {
            addPathStep(node);
        }
        outputs = onPath.keySet().stream()
                .filter(node -> circuit.visibleBit(node) >= 0)
                .toList();
        model.requireAny(List.of(), steps(sites.stream()));
        model.requireAny(List.of(), steps(outputs.stream().mapToInt(Integer::intValue)));
        for (Constraint constraint : circuit.constraints()) {
            IntPredicate holds = value -> ((value & Signal.GOOD) != 0) == constraint.value();
            model.requireAny(List.of(), List.of(model.implying(signal(constraint.node()), holds)));
        }
    }

    org.chocosolver.solver.Model choco() {
        return model.choco();
    }

    /** The nodes of the outputs at which the parts may differ, the shallowest first. */
    List<Integer> outputs() {
        return outputs;
    }

    /** Can be true only if the parts differ at the output. */
    BoolVar differsAt(int output) {
        return Objects.requireNonNull(onPath.get(output));
    }

    /** All that a search must label: the inputs that excite the faults, those of the output, the rest, and the path. */
    IntVar[] labelling(int output) {
        Stream<IntVar> inputs = Stream.of(Cones.fanin(circuit, sites), Cones.fanin(circuit, output), allNodes())
                .flatMap(cone -> cone.get(0, circuit.inputCount()).stream().boxed())
                .distinct()
                .flatMap(input -> Stream.ofNullable(signals.get(input)))
                .filter(signal -> !signal.isConstant())
                .map(Signal::variable);
        return Stream.concat(inputs, onPath.values().stream()).toArray(IntVar[]::new);
    }

    /** The solution's inputs, as far as one output with a difference and the constraints depend on them. */
    Cube solution() {
        BitSet roots = (BitSet) constrained.clone();
        roots.or(guards);
        roots.set(outputs.stream()
                .filter(node -> Signal.separates(signal(node).solved()))
                .findFirst()
                .orElseThrow());
        BitSet cone = Cones.fanin(circuit, roots);
        return Cube.of(
                circuit.inputCount(), input -> cone.get(input) ? signal(input).solved() & Signal.GOOD : Cube.X);
    }

    private BitSet allNodes() {
        BitSet nodes = new BitSet();
        nodes.set(0, circuit.nodeCount());
        return nodes;
    }

    private Signal signal(int node) {
        return Objects.requireNonNull(signals.get(node));
    }

    private Signal signalOf(int node) {
        if (circuit.logic(node) == Logic.INPUT) {
            return afterFaults(node, model.input());
        }
        if (circuit.isTap(node)) {
            return signal(circuit.pinSource(circuit.pinStart(node))).map(SeparationModel::goodInAll);
        }
        List<Signal> pins = IntStream.range(circuit.pinStart(node), circuit.pinEnd(node))
                .mapToObj(pin -> afterFaults(circuit.branch(pin), signal(circuit.pinSource(pin))))
                .toList();
        return afterFaults(node, model.gate(circuit.logic(node), pins));
    }

    /** The thesis's S-buffer: a line that is stuck in one part or in both. */
    private Signal afterFaults(int line, Signal signal) {
        return stuck(stuck(signal, line, Signal.FIRST, first.valueOn(line)), line, Signal.SECOND, second.valueOn(line));
    }

    private Signal stuck(Signal signal, int line, int part, int at) {
        if (at < 0) {
            return signal;
        }
        Signal level = circuit.guard(line) < 0
                ? Signal.constant(at * Signal.ALL)
                : signal(circuit.guard(line)).map(SeparationModel::goodInAll);
        return at == 1
                ? model.gate(Logic.OR, List.of(signal, level.map(value -> value & part)))
                : model.gate(Logic.AND, List.of(signal, level.map(value -> value | (Signal.ALL & ~part))));
    }

    private static int goodInAll(int value) {
        return (value & Signal.GOOD) * Signal.ALL;
    }

    /** A node on the path differs, and unless it is an output a successor is on the path too. */
    private void addPathStep(int node) {
        List<BoolVar> next = steps(IntStream.range(circuit.fanoutStart(node), circuit.fanoutEnd(node))
                .map(circuit::fanoutGate));
        boolean isOutput = circuit.visibleBit(node) >= 0;
        if ((isOutput || !next.isEmpty()) && signal(node).canBe(Signal::separates)) {
            BoolVar step = model.implying(signal(node), Signal::separates);
            onPath.put(node, step);
            if (!isOutput) {
                model.requireAny(List.of(step), next);
            }
        }
    }

    private List<BoolVar> steps(IntStream nodes) {
        return nodes.distinct()
                .boxed()
                .flatMap(node -> Stream.ofNullable(onPath.get(node)))
                .toList();
    }
}
