package faultline.server.design.lowering;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.StuckSite;
import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** A netlist as the solver's circuit, and the ways back. */
public interface Lowered {
    static Behaviour behaviour(Netlist netlist, TestMode mode) {
        return new Behaviour(netlist, mode);
    }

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

    /** The constraints that a given test must keep. */
    List<Requirement> requirements();

    Fault fault(StuckSite site);

    /** Empty for a line that is none of the netlist's. */
    Optional<StuckSite> site(Fault single);

    /** The node that is 1 where a signal is certainly 1, or if {@code most} where it may be, before the last or the first pulse. */
    int node(int signal, boolean most, boolean inFirstCycle);
}
