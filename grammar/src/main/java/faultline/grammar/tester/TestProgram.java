package faultline.grammar.tester;

import com.google.common.base.Strings;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.FluentIterable;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.patterns.TestPattern;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * What a tester does to apply patterns, which STIL, the testbench and the cycle table all spell: a setup cycle, a chain test,
 * and then for each pattern a load and its one or two cycles. Each load is a setup cycle and a shift cycle for each cell of
 * the longest chain, and unloads what came before.
 */
public final class TestProgram {
    public static final String CHAIN_TEST = "chain_test";

    private final TesterPins pins;
    private final List<ScanPlan.Chain> chains;
    private final List<TestPattern> patterns;

    /**
     * A pattern, or one load of the chain test, which has no cycles. Each chain's bits are as its pin has them, the first to be
     * shifted first.
     *
     * @param name the pattern's number, or {@link #CHAIN_TEST} with a number from the second on
     */
    public record Test(String name, List<String> loads, List<Cycle> cycles, List<String> unloads) {}

    /** A cycle, with the name of the test that is being loaded or applied in it. */
    record Step(String test, Cycle cycle) {}

    /** Every pattern needs its response. */
    public TestProgram(Netlist netlist, ScanPlan plan, List<TestPattern> patterns) {
        pins = new TesterPins(netlist, plan);
        chains = plan.chains();
        this.patterns = patterns;
    }

    public TesterPins pins() {
        return pins;
    }

    /** The kinds of cycle that the tests have between their loads. */
    public List<Cycle.Kind> testCycles() {
        return patterns.stream().anyMatch(pattern -> pattern.vector().indexOf('~') >= 0)
                ? List.of(Cycle.Kind.CAPTURE, Cycle.Kind.LAUNCH, Cycle.Kind.AT_SPEED)
                : List.of(Cycle.Kind.CAPTURE);
    }

    /** Each is made when it is asked for. */
    public List<Test> tests() {
        int flushes = ChainTest.loads(chains);
        return new AbstractList<>() {
            @Override
            public Test get(int index) {
                return index < flushes ? flush(index) : test(patterns.get(index - flushes));
            }

            @Override
            public int size() {
                return flushes + patterns.size();
            }
        };
    }

    /** Every cycle in turn, for a format that has no procedures. Each is made when it is asked for. */
    Iterable<Step> steps() {
        List<Test> tests = tests();
        if (chains.isEmpty()) {
            return FluentIterable.from(tests).transformAndConcat(TestProgram::steps);
        }
        return FluentIterable.of(new Step("", setup()))
                .append(FluentIterable.from(ContiguousSet.closed(0, tests.size()))
                        .transformAndConcat(index -> {
                            Test test = index < tests.size()
                                    ? tests.get(index)
                                    : new Test("", noLoads(), List.of(), List.of());
                            return Iterables.concat(
                                    load(
                                            test,
                                            index == 0
                                                    ? noUnloads()
                                                    : tests.get(index - 1).unloads()),
                                    steps(test));
                        }));
    }

    private static List<Step> steps(Test test) {
        return Lists.transform(test.cycles, cycle -> new Step(test.name, cycle));
    }

    private Iterable<Step> load(Test test, List<String> unloads) {
        List<String> in = test.loads.stream().map(this::paddedLoad).toList();
        List<String> out = unloads.stream().map(this::paddedUnload).toList();
        Cycle shift = shift();
        return FluentIterable.of(new Step(test.name, setup()))
                .append(FluentIterable.from(
                                ContiguousSet.closedOpen(0, pins.plan().longestChain()))
                        .transform(position -> {
                            char[] inputs = shift.inputs().toCharArray();
                            char[] outputs = shift.outputs().toCharArray();
                            for (int chain = 0; chain < chains.size(); chain++) {
                                inputs[pins.scanIns().get(chain).input()] =
                                        in.get(chain).charAt(position);
                                outputs[pins.scanOuts().get(chain).output()] =
                                        out.get(chain).charAt(position);
                            }
                            return new Step(
                                    test.name, new Cycle(shift.kind(), new String(inputs), new String(outputs)));
                        }));
    }

