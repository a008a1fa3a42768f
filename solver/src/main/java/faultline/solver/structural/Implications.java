package faultline.solver.structural;

import com.carrotsearch.hppc.IntStack;

/** Draws every conclusion that a single gate, a step of the path or a learned clause allows, in both directions. */
final class Implications {
    private final Gates gates;
    private final Trail trail;
    private final Clauses clauses;
    private final byte[] value;
    private final int[] pinStart;
    private final int[] pinSource;
    private final int[] fanoutStart;
    private final int[] fanoutGate;

    /** Gate variables whose value their pins may not yet explain. */
    final IntStack unjustified = new IntStack();
    /** The nodes on the path. */
    final IntStack path = new IntStack();

    /** The node where the fault's effect enters the cone. Its faulty value does not come from its pins. */
    int root = -1;

    /** The groups of {@link Gates#ends} that the search is about. */
    long relevant = -1L;

    int processed;
    int conflictVariable;
    int conflictReason;
    long steps;

    Implications(Gates gates, Trail trail, Clauses clauses) {
        this.gates = gates;
        this.trail = trail;
        this.clauses = clauses;
        value = trail.value;
        pinStart = gates.pinStart;
        pinSource = gates.pinSource;
        fanoutStart = gates.fanoutStart;
        fanoutGate = gates.fanoutGate;
    }

    /** Gives a variable a value. False, with the conflict noted, if it has the other. */
    boolean imply(int variable, int newValue, int reason) {
        int current = value[variable];
        if (current == Trail.UNSET) {
            trail.assign(variable, newValue, reason);
        } else if (current != newValue) {
            conflictVariable = variable;
            conflictReason = reason;
            return false;
        }
        return true;
    }

    /** Works through the new assignments. False on a conflict. */
    boolean propagate() {
        while (processed < trail.size) {
            int variable = trail.variables[processed++];
            boolean consistent = (variable & 3) == Trail.ON_PATH ? pathChanged(variable >> 2) : valueChanged(variable);
            if (!consistent || (!clauses.isEmpty() && !propagateClauses(variable))) {
                return false;
            }
        }
        return true;
    }

    /** The same for new bits of the cube. All follows from the inputs then, so nothing can conflict or go backwards. */
    void propagateForward() {
        byte[] controllingOf = gates.controlling;
        int[] otherSource = gates.otherSource;
        while (processed < trail.size) {
            int variable = trail.variables[processed++];
            int pinValue = value[variable];
            int end = fanoutStart[(variable >> 2) + 1];
            steps += 1 + end - fanoutStart[variable >> 2];
            for (int fanout = fanoutStart[variable >> 2]; fanout < end; fanout++) {
                int gate = fanoutGate[fanout];
                if (value[4 * gate] != Trail.UNSET) {
                    continue;
                }
                int controlling = controllingOf[gate];
                int other = otherSource[fanout];
                if (pinValue != controlling && (other == Gates.SEVERAL_PINS || controlling == Gates.PARITY)) {
                    checkGate(4 * gate);
                } else if (pinValue == controlling || other == Gates.NO_OTHER_PIN || value[4 * other] == pinValue) {
                    trail.assign(4 * gate, pinValue ^ gates.inversion[gate], Reason.ALL_PINS);
                }
            }
        }
    }

    private boolean propagateClauses(int variable) {
        int conflict = clauses.propagate(2 * variable + 1 - value[variable]);
        if (conflict != 0) {
            conflictVariable = clauses.literal(conflict, 0) >> 1;
            conflictReason = Reason.of(Reason.CLAUSE, conflict);
        }
        return conflict == 0;
    }

