package faultline.server.cli;

import faultline.server.analysis.design.Design;
import faultline.server.analysis.design.GivenTest;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** A verb about a netlist and given tests. */
abstract class PatternsVerb extends NetlistVerb {
    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "PATTERNS",
            description =
                    "A pattern file, an annotated netlist, or - for standard input (default: the netlist's own tests).")
    @Nullable
    Path patterns;

    final List<GivenTest> tests(Design design, Run run) {
        return run.inputs().tests(design, patterns);
    }
}
