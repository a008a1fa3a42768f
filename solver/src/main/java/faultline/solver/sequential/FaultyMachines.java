package faultline.solver.sequential;

import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import faultline.solver.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs the good machine a block of frames ahead, and then every group of faults through that block. */
final class FaultyMachines {
    private static final int FIRST_BLOCK = 4;
    private static final int LONGEST_BLOCK = 64;
    private static final int BYTES_A_BLOCK = 1 << 25;

    /** Groups are packed anew when that leaves at most this share of them. */
    private static final double WORTH_REPACKING = 0.93;

    private final AndGraph graph;
    private final List<Fault> faults;
    private final Budget budget;
    private final GoodMachine good;
    private final Workers<GroupStepper> workers;
    private final List<byte[]> rows = new ArrayList<>();
    private final List<Frame> block = new ArrayList<>();

    /** Whether each literal has ever been 1. */
    private final byte[] seen;

    private List<FaultGroup> groups = new ArrayList<>();
    private int blockLength = FIRST_BLOCK;

    private record Frame(Step step, int repeat, boolean isLast) {}

    FaultyMachines(Machine machine, String first, List<Fault> faults, Watcher watcher, Budget budget) {
        graph = new AndGraph(machine);
        this.faults = faults;
        this.budget = budget;
        good = new GoodMachine(graph, first);
        workers = new Workers<>(budget.threads(), () -> new GroupStepper(graph, watcher));
        seen = new byte[2 * graph.size];
        // Faults that lie together differ from the good machine in the same places.
        long[] order = new long[faults.size()];
        Arrays.setAll(order, fault -> (long) place(faults.get(fault)) << Integer.SIZE | fault);
        Arrays.sort(order);
        for (int start = 0; start < order.length; start += Long.SIZE) {
            groups.add(new FaultGroup(
                    graph,
                    faults,
                    Arrays.stream(order, start, Math.min(order.length, start + Long.SIZE))
                            .mapToInt(key -> (int) key)
                            .toArray()));
        }
    }

    private int place(Fault fault) {
        int[] first = {Integer.MAX_VALUE};
        graph.force(fault, (pin, value) -> first[0] = Math.min(first[0], pin));
        return first[0];
    }

    /** Says whether the budget lasted. {@code cycles} is for the progress. */
    boolean run(Steps steps, long cycles) {
        boolean[] stopped = {false};
        steps.play(step -> {
            if (block.isEmpty()) {
                stopped[0] = budget.isExhausted();
                budget.report(
                        "Simulating faults: cycle " + step.cycle() + " of " + cycles,
                        (double) step.cycle() / Math.max(1, cycles));
            }
            if (!stopped[0]) {
                take(step);
            }
            return !stopped[0] && !groups.isEmpty();
        });
        flush();
        return !stopped[0];
    }

    /** Whether the good machine has had the other value on one of the fault's lines. */
    boolean wasExcited(Fault fault) {
        return fault.singles().stream()
                .anyMatch(single -> seen[graph.literal(single.line()) ^ (single.value() ? 1 : 0)] != 0);
    }

    private void take(Step step) {
        boolean repeats = true;
        for (int repeat = 0; repeats; repeat++) {
            if (rows.size() == block.size()) {
                rows.add(new byte[seen.length]);
            }
            byte[] row = rows.get(block.size());
            repeats = good.evaluate(step, repeat, row);
            for (int rail = 0; rail < row.length; rail++) {
                seen[rail] |= row[rail];
            }
            block.add(new Frame(step, repeat, !repeats));
            if (block.size() >= blockLength) {
                flush();
            }
        }
    }

    private void flush() {
        int shares = Math.min(budget.threads(), groups.size());
        workers.forEach(shares, (stepper, share) -> {
            for (int frame = 0; frame < block.size(); frame++) {
                stepper.load(rows.get(frame));
                for (int group = share; group < groups.size(); group += shares) {
                    advance(stepper, groups.get(group), block.get(frame));
                }
            }
            budget.spend(stepper.takeWork());
        });
        block.clear();
        blockLength = Math.max(1, Math.min(Math.min(2 * blockLength, LONGEST_BLOCK), BYTES_A_BLOCK / seen.length));
        int live = groups.stream().mapToInt(group -> Long.bitCount(group.live)).sum();
        if (Math.ceil((double) live / Long.SIZE) <= WORTH_REPACKING * groups.size()) {
            groups = FaultGroup.repacked(graph, faults, groups, good.state());
        }
    }

    private void advance(GroupStepper stepper, FaultGroup group, Frame frame) {
        int repeat = frame.repeat;
        // The good machine is at rest in a step's last frame, which a faulty one may need several times.
        do {
            stepper.advance(group, frame.step, repeat++);
        } while (frame.isLast && graph.machine.settles() && !group.state.isSameAs(group.next));
    }
}
