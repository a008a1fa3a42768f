package faultline.server.cli;

import faultline.grammar.text.Phrases;
import faultline.server.analysis.design.Design;
import faultline.server.analysis.diagnosis.Difference;
import faultline.solver.circuit.Fault;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "differentiate", description = "Find a vector that tells two faults apart, or prove that none does.")
final class DifferentiateVerb extends NetlistVerb {
    private static final int BITS_SHOWN = 12;

    @Parameters(index = "1", paramLabel = "A", description = "A fault in quotes, such as '16/0' or '10/1,11->19/1'.")
    String first = "";

    @Parameters(index = "2", paramLabel = "B", description = "The other fault.")
    String second = "";

    @Mixin
    EngineFlag engine = new EngineFlag();

    @Override
    Report report(Design design, Run run) {
        Fault a = InputFiles.fault(design, first);
        Fault b = InputFiles.fault(design, second);
        Difference difference = engine.difference(design.circuit(), a, b, run.budget());
        if (difference instanceof Difference.Different different) {
            List<String> bits = IntStream.range(0, design.circuit().outputCount())
                    .filter(bit -> different.firstResponse().get(bit)
                            != different.secondResponse().get(bit))
                    .mapToObj(design.ports()::responseName)
                    .toList();
            return new Report()
                    .put("status", "different")
                    .put("vector", different.vector())
                    .put("responses", List.of(different.firstResponse(), different.secondResponse()))
                    .row("status", "different")
                    .row("vector", different.vector())
                    .row(design.name(a), different.firstResponse())
                    .row(design.name(b), different.secondResponse())
                    .row("differ at", Phrases.firstOf(bits, BITS_SHOWN));
        }
        boolean proven = difference instanceof Difference.Equivalent;
        String vectors = design.circuit().isRestricted() ? "allowed vector" : "vector";
        return new Report()
                .put("status", proven ? "equivalent" : "undecided")
                .put("vector", null)
                .put("responses", null)
                .row("status", proven ? "equivalent: no " + vectors + " tells them apart" : "undecided")
                .exit(ExitCode.of(false, !proven));
    }
}
