package faultline.solver.sat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The common questions about one vector, each on a fresh {@link Miter}. Callers confirm a vector by simulation. */
public final class Questions {
    private Questions() {}

    /** An allowed vector on which parts with the two faults answer differently. With {@link Fault#NONE}, a test. */
    public static Witness separate(Circuit circuit, Fault a, Fault b, Budget budget) {
        return RisingEffort.until(
                circuit,
                List.of(a, b),
                budget,
                Witness.UNDECIDED,
                effort -> new Miter(circuit, effort.equivalences(circuit)).separate(a, b, effort.conflicts(), budget));
    }

    /** A filling of the cube that is not allowed, or on which the two parts answer alike. If there is none, it is a test. */
    public static Witness failingFilling(Circuit circuit, Cube cube, Fault a, Fault b, Budget budget) {
        return failingFilling(Miter.overAllVectors(circuit), cube, a, b, budget);
    }

    /** The same on a fresh miter over all vectors, or over this cube's fillings. */
    public static Witness failingFilling(Miter miter, Cube cube, Fault a, Fault b, Budget budget) {
        miter.formula().addClause(-miter.allowed(), -miter.differ(a, b));
        return fillingOf(cube, miter, budget);
    }

    /** A filling of the cube that satisfies the constraints. It specifies the bits that ensure that. */
    public static Witness allowedFilling(Circuit circuit, Cube cube, Budget budget) {
        return fillingOf(cube, new Miter(circuit), budget);
    }

    /** A filling of the cube that breaks a constraint. */
    public static Witness forbiddenFilling(Circuit circuit, Cube cube, Budget budget) {
        Miter miter = Miter.overAllVectors(circuit);
        miter.formula().addClause(-miter.allowed());
        return fillingOf(cube, miter, budget);
    }

    /** A filling of the cube, allowed or not, that gives a node the value in a part with the fault. */
    public static Witness fillingWith(Circuit circuit, Cube cube, Fault fault, Constraint wanted, Budget budget) {
        Miter miter = Miter.overAllVectors(circuit);
        int literal = miter.value(fault, wanted.node());
        miter.formula().addClause(wanted.value() ? literal : -literal);
        return fillingOf(cube, miter, budget);
    }

    /** Constraints that no vector satisfies together, of which none can be left out. Empty unless that is proven. */
    public static List<Constraint> conflictingConstraints(Circuit circuit, Budget budget) {
        if (circuit.constraints().isEmpty()) {
            return List.of();
        }
        Miter miter = Miter.overAllVectors(circuit);
        Predicate<List<Constraint>> conflict = constraints ->
                miter.searchAndPay(constraints.stream().mapToInt(miter::holds).toArray(), budget)
                        instanceof Witness.Impossible;
        List<Constraint> kept = new ArrayList<>(circuit.constraints());
        if (!conflict.test(kept)) {
            return List.of();
        }
        for (int i = kept.size() - 1; i >= 0; i--) {
            Constraint tried = kept.remove(i);
            if (!conflict.test(kept)) {
                kept.add(i, tried);
            }
        }
        return kept;
    }

    private static Witness fillingOf(Cube cube, Miter miter, Budget budget) {
        Witness witness = miter.searchAndPay(miter.assuming(cube), budget);
        return witness instanceof Witness.Found found
                ? new Witness.Found(found.cube().mergedWith(cube))
                : witness;
    }
}
