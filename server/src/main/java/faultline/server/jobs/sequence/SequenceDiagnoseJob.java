package faultline.server.jobs.sequence;

import faultline.server.design.Design;
import faultline.server.design.sequence.PlayedSequence;
import faultline.server.design.sequence.SequenceFile;
import faultline.solver.diagnosis.SuspectSites;
import faultline.solver.fault.Fault;
import faultline.solver.sequential.SequenceSuspects;
import faultline.solver.work.Budget;
import java.util.List;

/** Ranks the single faults that explain the outputs which a sequence records of a failing part. */
public record SequenceDiagnoseJob(Design design, SuspectSites sites, int limit, SequenceFile file) {
    /** It stands for the {@code members} of its class. The counts are of strobed bits: see {@link SequenceSuspects.Score}. */
    public record Suspect(
            String fault, List<String> members, long explained, long unknown, long unexplained, long mispredicted) {
        /** Whether no recorded bit contradicts it. */
        public boolean fits() {
            return unexplained + mispredicted == 0;
        }
    }

    /** The best suspect comes first. */
    public record Result(PlayedSequence.Comparison comparison, List<Suspect> suspects, boolean isComplete) {}

    public Result run(Budget budget) {
        PlayedSequence sequence = new PlayedSequence(design, file, budget);
        PlayedSequence.Comparison comparison = sequence.comparison();
        if (comparison.wrongBits() == 0) {
            return new Result(comparison, List.of(), comparison.isWhole());
        }
        List<Fault> faults = sites == SuspectSites.ALL
                ? design.faults()
                : design.allFaults().stream()
                        .filter(fault -> design.site(fault).site().isStem())
                        .toList();
        SequenceSuspects suspects = new SequenceSuspects(
                sequence.machine(),
                sequence.firstState(),
                sequence.inMachine(faults),
                sequence.steps(comparison.cycles()),
                comparison.cycles(),
                comparison.wrongBits(),
                budget);
        return new Result(
                comparison,
                suspects.ranked().stream()
                        .limit(limit)
                        .map(score -> new Suspect(
                                design.name(faults.get(score.fault())),
                                design.names(
                                        sites == SuspectSites.ALL
                                                ? design.collapsedWith(faults.get(score.fault()))
                                                : List.of(faults.get(score.fault()))),
                                score.explained(),
                                score.unknown(),
                                score.unexplained(),
                                score.mispredicted()))
                        .toList(),
                comparison.isWhole() && suspects.isComplete());
    }
}
