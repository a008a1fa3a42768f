package faultline.solver.sequential;

import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.List;

/** What a sequence shows of each fault. */
public final class SequenceDetections {
    public enum Sign {
        /** Both machines had known outputs that differed. */
        DETECTED,
        /** The faulty machine's output was unknown where the good one's was known. */
        POSSIBLY_DETECTED,
        NOT_SEEN,
        /** The good machine never had the other value on the fault's line. */
        NOT_EXCITED
    }

    private final Sign[] signs;
    private final long[] cycles;
    private final long[] times;
    private final boolean isComplete;

    /** {@code played} has taken the same steps. {@code length} is the number of cycles, for the progress. */
    public SequenceDetections(GoodMachine played, List<Fault> faults, Steps steps, long length, Budget budget) {
        signs = new Sign[faults.size()];
        cycles = new long[faults.size()];
        times = new long[faults.size()];
        Prospects prospects = new Prospects(played);
        isComplete = new FaultyMachines(played.graph, played.first, faults, prospects::mayShow, this::see, budget)
                .run(steps, length);
        for (int fault = 0; fault < signs.length; fault++) {
            if (signs[fault] == null) {
                signs[fault] = prospects.wasExcited(faults.get(fault)) ? Sign.NOT_SEEN : Sign.NOT_EXCITED;
            }
        }
    }

    private long see(Step step, int output, char good, long ones, long zeros, FaultGroup group) {
        if (good == 'X') {
            return 0;
        }
        long detected = good == '1' ? zeros : ones;
        for (long rest = group.live & ~(good == '1' ? ones : zeros); rest != 0; rest &= rest - 1) {
            int fault = group.faults[Long.numberOfTrailingZeros(rest)];
            boolean isSure = (detected & Long.lowestOneBit(rest)) != 0;
            if (isSure || signs[fault] == null) {
                signs[fault] = isSure ? Sign.DETECTED : Sign.POSSIBLY_DETECTED;
                cycles[fault] = step.cycle();
                times[fault] = step.time();
            }
        }
        return detected;
    }

    public Sign sign(int fault) {
        return signs[fault];
    }

    /** Of the first detection, or else of the first possible one. */
    public long cycle(int fault) {
        return cycles[fault];
    }

    public long time(int fault) {
        return times[fault];
    }

    /** False if a limit cut the simulation short. */
    public boolean isComplete() {
        return isComplete;
    }
}
