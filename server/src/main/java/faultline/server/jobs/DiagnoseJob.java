package faultline.server.jobs;

import com.google.common.collect.Lists;
import faultline.grammar.annotation.FaultModel;
import faultline.server.design.ChainFault;
import faultline.server.design.Design;
import faultline.server.design.Part;
import faultline.server.design.PartObservation;
import faultline.server.design.lowering.TestMode;
import faultline.solver.circuit.Cube;
import faultline.solver.cp.CpDiagnoser;
import faultline.solver.diagnosis.Diagnoser;
import faultline.solver.diagnosis.Diagnosis;
import faultline.solver.diagnosis.Evidence;
import faultline.solver.diagnosis.Findings;
import faultline.solver.diagnosis.Inquiry;
import faultline.solver.diagnosis.NearFault;
import faultline.solver.diagnosis.Observation;
import faultline.solver.diagnosis.SuspectSites;
import faultline.solver.fault.Fault;
import faultline.solver.generation.shortest.Engine;
import faultline.solver.work.Budget;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds every smallest set of faults that explains a part.
 *
 * @param maxFaults the largest set to consider
 * @param limit how many sets to list
 */
public record DiagnoseJob(Design design, SuspectSites sites, int maxFaults, int limit, Engine engine, long seed) {
    public static final int DEFAULT_MAX_FAULTS = Inquiry.DEFAULT_MAX_FAULTS;
    public static final int DEFAULT_LIMIT = Inquiry.DEFAULT_LIMIT;
    private static final long WORK_BESIDE_ANOTHER_DEFECT = 4_000;

    /**
     * The {@link Findings} by name.
     *
     * @param size of each diagnosis, if there is one; 0 for a part that passes
     * @param ruledOut without a diagnosis, no set of up to this many faults explains the part
     * @param members the faults that each named fault stands for, itself first
     * @param others the single defects of other models that explain it, if they were looked for
     */
    public record Result(
            @Nullable Integer size,
            int ruledOut,
            boolean complete,
            List<List<String>> diagnoses,
            List<List<String>> classes,
            long undecidedPairs,
            Map<String, List<String>> members,
            @Nullable String nextTest,
            List<Nearest> nearest,
            List<ChainFault> chainFaults,
            OtherDefectsJob.Result others) {
        Result with(OtherDefectsJob.Result found) {
            return new Result(
                    size,
                    ruledOut,
                    complete,
                    diagnoses,
                    classes,
                    undecidedPairs,
                    members,
                    nextTest,
                    nearest,
                    chainFaults,
                    found);
        }
    }

    /** A single fault that comes close, by the failures that it explains, leaves and makes up. */
    public record Nearest(String fault, long explained, long unexplained, long mispredicted) {}

    /** A part is taken to have one bridge at most. */
    public DiagnoseJob {
        maxFaults = design.mode().models().contains(FaultModel.BRIDGE) ? Math.min(1, maxFaults) : maxFaults;
    }

    public DiagnoseJob(Design design) {
        this(design, SuspectSites.ALL, DEFAULT_MAX_FAULTS, DEFAULT_LIMIT, Engine.SAT, 1);
    }

    /** Beside a broken chain that explains everything, only a single fault of the logic is as likely. */
    public Result run(Part part, Budget budget) {
        if (part.isChainBroken()) {
            return new Result(
                    null,
                    0,
                    false,
                    List.of(),
                    List.of(),
                    0,
                    Map.of(),
                    null,
                    List.of(),
                    part.chainFaults(),
                    OtherDefectsJob.Result.NONE);
        }
        if (design.mode().models().contains(FaultModel.BRIDGE) && !design.mode().has(TestMode.Feature.BRIDGE_LIST)) {
            return amongAllPairs(part, budget);
        }
        DiagnoseJob job = part.chainFaults().isEmpty() ? this : forOneFault(design);
        return job.named(job.findings(part, budget), part.chainFaults());
    }

    /**
     * The same, and if no single fault explains the part, the slow lines and bridges that do. One of those is likelier than several
     * stuck lines, so these are then sought only briefly.
     */
    public Result runNamingOtherDefects(Part part, Budget budget) {
        if (!part.chainFaults().isEmpty()
                || maxFaults == 0
                || !design.mode().models().equals(Set.of(FaultModel.STUCK_AT))) {
            return run(part, budget);
        }
        Result single = forOneFault(design).run(part, budget);
        if (single.size() != null || !single.complete()) {
            return single;
        }
        OtherDefectsJob.Result others = new OtherDefectsJob(design, part).run(budget);
        return (maxFaults == 1
                        ? single
                        : run(part, others.isEmpty() ? budget : budget.withWorkLimit(WORK_BESIDE_ANOTHER_DEFECT)))
                .with(others);
    }

