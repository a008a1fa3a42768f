package faultline.grammar.tester;

import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.text.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What a tester's file holds beside its patterns: its chain tests, and what each strobe of each cycle looks at. */
public final class Playback {
    private final List<Problem> problems = new ArrayList<>();
    private final Map<String, String> scanOutOfChain = new HashMap<>();
    private final List<Flush> flushes = new ArrayList<>();
    private final Map<Long, Integer> patternOfCycle = new HashMap<>();
    private final Map<Integer, NavigableMap<Long, Unload>> unloads = new HashMap<>();
    private final Map<String, TesterPins.Pin> pinOfName = new HashMap<>();
    private final TesterPins pins;
    int chainTests;
    int earlyStrobes;

    /**
     * A strobe of a bit that went through a whole chain with no capture on the way.
     *
     * @param test the label of its load
     * @param position the shift cycle of the load in which it comes out
     */
    public record Flush(String test, int chain, int position, long cycle, boolean expected) {}

    /** What was strobed: a bit of a pattern's response, or a flush. */
    public sealed interface Strobe {
        record OfPattern(int number, int bit) implements Strobe {}

        record OfFlush(Flush flush) implements Strobe {}
    }

    /** Positions from {@code first} to {@code last} come out in one cycle after another. */
    private record Unload(int pattern, int first, int last) {}

    Playback(TesterPins pins) {
        this.pins = pins;
        pins.all().forEach(pin -> pinOfName.put(pin.name(), pin));
    }

    public int chainTestCount() {
        return chainTests;
    }

    /** A pattern that strobes before its last cycle is read as two tests of one number. This counts the shorter ones. */
    public int earlyStrobeCount() {
        return earlyStrobes;
    }

    /** An error for each chain test that a good chip fails, and warnings of strobes that are not checked. */
    public List<Problem> problems() {
        return problems;
    }

    public List<Flush> flushes() {
        return flushes;
    }

    /** The chain that goes by this name in the netlist or in the file, or ends at a pin of this name. */
    public OptionalInt chain(String name) {
        String scanOut = scanOutOfChain.getOrDefault(name, name);
        return IntStream.range(0, pins.scanOuts().size())
                .filter(chain -> plan().chains().get(chain).name().equals(name)
                        || pins.scanOuts().get(chain).name().equals(scanOut))
                .findFirst();
    }

    public ScanPlan plan() {
        return pins.plan();
    }

    void nameChain(String name, String scanOut) {
        scanOutOfChain.put(name, scanOut);
    }

    /** What the pin shows in a cycle, counted from 0. Empty if the file does not look at it then. */
    public Optional<Strobe> strobe(String pinName, long cycle) {
        TesterPins.Pin pin = pinOfName.get(pinName);
        if (pin == null || pin.output() == TesterPins.NONE) {
            return Optional.empty();
        }
        Integer captured = patternOfCycle.get(cycle);
        if (captured != null) {
            return pin.output() < pins.outputBits()
                    ? Optional.of(new Strobe.OfPattern(captured, pin.output()))
                    : Optional.empty();
        }
        int chain = pins.scanOuts().indexOf(pin);
        Map.Entry<Long, Unload> run =
                unloads.getOrDefault(chain, new TreeMap<>()).floorEntry(cycle);
        if (run != null && cycle - run.getKey() <= run.getValue().last - run.getValue().first) {
            int position = (int) (run.getValue().first + cycle - run.getKey());
            return Optional.of(new Strobe.OfPattern(
                    run.getValue().pattern,
                    pins.outputBits()
                            + pins.plan()
                                    .chains()
                                    .get(chain)
                                    .cells()
                                    .get(position)
                                    .index()));
        }
        int at = Collections.binarySearch(
                flushes,
                new Flush("", chain, 0, cycle, false),
                Comparator.comparingLong(Flush::cycle).thenComparingInt(Flush::chain));
        return at < 0 ? Optional.empty() : Optional.of(new Strobe.OfFlush(flushes.get(at)));
    }

    void noteOutputs(long cycle, int pattern) {
        patternOfCycle.put(cycle, pattern);
    }

    void noteUnload(long cycle, int pattern, int chain, int position) {
        NavigableMap<Long, Unload> runs = unloads.computeIfAbsent(chain, key -> new TreeMap<>());
        Map.Entry<Long, Unload> run = runs.lastEntry();
        if (run != null
                && run.getValue().pattern == pattern
                && cycle - run.getKey() == position - run.getValue().first) {
            runs.put(run.getKey(), new Unload(pattern, run.getValue().first, position));
        } else {
            runs.put(cycle, new Unload(pattern, position, position));
        }
    }

    /** One for each statement is enough, and one of each warning. */
    void note(Problem problem) {
        boolean isNew = problem.isError()
                ? problems.isEmpty()
                        || !problems.get(problems.size() - 1).span().equals(problem.span())
                : problems.stream().noneMatch(earlier -> earlier.message().equals(problem.message()));
        if (isNew) {
            problems.add(problem);
        }
    }
}
