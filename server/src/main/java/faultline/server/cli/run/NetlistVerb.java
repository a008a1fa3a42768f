package faultline.server.cli.run;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.Phrases;
import faultline.server.design.Design;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** A verb about one netlist, which is its first argument. */
public abstract class NetlistVerb extends ReportingVerb {
    @Parameters(index = "0", paramLabel = "NETLIST", description = "The circuit.")
    public Path netlist = Path.of("");

    protected abstract Report report(Design design, Run run) throws IOException;

    /** The design, ready for the vectors and faults that the verb will be given. */
    protected Design prepared(Design design, InputFiles inputs) {
        return design;
    }

    /** False where the design runs by its own clocks, so that nothing about scan matters. */
    protected boolean scans(InputFiles inputs) {
        return true;
    }

    @Override
    protected final Report report(Run run) throws IOException {
        if (!scans(run.inputs())) {
            return report(run.inputs().designWithoutScan(netlist), run);
        }
        Design design = prepared(run.inputs().design(netlist), run.inputs());
        Report report = report(design, run);
        int flipFlops = design.ports().flipFlopCount();
        if (flipFlops > 0
                && design.netlist().soundAnnotations(Annotation.Chain.class).isEmpty()) {
            report.row("scan", "assumed: no chain holds the " + Phrases.count(flipFlops, "flip-flop"));
        }
        return report;
    }
}
