package faultline.server.cli.netlists;

import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Word;
import faultline.server.cli.run.ArgumentFaults;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.NetlistVerb;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.design.Design;
import faultline.server.jobs.TestProblems;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.Verdict;
import faultline.solver.generation.shortest.Aim;
import faultline.solver.generation.shortest.Goal;
import faultline.solver.generation.shortest.Shortest;
import faultline.solver.generation.shortest.ShortestCubes;
import faultline.solver.grading.DependencySets;
import faultline.solver.sat.Questions;
import faultline.solver.sat.Witness;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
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
        int signal = ArgumentFaults.signal(design, signalName);
        Cube given = vector == null ? null : design.vector(vector);
        int node = design.node(signal);
        List<String> dependsOn = Arrays.stream(DependencySets.dependsOn(design.circuit(), node))
                .mapToObj(design.ports()::vectorName)
                .toList();
        List<String> reaches = Arrays.stream(DependencySets.reaches(design.circuit(), node))
                .mapToObj(design.ports()::responseName)
                .distinct()
                .toList();
        Report report = new Report()
                .put("signal", read.name(signal))
                .put("level", read.level(signal))
                .put("dependsOn", dependsOn)
                .put("reaches", reaches)
                .row("signal", describe(read, signal));
        addTests(report, design, signal, run.budget());
        report.row("depends on", set(dependsOn)).row("reaches", set(reaches));
        Stream.of("vector", "value", "fixedBy", "flippedBy").forEach(key -> report.put(key, null));
        if (given != null) {
            addValue(report, design, node, given, run);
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

    private static void addTests(Report report, Design design, int signal, Budget budget) {
        ShortestCubes search = new ShortestCubes(design.circuit());
        List<Report> tests = new ArrayList<>();
        List<Fault> faults = Stream.of(false, true)
                .map(value -> design.fault(Site.stem(signal), value))
                .toList();
        List<Shortest> found =
                search.findAll(faults.stream().map(Goal::detecting).toList(), Aim.MINIMUM, 1, budget);
        for (int i = 0; i < faults.size(); i++) {
            Fault fault = faults.get(i);
            Shortest shortest = found.get(i);
            boolean proven = shortest instanceof Shortest.Proven;
            Verdict verdict = shortest.verdict();
            Cube cube = verdict instanceof Verdict.Detected test ? test.cube() : null;
            tests.add(new Report()
                    .put("fault", design.name(fault))
                    .put("status", FaultStatus.of(verdict).word())
                    .put("cube", cube)
                    .put("optimal", proven));
            report.row(
                    design.name(fault),
                    cube == null
                            ? FaultStatus.of(verdict).word()
                            : "test " + shown(design, cube) + (proven ? ", shortest" : ""));
            if (verdict instanceof Verdict.Undecided) {
                report.exit(ExitCode.UNDECIDED);
            }
        }
        report.put("tests", tests);
    }

    private static void addValue(Report report, Design design, int node, Cube given, Run run) {
        Budget budget = run.budget();
        Cube applied = design.filledWithZeros(given, budget);
        if (Questions.forbiddenFilling(design.circuit(), applied, budget) instanceof Witness.Found) {
            run.terminal().warn("the vector breaks " + TestProblems.brokenConstraint(design, applied));
        }
        DependencySets.FixingInputs fixing = DependencySets.fixedBy(design.circuit(), node, applied, budget);
        List<String> fixedBy =
                fixing.inputs().stream().map(design.ports()::vectorName).toList();
        List<String> flippedBy = design.names(DependencySets.flippedBy(design.circuit(), node, applied));
        int value = fixing.value() ? 1 : 0;
        report.put("vector", applied)
                .put("value", value)
                .put("fixedBy", fixedBy)
                .put("flippedBy", flippedBy)
                .row(
                        "vector",
                        applied + (given.isFull() ? "" : " (X bits are filled with 0, or as the constraints need)"))
                .row("value", value)
                .row("fixed by", set(fixedBy) + (fixing.irreducible() ? "" : " (stopped early: fewer may do)"))
                .row("flipped by", set(flippedBy));
        if (!fixing.irreducible()) {
            report.exit(ExitCode.UNDECIDED);
        }
    }

    private static String shown(Design design, Cube cube) {
        return cube.width() <= WIDEST_POSITIONAL
                ? cube.toString()
                : design.ports().namedVector(cube.toString());
    }

    private static String set(List<String> members) {
        return "{" + Phrases.firstOf(members, MEMBERS_SHOWN) + "}";
    }
}
