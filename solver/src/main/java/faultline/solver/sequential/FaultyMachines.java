package faultline.solver.sequential;

import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import faultline.solver.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Runs the good machine a block of frames ahead, and then every group of faults through that block. */
final class FaultyMachines {
    private static final int FIRST_BLOCK = 4;
    private static final int LONGEST_BLOCK = Long.SIZE;
    private static final int BYTES_A_BLOCK = 1 << 25;
    private static final int RUNS_A_SHARE = 12;

    /** Groups are packed anew when that leaves at most this share of them. */
    private static final double WORTH_REPACKING = 0.93;

    /** Or else after this much work for each live fault, as their states drift apart. */
    private static final long WORK_BETWEEN_REGROUPINGS = 1000;

    private final AndGraph graph;
    private final Regrouping regrouping;
    private final Budget budget;
    private final GoodMachine good;
    private final Workers<Scratch> workers;
    private final List<byte[]> rows = new ArrayList<>();
    private final List<Frame> block = new ArrayList<>();

    private List<FaultGroup> groups;
    private final AtomicLong workSinceRegrouping = new AtomicLong();
    private int blockLength = FIRST_BLOCK;

    private record Scratch(GroupStepper stepper, Screen screen) {}

    private record Frame(Step step, int repeat, boolean isLast) {}

    FaultyMachines(
            AndGraph graph,
            String first,
            List<Fault> faults,
            Predicate<Fault> isChosen,
            Watcher watcher,
            Budget budget) {
        this.graph = graph;
        this.budget = budget;
        good = new GoodMachine(graph, first);
        NodeTable nodes = new NodeTable(graph);
        workers = new Workers<>(
                budget.threads(),
                () -> new Scratch(new GroupStepper(graph, nodes, watcher), new Screen(graph, faults)));
        regrouping = new Regrouping(graph, faults);
        groups = regrouping.first(isChosen, good.state());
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

    private void take(Step step) {
        boolean repeats = true;
        for (int repeat = 0; repeats; repeat++) {
            if (rows.size() == block.size()) {
                rows.add(new byte[2 * graph.size]);
            }
            byte[] row = rows.get(block.size());
            repeats = good.evaluate(step, repeat, row);
            block.add(new Frame(step, repeat, !repeats));
            if (block.size() >= blockLength) {
                flush();
            }
        }
    }

    private void flush() {
        int shares = Math.min(budget.threads(), groups.size());
        // Neighbours share lines of the cache, so a thread takes them in runs.
        int run = Math.max(1, groups.size() / Math.max(1, RUNS_A_SHARE * shares));
        workers.forEach(shares, (scratch, share) -> {
            GroupStepper stepper = scratch.stepper;
            FaultGroup[] own = IntStream.range(0, groups.size())
                    .filter(group -> group / run % shares == share)
                    .mapToObj(groups::get)
                    .toArray(FaultGroup[]::new);
            scratch.screen.load(rows.subList(0, block.size()));
            long[][] disturbing =
                    Arrays.stream(own).map(scratch.screen::disturbing).toArray(long[][]::new);
            for (int frame = 0; frame < block.size(); frame++) {
                stepper.load(rows.get(frame));
                for (int group = 0; group < own.length; group++) {
                    advance(stepper, own[group], block.get(frame), disturbing[group][frame]);
                }
            }
            long work = stepper.takeWork();
            budget.spend(work);
            workSinceRegrouping.addAndGet(work);
        });
        block.clear();
        blockLength = Math.max(1, Math.min(Math.min(2 * blockLength, LONGEST_BLOCK), BYTES_A_BLOCK / (2 * graph.size)));
        int live = groups.stream().mapToInt(group -> Long.bitCount(group.live)).sum();
        if (Math.ceil((double) live / Long.SIZE) <= WORTH_REPACKING * groups.size()
                || workSinceRegrouping.get() > WORK_BETWEEN_REGROUPINGS * live) {
            workSinceRegrouping.set(0);
            groups = regrouping.again(groups, good.state());
        }
    }

    private void advance(GroupStepper stepper, FaultGroup group, Frame frame, long disturbing) {
        int repeat = frame.repeat;
        // The good machine is at rest in a step's last frame, which a faulty one may need several times.
        do {
            stepper.advance(group, frame.step, repeat++, disturbing);
        } while (frame.isLast && graph.machine.settles() && !group.state.isSameAs(group.next));
    }
}
