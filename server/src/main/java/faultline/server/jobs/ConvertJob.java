package faultline.server.jobs;

import faultline.grammar.export.FaultyNetlist;
import faultline.grammar.formats.NetlistFormat;
import faultline.grammar.formats.NetlistReader;
import faultline.grammar.formats.NetlistText;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.SpecialLogic;
import faultline.grammar.netlist.StuckSite;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import faultline.server.design.lowering.TestMode;
import faultline.solver.fault.Fault;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Writes a design in another format, with the fault wired in if there is one. The text is read back, so the warnings say what
 * really changed.
 *
 * @param target where the file will be, from where the paths in annotations then start
 */
public record ConvertJob(Design design, Fault fault, NetlistFormat format, Path target) {
    private static final int SHOWN = 3;

    /** With the number of collapsed faults that the text has. */
    public record Result(String text, List<String> warnings, int faults) {}

    public Result run() {
        boolean isGood = fault.size() == 0;
        if (design.defects(fault).stream().anyMatch(defect -> !(defect instanceof StuckSite line) || line.isSlow())) {
            throw new InputException(
                    "only stuck-at faults can be wired in; for another part's responses, use 'simulate --fault'");
        }
        Netlist netlist = isGood ? design.netlist() : FaultyNetlist.of(design.netlist(), design.sites(fault));
        Path from = Path.of(netlist.source().name());
        NetlistText written = NetlistText.of(netlist, format, path -> FileNames.moved(path, from, target));
        Netlist again = Design.read(NetlistReader.PLAIN, new SourceText(target.toString(), written.text()));
        if (!again.hasCircuit()) {
            throw new IllegalStateException("the converted netlist cannot be read back: " + again.problems());
        }
        Design converted = new Design(again);
        List<String> warnings = new ArrayList<>();
        if (!written.renamed().isEmpty()) {
            warnings.add("renamed "
                    + Phrases.firstOf(
                            written.renamed().stream().map(Phrases::quote).toList(), SHOWN)
                    + ", which the format cannot spell; '#@ name' lines keep the old names");
        }
        (isGood ? faultListChange(design.in(TestMode.of(netlist)), converted) : renamedPorts(design, converted))
                .ifPresent(warnings::add);
        if (design.netlist().flipFlops().stream()
                .anyMatch(flipFlop -> !flipFlop.resets().isEmpty())) {
            warnings.add(
                    "asynchronous sets and resets become logic before the flip-flop; '#@ constrain' lines hold them idle");
        }
        if (design.hasSeveralClockEdges()) {
            warnings.add(
                    "every flip-flop now captures on one clock edge; test the original for what its clocks really do");
        }
        warnings.addAll(losses(design.netlist()));
        again.problems().stream()
                .filter(Problem::isError)
                .limit(SHOWN)
                .forEach(problem -> warnings.add(
                        "the annotation at " + problem.span().location() + " no longer fits: " + problem.message()));
        return new Result(written.text(), warnings, converted.faults().size());
    }

    /** What a flat file of gates cannot say. */
    private List<String> losses(Netlist netlist) {
        SpecialLogic special = netlist.special();
        List<String> losses = new ArrayList<>();
        if (!special.latches().isEmpty() && format == NetlistFormat.BENCH) {
            losses.add("latches and clock gates become multiplexers, which are unknown while they hold");
        }
        if (special.unknowns().stream().anyMatch(unknown -> unknown.cause() == SpecialLogic.Cause.BUS)) {
            losses.add("tri-state drivers become gates"
                    + (special.buses().isEmpty() ? "" : "; '#@ constrain' lines keep them from contention"));
        }
        if (!special.bidirectionals().isEmpty()) {
            SpecialLogic.Bidirectional first = special.bidirectionals().get(0);
            losses.add("a bidirectional port such as " + Phrases.quote(first.port())
                    + " becomes an output, and the inputs " + Phrases.quote(first.value()) + " and "
                    + Phrases.quote(first.drive()));
        }
        if (special.unknowns().stream()
                .anyMatch(unknown -> unknown.cause() != SpecialLogic.Cause.LATCH || format == NetlistFormat.BENCH)) {
            boolean isMoreHopeful = IntStream.range(0, netlist.signalCount())
                    .anyMatch(gate -> netlist.written(gate).isPresent());
            losses.add(
                    "black boxes, cut loops and other unknown values become constants that '#@ unknown' lines name; other tools take them for 0"
                            + (isMoreHopeful
                                    ? ". Multiplexers may now hide an unknown select that the cells do not"
                                    : ""));
        }
        if (netlist.flipFlops().stream().anyMatch(flipFlop -> flipFlop.secondClock() != null)) {
            losses.add("master-slave flip-flops lose their second clock");
        }
        return losses;
    }

    private static Optional<String> renamedPorts(Design before, Design after) {
        return IntStream.range(0, before.ports().responseWidth())
                .filter(bit ->
                        !before.ports().responseName(bit).equals(after.ports().responseName(bit)))
                .mapToObj(
                        bit -> before.ports().responseName(bit) + " is now "
                                + after.ports().responseName(bit)
                                + ", as the fault parts an output from the signal of its name; match ports by their order (ABC: cec -n)")
                .findFirst();
    }

    private static Optional<String> faultListChange(Design before, Design after) {
        List<Fault> old = before.allFaults();
        List<Fault> fresh = after.allFaults();
        int oldClasses = before.faults().size();
        int freshClasses = after.faults().size();
        if (old.size() != fresh.size() || oldClasses != freshClasses) {
            return Optional.of("the fault list changes from " + oldClasses + " faults to " + freshClasses
                    + " (uncollapsed, from " + old.size() + " to " + fresh.size()
                    + "), as the format has other gates; test the original if its own faults matter");
        }
        Set<String> names = new HashSet<>(after.names(fresh));
        List<String> respelled =
                before.names(old).stream().filter(name -> !names.contains(name)).toList();
        return respelled.isEmpty()
                ? Optional.empty()
                : Optional.of("the fault list keeps its size, but " + Phrases.firstOf(respelled, SHOWN)
                        + " get other names: a branch is now named after the signal that its gate drives");
    }
}
