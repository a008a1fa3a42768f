package faultline.server.cli.patterns;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.cli.run.ArgumentFaults;
import faultline.server.cli.run.EngineFlag;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.FaultFlags;
import faultline.server.cli.run.NetlistVerb;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.cli.run.ShorteningFlags;
import faultline.server.design.Design;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.cp.CpQuestions;
import faultline.solver.fault.Fault;
import faultline.solver.generation.EachFault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.Verdict;
import faultline.solver.generation.shortest.Aim;
import faultline.solver.generation.shortest.Goal;
import faultline.solver.generation.shortest.Shortest;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import faultline.solver.work.Workers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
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
        boolean listed = all || faultFlags.file != null || faultFlags.uncollapsed;
        if (listed == !named.isEmpty()) {
            throw new InputException("give either faults, or --all or --faults FILE");
        }
        List<Fault> faults = listed ? faultFlags.select(design, run.inputs()) : ArgumentFaults.faults(design, named);

        List<Goal> goals = faults.stream().map(Goal::detecting).toList();
        List<Verdict> verdicts = decide(design.circuit(), faults, run.budget());
        List<Shortest> found = shortening.shorten(design.circuit(), goals, verdicts, engine, run);
        return summary(listing(design.names(faults), found), found, run)
                .exit(ExitCode.of(false, verdicts.contains(Verdict.UNDECIDED)));
    }

    private List<Verdict> decide(Circuit circuit, List<Fault> faults, Budget budget) {
        if (!engine.isCp()) {
            return EachFault.decide(new Gates(circuit), faults, budget);
        }
        return new Workers<>(budget.threads(), () -> circuit).map(faults.size(), budget, (shared, i, own) -> {
            budget.reportCount("Finding tests", i, faults.size(), "faults decided");
            return CpQuestions.decide(shared, faults.get(i), own);
        });
    }

    private static Report listing(List<String> names, List<Shortest> found) {
        List<Report> tests = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            Verdict verdict = found.get(i).verdict();
            tests.add(new Report()
                    .put("fault", names.get(i))
                    .put("status", FaultStatus.of(verdict).word())
                    .put("cube", verdict instanceof Verdict.Detected test ? test.cube() : null)
                    .put("optimal", found.get(i) instanceof Shortest.Proven));
        }
        return new Report().put("tests", tests).product(out -> {
            for (int i = 0; i < names.size(); i++) {
                Verdict verdict = found.get(i).verdict();
                String answer = verdict instanceof Verdict.Detected test
                        ? test.cube().toString()
                        : FaultStatus.of(verdict).word();
                out.append(names.get(i)).append(' ').append(answer).append('\n');
            }
        });
    }

    private Report summary(Report report, List<Shortest> found, Run run) {
        List<Cube> cubes = found.stream()
                .flatMap(result ->
                        result.verdict() instanceof Verdict.Detected test ? Stream.of(test.cube()) : Stream.empty())
                .toList();
        long bits = cubes.stream().mapToLong(Cube::width).sum();
        long specified = cubes.stream().mapToLong(Cube::specifiedCount).sum();
        long proven = found.stream().filter(Shortest.Proven.class::isInstance).count();
        BigDecimal percentX = bits == 0 ? null : Report.percent(bits - specified, bits);
        report.put("percentX", percentX)
                .put("work", run.budget().work())
                .put("seconds", run.seconds())
                .row("faults", found.size())
                .row("cubes", cubes.size() + (percentX == null ? "" : ", " + percentX + "% X"));
        long undecided = found.stream()
                .filter(result -> result.verdict().equals(Verdict.UNDECIDED))
                .count();
        if (undecided > 0) {
            report.row("undecided", undecided);
        }
        if (shortening.aim() != Aim.ANY && !cubes.isEmpty()) {
            report.row("proven shortest", proven);
            if (!flags.json && flags.outputFile().isEmpty()) {
                // The lines take standard output, and do not say what is proven.
                run.endProgress();
                run.terminal()
                        .err()
                        .println("proven shortest: " + proven + " of " + Phrases.count(cubes.size(), "cube"));
            }
        }
        return report.row("seconds", run.seconds());
    }
}
