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
import faultline.server.design.Strobes;
import faultline.server.jobs.AtpgJob;
import faultline.server.jobs.RequiredDetections;
import faultline.server.jobs.TestProblems;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.Effort;
import faultline.solver.compaction.Recipe;
import faultline.solver.fault.Fault;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code atpg} that say what kind of set is wanted. */
final class RecipeFlags {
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

    AtpgJob job(Design design, List<Fault> faults, Run run) {
        CommonFlags.requireRange("--n-detect", times, 1, RequiredDetections.MOST);
        RequiredDetections wanted = RequiredDetections.of(design, faults, times);
        Recipe recipe = Recipe.of(effort, run.seed())
                .withMethod(choice("--method", method, List.of("search", "primal-dual"), Recipe.Method.values()))
                .withFill(choice("--fill", fill, AtpgJob.FILLS, Recipe.Fill.values()))
                .withDiagnostic(diagnostic)
                .withGiven(given(design, run));
        AtpgJob job = new AtpgJob(wanted, maxPatterns == null ? recipe : recipe.withMaxPatterns(maxPatterns));
        if (maxPatterns != null) {
            CommonFlags.requireRange(
                    "--max-patterns", maxPatterns, Math.max(1, recipe.given().size()), Integer.MAX_VALUE);
            if (diagnostic || times > 1) {
                throw new InputException(
                        "--max-patterns counts single detections, so it cannot go with --n-detect or --diagnostic");
            }
            if (wanted.most() > 1) {
                run.terminal()
                        .warn(
                                "--max-patterns counts single detections, so the set may not meet the 'require N detections' lines");
            }
        }
        return job;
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
        InputException.throwErrors(problems.stream()
                .filter(problem -> problem.code().equals(TestProblems.FORBIDDEN))
                .toList());
        if (!problems.isEmpty()) {
            run.terminal()
                    .err()
                    .println(extend + ": warning: " + Phrases.count(problems.size(), "response")
                            + " there differ from this circuit's; the new set has the circuit's");
        }
        int partial = tests.size() - Strobes.whole(design, tests).size();
        if (partial > 0) {
            run.terminal()
                    .warn(
                            extend + " turns strobes off in " + Phrases.count(partial, "pattern")
                                    + ". The new set has them on, and its coverage counts on that; a '#@ mask' line keeps one off");
        }
        return GivenTest.vectors(tests);
    }

    private static <T> T choice(String flag, String word, List<String> words, T[] values) {
        int index = words.indexOf(word.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new InputException(UsageErrors.wrongValue(flag, Phrases.alternatives(words), word));
        }
        return values[index];
    }
}
