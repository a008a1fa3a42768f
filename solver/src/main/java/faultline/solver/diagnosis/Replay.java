package faultline.solver.diagnosis;

import faultline.solver.fault.Fault;
import faultline.solver.simulation.Simulator;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** Checks faults against {@link Evidence} by simulation. For one thread. */
public final class Replay {
    /** The first blocks stay loaded, as far as this many nodes allow. The others share one simulator. */
    private static final int NODES_KEPT_LOADED = 500_000;

    private final Evidence evidence;
    private final List<Simulator> simulators = new ArrayList<>();
    private final int lastSlot;
    private int inLastSlot = -1;

    public Replay(Evidence evidence) {
        this.evidence = evidence;
        lastSlot =
                Math.max(1, NODES_KEPT_LOADED / Math.max(1, evidence.circuit().nodeCount()));
    }

    /** The index of an observation that a part with the fault would not have given, if there is one. */
    public OptionalInt firstRefuting(Fault fault) {
        for (int block = 0; block < evidence.blocks().size(); block++) {
            long lanes = refuting(block, fault);
            if (lanes != 0) {
                return OptionalInt.of(evidence.index(block, Long.numberOfTrailingZeros(lanes)));
            }
        }
        return OptionalInt.empty();
    }

    /** Those of the faults that give every observation. If the budget is interrupted, none. */
    public List<Fault> explaining(List<Fault> faults, Budget budget) {
        List<Fault> kept = new ArrayList<>(faults);
        for (int block = 0; block < evidence.blocks().size() && !kept.isEmpty(); block++) {
            int current = block;
            kept.removeIf(fault -> budget.isInterrupted() || refuting(current, fault) != 0);
        }
        return kept;
    }

    long refuting(int block, Fault fault) {
        return evidence.blocks().get(block).refuting(holding(block), fault);
    }

    Simulator holding(int block) {
        int slot = Math.min(block, lastSlot);
        while (simulators.size() <= slot) {
            Simulator simulator = new Simulator(evidence.circuit());
            if (simulators.size() < lastSlot) {
                simulator.load(evidence.blocks().get(simulators.size()).vectors());
            }
            simulators.add(simulator);
        }
        if (slot == lastSlot && inLastSlot != block) {
            inLastSlot = block;
            simulators.get(slot).load(evidence.blocks().get(block).vectors());
        }
        return simulators.get(slot);
    }
}
