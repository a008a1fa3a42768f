package faultline.server.cli.netlists;

import faultline.grammar.annotation.Labels;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.cli.run.CommonFlags;
import faultline.server.cli.run.FaultFlags;
import faultline.server.cli.run.InputFiles;
import faultline.server.cli.run.NetlistVerb;
import faultline.server.cli.run.OutputFiles;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.design.Design;
import faultline.server.schematic.Overlay;
import faultline.server.schematic.Schematic;
import faultline.server.schematic.Stimulus;
import faultline.server.schematic.View;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "draw", description = "Draw a circuit, or a signal's cone, as SVG.")
public final class DrawVerb extends NetlistVerb {
    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "SIGNAL",
            description = "Draw only its fan-in cone; for an input, its fan-out cone.")
    @Nullable
    String signal;

    @Option(names = "--vector", paramLabel = "V", description = "Show the values under this vector or named test.")
    @Nullable
    String vector;

    @Option(
            names = "--fault",
            paramLabel = "FAULT",
            description = "Show its effect; without --vector, under a test for it.")
    @Nullable
    String fault;

    @Option(names = "--compare", paramLabel = "FAULT", description = "Show this fault's effect beside that of --fault.")
    @Nullable
    String compared;

    @Option(
            names = "--max-gates",
            paramLabel = "N",
            description = "Cut the picture off at N gates (default 200, at most 1000).")
    int maxGates = View.DEFAULT_GATE_LIMIT;

    @Override
    protected Report report(Design design, Run run) {
        checkFlags(run);
        View view =
                signal == null ? View.circuit(maxGates) : View.cone(design.netlist(), design.signal(signal), maxGates);
        Schematic schematic = draw(design, view, overlay(design, run), run.budget());
        Report report = new Report()
                .put("gates", schematic.gateCount())
                .put("hiddenGates", schematic.hiddenGateCount())
                .put("notes", schematic.notes())
                .row("drawn", schematic.title() + ", " + Phrases.count(schematic.gateCount(), "gate"))
                .product(out -> out.append(schematic.figure()));
        schematic.notes().forEach(note -> report.row("", note));
        flags.outputFile().ifPresent(path -> report.row("written to", path));
        return report;
    }

    private void checkFlags(Run run) {
        CommonFlags.requireRange("--max-gates", maxGates, 1, View.MOST_GATES);
        if (compared != null && fault == null) {
            throw new InputException("--compare needs --fault, the fault to compare with");
        }
        flags.outputFile().ifPresent(path -> {
            if (!Set.of("svg", "json", "").contains(OutputFiles.extension(path))) {
                throw new InputException(path + ": draw writes SVG, so the name must end in .svg");
            }
            run.outputs().requireWritable(path);
        });
    }

    private Overlay overlay(Design design, Run run) {
        List<Fault> faults = FaultFlags.named(
                design, Stream.of(fault, compared).filter(Objects::nonNull).toList());
        Optional<Stimulus> stimulus = Optional.empty();
        if (vector != null) {
            String name = Labels.objection(vector).isEmpty() ? vector : "the vector";
            stimulus = Optional.of(Stimulus.named(design, name, design.vector(vector)));
        } else if (!faults.isEmpty()) {
            stimulus = Stimulus.showing(design, run.inputs().tests(design, null), faults, run.budget());
        }
        return stimulus.map(chosen -> chosen.simulate(design, faults, run.budget()))
                .orElseGet(() ->
                        Overlay.ofSites(faults.stream().map(design::defects).toList()));
    }

    private static Schematic draw(Design design, View view, Overlay overlay, Budget budget) {
        try {
            return new Schematic(design.netlist(), view, overlay, budget::isInterrupted);
        } catch (CancellationException e) {
            throw budget.isCancelled()
                    ? e
                    : new InputException("stopped before the picture was laid out; a lower --max-gates is quicker");
        }
    }

    @Override
    protected Design prepared(Design design, InputFiles inputs) {
        Design ready = design.acceptingFaults(
                Stream.of(fault, compared).filter(Objects::nonNull).toList());
        return vector == null ? ready : ready.acceptingArgument(vector);
    }
}
