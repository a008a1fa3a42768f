package faultline.server.jobs.sequence;

import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.server.design.Design;
import faultline.server.design.sequence.PlayedSequence;
import faultline.server.design.sequence.SequenceFile;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSetGenerator;
import faultline.solver.sequential.Machine;
import faultline.solver.sequential.SequenceDetections;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a sequence detects, up to its first mismatch. A fault's row does not depend on which others are graded with it.
 *
 * @param withProofs whether to look for the faults that are redundant even with full scan
 */
public record SequenceGradeJob(Design design, List<Fault> faults, SequenceFile file, boolean withProofs) {
    public SequenceGrade run(Budget budget) {
        PlayedSequence sequence = new PlayedSequence(design, file, budget);
        PlayedSequence.Comparison comparison = sequence.comparison();
        List<Fault> inMachine = sequence.inMachine(faults);
        long cycles = comparison.soundCycles();
        SequenceDetections found =
                new SequenceDetections(sequence.soundRun(), inMachine, sequence.steps(cycles), cycles, budget);
        boolean isWhole = comparison.isWhole() && found.isComplete();
        FaultStatus[] statuses = new FaultStatus[faults.size()];
        Arrays.setAll(
                statuses,
                fault -> found.sign(fault) == SequenceDetections.Sign.DETECTED
                        ? FaultStatus.DETECTED
                        : isWhole ? FaultStatus.UNDETECTED : FaultStatus.UNDECIDED);
        if (withProofs) {
            prove(sequence.machine(), inMachine, statuses, budget);
        }
        return new SequenceGrade(
                comparison,
                IntStream.range(0, faults.size())
                        .mapToObj(fault -> new SequenceGrade.Row(
                                design.name(faults.get(fault)),
                                moduleOf(faults.get(fault)),
                                statuses[fault],
                                found.sign(fault),
                                found.cycle(fault),
                                found.time(fault)))
                        .toList());
    }

    /** A redundant fault changes no output, no next state and no input of a black box, whatever the state and the inputs are. */
    private static void prove(Machine machine, List<Fault> faults, FaultStatus[] statuses, Budget budget) {
        int[] missed = IntStream.range(0, statuses.length)
                .filter(fault -> statuses[fault] != FaultStatus.DETECTED)
                .toArray();
        List<FaultStatus> decided = TestSetGenerator.decideAll(
                        machine.logic().unrestricted(),
                        IntStream.of(missed).mapToObj(faults::get).toList(),
                        1,
                        budget)
                .statuses();
        for (int at = 0; at < missed.length; at++) {
            statuses[missed[at]] = decided.get(at) == FaultStatus.DETECTED ? statuses[missed[at]] : decided.get(at);
        }
    }

    private String moduleOf(Fault fault) {
        Netlist netlist = design.netlist();
        Site site = design.sites(fault).get(0).site();
        int gate = !site.isStem() && netlist.load(site.signal(), site.load()) instanceof Load.Pin pin
                ? pin.gate()
                : site.signal();
        return netlist.hardware()
                .map(hardware -> hardware.written().owners().get(netlist.name(gate)))
                .map(owner ->
                        owner.text().span().equals(netlist.definition(gate).span()) ? owner.parent() : owner)
                .map(Instance::fullName)
                .orElse("");
    }
}
