package faultline.solver.fault;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cones;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What is wrong with a part: any number of {@link StuckAt} faults, present at once. */
public final class Fault implements Comparable<Fault> {
    /** The good circuit. */
    public static final Fault NONE = new Fault(new int[0]);

    private final int[] members;

    private Fault(int[] members) {
        this.members = members;
    }

    public static Fault of(int stuckAt) {
        return new Fault(new int[] {stuckAt});
    }

    public static Fault stuck(int line, boolean value) {
        return of(StuckAt.of(line, value));
    }

    /** All of these at once. No two may hold one line at different values. */
    public static Fault allOf(Collection<Fault> faults) {
        return of(faults.stream().flatMapToInt(Fault::members).toArray());
    }

    /** No two of the faults may hold one line at different values. */
    public static Fault of(int... stuckAts) {
        int[] members = Arrays.stream(stuckAts).sorted().distinct().toArray();
        for (int i = 1; i < members.length; i++) {
            if (StuckAt.line(members[i]) == StuckAt.line(members[i - 1])) {
                throw new IllegalArgumentException("a line cannot be stuck at both values");
            }
        }
        return new Fault(members);
    }

    public int size() {
        return members.length;
    }

    public boolean isSingle() {
        return members.length == 1;
    }

    /** Members are in ascending order. */
    public int member(int index) {
        return members[index];
    }

    public IntStream members() {
        return Arrays.stream(members);
    }

    /** Each member as a fault of its own. */
    public List<Fault> singles() {
        return members().mapToObj(Fault::of).toList();
    }

    /** The line of a single fault. */
    public int line() {
        return StuckAt.line(members[0]);
    }

    /** The value of a single fault. */
    public boolean value() {
        return StuckAt.value(members[0]);
    }

    /** For each member, the first node whose value it can change. */
    public IntStream sites(Circuit circuit) {
        return members().map(stuckAt -> circuit.firstAffected(StuckAt.line(stuckAt)));
    }

    public boolean hasSite(Circuit circuit, int node) {
        for (int member : members) {
            if (circuit.firstAffected(StuckAt.line(member)) == node) {
                return true;
            }
        }
        return false;
    }

    /** The nodes on whose good values it depends whether the members act. */
    public IntStream guards(Circuit circuit) {
        return members().map(stuckAt -> circuit.guard(StuckAt.line(stuckAt))).filter(guard -> guard >= 0);
    }

    /** The same fault in {@link Circuit#unrestricted}, if it has a meaning there. */
    public Optional<Fault> unrestricted(Circuit circuit) {
        int[] there = circuit.origin()
                .map(origin -> members().map(origin::counterpart).toArray())
                .orElse(members);
        return Arrays.stream(there).anyMatch(member -> member < 0) ? Optional.empty() : Optional.of(of(there));
    }

    /** The nodes whose values it can change. */
    public BitSet cone(Circuit circuit) {
        BitSet sites = new BitSet();
        sites(circuit).forEach(sites::set);
        return Cones.fanout(circuit, sites);
    }

    /** The value at which this fault holds a line, or -1 if it does not. */
    public int valueOn(int line) {
        for (int member : members) {
            if (StuckAt.line(member) == line) {
                return member & 1;
            }
        }
        return -1;
    }

    @Override
    public int compareTo(Fault other) {
        return Arrays.compare(members, other.members);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fault fault && Arrays.equals(members, fault.members);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(members);
    }

    @Override
    public String toString() {
        return members()
                .mapToObj(member -> "line " + StuckAt.line(member) + "/" + (member & 1))
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
