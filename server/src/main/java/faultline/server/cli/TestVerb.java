package faultline.server.cli;

import faultline.grammar.text.InputException;
import faultline.server.analysis.design.Design;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestGenerator;
import faultline.solver.generation.Verdict;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import faultline.solver.work.Workers;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "test", description = "Find a test cube for each fault, or prove that it has none.")
final class TestVerb extends NetlistVerb {
    @Parameters(index = "1..*", paramLabel = "FAULT", description = "Faults in quotes, such as '16/0' or '11->19/1'.")
    List<String> named = new ArrayList<>();

    @Option(names = "--all", description = "Every fault of the fault list.")
    boolean all;

    @Mixin
    FaultFlags faultFlags = new FaultFlags();

    @Override
    Report report(Design design, Run run) {
        boolean listed = all || faultFlags.file != null || faultFlags.uncollapsed;
        if (listed == !named.isEmpty()) {
            throw new InputException("give either faults, or --all or --faults FILE");
        }
        List<Fault> faults = listed
                ? faultFlags.select(design, run.inputs())
                : named.stream()
                        .map(argument -> InputFiles.fault(design, argument))
                        .toList();
        Budget budget = run.budget();
        Gates gates = new Gates(design.circuit());
        List<Verdict> verdicts = new Workers<>(budget.threads(), () -> new TestGenerator(gates))
                .map(faults.size(), (generator, i) -> generator.decide(faults.get(i), budget));

        List<Report> tests = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        long bits = 0;
        long specified = 0;
        for (int i = 0; i < faults.size(); i++) {
            String name = design.name(faults.get(i));
            String status = FaultStatus.of(verdicts.get(i)).word();
            Cube cube = verdicts.get(i) instanceof Verdict.Detected test ? test.cube() : null;
            tests.add(new Report()
                    .put("fault", name)
                    .put("status", status)
                    .put("cube", cube)
                    .put("optimal", false));
            lines.add(name + " " + (cube == null ? status : cube));
            bits += cube == null ? 0 : cube.width();
            specified += cube == null ? 0 : cube.specifiedCount();
        }
        return new Report()
                .put("tests", tests)
                .put("percentX", bits == 0 ? null : Report.percent(bits - specified, bits))
                .row("faults", faults.size())
                .product(lines)
                .exit(ExitCode.of(false, verdicts.contains(Verdict.UNDECIDED)));
    }
}
