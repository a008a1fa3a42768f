package faultline.server.design.scan;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.netlist.SpecialLogic;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.stream.IntStream;

/** What in a netlist stands in a tester's way, each with its place, its cost in coverage and its remedy. */
public final class ScanRules {
    /** The code of a rule whose breach leaves no tester a way to apply a pattern. */
    public static final String BLOCKS_TESTER = "scan-error";

    private static final String COSTS_COVERAGE = "scan";
    private static final int NAMES_SHOWN = 4;
    private static final int MOST_PLACES = 20;

    private final Netlist netlist;
    private final Clocks clocks;
    private final List<Problem> found = new ArrayList<>();
    private final Map<Problem, Problem> reworded = new HashMap<>();

    private ScanRules(Netlist netlist, Clocks clocks) {
        this.netlist = netlist;
        this.clocks = clocks;
    }

    /** The netlist with the rules that it breaks. All are warnings, since tests can still be made. */
    static Netlist applied(Netlist netlist, Clocks clocks) {
        ScanRules rules = new ScanRules(netlist, clocks);
        ShiftRules.broken(netlist, clocks)
                .forEach(error -> rules.found.add(Problem.warning(error.span(), error.code(), error.message())));
        rules.checkClocks();
        rules.checkChains();
        rules.checkUnknowns();
        return netlist.rewording(rules.reworded).withImplied(List.of(), rules.found);
    }

    /** A netlist's problems for whoever asks whether it is sound: one that no tester could test is not. */
    public static List<Problem> checked(Netlist netlist) {
        return netlist.problems().stream()
                .map(problem -> problem.code().equals(BLOCKS_TESTER)
                        ? Problem.error(problem.span(), problem.code(), problem.message())
                        : problem)
                .toList();
    }

    public static boolean hasChains(Netlist netlist) {
        return !netlist.soundAnnotations(Annotation.Chain.class).isEmpty();
    }

    /** The flip-flops that no chain holds, in a design that has chains. */
    public static BitSet unscanned(Netlist netlist) {
        Ports ports = netlist.ports();
        BitSet loose = NetlistCone.of(IntStream.range(ports.inputCount(), hasChains(netlist) ? ports.vectorWidth() : 0)
                .map(ports::vectorSignal));
        netlist.soundAnnotations(Annotation.Chain.class)
                .forEach(chain -> chain.cells().forEach(cell -> loose.clear(netlist.signal(cell.text()))));
        return loose;
    }

    private void checkChains() {
        BitSet loose = unscanned(netlist);
        if (!loose.isEmpty()) {
            warn(
                    loose,
                    "no chain holds %s, so a tester can neither load nor read "
                            + (loose.cardinality() == 1 ? "it" : "them") + ". " + cost(loose, loose)
                            + "; extend a chain, or give --assume-scan to count as if one did");
        } else if (!hasChains(netlist)
                && !netlist.flipFlops().isEmpty()
                && netlist.flipFlops().stream().allMatch(flipFlop -> flipFlop.scanEnable() == null)) {
            warn(
                    NetlistCone.of(
                            netlist.flipFlops().stream().mapToInt(flipFlop -> netlist.signal(flipFlop.signal()))),
                    "no flip-flop is in a scan chain, so no tester can apply these vectors, and all coverage is assumed; 'faultline scan' puts %s into chains");
        }
    }

    private void checkClocks() {
        BitSet loose = unscanned(netlist);
        List<Hardware.FlipFlop> tested = netlist.flipFlops().stream()
                .filter(flipFlop -> !loose.get(netlist.signal(flipFlop.signal())))
                .toList();
        Map<Integer, BitSet> derived = new LinkedHashMap<>();
        Map<Integer, BitSet> glitching = new LinkedHashMap<>();
        Map<Integer, Boolean> mayGlitch = new HashMap<>();
        for (Hardware.FlipFlop flipFlop : tested) {
            int clock = flipFlop.clock() == null
                    ? Netlist.NO_SIGNAL
                    : netlist.signal(flipFlop.clock().signal());
            Optional<Clocks.Route> route = clocks.of(flipFlop);
            if (clock != Netlist.NO_SIGNAL
                    && route.isEmpty()
                    && !hasChains(netlist)
                    && !clocks.idle().of(clock).isConstant()) {
                derived.computeIfAbsent(clock, key -> new BitSet()).set(netlist.signal(flipFlop.signal()));
            } else if (route.isPresent()
                    && mayGlitch.computeIfAbsent(clock, key -> clocks.mayGlitch(clock, route.get()))) {
                glitching.computeIfAbsent(clock, key -> new BitSet()).set(netlist.signal(flipFlop.signal()));
            }
        }
        first(derived)
                .forEach(
                        (clock, flipFlops) -> warn(
                                flipFlops,
                                "the clock " + name(clock) + " does not come straight from an input, and %s "
                                        + (flipFlops.cardinality() == 1 ? "is" : "are")
                                        + " taken to capture on every vector. On a chip that does not: "
                                        + lowerFirst(cost(flipFlops, flipFlops))
                                        + "; hold the logic on it open with '#@ constrain', or let 'faultline scan' bypass it"));
        first(glitching)
                .forEach((clock, flipFlops) -> warn(
                        flipFlops,
                        "the gate on the clock " + name(clock)
                                + " can change during a pulse, and what %s captures then is not compared. "
                                + cost(new BitSet(), flipFlops) + "; use a clock gate with a latch"));
        BitSet racing = new ClockDomains(netlist, clocks, tested).clockAsData();
        if (!racing.isEmpty()) {
            warn(
                    racing,
                    "a clock also feeds the data of %s. That is a race, so such a capture is not compared. "
                            + cost(new BitSet(), racing) + "; block the clock's way to the data in a test mode");
        }
    }