    private boolean valueChanged(int variable) {
        int node = variable >> 2;
        int plane = variable & 1;
        boolean inCone = trail.inCone(node);
        if (inCone && !checkDifference(node)) {
            return false;
        }
        boolean hasPins = node >= gates.circuit.inputCount() && variable != 4 * root + Trail.FAULTY;
        if (hasPins && !Reason.isForward(trail.reason[variable]) && !outputChanged(variable)) {
            return false;
        }
        int pinValue = value[variable];
        long[] ends = gates.fanoutEnds;
        int visited = 1;
        for (int fanout = fanoutStart[node], end = fanoutStart[node + 1]; fanout < end; fanout++) {
            if ((ends[fanout] & relevant) == 0) {
                continue;
            }
            visited++;
            int gate = fanoutGate[fanout];
            int other = gates.otherSource[fanout];
            if (plane == Trail.GOOD && !pinChanged(4 * gate, variable, pinValue, other < 0 ? other : 4 * other)) {
                return false;
            }
            boolean feedsFaulty = trail.inCone(gate) && (plane == Trail.FAULTY || !inCone) && gate != root;
            if (feedsFaulty
                    && !pinChanged(
                            4 * gate + Trail.FAULTY,
                            variable,
                            pinValue,
                            other < 0 ? other : trail.variable(other, Trail.FAULTY))) {
                return false;
            }
        }
        steps += visited;
        return true;
    }

    /** Most gates have one pin or two, and for those {@code other} saves looking at the pins. */
    private boolean pinChanged(int gateVariable, int pinVariable, int pinValue, int other) {
        int gate = gateVariable >> 2;
        int controlling = gates.controlling[gate];
        int passed = pinValue ^ gates.inversion[gate];
        if (pinValue == controlling) {
            return imply(gateVariable, passed, Reason.of(Reason.CONTROLLED_BY, pinVariable));
        }
        if (other == Gates.SEVERAL_PINS || controlling == Gates.PARITY) {
            return checkGate(gateVariable);
        }
        int otherValue = other == Gates.NO_OTHER_PIN ? pinValue : value[other];
        if (otherValue == pinValue) {
            return imply(gateVariable, passed, Reason.of(Reason.ALL_PINS, gateVariable));
        }
        if (otherValue == Trail.UNSET && value[gateVariable] == (passed ^ 1)) {
            trail.assign(other, controlling, Reason.of(Reason.GATE, gateVariable));
        }
        return true;
    }

    private boolean outputChanged(int gateVariable) {
        int gate = gateVariable >> 2;
        int pinValue = value[gateVariable] ^ gates.inversion[gate];
        if (pinValue != (gates.controlling[gate] ^ 1)) {
            unjustified.add(gateVariable);
            return checkGate(gateVariable);
        }
        for (int pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
            int source = trail.variable(pinSource[pin], gateVariable & 1);
            if (!imply(source, pinValue, Reason.of(Reason.VARIABLE, gateVariable))) {
                return false;
            }
        }
        return true;
    }

    /** Concludes a gate's output from all its pins, or its last open pin from its output. */
    boolean checkGate(int gateVariable) {
        int gate = gateVariable >> 2;
        int plane = gateVariable & 1;
        int controlling = gates.controlling[gate];
        int open = -1;
        int parity = gates.inversion[gate];
        for (int pin = pinStart[gate], end = pinStart[gate + 1]; pin < end; pin++) {
            int source = plane == Trail.GOOD ? 4 * pinSource[pin] : trail.variable(pinSource[pin], plane);
            int pinValue = value[source];
            if (pinValue == controlling || (pinValue == Trail.UNSET && open >= 0)) {
                return true;
            }
            open = pinValue == Trail.UNSET ? source : open;
            parity ^= pinValue & 1;
        }
        boolean isParity = controlling == Gates.PARITY;
        int passing = isParity ? parity : controlling ^ 1 ^ gates.inversion[gate];
        if (open < 0) {
            return imply(gateVariable, passing, Reason.of(Reason.ALL_PINS, gateVariable));
        }
        int output = value[gateVariable];
        if (output != Trail.UNSET && (isParity || output != passing)) {
            trail.assign(open, isParity ? output ^ parity : controlling, Reason.of(Reason.GATE, gateVariable));
        }
        return true;
    }

