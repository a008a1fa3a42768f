package faultline.server.editor.actions;

import faultline.grammar.text.InputException;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.jobs.BestTests;
import faultline.server.jobs.Constraints;
import faultline.server.jobs.DiagnoseJob;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.Verdict;
import faultline.solver.generation.shortest.Shortest;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a virtual failing part, to practise diagnosis on. Its fault stays out of the file. */
public final class InjectFault {
    /** Few, so that suspects usually remain and there is a next test to find. */
    private static final int OWN_TESTS_APPLIED = 2;

    private InjectFault() {}

    /** Without a given fault it picks a testable one at random. */
    public static Change of(Snapshot snapshot, Optional<String> given, SplittableRandom random, Budget budget) {
        Analysis analysis = snapshot.requireAnalysis();
        Design design = analysis.design();
        Fault fault = given.map(design::fault).orElseGet(() -> pick(analysis, random, budget));
        Shortest test = analysis.bestTests().any(fault, budget);
        Cube failing = BestTests.cubeOf(test)
                .orElseThrow(() -> new InputException("no vector is known to fail with " + design.name(fault)
                        + ": it is " + FaultStatus.of(test.verdict()).word()));
        List<Cube> vectors = Stream.concat(
                        GivenTest.vectors(analysis.tests()).stream().limit(OWN_TESTS_APPLIED), Stream.of(failing))
                .map(cube -> Constraints.filledWithZeros(design, cube, budget))
                .distinct()
                .toList();
        NewLines lines = new NewLines(design);
        String part = lines.unusedName("part");
        vectors.forEach(vector -> lines.addObservation(part, design.vectors().text(vector), vector, fault));
        snapshot.cache().rememberVirtualPart(part, design.name(fault));
        return new Change(
                lines.atEnd(),
                "Made the virtual part " + part + " with " + given.orElse("a secret fault")
                        + ". Use Diagnose and Next test on it: it answers each new test by itself.");
    }

    /** After edits the name may stand for another part, so the fault must still explain what was observed. */
    static Optional<Fault> faultOf(Snapshot snapshot, String part) {
        Analysis analysis = snapshot.requireAnalysis();
        try {
            return snapshot.cache()
                    .faultOfVirtualPart(part)
                    .map(analysis.design()::fault)
                    .filter(fault -> new DiagnoseJob(analysis.design()).explains(fault, analysis.part(part)));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    private static Fault pick(Analysis analysis, SplittableRandom random, Budget budget) {
        List<Fault> faults = analysis.faults();
        int start = random.nextInt(faults.size());
        return IntStream.range(0, faults.size())
                .mapToObj(step -> faults.get((start + step) % faults.size()))
                .takeWhile(fault -> !budget.isInterrupted())
                .filter(fault -> analysis.bestTests().any(fault, budget).verdict() instanceof Verdict.Detected)
                .findFirst()
                .orElseThrow(() -> new InputException("no testable fault was found to inject"));
    }
}
