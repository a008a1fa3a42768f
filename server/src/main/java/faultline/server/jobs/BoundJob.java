package faultline.server.jobs;

import com.google.common.primitives.Ints;
import faultline.server.design.Design;
import faultline.solver.compaction.bounds.CertificateCheck;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the certificate of a lower bound: faults of which no two share a test. Each counts as often as it is required. */
public record BoundJob(RequiredDetections certificate) {
    /** The bound if it is proven, or why the certificate is wrong. Neither, if a limit came first. */
    public record Result(
            @Nullable Integer vectors, @Nullable String error) {}

    public Result run(Budget budget) {
        Design design = certificate.design();
        Set<Fault> listed = new HashSet<>();
        for (Fault fault : certificate.faults()) {
            if (!listed.add(fault)) {
                return new Result(null, design.name(fault) + " is listed twice");
            }
        }
        CertificateCheck check =
                CertificateCheck.of(design.circuit(), certificate.faults(), Ints.toArray(certificate.times()), budget);
        if (check instanceof CertificateCheck.SharedTest shared) {
            return new Result(
                    null,
                    "both " + design.name(shared.first()) + " and " + design.name(shared.second()) + " are detected by "
                            + design.vectors().text(shared.vector()));
        }
        if (check instanceof CertificateCheck.Untestable untestable) {
            return new Result(null, design.name(untestable.fault()) + " has no test");
        }
        return new Result(
                check instanceof CertificateCheck.Holds holds ? holds.bound().vectors() : null, null);
    }
}
