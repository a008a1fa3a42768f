package faultline.server.editor.update;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.server.edits.Edit;
import faultline.server.jobs.claims.ClaimLines;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The second step of an update: takes what no longer exists out of the lines that have errors. A line that cannot do without
 * it becomes a comment.
 *
 * @param removedPorts as annotations spell them
 */
record Leftovers(Netlist netlist, Set<String> removedPorts) {
    /** At most one for each line, so it may take several rounds. */
    List<Edit> edits() {
        Set<Annotation> sound = new HashSet<>(netlist.soundAnnotations());
        return netlist.annotations().stream()
                .filter(line -> !sound.contains(line))
                .flatMap(line -> edit(line).stream())
                .toList();
    }

    private Optional<Edit> edit(Annotation line) {
        Predicate<FaultSyntax> isGone =
                fault -> fails(() -> netlist.faultNames().resolve(fault));
        if (line.faults().stream().anyMatch(isGone)) {
            return Optional.of(ClaimLines.without(line, isGone));
        }
        if (line instanceof Annotation.Test test) {
            return inBits(line, test.vector(), netlist.ports()::vector)
                    .or(() -> Optional.ofNullable(test.response())
                            .flatMap(response -> inBits(line, response, netlist.ports()::response)));
        }
        if (line instanceof Annotation.Observe observe) {
            return inBits(line, observe.response(), netlist.ports()::response)
                    .or(() -> observe.vector() instanceof BitsSyntax bits
                            ? inBits(line, bits, netlist.ports()::vector)
                            : Optional.empty())
                    .or(() -> isUnusable(observe) ? Optional.of(ClaimLines.commentedOut(line)) : Optional.empty());
        }
        if (line instanceof Annotation.Mask mask) {
            List<String> left = mask.outputs().stream()
                    .map(port -> port.span().text())
                    .filter(name -> !removedPorts.contains(name))
                    .toList();
            return left.size() == mask.outputs().size()
                    ? Optional.empty()
                    : Optional.of(
                            left.isEmpty()
                                    ? ClaimLines.commentedOut(line)
                                    : new Edit(line.span(), "#@ mask " + String.join(", ", left)));
        }
        boolean isOrphan = line instanceof Annotation.Diagnosis
                || (line instanceof Annotation.Constrain constrain
                        && removedPorts.contains(Quoting.name(constrain.signal().text())));
        return isOrphan ? Optional.of(ClaimLines.commentedOut(line)) : Optional.empty();
    }

    /** Nobody knows what the part was given at an input that it did not have. */
    private boolean isUnusable(Annotation.Observe line) {
        return netlist.problems().stream()
                .anyMatch(problem -> problem.span().equals(line.vector().span())
                        && List.of("observed-x", "undefined-test").contains(problem.code()));
    }

    private Optional<Edit> inBits(Annotation line, BitsSyntax bits, Function<BitsSyntax, String> resolve) {
        if (!fails(() -> resolve.apply(bits))) {
            return Optional.empty();
        }
        if (!(bits instanceof BitsSyntax.Named named)) {
            return Optional.of(ClaimLines.commentedOut(line));
        }
        Predicate<BitsSyntax.Assignment> exists =
                bit -> !fails(() -> resolve.apply(new BitsSyntax.Named(named.span(), List.of(bit), null)));
        if (named.assignments().stream().allMatch(exists)) {
            return Optional.empty();
        }
        String left = Stream.concat(Stream.of(named.first()), Stream.ofNullable(named.second()))
                .map(cycle -> cycle.stream()
                        .filter(exists)
                        .map(bit -> bit.port().span().text() + "=" + bit.value())
                        .collect(Collectors.joining(", ", "(", ")")))
                .collect(Collectors.joining(String.valueOf(BitsSyntax.SECOND_CYCLE)));
        return Optional.of(
                named.assignments().stream().noneMatch(exists)
                        ? ClaimLines.commentedOut(line)
                        : new Edit(named.span(), left));
    }

    private static boolean fails(Supplier<?> resolving) {
        try {
            Object unused = resolving.get();
            return false;
        } catch (InputException e) {
            return true;
        }
    }
}
