package faultline.server.design;

import faultline.grammar.tester.PatternFiles;
import faultline.grammar.text.SourceText;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.Responses;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the X bits of given responses hide. In a tester's file an X turns a strobe off; elsewhere it is only not written down. */
public final class Strobes {
    private final List<GivenTest> tests;
    private final List<BitSet> unwritten;
    private final Set<SourceText> testerFiles;

    public Strobes(Design design, List<GivenTest> tests) {
        this.tests = tests;
        testerFiles = testerFiles(tests);
        unwritten =
                tests.stream().map(test -> unwritten(design, test.response())).toList();
        // A bit that the good circuit leaves unknown shows nothing anyway.
        int[] vectors = IntStream.range(0, tests.size())
                .filter(i -> !unwritten.get(i).isEmpty() && !tests.get(i).hasX())
                .toArray();
        List<Cube> good = Responses.of(
                design.circuit(),
                Arrays.stream(vectors).mapToObj(i -> tests.get(i).vector()).toList(),
                Fault.NONE,
                Budget.unlimited());
        for (int i = 0; i < vectors.length; i++) {
            unwritten.get(vectors[i]).andNot(unwritten(design, good.get(i)));
        }
    }

    /** The files among the tests' sources that spell a tester's cycles. */
    public static Set<SourceText> testerFiles(List<GivenTest> tests) {
        return tests.stream()
                .map(test -> test.span().source())
                .distinct()
                .filter(PatternFiles::isForTester)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** As {@link #unstrobed}, but with no entries if no test is from a tester's file, which takes no simulation. */
    public static List<BitSet> turnedOff(Design design, List<GivenTest> tests) {
        return testerFiles(tests).isEmpty() ? List.of() : new Strobes(design, tests).unstrobed();
    }

    /** The tests that turn no strobe off, so that their vectors alone say what they detect. */
    public static List<GivenTest> whole(Design design, List<GivenTest> tests) {
        List<BitSet> off = turnedOff(design, tests);
        return IntStream.range(0, tests.size())
                .filter(i -> off.isEmpty() || off.get(i).isEmpty())
                .mapToObj(tests::get)
                .toList();
    }

    /** For each test, the bits of the circuit's response that a tester does not look at. */
    public List<BitSet> unstrobed() {
        return IntStream.range(0, tests.size())
                .mapToObj(i -> testerFiles.contains(tests.get(i).span().source()) ? unwritten.get(i) : new BitSet())
                .toList();
    }

    /** For each test, those that its file gives no value. */
    public List<BitSet> unwritten() {
        return unwritten;
    }

    private static BitSet unwritten(Design design, @Nullable Cube response) {
        BitSet bits = response == null || response.isFull()
                ? new BitSet()
                : design.responses().bitsUnderX(response);
        bits.andNot(design.circuit().maskedBits());
        return bits;
    }
}
