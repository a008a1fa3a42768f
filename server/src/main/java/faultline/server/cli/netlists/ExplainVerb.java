package faultline.server.cli.netlists;

import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Word;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.InputFiles;
import faultline.server.cli.run.NetlistVerb;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.design.Design;
import faultline.server.design.lowering.TestMode;
import faultline.server.jobs.Constraints;
import faultline.server.jobs.ExplainJob;
import faultline.server.jobs.TestJob;
import faultline.solver.circuit.Cube;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.shortest.Aim;
import faultline.solver.generation.shortest.Engine;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "explain", description = "Show a signal's tests and dependency sets.")
public final class ExplainVerb extends NetlistVerb {
    private static final int MEMBERS_SHOWN = 24;
    private static final int WIDEST_POSITIONAL = 64;

    @Parameters(index = "1", paramLabel = "SIGNAL", description = "The signal to explain.")
    String signalName = "";

    @Option(
            names = "--vector",
            paramLabel = "V",
            description = "Also explain its value under this vector or named test.")
    @Nullable
    String vector;

    @Override
    protected Report report(Design design, Run run) {
        Netlist read = design.netlist();
        int signal = design.signal(signalName);
        Cube given = vector == null ? null : design.vector(vector);
        ExplainJob job = new ExplainJob(design, Site.stem(signal));
        List<String> dependsOn = job.dependsOn();
        List<String> reaches = job.reaches().stream().distinct().toList();
        Report report = new Report()
                .put("signal", read.name(signal))
                .put("level", read.level(signal))
                .put("dependsOn", dependsOn)
                .put("reaches", reaches)
                .row("signal", describe(read, signal));
        addTests(report, design, job.site(), run.budget());
        report.row("depends on", set(dependsOn)).row("reaches", set(reaches));
        Stream.of("vector", "value", "fixedBy", "flippedBy").forEach(key -> report.put(key, null));
        if (given != null) {
            addValue(report, job, given, run);
        }
        return report;
    }

    private static String describe(Netlist netlist, int signal) {
        Definition definition = netlist.definition(signal);
        String pins = Phrases.firstOf(definition.pins().stream().map(Word::text).toList(), MEMBERS_SHOWN);
        String driver =
                definition.type() == GateType.INPUT ? ", an input" : " = " + definition.type() + "(" + pins + ")";
        return netlist.name(signal) + driver + ", level " + netlist.level(signal);
    }

    private static void addTests(Report report, Design design, Site site, Budget budget) {
        List<TestJob.Answer> tests = new TestJob(design, Engine.SAT, Aim.MINIMUM, 1).run(design.faultsAt(site), budget);
        report.put("tests", tests);
        for (TestJob.Answer test : tests) {
            String cube = test.cube() == null || test.cube().length() <= WIDEST_POSITIONAL
                    ? test.cube()
                    : design.vectors().named(test.cube());
            report.row(
                    test.fault(),
                    cube == null ? test.status().word() : "test " + cube + (test.optimal() ? ", shortest" : ""));
            if (test.status() == FaultStatus.UNDECIDED) {
                report.exit(ExitCode.UNDECIDED);
            }
        }
    }

    private static void addValue(Report report, ExplainJob job, Cube given, Run run) {
        Design design = job.design();
        Cube filled = Constraints.filledWithZeros(design, given, run.budget());
        Constraints.brokenBy(design, filled).ifPresent(line -> run.terminal().warn("the vector breaks " + line));
        ExplainJob.Value found = job.under(filled, run.budget());
        String applied = design.vectors().text(filled);
        report.put("vector", applied)
                .put("value", found.value())
                .put("fixedBy", found.fixedBy())
                .put("flippedBy", found.flippedBy())
                .row(
                        "vector",
                        applied
                                + (given.equals(filled)
                                        ? ""
                                        : " (X bits are filled with 0, or as the constraints need)"))
                .row("value", found.value() == null ? "unknown" : found.value())
                .row("fixed by", set(found.fixedBy()) + (found.irreducible() ? "" : " (stopped early: fewer may do)"))
                .row("flipped by", set(found.flippedBy()));
        if (!found.irreducible()) {
            report.exit(ExitCode.UNDECIDED);
        }
    }

    private static String set(List<String> members) {
        return "{" + Phrases.firstOf(members, MEMBERS_SHOWN) + "}";
    }

    @Override
    protected Design prepared(Design design, InputFiles inputs) {
        Design ready = design.in(design.mode().with(TestMode.Feature.STUCK_LINES));
        return vector == null ? ready : ready.acceptingArgument(vector);
    }
}
