package faultline.server.cli.diagnosis;

import faultline.grammar.text.Phrases;
import faultline.server.cli.run.EngineFlag;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.FaultFlags;
import faultline.server.cli.run.InputFiles;
import faultline.server.cli.run.NetlistVerb;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.cli.run.ShorteningFlags;
import faultline.server.design.Design;
import faultline.server.jobs.DifferentiateJob;
import faultline.solver.fault.Fault;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "differentiate", description = "Find a vector that tells two faults apart, or prove that none does.")
public final class DifferentiateVerb extends NetlistVerb {
    private static final int BITS_SHOWN = 12;

    @Parameters(index = "1", paramLabel = "A", description = "A fault in quotes, such as '16/0' or '10/1,11->19/1'.")
    String first = "";

    @Parameters(index = "2", paramLabel = "B", description = "The other fault.")
    String second = "";

    @Mixin
    EngineFlag engine = new EngineFlag();

    @Mixin
    ShorteningFlags shortening = new ShorteningFlags();

    @Override
    protected Report report(Design design, Run run) {
        List<Fault> pair = FaultFlags.named(design, List.of(first, second));
        DifferentiateJob.Result result = new DifferentiateJob(design, pair.get(0), pair.get(1), engine.engine)
                .run(shortening.aim(), run.seed(), run.budget());
        if (result instanceof DifferentiateJob.Different different) {
            return new Report()
                    .put("status", "different")
                    .put("vector", different.vector())
                    .put("optimal", different.optimal())
                    .put("responses", different.responses())
                    .put("work", run.budget().work())
                    .row("status", "different")
                    .row("vector", different.vector() + (different.optimal() ? ", shortest" : ""))
                    .row(design.name(pair.get(0)), different.responses().get(0))
                    .row(design.name(pair.get(1)), different.responses().get(1))
                    .row(
                            "differ at",
                            different.differing().isEmpty()
                                    ? "outputs that depend on the X bits"
                                    : Phrases.firstOf(different.differing(), BITS_SHOWN));
        }
        boolean proven = ((DifferentiateJob.NotDifferent) result).proven();
        String vectors = design.hasConstraintsOrMasks() ? "allowed vector" : "vector";
        return new Report()
                .put("status", proven ? "equivalent" : "undecided")
                .put("vector", null)
                .put("optimal", false)
                .put("responses", null)
                .put("work", run.budget().work())
                .row("status", proven ? "equivalent: no " + vectors + " tells them apart" : "undecided")
                .exit(ExitCode.of(false, !proven));
    }

    @Override
    protected Design prepared(Design design, InputFiles inputs) {
        return design.acceptingFaults(List.of(first, second));
    }
}
