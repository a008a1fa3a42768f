package faultline.server.cli.patterns;

import faultline.grammar.text.SourceText;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.FaultFlags;
import faultline.server.cli.run.InputFiles;
import faultline.server.cli.run.PatternOutput;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.cli.run.Terminal;
import faultline.server.cli.run.TimingFlags;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.PatternSet;
import faultline.server.jobs.SimulateJob;
import faultline.solver.work.Budget;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

    @Mixin
    TimingFlags timingFlags = new TimingFlags();

    @Override
    protected Design prepared(Design design, InputFiles inputs) {
        return (isInteractive() ? design : super.prepared(design, inputs)).acceptingFaults(faults);
    }

    private SimulateJob job(Design design) {
        return new SimulateJob(design, design.allAtOnce(FaultFlags.named(design, faults)));
    }

    private boolean isInteractive() {
        return responsesOnly
                && InputFiles.STANDARD_INPUT.equals(patterns)
                && !flags.json
                && flags.outputFile().isEmpty();
    }

    @Override
    protected Report report(Design design, Run run) throws IOException {
        SimulateJob job = job(design);
        if (isInteractive()) {
            answerLineByLine(job, run.terminal());
            return new Report();
        }
        List<GivenTest> tests = tests(design, run);

        warnOfForbidden(design, tests, run);
        PatternSet answered = job.run(GivenTest.vectors(tests), run.budget());
        Report report = new Report()
                .put("patterns", tests.size())
                .put("responses", answered.responseTexts())
                .row("patterns", tests.size())
                .exit(ExitCode.of(
                        false, run.budget().isExhausted() && tests.stream().anyMatch(GivenTest::hasX)));
        return responsesOnly
                ? report.product(answered.responseTexts())
                : report.product(PatternOutput.of(answered, flags.outputFile(), timingFlags.timing()));
    }

    /** A part answers any vector, so these are simulated too. */
    private static void warnOfForbidden(Design design, List<GivenTest> tests, Run run) {
        if (design.requirements().isEmpty()) {
            return;
        }
        List<GivenTest> applied = tests.stream()
                .map(test -> new GivenTest(test.name(), test.vector(), null, test.span()))
                .toList();
        warnOfProblems(design, applied, run);
    }

    /** Acts as a tester with a part in it, so it must not wait for more input than one line. */
    private void answerLineByLine(SimulateJob first, Terminal terminal) throws IOException {
        SimulateJob job = first;
        BufferedReader in = new BufferedReader(new InputStreamReader(terminal.in(), StandardCharsets.UTF_8));
        int number = 0;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            SourceText text = new SourceText("(line " + ++number + " of standard input)", line);
            job = job(job.design().accepting(text));
            List<GivenTest> tests = GivenTest.inFile(job.design(), text);
            for (String response :
                    job.run(GivenTest.vectors(tests), Budget.unlimited()).responseTexts()) {
                terminal.out().append(response).append('\n').flush();
            }
        }
    }
}
