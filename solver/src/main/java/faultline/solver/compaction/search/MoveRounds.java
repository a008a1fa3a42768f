package faultline.solver.compaction.search;

import faultline.solver.circuit.Cube;
import faultline.solver.primitives.BitMatrix;
import faultline.solver.simulation.Block;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import faultline.solver.work.Seeds;
import faultline.solver.work.Work;
import faultline.solver.work.Workers;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Improves a table round by round. A round runs one kind of move as several tasks on the same state, simulates their
 * proposals together, and accepts in task order each one that loses no more weight than it gains. So the result does not
 * depend on the threads.
 */
final class MoveRounds {

    private final DetectionTable table;
    private final Workers<Workbench> benches;
    private final long seed;
    private final List<Move> moves =
            List.of(new FlipMove(), new RegrowMove(), new GraftMove(false), new GraftMove(true));
    /** How the work is divided among the moves. */
    private final int[] shares = {
        SearchTuning.FLIP_SHARE, SearchTuning.REGROW_SHARE, SearchTuning.GRAFT_SHARE, SearchTuning.EXACT_SHARE
    };

    private final long[] spent = new long[moves.size()];
    private long tasksRun;

    private record Attempt(Optional<Proposal> proposal, long steps) {}

    MoveRounds(DetectionTable table, Gates gates, long seed, int threads) {
        this.table = table;
        this.benches = new Workers<>(threads, () -> new Workbench(gates));
        this.seed = seed;
    }

    /** Runs a round of the move that is furthest behind its share of the work. */
    void run(Budget budget) {
        int kind = nextKind();
        spent[kind] += run(moves.get(kind), budget);
    }

    /** Replaces all the vectors. */
    void replace(List<Cube> vectors, Budget budget) {
        while (table.size() > 0) {
            table.remove(table.size() - 1);
        }
        vectors.forEach(vector -> add(vector, budget));
    }

    /** Returns the steps taken. An interrupted round changes and costs nothing, so that {@code --work} can repeat a run. */
    private long run(Move move, Budget budget) {
        int tasks = Math.max(SearchTuning.FEWEST_TASKS, Math.min(SearchTuning.MOST_TASKS, 2 * (table.size() / 16)));
        int[] vectors = Move.sample(IntStream.range(0, table.size()).toArray(), tasks, Seeds.stream(seed, tasksRun++));
        long firstTask = tasksRun;
        tasksRun += vectors.length;
        List<Attempt> attempts = benches.map(vectors.length, (bench, task) -> {
            long before = bench.steps();
            Optional<Proposal> proposal = budget.isInterrupted()
                    ? Optional.empty()
                    : move.propose(table, vectors[task], bench, Seeds.stream(seed, firstTask + task), budget);
            return new Attempt(proposal, bench.steps() - before + table.targetCount() + SearchTuning.STEPS_PER_TASK);
        });
        if (budget.isInterrupted()) {
            return 0;
        }
        List<Proposal> proposals = attempts.stream()
                .flatMap(attempt -> attempt.proposal().stream())
                .filter(proposal -> !table.isTaken(proposal.vector()))
                .toList();
        long[] meeting = new long[table.targetCount()];
        long steps = attempts.stream().mapToLong(Attempt::steps).sum();
        if (!proposals.isEmpty()) {
            steps += simulate(Block.of(proposals.stream().map(Proposal::vector).toList()), 0, meeting, budget);
            if (budget.isInterrupted()) {
                return 0;
            }
            accept(proposals, meeting);
        }
        budget.spend(Work.ofSteps(steps));
        return steps;
    }

    private int nextKind() {
        int best = 0;
        for (int kind = 1; kind < spent.length; kind++) {
            best = (spent[kind] + 1) * shares[best] < (spent[best] + 1) * shares[kind] ? kind : best;
        }
        return best;
    }

    /** Proposal i is lane i of each target's word in {@code meeting}. */
    private void accept(List<Proposal> proposals, long[] meeting) {
        long[][] rows = BitMatrix.rows(meeting);
        for (int i = 0; i < proposals.size(); i++) {
            Proposal proposal = proposals.get(i);
            BitSet row = BitSet.valueOf(rows[i]);
            if (table.gain(proposal.index(), row) >= 0 && !row.isEmpty() && !table.isTaken(proposal.vector())) {
                table.replace(proposal.index(), proposal.vector(), row);
            }
        }
    }

    /** Adds a vector to the set, unless it is there. */
    void add(Cube vector, Budget budget) {
        if (!table.isTaken(vector)) {
            table.add(vector);
            long[] meeting = new long[table.targetCount()];
            budget.spend(Work.ofSteps(simulate(Block.of(List.of(vector)), 0, meeting, budget)));
            IntStream.range(0, meeting.length)
                    .filter(target -> meeting[target] != 0)
                    .forEach(target -> table.noteMet(table.size() - 1, target));
        }
    }

    /** Starts to track those of the targets that are new. */
    void track(List<Target> targets, Budget budget) {
        int first = table.targetCount();
        targets.forEach(table::track);
        long[] meeting = new long[table.targetCount() - first];
        List<Block> blocks = meeting.length == 0 ? List.of() : Block.split(table.vectors());
        for (int block = 0; block < blocks.size() && !budget.isInterrupted(); block++) {
            budget.spend(Work.ofSteps(simulate(blocks.get(block), first, meeting, budget)));
            for (int i = 0; i < meeting.length; i++) {
                for (long rest = meeting[i]; rest != 0; rest &= rest - 1) {
                    table.noteMet(Block.LANES * block + Long.numberOfTrailingZeros(rest), first + i);
                }
            }
        }
    }

    /** Fills in the lanes that meet each target from {@code first} on, until it is interrupted. Returns its steps. */
    private long simulate(Block block, int first, long[] meeting, Budget budget) {
        int slices = meeting.length < SearchTuning.TARGETS_PER_SLICE
                ? 1
                : meeting.length < 16 * SearchTuning.TARGETS_PER_SLICE ? 2 : 8;
        List<Long> steps = benches.map(slices, (bench, slice) -> {
            long before = bench.steps();
            bench.load(block);
            for (int i = (int) ((long) slice * meeting.length / slices);
                    i < (slice + 1L) * meeting.length / slices;
                    i++) {
                if (i % SearchTuning.TARGETS_PER_SLICE == 0 && budget.isInterrupted()) {
                    break;
                }
                meeting[i] = bench.meeting(table, first + i, -1L);
            }
            return bench.steps() - before;
        });
        return steps.stream().mapToLong(Long::longValue).sum();
    }
}