    public Cycle setup() {
        return new Cycle(Cycle.Kind.SETUP, pins.whileShifting(), unstrobed());
    }

    /** A shift cycle, before the chains' bits are put in. */
    public Cycle shift() {
        return new Cycle(Cycle.Kind.SHIFT, pulsingEveryClock(pins.whileShifting()), unstrobed());
    }

    /** For a load that unloads nothing. */
    public List<String> noUnloads() {
        return chains.stream().map(chain -> "X".repeat(chain.cells().size())).toList();
    }

    /** For the last unload. */
    public List<String> noLoads() {
        return chains.stream().map(chain -> "0".repeat(chain.cells().size())).toList();
    }

    /** A short chain's bits go in last, or they would fall out at its far end. */
    public String paddedLoad(String load) {
        return Strings.padStart(load, pins.plan().longestChain(), '0');
    }

    public String paddedUnload(String unload) {
        return Strings.padEnd(unload, pins.plan().longestChain(), 'X');
    }

    private Test flush(int index) {
        List<String> loads = new ArrayList<>();
        List<String> unloads = new ArrayList<>();
        for (ScanPlan.Chain chain : chains) {
            int length = chain.cells().size();
            StringBuilder load = new StringBuilder();
            StringBuilder unload = new StringBuilder();
            for (int position = 0; position < length; position++) {
                ScanPlan.Stage cell = chain.cells().get(position);
                char bit = ChainTest.bit(index, length, position);
                load.append(bit);
                unload.append(chain.atPin(cell, chain.atPin(cell, bit, true), false));
            }
            loads.add(load.toString());
            unloads.add(unload.toString());
        }
        return new Test(CHAIN_TEST + (index == 0 ? "" : "_" + (index + 1)), loads, List.of(), unloads);
    }

    private Test test(TestPattern pattern) {
        String vector = pattern.vector();
        String response = Objects.requireNonNull(pattern.response());
        String first = applied(vector.substring(0, pins.inputBits()));
        int second = vector.indexOf('~') + 1;
        List<Cycle> cycles = second == 0
                ? List.of(strobing(Cycle.Kind.CAPTURE, first, response))
                : List.of(
                        new Cycle(Cycle.Kind.LAUNCH, first, unstrobed()),
                        strobing(Cycle.Kind.AT_SPEED, applied(vector.substring(second)), response));
        return new Test(String.valueOf(pattern.number()), atPins(vector, true), cycles, atPins(response, false));
    }

    private Cycle strobing(Cycle.Kind kind, String inputs, String response) {
        char[] outputs = unstrobed().toCharArray();
        response.getChars(0, pins.outputBits(), outputs, 0);
        for (TesterPins.Pin pin : pins.bidirectionals()) {
            if (inputs.charAt(pin.drive()) == '1') {
                outputs[pin.output()] = 'X';
            }
        }
        return new Cycle(kind, inputs, new String(outputs));
    }

    /** A vector that says nothing of pulses has every clock pulse. */
    private String applied(String bits) {
        char[] inputs = pins.withAddedInputs(bits).toCharArray();
        pins.idleLevels().forEach((input, idle) -> {
            if (inputs[input] == 'I' || inputs[input] == 'X') {
                inputs[input] = idle ? '1' : '0';
            }
        });
        boolean saysNothing = bits.indexOf('P') < 0 && bits.indexOf('I') < 0;
        return saysNothing ? pulsingEveryClock(new String(inputs)) : new String(inputs);
    }

    private String pulsingEveryClock(String levels) {
        char[] inputs = levels.toCharArray();
        pins.clocks().forEach(clock -> inputs[clock] = 'P');
        return new String(inputs);
    }

    private List<String> atPins(String bits, boolean isLoad) {
        int first = isLoad ? pins.inputBits() : pins.outputBits();
        List<String> streams = new ArrayList<>();
        for (ScanPlan.Chain chain : chains) {
            StringBuilder stream = new StringBuilder();
            chain.cells().forEach(cell -> stream.append(chain.atPin(cell, bits.charAt(first + cell.index()), isLoad)));
            streams.add(stream.toString());
        }
        return streams;
    }

    private String unstrobed() {
        return "X".repeat(pins.outputCount());
    }
}