    /** One for each black box, and one for all sources of each other kind. */
    private void checkUnknowns() {
        BitSet open = NetlistCone.of(netlist.special().latches().stream()
                .filter(latch -> latch.isClockGate()
                        || clocks.idle()
                                .of(netlist.pinSource(netlist.signal(latch.signal()), 0))
                                .isConstant(true))
                .mapToInt(latch -> netlist.signal(latch.held())));
        Multimaps.index(
                        netlist.special().unknowns().stream()
                                .filter(source -> netlist.signal(source.signal()) != Netlist.NO_SIGNAL
                                        && !open.get(netlist.signal(source.signal())))
                                .iterator(),
                        source ->
                                source.cause() + (source.cause() == SpecialLogic.Cause.BLACK_BOX ? source.owner() : ""))
                .asMap()
                .values()
                .stream()
                .limit(MOST_PLACES)
                .forEach(alike -> warnOfUnknowns(List.copyOf(alike)));
    }

    /** Where reading the netlist has warned of the source, that warning gets the cost and the remedy. */
    private void warnOfUnknowns(List<SpecialLogic.Unknown> alike) {
        SpecialLogic.Unknown first = alike.get(0);
        List<String> owners = alike.stream()
                .map(source -> Phrases.quote(source.owner()))
                .distinct()
                .toList();
        String[] words = words(first.cause());
        String cost =
                cost(NetlistCone.of(alike.stream().mapToInt(source -> netlist.signal(source.signal()))), new BitSet())
                        + "; " + words[1];
        Optional<Problem> earlier = netlist.problems().stream()
                .filter(problem -> !reworded.containsKey(problem) && isAbout(problem, first))
                .findFirst();
        earlier.ifPresentOrElse(
                old -> reworded.put(
                        old,
                        Problem.warning(
                                old.span(),
                                old.code(),
                                old.message() + ". "
                                        + (owners.size() == 1
                                                ? cost
                                                : "With the others of its kind, " + lowerFirst(cost)))),
                () -> found.add(Problem.warning(
                        first.span(),
                        "unknown-source",
                        "unknown values come from " + words[0] + ": " + Phrases.firstOf(owners, NAMES_SHOWN) + ". "
                                + cost)));
    }

    private static boolean isAbout(Problem warning, SpecialLogic.Unknown source) {
        return switch (source.cause()) {
            case BLACK_BOX ->
                warning.code().equals("black-box")
                        && warning.span().start() == source.span().start();
            case X_CONSTANT, OPEN_PIN, UNDRIVEN ->
                warning.code().equals("tied-off") && warning.span().equals(source.span());
            case LOOP -> warning.code().equals("cut-loop");
            case BUS, LATCH -> false;
        };
    }

    /** What the source is, and the remedy. */
    private static String[] words(SpecialLogic.Cause cause) {
        return switch (cause) {
            case BLACK_BOX -> new String[] {"a black box", "give its model, or bypass its outputs in a test mode"};
            case X_CONSTANT -> new String[] {"a constant x or z", "tie it to 0 or 1"};
            case OPEN_PIN -> new String[] {"an open pin", "connect it"};
            case UNDRIVEN -> new String[] {"a net with no driver", "drive it"};
            case BUS -> new String[] {"a bus while it floats", "let exactly one driver be on in a test mode"};
            case LOOP -> new String[] {"a combinational loop", "break it in a test mode"};
            case LATCH -> new String[] {"a latch while it is shut", "make it transparent in a test mode"};
        };
    }

    /** A bound from the wiring alone: the lines from which every path to a known response meets an unknown value. */
    private String cost(BitSet unknown, BitSet unread) {
        BitSet spoilt = NetlistCone.fanOut(netlist, unknown, NetlistCone.Pins.ALL);
        Ports ports = netlist.ports();
        IntFunction<BitSet> seenFrom = without -> NetlistCone.fanIn(
                netlist,
                NetlistCone.of(IntStream.range(0, ports.responseWidth())
                        .mapToObj(ports::responseLoad)
                        .filter(load -> without == 0 || !(load instanceof Load.Pin pin && unread.get(pin.gate())))
                        .mapToInt(load -> netlist.siteFeeding(load).signal())
                        .filter(signal -> without == 0 || !spoilt.get(signal))),
                NetlistCone.Pins.ALL);
        BitSet seen = seenFrom.apply(0);
        long all = lines(seen);
        seen.andNot(seenFrom.apply(1));
        return "That puts up to " + Phrases.percent(lines(seen), Math.max(1, all)) + "% of the coverage at risk";
    }

    private long lines(BitSet signals) {
        return signals.stream()
                .filter(signal -> !netlist.hasNoFaults(signal))
                .mapToLong(signal -> netlist.loadCount(signal) > 1 ? 1 + netlist.loadCount(signal) : 1)
                .sum();
    }

    private static String lowerFirst(String text) {
        return Character.toLowerCase(text.charAt(0)) + text.substring(1);
    }

    private static Map<Integer, BitSet> first(Map<Integer, BitSet> places) {
        return Maps.filterKeys(
                places, Set.copyOf(places.keySet().stream().limit(MOST_PLACES).toList())::contains);
    }

    private String name(int signal) {
        return Phrases.quote(netlist.name(signal));
    }

    private void warn(BitSet flipFlops, String message) {
        String names =
                Phrases.firstOf(Lists.transform(flipFlops.stream().boxed().toList(), this::name), NAMES_SHOWN);
        found.add(Problem.warning(
                netlist.definition(flipFlops.nextSetBit(0)).span(),
                COSTS_COVERAGE,
                message.replaceFirst("%s", Matcher.quoteReplacement(names))));
    }
}
