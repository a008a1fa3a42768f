package faultline.server.cli;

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
        return report(run.inputs().design(netlist), run);
    }
}
