package faultline.server.cli;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.Phrases;
import faultline.server.analysis.design.Design;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** A verb about one netlist, which is its first argument. */
abstract class NetlistVerb extends ReportingVerb {
    @Parameters(index = "0", paramLabel = "NETLIST", description = "The circuit.")
    Path netlist = Path.of("");

    abstract Report report(Design design, Run run) throws IOException;

    @Override
    final Report report(Run run) throws IOException {
        Design design = run.inputs().design(netlist);
        Report report = report(design, run);
        int flipFlops = design.ports().flipFlopCount();
        if (flipFlops > 0
                && design.netlist().soundAnnotations(Annotation.Chain.class).isEmpty()) {
            report.row("scan", "assumed: no chain holds the " + Phrases.count(flipFlops, "flip-flop"));
        }
        return report;
    }
}
