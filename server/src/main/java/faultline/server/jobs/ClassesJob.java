package faultline.server.jobs;

import com.google.common.collect.Lists;
import faultline.server.design.Design;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Classes;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSet;
import faultline.solver.generation.TestSetGenerator;
import faultline.solver.generation.shortest.Engine;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.stream.IntStream;

/** Splits faults into the classes that no allowed vector tells apart. */
public record ClassesJob(Design design, List<Fault> faults, boolean onlyTestable, Engine engine, long seed) {
    /** An undecided fault may be redundant, and an undecided pair may be equivalent too. */
    public record Result(int faults, List<List<String>> classes, int undecidedFaults, long undecidedPairs) {}

    public Result run(Budget budget) {
        if (!onlyTestable) {
            return classes(faults, List.of(), 0, budget);
        }
        TestSet tests = TestSetGenerator.decideAll(design.circuit(), faults, seed, budget);
        List<Fault> testable = IntStream.range(0, faults.size())
                .filter(fault -> tests.statuses().get(fault).countsAsTestable())
                .mapToObj(faults::get)
                .toList();
        return classes(testable, tests.vectors(), tests.count(FaultStatus.UNDECIDED), budget);
    }

    private Result classes(List<Fault> split, List<Cube> hints, int undecided, Budget budget) {
        Classes classes = DiagnoseJob.diagnoser(engine).classes(design.circuit(), split, hints, seed, budget);
        return new Result(
                split.size(), Lists.transform(classes.of(split), design::names), undecided, classes.undecidedPairs());
    }
}
