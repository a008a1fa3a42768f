package faultline.server.jobs;

import com.google.common.primitives.Ints;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import faultline.solver.compaction.bounds.CertificateCheck;
import faultline.solver.compaction.bounds.LowerBound;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks the certificate of a lower bound: faults of which no two share a test, each counted as often as it is required.
 *
 * @param claim if there is one, the faults may share tests, and are said to need this many vectors all the same
 */
public record BoundJob(RequiredDetections certificate, OptionalInt claim) {
    private static final Pattern CLAIM =
            Pattern.compile("(?im)^[ \\t]*#[ \\t]*needs[ \\t]+([0-9]{1,9})[ \\t]+vectors?\\b");

    /** The bound if it is proven, or why the certificate is wrong. Neither, if a limit came first. */
    public record Result(
            @Nullable Integer vectors, @Nullable String error) {}

    public static BoundJob reading(Design design, SourceText file, int times) {
        Matcher header = CLAIM.matcher(file.text());
        OptionalInt claim = header.find() ? OptionalInt.of(Integer.parseInt(header.group(1))) : OptionalInt.empty();
        int most = CertificateCheck.largestClaim(design.circuit());
        if (claim.orElse(0) > most) {
            throw new InputException(
                    file.span(header.start(1), header.end(1)),
                    "claim-too-large",
                    "in a circuit of this size, '# needs' is checked only up to " + Phrases.count(most, "vector")
                            + "; without that line the faults must be independent");
        }
        return new BoundJob(RequiredDetections.of(design, design.faultsIn(file), times), claim);
    }

    /** The lines that {@link #reading} takes. */
    static List<String> certificate(Design design, LowerBound bound) {
        return Stream.concat(
                        bound.pairwise()
                                ? Stream.empty()
                                : Stream.of("# needs " + Phrases.count(bound.vectors(), "vector")),
                        design.names(bound.certificate()).stream())
                .toList();
    }

    public Result run(Budget budget) {
        Design design = certificate.design();
        Set<Fault> listed = new HashSet<>();
        for (Fault fault : certificate.faults()) {
            if (!listed.add(fault)) {
                return new Result(null, design.name(fault) + " is listed twice");
            }
        }
        CertificateCheck check = claim.isPresent()
                ? CertificateCheck.ofClaim(design.circuit(), certificate.faults(), claim.getAsInt(), budget)
                : CertificateCheck.of(
                        design.circuit(), certificate.faults(), Ints.toArray(certificate.times()), budget);
        if (check instanceof CertificateCheck.SharedTest shared) {
            return new Result(
                    null,
                    "both " + design.name(shared.first()) + " and " + design.name(shared.second()) + " are detected by "
                            + design.vectors().text(shared.vector()));
        }
        if (check instanceof CertificateCheck.FewerSuffice fewer) {
            List<String> vectors = fewer.vectors().stream()
                    .map(design.vectors()::text)
                    .distinct()
                    .toList();
            return new Result(
                    null,
                    vectors.isEmpty()
                            ? "it lists no faults"
                            : "all its faults are detected by " + Phrases.count(vectors.size(), "vector") + ": "
                                    + String.join(", ", vectors));
        }
        if (check instanceof CertificateCheck.Untestable untestable) {
            return new Result(null, design.name(untestable.fault()) + " has no test");
        }
        return new Result(
                check instanceof CertificateCheck.Holds holds ? holds.bound().vectors() : null, null);
    }
}
