package faultline.server.jobs;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Multiset;
import faultline.server.design.Design;
import faultline.server.jobs.signoff.Signoff;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.grading.Detections;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How each collapsed fault stands with a document's tests. A fault that is still being worked on is undecided. */
public final class Coverage {
    private final FaultProofs proofs;
    private final Detections detections;
    private final FaultStatus[] statuses;
    private final Multiset<FaultStatus> counts = EnumMultiset.create(FaultStatus.class);

    Coverage(FaultProofs proofs, Detections detections) {
        this.proofs = proofs;
        this.detections = detections;
        statuses = proofs.statuses();
        for (int index = 0; index < statuses.length; index++) {
            if (detections.first(index) >= 0) {
                statuses[index] = FaultStatus.DETECTED;
            } else if (!detections.isComplete() && statuses[index] == FaultStatus.UNDETECTED) {
                statuses[index] = FaultStatus.UNDECIDED;
            }
            counts.add(statuses[index]);
        }
    }

    public int total() {
        return statuses.length;
    }

    public int count(FaultStatus status) {
        return counts.count(status);
    }

    /** The faults that no test detects, though one may. */
    public int missed() {
        return count(FaultStatus.UNDETECTED) + count(FaultStatus.UNDECIDED);
    }

    /** The status of any single fault, which is that of its class. A clock has none, and feeds nothing under full scan. */
    public FaultStatus status(Fault single) {
        int index = proofs.indexOf(single);
        return index < 0 ? FaultStatus.REDUNDANT : statuses[index];
    }

    public boolean misses(Fault single) {
        return status(single) == FaultStatus.UNDETECTED || status(single) == FaultStatus.UNDECIDED;
    }

    /** One fault of each class with this status. */
    public Stream<Fault> faultsThatAre(FaultStatus status) {
        return IntStream.range(0, statuses.length)
                .filter(index -> statuses[index] == status)
                .mapToObj(proofs.faults()::get);
    }

    /** With the names of the tests that were counted. */
    public Signoff signoff(Design design, List<String> tests) {
        return new Signoff(design, proofs.faults(), Arrays.asList(statuses), () -> detections, tests);
    }
}
