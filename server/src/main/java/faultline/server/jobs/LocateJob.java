package faultline.server.jobs;

import com.google.common.collect.Lists;
import faultline.server.design.Design;
import faultline.server.design.PatternSet;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.Atpg;
import faultline.solver.compaction.Effort;
import faultline.solver.diagnosis.Locator;
import faultline.solver.diagnosis.Observation;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSet;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;

/** Diagnoses a part by choosing the vectors for it. The tester answers a vector's bits with those of the response. */
public final class LocateJob {
    private final DiagnoseJob diagnosis;
    private final Design design;
    private final Locator locator;
    private final Budget budget;

    /** It is settled if no limit came first and no further vector could narrow the diagnosis. */
    public record Result(DiagnoseJob.Result diagnosis, boolean settled) {}

    public LocateJob(DiagnoseJob diagnosis, UnaryOperator<String> tester, Budget budget) {
        this.diagnosis = diagnosis;
        this.budget = budget;
        design = diagnosis.design();
        design.requireBridges();
        UnaryOperator<Cube> part = vector -> design.observed(
                design.responses().parse(tester.apply(design.vectors().text(vector))));
        locator = new Locator(diagnosis.inquiry(List.of()), part, diagnosis.seed(), budget);
    }

    /** A tester's {@link CancellationException} ends the run as a limit does. Whatever else it throws is passed on. */
    public Result run() {
        TestSet tests = Atpg.generate(design.circuit(), design.faults(), Effort.FAST, diagnosis.seed(), budget);
        try {
            locator.run(tests.vectors());
        } catch (CancellationException e) {
            // The observations so far still say something.
        }
        return new Result(
                diagnosis.named(locator.findings(), List.of()),
                locator.isFinished() && tests.count(FaultStatus.UNDECIDED) == 0);
    }

    /** What the part has answered, even if the tester has failed since. */
    public PatternSet log() {
        List<Observation> seen = locator.observations();
        return new PatternSet(
                design,
                Lists.transform(seen, Observation::vector),
                Lists.transform(seen, observation -> design.answered(observation.response())));
    }
}
