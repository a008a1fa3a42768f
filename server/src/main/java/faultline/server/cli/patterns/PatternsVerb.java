package faultline.server.cli.patterns;

import faultline.grammar.text.Problem;
import faultline.server.cli.run.InputFiles;
import faultline.server.cli.run.NetlistVerb;
import faultline.server.cli.run.Run;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.jobs.TestProblems;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** A verb about a netlist and given tests. */
abstract class PatternsVerb extends NetlistVerb {
    /** How many tests or faults a message or a summary names. */
    static final int SHOWN = 12;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "PATTERNS",
            description =
                    "A pattern file, an annotated netlist, or - for standard input (default: the netlist's own tests).")
    @Nullable
    Path patterns;

    @Override
    protected Design prepared(Design design, InputFiles inputs) {
        return inputs.accepting(design, patterns);
    }

    final List<GivenTest> tests(Design design, Run run) {
        return run.inputs().tests(design, patterns);
    }

    /** For a verb that uses a wrong or forbidden test all the same. */
    static void warnOfProblems(Design design, List<GivenTest> tests, Run run) {
        new TestProblems(design, tests, run.budget())
                .problems().stream()
                        .limit(SHOWN)
                        .map(problem -> Problem.warning(problem.span(), problem.code(), problem.message()))
                        .forEach(run.terminal().err()::println);
    }
}
