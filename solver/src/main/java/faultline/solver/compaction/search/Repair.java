package faultline.solver.compaction.search;

import faultline.solver.circuit.Cube;
import java.util.List;

/** Grows a cube that meets more and more targets, and stays near one vector. */
interface Repair {
    /** Takes in as many of the targets as it can. False if it can take none. */
    boolean add(List<Target> targets);

    Cube cube();

    int targetsPerRound();
}
