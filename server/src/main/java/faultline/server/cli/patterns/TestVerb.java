package faultline.server.cli.patterns;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import faultline.grammar.text.InputException;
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
import faultline.server.jobs.TestJob;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.shortest.Aim;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "test", description = "Find a test cube for each fault, or prove that it has none.")
public final class TestVerb extends NetlistVerb {
    @Parameters(index = "1..*", paramLabel = "FAULT", description = "Faults in quotes, such as '16/0' or '11->19/1'.")
    List<String> named = new ArrayList<>();

    @Option(names = "--all", description = "Every fault of the fault list.")
    boolean all;

    @Mixin
    FaultFlags faultFlags = new FaultFlags();

    @Mixin
    ShorteningFlags shortening = new ShorteningFlags();

    @Mixin
    EngineFlag engine = new EngineFlag();

    @Override
    protected Report report(Design design, Run run) {
        boolean listed = all || faultFlags.choose();
        if (listed == !named.isEmpty()) {
            throw new InputException("give either faults, or --all or --faults FILE");
        }
        List<Fault> faults = listed ? faultFlags.select(design, run.inputs()) : FaultFlags.named(design, named);

        List<TestJob.Answer> found =
                new TestJob(design, engine.engine, shortening.aim(), run.seed()).run(faults, run.budget());
        Report report = new Report()
                .put("tests", found)
                .product(Lists.transform(
                        found,
                        test -> test.fault() + " "
                                + (test.cube() == null ? test.status().word() : test.cube())));
        return summary(report, found, run);
    }

    private Report summary(Report report, List<TestJob.Answer> found, Run run) {
        List<String> cubes = found.stream()
                .map(TestJob.Answer::cube)
                .filter(Objects::nonNull)
                .toList();
        long bits = cubes.stream().mapToLong(String::length).sum();
        long free = cubes.stream().mapToLong(CharMatcher.is('X')::countIn).sum();
        long proven = found.stream().filter(TestJob.Answer::optimal).count();
        BigDecimal percentX = bits == 0 ? null : Phrases.percent(free, bits);
        report.put("percentX", percentX)
                .put("work", run.budget().work())
                .put("seconds", run.seconds())
                .row("faults", found.size())
                .row("cubes", cubes.size() + (percentX == null ? "" : ", " + percentX + "% X"));
        long undecided = found.stream()
                .filter(test -> test.status() == FaultStatus.UNDECIDED)
                .count();
        if (undecided > 0) {
            report.row("undecided", undecided);
        }
        if (shortening.aim() != Aim.ANY && !cubes.isEmpty()) {
            report.row("proven shortest", proven);
            if (!flags.json && flags.outputFile().isEmpty()) {
                // The lines take standard output, and do not say what is proven.
                run.tell("proven shortest: " + proven + " of " + Phrases.count(cubes.size(), "cube"));
            }
        }
        return report.row("seconds", run.seconds()).exit(ExitCode.of(false, undecided > 0));
    }

    @Override
    protected Design prepared(Design design, InputFiles inputs) {
        return faultFlags.prepared(design, inputs, named);
    }
}