    private boolean checkDifference(int node) {
        int good = value[4 * node];
        int faulty = value[4 * node + Trail.FAULTY];
        int reason = Reason.of(Reason.DIFFERENCE, node);
        if (good == faulty) {
            return good == Trail.UNSET || imply(4 * node + Trail.ON_PATH, 0, reason);
        }
        if (value[4 * node + Trail.ON_PATH] == 1 && good == Trail.UNSET) {
            trail.assign(4 * node, 1 - faulty, reason);
        } else if (value[4 * node + Trail.ON_PATH] == 1 && faulty == Trail.UNSET) {
            trail.assign(4 * node + Trail.FAULTY, 1 - good, reason);
        } else if (value[4 * node + Trail.ON_PATH] == 1 && gates.circuit.rail(node, good) >= 0) {
            int faultyRail = gates.circuit.rail(node, faulty);
            return imply(4 * gates.circuit.rail(node, good), good, reason)
                    && (!trail.inCone(faultyRail) || imply(4 * faultyRail + Trail.FAULTY, faulty, reason));
        }
        return true;
    }

    private boolean pathChanged(int node) {
        if (value[4 * node + Trail.ON_PATH] == 1) {
            path.add(node);
            return checkDifference(node) && checkSuccessor(node);
        }
        for (int pin = pinStart[node]; pin < pinStart[node + 1]; pin++) {
            if (trail.inCone(pinSource[pin]) && !checkSuccessor(pinSource[pin])) {
                return false;
            }
        }
        return true;
    }

    private boolean checkSuccessor(int node) {
        int onPath = value[4 * node + Trail.ON_PATH];
        if (onPath == 0 || gates.regions.isSeen(node)) {
            return true;
        }
        int open = -1;
        for (int fanout = fanoutStart[node]; fanout < fanoutStart[node + 1]; fanout++) {
            int gate = fanoutGate[fanout];
            int next = value[4 * gate + Trail.ON_PATH];
            if (trail.inCone(gate) && next != 0) {
                if (next == 1 || open >= 0 || onPath != 1) {
                    return true;
                }
                open = 4 * gate + Trail.ON_PATH;
            }
        }
        int reason = Reason.of(Reason.SUCCESSOR, node);
        return open < 0 ? imply(4 * node + Trail.ON_PATH, 0, reason) : imply(open, 1, reason);
    }

    /** Adds the variables that a reason rests on. The variable that it explains may be among them. */
    void addPremises(int reason, IntStack premises) {
        int subject = Reason.subject(reason);
        switch (Reason.kind(reason)) {
            case Reason.CONTROLLED_BY, Reason.VARIABLE -> premises.add(subject);
            case Reason.ALL_PINS, Reason.GATE -> {
                premises.add(subject);
                for (int pin = pinStart[subject >> 2]; pin < pinStart[(subject >> 2) + 1]; pin++) {
                    premises.add(trail.variable(pinSource[pin], subject & 1));
                }
            }
            case Reason.DIFFERENCE -> {
                premises.add(4 * subject);
                premises.add(4 * subject + Trail.FAULTY);
                premises.add(4 * subject + Trail.ON_PATH);
            }
            case Reason.SUCCESSOR -> {
                premises.add(4 * subject + Trail.ON_PATH);
                for (int fanout = fanoutStart[subject]; fanout < fanoutStart[subject + 1]; fanout++) {
                    if (trail.inCone(fanoutGate[fanout])) {
                        premises.add(4 * fanoutGate[fanout] + Trail.ON_PATH);
                    }
                }
            }
            case Reason.CLAUSE -> {
                for (int i = 0; i < clauses.size(subject); i++) {
                    premises.add(clauses.literal(subject, i) >> 1);
                }
            }
            default -> {}
        }
    }
}
