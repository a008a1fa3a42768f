package faultline.server.jobs.claims;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Problem;
import faultline.server.design.Design;
import faultline.server.design.NeighbourFiles;
import faultline.server.edits.Edit;
import faultline.server.edits.Fix;
import faultline.server.testing.Faultline;
import faultline.server.testing.RandomNetlists;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A seeded netlist, half the time with constraints and masks, with its truth tables and the means to check lines on it. */
final class RandomDesign {
    private static final NeighbourFiles NO_FILES = path -> {
        throw new InputException("no files here");
    };

    final SplittableRandom random;
    final Design design;
    final BruteForce oracle;
    private final String text;

    RandomDesign(long seed) {
        random = new SplittableRandom(seed);
        String plain = RandomNetlists.any(seed);
        text = random.nextBoolean() ? plain : plain + restrictions(Faultline.design(plain));
        design = Faultline.design(text);
        oracle = new BruteForce(design.circuit());
    }

    Circuit circuit() {
        return design.circuit();
    }

    Fault fault() {
        return RandomCircuits.fault(circuit(), random, random.nextInt(4) == 0 ? 3 : 1);
    }

    /** Mostly one that passes the filter, so that claims hold about as often as they fail. */
    Fault fault(Predicate<Fault> likely) {
        return Stream.generate(this::fault)
                .limit(random.nextInt(5) == 0 ? 0 : 40)
                .filter(likely)
                .findFirst()
                .orElseGet(this::fault);
    }

    Cube cube() {
        int freedom = random.nextInt(3);
        return Cube.of(circuit().inputCount(), bit -> random.nextInt(4) < freedom ? Cube.X : random.nextInt(2));
    }

    String list(List<Fault> faults) {
        return String.join(", ", design.names(faults));
    }

    /** The result of the last of these lines. */
    ClaimResult check(String lines) {
        List<ClaimResult> results = checkWhole(text + lines + "\n");
        Annotation last = results.get(results.size() - 1).claim();
        assertThat(lines).endsWith(last.span().text());
        return results.get(results.size() - 1);
    }

    /** Every result after a fix, which must leave a netlist without errors of form. */
    static List<ClaimResult> after(Fix fix) {
        return checkWhole(Edit.apply(fix.edits().get(0).span().source(), fix.edits()));
    }

    private static List<ClaimResult> checkWhole(String netlist) {
        Design whole = Faultline.design(netlist);
        assertThat(whole.netlist().problems()).noneMatch(Problem::isError);
        return Claims.check(whole, NO_FILES, Budget.unlimited());
    }

    private String restrictions(Design free) {
        Circuit restricted = RandomCircuits.restrict(free.circuit(), random);
        Stream<String> constraints = restricted.constraints().stream()
                .map(each -> "#@ constrain "
                        + free.netlist()
                                .name(IntStream.range(0, free.netlist().signalCount())
                                        .filter(signal -> free.plain().node(signal) == each.node())
                                        .findFirst()
                                        .orElseThrow())
                        + " = " + (each.value() ? 1 : 0) + "\n");
        Stream<String> masks = restricted.maskedBits().stream()
                .mapToObj(bit -> "#@ mask " + free.ports().responseName(bit) + "\n");
        return Stream.concat(constraints, masks).collect(Collectors.joining());
    }
}
