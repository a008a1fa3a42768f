package faultline.server.design;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.annotation.Terms;
import faultline.grammar.annotation.VectorSyntax;
import faultline.grammar.formats.NetlistReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.StuckSite;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.server.design.scan.ScanTracer;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.sat.Questions;
import faultline.solver.sat.Witness;
import faultline.solver.work.Budget;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A netlist and its circuit, under the netlist's {@code constrain} and {@code mask} lines. Immutable. A fault or vector
 * that does not fit the netlist is an {@link InputException}.
 */
public final class Design {
    /** The code of the warning that something a line says is neither proven nor refuted. */
    public static final String UNDECIDED = "undecided-claim";

    private final Netlist netlist;
    private final Lowering lowering;
    private final Circuit circuit;
    private volatile @Nullable FaultList faultList;

    /** The netlist must {@linkplain Netlist#hasCircuit have a circuit}. Annotations with errors are left out. */
    public Design(Netlist netlist) {
        if (!netlist.hasCircuit()) {
            throw new IllegalArgumentException("a netlist with errors has no circuit");
        }
        this.netlist = netlist;
        lowering = new Lowering(netlist);
        circuit = lowering.circuit();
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

    public FaultList faultList() {
        FaultList list = faultList;
        if (list == null) {
            list = new FaultList(circuit);
            faultList = list;
        }
        return list;
    }

    public int node(int signal) {
        return lowering.node(signal);
    }

    /** The signal that a node computes, or {@link Netlist#NO_SIGNAL} for a node that only the circuit has. */
    public int signal(int node) {
        return lowering.signal(node);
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

    public List<StuckSite> sites(Fault fault) {
        return fault.singles().stream()
                .map(single -> new StuckSite(lowering.site(single.line()), single.value()))
                .toList();
    }

    /** A fault as the language spells it. */
    public String name(Fault fault) {
        return netlist.faultNames().spell(sites(fault));
    }

    public List<String> names(List<Fault> faults) {
        return faults.stream().map(this::name).toList();
    }

    public Cube vector(BitsSyntax written) {
        return Cube.parse(ports().vector(written));
    }

    /** A vector in either form, or that of the {@code test} line which it names. */
    public Cube vector(VectorSyntax written) {
        if (written instanceof BitsSyntax bits) {
            return vector(bits);
        }
        String name = ((VectorSyntax.TestName) written).name().text();
        return netlist.soundAnnotations(Annotation.Test.class).stream()
                .filter(test -> test.name().text().equals(name))
                .findFirst()
                .map(test -> vector(test.vector()))
                .orElseThrow(() -> new InputException(
                        written.span(),
                        "undefined-test",
                        Phrases.quote(name) + " is neither a vector nor the name of a test"));
    }

    /** A vector as an argument spells it. */
    public Cube vector(String argument) {
        return vector(Terms.vectorArgument(argumentSpan(argument)));
    }

    public Cube response(BitsSyntax written) {
        return Cube.parse(ports().response(written));
    }

    /** The cube with 0 for every X, except where the constraints need 1 and some filling satisfies them. */
    public Cube filledWithZeros(Cube cube, Budget budget) {
        if (!circuit.constraints().isEmpty()
                && Questions.forbiddenFilling(circuit, cube.filled(false), budget) instanceof Witness.Found
                && Questions.allowedFilling(circuit, cube, budget) instanceof Witness.Found allowed) {
            return allowed.cube().filled(false);
        }
        return cube.filled(false);
    }

    /** How many distinct detections each fault needs: the largest of {@code least} and the {@code require} lines. */
    public int[] requiredDetections(List<Fault> faults, int least) {
        int forAll = least;
        Map<Fault, Integer> listed = new HashMap<>();
        for (Annotation.RequireDetections line : netlist.soundAnnotations(Annotation.RequireDetections.class)) {
            forAll = line.faults().isEmpty() ? Math.max(forAll, line.times()) : forAll;
            line.faults().forEach(fault -> listed.merge(representative(fault(fault)), line.times(), Math::max));
        }
        int floor = forAll;
        return faults.stream()
                .mapToInt(fault ->
                        listed.isEmpty() ? floor : Math.max(floor, listed.getOrDefault(representative(fault), 0)))
                .toArray();
    }

    /** These faults, and after them the multiple faults that {@code require} lines name, which no fault list holds. */
    public List<Fault> withRequiredFaults(List<Fault> faults) {
        Stream<Fault> required = netlist.soundAnnotations(Annotation.RequireDetections.class).stream()
                .flatMap(line -> line.faults().stream())
                .map(this::fault)
                .filter(fault -> !fault.isSingle() && !faults.contains(fault))
                .distinct();
        return Stream.concat(faults.stream(), required).toList();
    }

    /** The member of a single fault's class that the collapsed list holds. A multiple fault stands for itself. */
    public Fault representative(Fault fault) {
        return faultList().representative(fault);
    }

    /**
     * An error on each of the {@code constrain} lines that no vector satisfies together, if there are such. If the budget
     * leaves that open, a warning on the first of them.
     */
    public List<Problem> constraintProblems(Budget budget) {
        return new ConstraintCheck(netlist, lowering).problems(budget);
    }

    /** An argument as a text of its own, so that an error in it has a place. */
    public static Span argumentSpan(String argument) {
        return new SourceText("argument", argument).span(0, argument.length());
    }
}
