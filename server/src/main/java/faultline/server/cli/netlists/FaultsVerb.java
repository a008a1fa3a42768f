package faultline.server.cli.netlists;

import faultline.server.cli.run.FaultFlags;
import faultline.server.cli.run.InputFiles;
import faultline.server.cli.run.NetlistVerb;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.design.Design;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "faults", description = "List the faults, one a line.")
public final class FaultsVerb extends NetlistVerb {
    @Mixin
    FaultFlags faultFlags = new FaultFlags();

    @Override
    protected Report report(Design design, Run run) {
        List<String> names = design.names(faultFlags.select(design, run.inputs()));
        return new Report()
                .put("faults", names.size())
                .put("list", names)
                .row("faults", names.size())
                .product(names);
    }

    @Override
    protected Design prepared(Design design, InputFiles inputs) {
        return faultFlags.prepared(design, inputs);
    }
}
