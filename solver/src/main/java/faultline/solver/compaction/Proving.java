package faultline.solver.compaction;

import faultline.solver.circuit.Cube;
import faultline.solver.compaction.bounds.BoundProver;
import faultline.solver.compaction.bounds.BoundSearch;
import faultline.solver.compaction.bounds.ClashSearch;
import faultline.solver.compaction.bounds.ExactSet;
import faultline.solver.compaction.bounds.LowerBound;
import faultline.solver.compaction.bounds.SliceBound;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Proves how small a set could be, a slice of work at a time, by whichever of the provers suits the set. */
final class Proving {
    static final long LONGEST_PROOF = 150_000;

    private static final int PROOFS_WITHOUT_PROGRESS = 2;
    private static final int FEWEST_VECTORS_FOR_CLASHES = 100;

    /** Past this size, simulating the whole circuit would take most of a proof's work. */
    private static final int MOST_NODES_UNFOCUSED = 60_000;

    private static final int NODES_IN_FOCUS = 20_000;

    private final AtpgState state;

    /** Each is made for its first proof, since that takes long in a large circuit and the time may be up by now. */
    private @Nullable BoundProver cliques;

    private @Nullable BoundProver clashes;
    private @Nullable ExactSet exact;
    private LowerBound beyondCliques = LowerBound.NONE;
    private Optional<List<Cube>> smallest = Optional.empty();
    private int exactSize;
    private int sizeAtLastProof;
    private int fruitlessProofs;

    Proving(AtpgState state) {
        this.state = state;
    }

    /** A vector detects at most one fault of a clique, so their detections add up. */
    LowerBound bound() {
        List<Fault> certificate = clique();
        Set<Fault> members = new HashSet<>(certificate);
        int vectors = IntStream.range(0, state.faults.size())
                .filter(fault -> members.remove(state.faults.get(fault)))
                .map(fault -> state.provided[fault] + state.owed[fault])
                .sum();
        return beyondCliques.vectors() > vectors ? beyondCliques : new LowerBound(vectors, certificate);
    }

    List<Fault> clique() {
        return Stream.of(cliques, clashes)
                .filter(Objects::nonNull)
                .map(prover -> prover.bound().certificate())
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
    }

    /** A set that meets the bound, if the exact search has come upon one. */
    Optional<List<Cube>> smallest() {
        return smallest;
    }

    /** Works on cliques, unless that has led nowhere lately and there is no better set to guide it. Returns the work. */
    long proveClique(List<Cube> guide, long work, Budget budget) {
        fruitlessProofs = guide.size() == sizeAtLastProof ? fruitlessProofs : 0;
        if (fruitlessProofs >= PROOFS_WITHOUT_PROGRESS) {
            return 0;
        }
        if (cliques == null) {
            Optional<BoundProver> focused = state.circuit.nodeCount() <= MOST_NODES_UNFOCUSED
                    ? Optional.empty()
                    : SliceBound.on(state.circuit, hardestFirst(), NODES_IN_FOCUS, state.recipe.seed());
            cliques = focused.orElseGet(
                    () -> new BoundSearch(state.generator.gates(), state.faults, state.recipe.seed()));
        }
        int before = cliques.bound().vectors();
        Budget step = budget.withOwnCount().withWorkLimit(Math.min(work, LONGEST_PROOF));
        int after = cliques.improve(state.afterGiven(guide), step).vectors();
        fruitlessProofs = after > before || work < LONGEST_PROOF ? 0 : fruitlessProofs + 1;
        sizeAtLastProof = guide.size();
        return step.work();
    }

    /** The proof for large sets needs long to get anywhere, so only an open-ended search has it. Returns the work. */
    long proveClashes(List<Cube> guide, long work, Budget budget) {
        if (state.recipe.effort() != Effort.MAX || work <= LONGEST_PROOF || guide.size() < FEWEST_VECTORS_FOR_CLASHES) {
            return 0;
        }
        if (clashes == null) {
            clashes = new ClashSearch(state.generator.gates(), state.faults, state.recipe.seed(), budget.threads());
        }
        Budget step = budget.withOwnCount().withWorkLimit(work);
        clashes.improve(state.afterGiven(guide), step);
        return step.work();
    }

    /** For a small circuit and a set of new vectors that detect each fault once, asks if the bound can be met. Returns the work. */
    long proveExactly(int setSize, long work, Budget budget) {
        Budget step = budget.withOwnCount().withWorkLimit(Math.min(work, LONGEST_PROOF));
        for (int size = bound().vectors();
                size < setSize
                        && smallest.isEmpty()
                        && size > 0
                        && size <= ExactSet.reach(state.circuit)
                        && !step.isExhausted();
                size = bound().vectors()) {
            exact = exact != null && exactSize == size
                    ? exact
                    : new ExactSet(state.circuit, clique(), hardestFirst(), size);
            exactSize = size;
            ExactSet.Answer answer = exact.solve(step);
            if (answer instanceof ExactSet.TooFew proof) {
                beyondCliques = proof.bound();
            } else if (answer instanceof ExactSet.Found found) {
                smallest = Optional.of(found.vectors());
            }
        }
        return step.work();
    }

    private List<Fault> hardestFirst() {
        return Arrays.stream(state.generator.hardestFirst(state.owing()))
                .mapToObj(state.faults::get)
                .toList();
    }
}
