package faultline.server.cli.diagnosis;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.cli.run.EngineFlag;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.FaultFlags;
import faultline.server.cli.run.InputFiles;
import faultline.server.cli.run.NetlistVerb;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.design.Design;
import faultline.server.jobs.ClassesJob;
import faultline.solver.fault.Fault;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "classes", description = "Split faults into the classes that no vector tells apart.")
public final class ClassesVerb extends NetlistVerb {
    @Parameters(index = "1..*", paramLabel = "FAULT", description = "Faults in quotes (default: every testable one).")
    List<String> named = new ArrayList<>();

    @Mixin
    FaultFlags faultFlags = new FaultFlags();

    @Mixin
    EngineFlag engineFlag = new EngineFlag();

    @Override
    protected Report report(Design design, Run run) {
        if (!named.isEmpty() && faultFlags.choose()) {
            throw new InputException("give either faults, or --faults FILE or --all-faults");
        }
        List<Fault> faults = named.isEmpty()
                ? faultFlags.select(design, run.inputs())
                : FaultFlags.named(design, named).stream().distinct().toList();
        boolean onlyTestable = named.isEmpty() && faultFlags.file == null;
        ClassesJob.Result found =
                new ClassesJob(design, faults, onlyTestable, engineFlag.engine, run.seed()).run(run.budget());
        Report report = new Report()
                .put("faults", found.faults())
                .put("classes", found.classes())
                .put("undecided", found.undecidedFaults())
                .put("undecidedPairs", found.undecidedPairs())
                .put("work", run.budget().work())
                .row("faults", found.faults())
                .row("classes", found.classes().size());
        if (found.undecidedFaults() > 0) {
            report.row("undecided", Phrases.count(found.undecidedFaults(), "fault") + " may be redundant");
        }
        if (found.undecidedPairs() > 0) {
            report.row("undecided", Phrases.count(found.undecidedPairs(), "pair") + " may be equivalent too");
        }
        return report.rows(
                        "equivalent",
                        found.classes().stream()
                                .filter(members -> members.size() > 1)
                                .map(members -> String.join(", ", members)))
                .exit(ExitCode.of(false, found.undecidedFaults() > 0 || found.undecidedPairs() > 0));
    }

    @Override
    protected Design prepared(Design design, InputFiles inputs) {
        return faultFlags.prepared(design, inputs, named);
    }
}
