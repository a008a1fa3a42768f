package faultline.server.cli;

import faultline.server.analysis.design.Design;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "faults", description = "List the stuck-at faults, one a line.")
final class FaultsVerb extends NetlistVerb {
    @Mixin
    FaultFlags faultFlags = new FaultFlags();

    @Override
    Report report(Design design, Run run) {
        List<String> names = design.names(faultFlags.select(design, run.inputs()));
        return new Report()
                .put("faults", names.size())
                .put("list", names)
                .row("faults", names.size())
                .product(names);
    }
}
