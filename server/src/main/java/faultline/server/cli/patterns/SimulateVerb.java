package faultline.server.cli.patterns;

import faultline.grammar.text.SourceText;
import faultline.server.cli.run.ArgumentFaults;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.InputFiles;
import faultline.server.cli.run.PatternOutput;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.cli.run.Terminal;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.GivenTests;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.Responses;
import faultline.solver.primitives.LazyList;
import faultline.solver.work.Budget;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "simulate", description = "Print the responses of the good circuit, or of a faulty part.")
public final class SimulateVerb extends PatternsVerb {

    @Option(
            names = "--fault",
            paramLabel = "FAULT",
            description = "A fault that the part has. Repeat it for several at once.")
    List<String> faults = new ArrayList<>();

    @Option(
            names = "--responses-only",
            description = "Print only a response a line. With -, each line is answered as it comes.")
    boolean responsesOnly;

    @Override
    protected Report report(Design design, Run run) throws IOException {
        Fault fault = ArgumentFaults.allAtOnce(design, faults);
        if (responsesOnly
                && InputFiles.STANDARD_INPUT.equals(patterns)
                && !flags.json
                && flags.outputFile().isEmpty()) {
            answerLineByLine(design, fault, run.terminal());
            return new Report();
        }
        List<GivenTest> tests = tests(design, run);
        List<Cube> vectors = GivenTest.vectors(tests);
        warnOfForbidden(design, tests, run);
        List<Cube> responses = Responses.visible(design.circuit(), vectors, fault, run.budget());
        Report report = new Report()
                .put("patterns", vectors.size())
                .put("responses", responses)
                .row("patterns", vectors.size());
        boolean unsettled = run.budget().isExhausted() && !vectors.stream().allMatch(Cube::isFull);
        report.exit(ExitCode.of(false, unsettled));
        return responsesOnly
                ? report.product(
                        new LazyList<>(responses.size(), i -> responses.get(i).toString()))
                : report.product(PatternOutput.of(design, vectors, responses));
    }

    /** A part answers any vector, so these are simulated too. */
    private static void warnOfForbidden(Design design, List<GivenTest> tests, Run run) {
        if (design.circuit().constraints().isEmpty()) {
            return;
        }
        List<GivenTest> applied = tests.stream()
                .map(test -> new GivenTest(test.name(), test.vector(), null, test.span()))
                .toList();
        warnOfProblems(design, applied, run);
    }

    /** Acts as a tester with a part in it, so it must not wait for more input than one line. */
    private static void answerLineByLine(Design design, Fault fault, Terminal terminal) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(terminal.in(), StandardCharsets.UTF_8));
        int number = 0;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            SourceText text = new SourceText("(line " + ++number + " of standard input)", line);
            List<Cube> vectors = GivenTest.vectors(GivenTests.inPatternFile(design, text));
            for (Cube response : Responses.visible(design.circuit(), vectors, fault, Budget.unlimited())) {
                terminal.out().append(response.toString()).append('\n').flush();
            }
        }
    }
}
