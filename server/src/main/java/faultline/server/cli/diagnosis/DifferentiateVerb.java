package faultline.server.cli.diagnosis;

import faultline.grammar.text.Phrases;
import faultline.server.cli.run.ArgumentFaults;
import faultline.server.cli.run.EngineFlag;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.NetlistVerb;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.cli.run.ShorteningFlags;
import faultline.server.design.Design;
import faultline.server.jobs.Difference;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.Verdict;
import faultline.solver.generation.shortest.Aim;
import faultline.solver.generation.shortest.Goal;
import faultline.solver.generation.shortest.Shortest;
import faultline.solver.grading.Responses;
import java.util.List;
import java.util.stream.IntStream;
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
        Fault a = ArgumentFaults.fault(design, first);
        Fault b = ArgumentFaults.fault(design, second);
        Difference difference = engine.difference(design.circuit(), a, b, run.budget());
        boolean optimal = false;
        if (difference instanceof Difference.Different full && shortening.aim() != Aim.ANY) {
            List<Verdict> start = List.of(new Verdict.Detected(full.vector()));
            Shortest shortest = shortening
                    .shorten(design.circuit(), List.of(Goal.separating(a, b)), start, engine, run)
                    .get(0);
            optimal = shortest instanceof Shortest.Proven;
            difference = shortest.verdict() instanceof Verdict.Detected test
                    ? different(design, test.cube(), a, b, run)
                    : full;
        }
        if (difference instanceof Difference.Different different) {
            List<String> bits = IntStream.range(0, design.circuit().outputCount())
                    .filter(bit -> different.firstResponse().get(bit)
                                    + different.secondResponse().get(bit)
                            == 1)
                    .mapToObj(design.ports()::responseName)
                    .toList();
            return new Report()
                    .put("status", "different")
                    .put("vector", different.vector())
                    .put("optimal", optimal)
                    .put("responses", List.of(different.firstResponse(), different.secondResponse()))
                    .put("work", run.budget().work())
                    .row("status", "different")
                    .row("vector", different.vector() + (optimal ? ", shortest" : ""))
                    .row(design.name(a), different.firstResponse())
                    .row(design.name(b), different.secondResponse())
                    .row(
                            "differ at",
                            bits.isEmpty() ? "outputs that depend on the X bits" : Phrases.firstOf(bits, BITS_SHOWN));
        }
        boolean proven = difference instanceof Difference.Equivalent;
        String vectors = design.circuit().isRestricted() ? "allowed vector" : "vector";
        return new Report()
                .put("status", proven ? "equivalent" : "undecided")
                .put("vector", null)
                .put("optimal", false)
                .put("responses", null)
                .put("work", run.budget().work())
                .row("status", proven ? "equivalent: no " + vectors + " tells them apart" : "undecided")
                .exit(ExitCode.of(false, !proven));
    }

    private static Difference different(Design design, Cube cube, Fault a, Fault b, Run run) {
        return new Difference.Different(
                cube,
                Responses.visible(design.circuit(), List.of(cube), a, run.budget())
                        .get(0),
                Responses.visible(design.circuit(), List.of(cube), b, run.budget())
                        .get(0));
    }
}