    private Result amongAllPairs(Part part, Budget budget) {
        OtherDefectsJob.Candidates candidates = new OtherDefectsJob(design, part).bridges(budget);
        DiagnoseJob job = forOneFault(design.in(design.mode().accepting(candidates.bridges())));
        Result found = job.named(job.findings(part.movedTo(job.design, design), budget), part.chainFaults());
        return candidates.isComplete()
                ? found
                : new Result(
                        found.size,
                        0,
                        false,
                        found.diagnoses,
                        found.classes,
                        found.undecidedPairs,
                        found.members,
                        found.nextTest,
                        found.nearest,
                        found.chainFaults,
                        found.others);
    }

    private DiagnoseJob forOneFault(Design among) {
        return new DiagnoseJob(among, sites, Math.min(1, maxFaults), limit, engine, seed);
    }

    /** For the editor, which goes on to the suspects' places in the text. */
    public Findings findings(Part part, Budget budget) {
        return Findings.of(inquiry(part.observations()), diagnoser(engine), seed, budget);
    }

    static Diagnoser diagnoser(Engine engine) {
        return engine == Engine.CP ? new CpDiagnoser() : Diagnoser.standard();
    }

    public int failingCount(Part part) {
        return new Evidence(design.compared(), part.observations()).failingCount();
    }

    /** The observations in which the part did not answer as the good circuit does. */
    public List<PartObservation> failing(Part part) {
        List<Cube> good = new SimulateJob(design)
                .responses(Lists.transform(part.observations(), Observation::vector), Budget.unlimited());
        return IntStream.range(0, good.size())
                .filter(i -> part.observed().get(i).observation().failed()
                        || part.observed().get(i).observation().response().conflictsWith(good.get(i)))
                .mapToObj(part.observed()::get)
                .toList();
    }

    public boolean explains(Fault fault, Part part) {
        return new Evidence(design.compared(), part.observations())
                .firstRefuting(fault)
                .isEmpty();
    }

    /** One explanation of each class. */
    public static List<Fault> suspects(Findings findings) {
        return findings.classes().stream()
                .map(members -> members.get(0))
                .filter(set -> set.size() > 0)
                .toList();
    }

    Inquiry inquiry(List<Observation> observations) {
        Supplier<List<Fault>> suspects = sites == SuspectSites.ALL
                ? design::faults
                : () -> design.allFaults().stream()
                        .filter(fault -> design.site(fault).site().isStem())
                        .toList();
        return new Inquiry(design.compared(), observations, suspects, maxFaults, limit);
    }

    Result named(Findings findings, List<ChainFault> chainFaults) {
        List<Fault> faulty =
                findings.sets().stream().filter(set -> set.size() > 0).toList();
        Map<String, List<String>> members = new LinkedHashMap<>();
        Stream.concat(
                        faulty.stream().flatMap(set -> set.singles().stream()),
                        findings.nearest().stream().map(NearFault::fault))
                .distinct()
                .forEach(fault -> members.put(
                        design.name(fault),
                        design.names(sites == SuspectSites.STEMS ? List.of(fault) : design.collapsedWith(fault))));
        return new Result(
                findings.diagnosis() instanceof Diagnosis.Explained explained ? explained.size() : null,
                findings.diagnosis() instanceof Diagnosis.Undecided undecided ? undecided.ruledOut() : maxFaults,
                findings.isComplete() && chainFaults.isEmpty(),
                Lists.transform(faulty, set -> design.names(set.singles())),
                faulty.isEmpty() ? List.of() : Lists.transform(findings.classes(), design::names),
                findings.undecidedPairs(),
                members,
                findings.nextTest().map(design.vectors()::text).orElse(null),
                Lists.transform(
                        findings.nearest(),
                        near -> new Nearest(
                                design.name(near.fault()), near.explained(), near.unexplained(), near.mispredicted())),
                chainFaults,
                OtherDefectsJob.Result.NONE);
    }
}
