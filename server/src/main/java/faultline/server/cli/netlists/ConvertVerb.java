package faultline.server.cli.netlists;

import com.google.common.collect.Lists;
import faultline.grammar.formats.CompanionFile;
import faultline.grammar.formats.NetlistFormat;
import faultline.grammar.text.InputException;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.FaultFlags;
import faultline.server.cli.run.PatternOutput;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.ReportingVerb;
import faultline.server.cli.run.Run;
import faultline.server.cli.run.TimingFlags;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.PatternSet;
import faultline.server.jobs.ConvertJob;
import faultline.server.jobs.SimulateJob;
import faultline.solver.circuit.Cube;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Write a netlist, or its patterns, in the format of -o's extension.")
public final class ConvertVerb extends ReportingVerb {
    @Parameters(index = "0", paramLabel = "NETLIST", description = "The circuit. Becomes .bench, .v or .blif.")
    Path netlist = Path.of("");

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "PATTERNS",
            description = "Convert these instead, to .test, .csv, .stil, .cycles or a .v testbench.")
    @Nullable
    Path patterns;

    @Option(names = "--no-responses", description = "Write only the vectors of the patterns.")
    boolean noResponses;

    @Option(names = "--fault", paramLabel = "FAULT", description = "Wire this fault in. Repeat it for several at once.")
    List<String> faults = new ArrayList<>();

    @Mixin
    TimingFlags timingFlags = new TimingFlags();

    @Override
    protected Report report(Run run) {
        if (patterns != null && !faults.isEmpty()) {
            throw new InputException(
                    "--fault changes a netlist; for a faulty part's responses, use 'simulate --fault'");
        }
        Design design =
                run.inputs().accepting(run.inputs().design(netlist), patterns).acceptingFaults(faults);
        flags.outputFile().ifPresent(file -> run.outputs().requireWritable(file));
        return patterns == null ? convertNetlist(design, run) : convertPatterns(design, run);
    }

    private Report convertNetlist(Design design, Run run) {
        Path target = flags.outputFile().orElse(Path.of(PatternOutput.baseName(design) + ".bench"));
        NetlistFormat format = NetlistFormat.ofName(target.toString())
                .orElseThrow(
                        () -> new InputException(
                                target
                                        + ": a netlist is written as .bench, .v or .blif; for patterns, use 'convert NETLIST PATTERNS -o FILE'"));
        ConvertJob.Result conversion =
                new ConvertJob(design, design.allAtOnce(FaultFlags.named(design, faults)), format, target).run();
        conversion.warnings().forEach(run.terminal()::warn);
        CompanionFile.of(target)
                .filter(Files::exists)
                .ifPresent(file -> run.terminal()
                        .warn(file + " will be read with " + target + " too, which holds the annotations itself"));
        return new Report()
                .put("faults", conversion.faults())
                .put("warnings", conversion.warnings())
                .put("patterns", null)
                .row("faults", conversion.faults())
                .row("written to", target)
                .product(out -> out.append(conversion.text()));
    }

    private Report convertPatterns(Design design, Run run) {
        flags.outputFile().ifPresent(file -> {
            PatternOutput.requireWritable(design, run, file, !noResponses);
            if (NetlistFormat.ofName(file.toString())
                    .filter(format -> format != NetlistFormat.VERILOG)
                    .isPresent()) {
                throw new InputException(
                        file + ": patterns are written as .test, .csv, .stil, .cycles or a .v testbench");
            }
        });
        List<GivenTest> tests = run.inputs().tests(design, patterns);

        Report report = new Report()
                .put("faults", null)
                .put("warnings", List.of())
                .put("patterns", tests.size())
                .row("patterns", tests.size());
        flags.outputFile().ifPresent(file -> report.row("written to", file));
        List<Cube> responses = noResponses
                ? null
                : Lists.transform(new SimulateJob(design).givenOrSimulated(tests, run.budget()), design::visible);
        boolean unsettled = !noResponses
                && run.budget().isExhausted()
                && tests.stream().anyMatch(test -> test.response() == null && test.hasX());
        return report.product(PatternOutput.of(
                        new PatternSet(design, GivenTest.vectors(tests), responses),
                        flags.outputFile(),
                        timingFlags.timing()))
                .exit(ExitCode.of(false, unsettled));
    }
}
