package faultline.server.design.scan;

import com.google.common.collect.Sets;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.PortSyntax;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Output;
import faultline.grammar.netlist.SpecialLogic;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Adds what a netlist's ports and flip-flops imply to it, as the {@code constrain}, {@code mask} and {@code chain} lines that would say so. */
public final class ScanTracer {
    private static final Pattern SCAN_OUT_NAME = Pattern.compile("(?i)scan|(^|_)s(d)?o(ut)?($|[_\\[0-9])");

    private final Netlist netlist;
    private final HeldPaths paths;
    private final Map<Integer, Integer> successors = new LinkedHashMap<>();
    private final List<Annotation> chains = new ArrayList<>();
    private final Set<Integer> inChain = new HashSet<>();

    private ScanTracer(Netlist netlist) {
        this.netlist = netlist;
        paths = new HeldPaths(netlist, Shifting.values(netlist, new Clocks(netlist)));
    }

    public static Netlist complete(Netlist netlist) {
        return netlist.hasCircuit() ? withSoundLaunch(traced(netlist)) : netlist;
    }

    private static Netlist withSoundLaunch(Netlist netlist) {
        Map<Annotation, Problem> errors = new LinkedHashMap<>();
        for (Annotation.Launch line : netlist.soundAnnotations(Annotation.Launch.class)) {
            if (line.onShift() && Shifting.enables(netlist).isEmpty()) {
                errors.put(line, Problem.error(line.span(), "scan", Shifting.NO_SCAN_ENABLE));
            }
        }
        return errors.isEmpty() ? netlist : netlist.refusing(errors);
    }

    private static Netlist traced(Netlist netlist) {
        if (netlist.hardware().isEmpty()) {
            return ScanRules.hasChains(netlist) ? ScanRules.applied(netlist, new Clocks(netlist)) : netlist;
        }
        Holds holds = new Holds(netlist);
        Map<Integer, Boolean> added = new LinkedHashMap<>(holds.added());
        Netlist chained = withChains(withHolds(netlist, added));
        List<Annotation> chains = chained.soundAnnotations(Annotation.Chain.class).stream()
                .<Annotation>map(chain -> chain)
                .filter(chain -> !netlist.annotations().contains(chain))
                .toList();
        List<Problem> warnings = new ArrayList<>(holds.warnings());
        warnings.addAll(Sets.difference(new LinkedHashSet<>(chained.problems()), new HashSet<>(netlist.problems())));
        Netlist base = netlist.withImplied(chains, warnings);
        dropNeedlessHolds(base, added);
        Clocks clocks = withBestIdleLevels(base, added);
        Netlist held = withHolds(netlist, added).withImplied(chains, warnings);
        Netlist whole = held.withClockLines(ClockLines.of(held, clocks));
        return ScanRules.applied(whole, clocks)
                .withImplied(unknownsAndMasks(whole), List.of())
                .refusing(PulseSyntax.errors(whole, clocks));
    }

    private static Netlist withHolds(Netlist netlist, Map<Integer, Boolean> holds) {
        List<Annotation> lines = new ArrayList<>();
        holds.forEach((signal, value) -> {
            Word name = netlist.definition(signal).name();
            lines.add(new Annotation.Constrain(name.span(), name, value));
        });
        return netlist.withImplied(lines, List.of());
    }

    private static List<Annotation> unknownsAndMasks(Netlist netlist) {
        List<Annotation> lines = new ArrayList<>();
        for (String output : netlist.hardware().orElseThrow().floatingOutputs()) {
            Word name = netlist.definition(netlist.signal(output)).name();
            lines.add(new Annotation.Mask(name.span(), List.of(new PortSyntax(name.span(), name, false))));
        }
        for (SpecialLogic.Unknown unknown : netlist.special().unknowns()) {
            lines.add(new Annotation.Unknown(unknown.span(), List.of(Word.at(unknown.span(), unknown.signal()))));
        }
        return lines;
    }

    /** No vector need hold the reset of a flip-flop that is unknown anyway, and none can hold one that is itself unknown. */
    private static void dropNeedlessHolds(Netlist netlist, Map<Integer, Boolean> holds) {
        BitSet unscanned = ScanRules.unscanned(netlist);
        BitSet sources = NetlistCone.unknowns(netlist);
        sources.or(unscanned);
        BitSet unknown = NetlistCone.fanOut(netlist, sources, NetlistCone.Pins.ALL);
        BitSet needed = NetlistCone.of(netlist.flipFlops().stream()
                .filter(flipFlop -> !unscanned.get(netlist.signal(flipFlop.signal())))
                .flatMap(
                        flipFlop -> Stream.concat(flipFlop.resets().stream(), Stream.ofNullable(flipFlop.scanEnable())))
                .mapToInt(level -> netlist.signal(level.signal())));
        holds.keySet()
                .removeIf(signal ->
                        netlist.type(signal) != GateType.INPUT && (unknown.get(signal) || !needed.get(signal)));
    }

