package faultline.server.benchmark.editor;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import faultline.server.testing.LargeNetlists;
import faultline.server.testing.Shared;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.TestGenerator;
import faultline.solver.generation.Verdict;
import faultline.solver.simulation.Ternary;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The netlists that are typed into. */
final class Subjects {
    static final String PATTERN_FILE = "random.test";

    private static final String WITH_TESTS = "+tests";
    private static final int GENERATED_GATES = 200_000;
    private static final int TEST_LINES = 200;
    private static final int PATTERNS = 500;

    private Subjects() {}

    /** Its pattern file, if it has one, is written to the folder. */
    static String text(String name, Path folder) throws IOException {
        String gates = gates(name.replace(WITH_TESTS, ""));
        return name.endsWith(WITH_TESTS) ? gates + annotations(gates, folder) : gates;
    }

    private static String gates(String name) throws IOException {
        if (name.equals("generated")) {
            return LargeNetlists.generate(GENERATED_GATES, 1);
        }
        String[] parts = name.split("\\*", 2);
        String text = Files.readString(Shared.circuit(parts[0]), StandardCharsets.ISO_8859_1);
        if (parts.length == 1) {
            return text;
        }
        Pattern signal = Pattern.compile("(?m)^(\\w+)(?= =)|(?<=[(,]\\s?)(\\w+)");
        return IntStream.range(0, Integer.parseInt(parts[1]))
                .mapToObj(copy -> signal.matcher(text).replaceAll("$0_" + copy))
                .collect(Collectors.joining());
    }

    /** A claim about each of some random faults, a file of random vectors with their responses, and a requirement. */
    private static String annotations(String gates, Path folder) throws IOException {
        Design design = new Design(BenchReader.read(new SourceText("benchmark", gates)));
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder patterns = new StringBuilder();
        for (int number = 1; number <= PATTERNS; number++) {
            Cube vector = Cube.of(design.circuit().inputCount(), bit -> random.nextInt(2));
            patterns.append(
                    number + ": " + vector + " " + Ternary.response(design.circuit(), vector, Fault.NONE) + "\n");
        }
        Files.writeString(folder.resolve(PATTERN_FILE), patterns);

        StringBuilder lines = new StringBuilder();
        List<Fault> faults = design.faults();
        TestGenerator generator = new TestGenerator(design.circuit());
        for (int line = 1; line <= TEST_LINES; line++) {
            Fault fault = faults.get(random.nextInt(faults.size()));
            lines.append(
                    generator.decide(fault, Budget.unlimited()) instanceof Verdict.Detected test
                            ? "#@ test t" + line + " = "
                                    + design.vectors().named(test.cube().toString()) + " detects "
                            : "#@ redundant ");
            lines.append(design.name(fault)).append('\n');
        }
        return lines + "#@ patterns \"" + PATTERN_FILE + "\"\n#@ require coverage 50%\n";
    }
}
