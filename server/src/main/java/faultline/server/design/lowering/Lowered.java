package faultline.server.design.lowering;

import faultline.grammar.netlist.Defect;
import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** A netlist as the solver's circuit, and the ways back. */
public interface Lowered {

    static Lowered of(Behaviour design) {
        return design.isPlain() ? new Lowering(design.netlist(), new BitSet(), new BitSet()) : new Rewrite(design);
    }

    /** The circuit on which tests are made. */
    Circuit circuit();

    /** The same gates, with those outputs visible that a response is compared with. */
    Circuit compared();

    /** The netlist's own gates, with each unknown value as one more input. */
    Lowering plain();

    BitCoding vectors();

    ResponseBits responses();

    /** The input that is 1 in a test of two cycles, or -1. */
    int secondCycleNode();

    /** The constraints that a given test must keep. */
    List<Requirement> requirements();

    Fault fault(Defect defect);

    /** Empty for a line that is none of the netlist's. */
    Optional<Defect> defect(Fault single);

    /** The node that is 1 where a signal is certainly 1, or if {@code most} where it may be, before the last or the first pulse. */
    int node(int signal, boolean most, boolean inFirstCycle);
}