    /** A clock whose both edges capture idles at the level at which the chains shift best. The holds change to say so. */
    private static Clocks withBestIdleLevels(Netlist netlist, Map<Integer, Boolean> holds) {
        Clocks first = new Clocks(withHolds(netlist, holds));
        Clocks best = first;
        for (int pin : netlist.flipFlops().stream()
                .filter(first::isTrailing)
                .flatMap(flipFlop -> first.of(flipFlop).stream())
                .map(Clocks.Route::pin)
                .distinct()
                .filter(pin -> holds.containsKey(pin) && ScanRules.hasChains(netlist))
                .toList()) {
            int errors = ShiftRules.broken(withHolds(netlist, holds), best).size();
            holds.computeIfPresent(pin, (key, level) -> !level);
            Netlist held = withHolds(netlist, holds);
            Clocks turned = new Clocks(held);
            if (ShiftRules.broken(held, turned).size() < errors) {
                best = turned;
            } else {
                holds.computeIfPresent(pin, (key, level) -> !level);
            }
        }
        return best;
    }

    private static Netlist withChains(Netlist held) {
        List<Integer> scanCells = held.flipFlops().stream()
                .filter(flipFlop -> flipFlop.scanEnable() != null)
                .map(flipFlop -> held.signal(flipFlop.signal()))
                .toList();
        boolean declared = held.annotations().stream().anyMatch(Annotation.Chain.class::isInstance);
        return declared || scanCells.isEmpty() ? held : new ScanTracer(held).trace(scanCells);
    }

    private Netlist trace(List<Integer> scanCells) {
        // A plain flip-flop is part of a chain where a scan cell shifts from it.
        for (int cell : scanCells) {
            int at = cell;
            while (isFlipFlop(at)
                    && !paths.into(at).isConstant()
                    && successors.putIfAbsent(paths.into(at).signal(), at) == null) {
                at = paths.into(at).signal();
            }
        }
        Map<Integer, Word> scanOuts = new HashMap<>();
        for (Output output : netlist.outputs()) {
            scanOuts.merge(
                    paths.of(netlist.signal(output.name().text())).signal(),
                    output.name(),
                    (one, other) -> isScanOutRatherThan(one, other) ? one : other);
        }
        for (int bit = 0; bit < netlist.ports().inputCount(); bit++) {
            follow(netlist.ports().vectorSignal(bit), scanOuts);
        }
        List<Integer> loose =
                scanCells.stream().filter(cell -> !inChain.contains(cell)).toList();
        return netlist.withImplied(chains, loose.isEmpty() ? List.of() : List.of(broken(loose)));
    }

    private boolean isScanOutRatherThan(Word one, Word other) {
        boolean isNamed = SCAN_OUT_NAME.matcher(one.text()).find();
        if (isNamed || SCAN_OUT_NAME.matcher(other.text()).find()) {
            return isNamed;
        }
        return paths.latchesBefore(netlist.signal(one.text())).size()
                < paths.latchesBefore(netlist.signal(other.text())).size();
    }

    private void follow(int scanIn, Map<Integer, Word> scanOuts) {
        List<Integer> cells = new ArrayList<>();
        for (Integer at = successors.get(scanIn); at != null; at = successors.get(at)) {
            cells.add(at);
        }
        Word scanOut = cells.isEmpty() ? null : scanOuts.get(cells.get(cells.size() - 1));
        if (scanOut != null) {
            Word input = netlist.definition(scanIn).name();
            List<Word> names =
                    cells.stream().map(cell -> netlist.definition(cell).name()).toList();
            chains.add(new Annotation.Chain(
                    input.span(), Word.at(input.span(), "chain" + (chains.size() + 1)), input, names, scanOut));
            inChain.addAll(cells);
        }
    }

    private boolean isFlipFlop(int signal) {
        return netlist.definition(signal).type().isFlipFlop();
    }

    private Problem broken(List<Integer> loose) {
        return Problem.warning(
                netlist.definition(loose.get(0)).span(),
                "scan",
                "no chain from an input to an output could be traced through "
                        + Phrases.firstOf(loose.stream().map(netlist::name).toList(), 4)
                        + "; hold any test-mode pin with '#@ constrain', or declare the chains with '#@ chain'");
    }
}
