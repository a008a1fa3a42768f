package faultline.server.cli.patterns;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.server.cli.run.CommonFlags;
import faultline.server.cli.run.OutputFiles;
import faultline.server.cli.run.Run;
import faultline.server.cli.run.UsageErrors;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.jobs.TestProblems;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.Effort;
import faultline.solver.compaction.Recipe;
import faultline.solver.fault.Fault;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code atpg} that say what kind of set is wanted. */
final class RecipeFlags {
    /** Freeing bits in a diagnostic set looks at every pair of faults. */
    private static final int MOST_FAULTS_TO_FILL_DIAGNOSTIC = 3500;

    @Option(
            names = "--effort",
            paramLabel = "fast|normal|max",
            description =
                    "How hard to work for a small set (default normal). max goes on until the set is proven smallest or the time limit, by default 60 s.")
    Effort effort = Effort.NORMAL;

    @Option(
            names = "--method",
            paramLabel = "search|primal-dual",
            description = "How the set is shrunk (default search).")
    String method = "search";

    @Option(
            names = "--n-detect",
            paramLabel = "N",
            description = "Detect each fault with N distinct vectors, or all that exist.")
    int times = 1;

    @Option(names = "--diagnostic", description = "Also tell apart every two faults that any vector can.")
    boolean diagnostic;

    @Option(
            names = "--max-patterns",
            paramLabel = "K",
            description = "At most K vectors, which detect as many faults as can be found.")
    @Nullable
    Integer maxPatterns;

    @Option(names = "--extend", paramLabel = "PATTERNS", description = "Keep these tests, and add what they lack.")
    @Nullable
    Path extend;

    @Option(
            names = "--fill",
            paramLabel = "random|0|1|x",
            description = "What bits that no fault needs become (default random).")
    String fill = "random";

    Recipe recipe(Design design, List<Fault> faults, Run run) {
        CommonFlags.requireRange("--n-detect", times, 1, GradeVerb.MOST_DETECTIONS);
        Recipe recipe = Recipe.of(effort, run.seed())
                .withMethod(choice("--method", method, List.of("search", "primal-dual"), Recipe.Method.values()))
                .withFill(choice("--fill", fill, List.of("random", "0", "1", "x"), Recipe.Fill.values()))
                .withTimes(design.requiredDetections(faults, times))
                .withDiagnostic(diagnostic)
                .withGiven(given(design, run));
        refuseIf(diagnostic && recipe.method() != Recipe.Method.SEARCH, "--diagnostic needs --method search");
        refuseIf(
                diagnostic && recipe.fill() != Recipe.Fill.RANDOM && faults.size() > MOST_FAULTS_TO_FILL_DIAGNOSTIC,
                "--diagnostic with --fill " + fill + " is limited to " + MOST_FAULTS_TO_FILL_DIAGNOSTIC
                        + " faults, and there are " + faults.size());
        if (maxPatterns == null) {
            return recipe;
        }
        CommonFlags.requireRange(
                "--max-patterns", maxPatterns, Math.max(1, recipe.given().size()), Integer.MAX_VALUE);
        refuseIf(
                diagnostic || times > 1,
                "--max-patterns counts single detections, so it cannot go with --n-detect or --diagnostic");
        if (IntStream.range(0, faults.size()).map(recipe.times()).anyMatch(required -> required > 1)) {
            run.terminal()
                    .warn("--max-patterns counts single detections,"
                            + " so the set may not meet the 'require N detections' lines");
        }
        return recipe.withMaxPatterns(maxPatterns);
    }

    private List<Cube> given(Design design, Run run) {
        if (extend == null) {
            return List.of();
        }
        List<GivenTest> tests = run.inputs().tests(design, extend);
        if (!OutputFiles.extension(extend).equals("bench")) {
            run.outputs().allowReplacing(extend);
        }
        List<Problem> problems = new TestProblems(design, tests, run.budget()).problems();
        List<Problem> forbidden = problems.stream()
                .filter(problem -> problem.code().equals(TestProblems.FORBIDDEN))
                .toList();
        if (!forbidden.isEmpty()) {
            throw new InputException(forbidden);
        }
        if (!problems.isEmpty()) {
            run.terminal()
                    .err()
                    .println(extend + ": warning: " + Phrases.count(problems.size(), "response")
                            + " there differ from this circuit's; the new set has the circuit's");
        }

        return GivenTest.vectors(tests);
    }

    private static <T> T choice(String flag, String word, List<String> words, T[] values) {
        int index = words.indexOf(word.toLowerCase(Locale.ROOT));
        refuseIf(index < 0, UsageErrors.wrongValue(flag, Phrases.alternatives(words), word));
        return values[index];
    }

    private static void refuseIf(boolean wrong, String message) {
        if (wrong) {
            throw new InputException(message);
        }
    }
}
