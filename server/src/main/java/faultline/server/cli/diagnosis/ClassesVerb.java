package faultline.server.cli.diagnosis;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.cli.run.ArgumentFaults;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.FaultFlags;
import faultline.server.cli.run.NetlistVerb;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.design.Design;
import faultline.solver.diagnosis.Classes;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSet;
import faultline.solver.generation.TestSetGenerator;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "classes", description = "Split faults into the classes that no vector tells apart.")
public final class ClassesVerb extends NetlistVerb {
    @Parameters(index = "1..*", paramLabel = "FAULT", description = "Faults in quotes (default: every testable one).")
    List<String> named = new ArrayList<>();

    @Mixin
    FaultFlags faultFlags = new FaultFlags();

    @Override
    protected Report report(Design design, Run run) {
        if (!named.isEmpty() && (faultFlags.file != null || faultFlags.uncollapsed)) {
            throw new InputException("give either faults, or --faults FILE or --all-faults");
        }
        List<Fault> faults = named.isEmpty()
                ? faultFlags.select(design, run.inputs())
                : ArgumentFaults.faults(design, named).stream().distinct().toList();
        Budget budget = run.budget();
        if (!named.isEmpty() || faultFlags.file != null) {
            return report(design, faults, Classes.of(design.circuit(), faults, List.of(), run.seed(), budget), 0)
                    .put("work", budget.work());
        }
        TestSet tests = TestSetGenerator.decideAll(design.circuit(), faults, run.seed(), budget);
        List<Fault> testable = IntStream.range(0, faults.size())
                .filter(fault -> tests.statuses().get(fault).countsAsTestable())
                .mapToObj(faults::get)
                .toList();
        Classes classes = Classes.of(design.circuit(), testable, tests.vectors(), run.seed(), budget);
        return report(design, testable, classes, tests.count(FaultStatus.UNDECIDED))
                .put("work", budget.work());
    }

    private Report report(Design design, List<Fault> faults, Classes classes, int undecidedFaults) {
        List<List<String>> names =
                classes.of(faults).stream().map(design::names).toList();
        Report report = new Report()
                .put("faults", faults.size())
                .put("classes", names)
                .put("undecided", undecidedFaults)
                .put("undecidedPairs", classes.undecidedPairs())
                .row("faults", faults.size())
                .row("classes", classes.count());
        if (undecidedFaults > 0) {
            report.row("undecided", Phrases.count(undecidedFaults, "fault") + " may be redundant");
        }
        if (classes.undecidedPairs() > 0) {
            report.row("undecided", Phrases.count(classes.undecidedPairs(), "pair") + " may be equivalent too");
        }
        String label = "equivalent";
        for (List<String> members : names) {
            if (members.size() > 1) {
                report.row(label, String.join(", ", members));
                label = "";
            }
        }
        return report.exit(ExitCode.of(false, undecidedFaults > 0 || classes.undecidedPairs() > 0));
    }
}
