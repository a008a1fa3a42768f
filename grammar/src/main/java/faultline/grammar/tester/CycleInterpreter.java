package faultline.grammar.tester;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Ints;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Limits;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the patterns in a tester's cycles, which is the way back from a {@link TestProgram}. Between two loads it takes up to
 * two cycles that pulse, strobe or launch. Those in which the inputs only settle are passed over, and one that only strobes is
 * joined to the pulse after it. What it cannot model is an {@link InputException}.
 */
final class CycleInterpreter {
    private static final Pattern NUMBERED_LABEL = Pattern.compile("(?i)pattern[ _]?([0-9]{1,9})");

    private final TesterPins pins;
    private final ScanPlan plan;
    private final int flipFlops;
    /** A .bench file does not, so its vectors cannot say what pulses. */
    private final boolean showsClocks;

    private final Consumer<TestPattern> sink;
    private final Playback playback;
    private final ChainTraffic chains;
    private final List<Waveform> waveforms;
    private final int[] scanIns;
    private final int[] scanOuts;
    private final BitSet chainEnds = new BitSet();
    private final BitSet supplied = new BitSet();
    private final List<Frame> frames = new ArrayList<>();
    /** What the pins other than the chains' ends do, for as long as that stays the same. */
    private @Nullable PinAction shifting;
    /** The last pattern, until the shifts have brought the rest of its response. */
    private @Nullable Supplier<TestPattern> awaitingUnload;

    private String label = "";
    private int number;
    private Span patternSpan;
    private int nextNumber = 1;
    private long cycle = -1;
    private long bitsRead;

    /** One cycle of a pattern. */
    private record Frame(String levels, BitSet pulsed, boolean isLaunch, String outputs, Span span) {
        boolean movesOn() {
            return isLaunch || !pulsed.isEmpty();
        }
    }

    CycleInterpreter(Netlist netlist, TesterPins pins, Consumer<TestPattern> sink) {
        this.pins = pins;
        this.sink = sink;
        plan = pins.plan();
        patternSpan = netlist.source().span(0, 0);
        flipFlops = netlist.ports().flipFlopCount();
        showsClocks = netlist.flipFlops().stream()
                .map(Hardware.FlipFlop::clock)
                .anyMatch(clock -> clock != null && netlist.signal(clock.signal()) != Netlist.NO_SIGNAL);
        playback = new Playback(pins);
        chains = new ChainTraffic(pins, playback);
        waveforms = new ArrayList<>(Collections.nCopies(pins.all().size(), Waveform.UNSET));
        scanIns = pins.scanIns().stream().mapToInt(pins.all()::indexOf).toArray();
        scanOuts = pins.scanOuts().stream().mapToInt(pins.all()::indexOf).toArray();
        IntStream.concat(Arrays.stream(scanIns), Arrays.stream(scanOuts)).forEach(chainEnds::set);
        netlist.supplies().forEach((signal, level) -> {
            int pin = pins.all().indexOf(pins.ofInput(netlist.ports().vectorBit(signal)));
            if (pin >= 0) {
                supplied.set(pin);
                set(pin, Waveform.usual(level ? '1' : '0').orElseThrow());
            }
        });
    }

    void requirePins(Predicate<String> isInFile, Span span) {
        for (int i = 0; i < waveforms.size(); i++) {
            TesterPins.Pin pin = pins.all().get(i);
            if (!isInFile.test(pin.name())
                    && !supplied.get(i)
                    && (chainEnds.get(i) || pin.input() < pins.inputBits())) {
                throw new InputException(
                        span,
                        "wrong-ports",
                        "these patterns are for another netlist: they have no signal " + Phrases.quote(pin.name()));
            }
        }
    }

    /** A pin goes by its place among {@link TesterPins#all}. */
    void set(int pin, Waveform waveform) {
        if (!waveforms.set(pin, waveform).equals(waveform) && !chainEnds.get(pin)) {
            shifting = null;
        }
    }

    boolean isScanIn(int pin) {
        return Ints.contains(scanIns, pin);
    }

    boolean idlesHigh(int pin) {
        return pin != TesterPins.NONE
                && pins.idleLevels().getOrDefault(pins.all().get(pin).input(), false);
    }

    void nameChain(String name, String scanOut) {
        playback.nameChain(name, scanOut);
    }

    void warn(Span span, String message) {
        playback.note(Problem.warning(span, "unchecked-strobe", message));
    }

    /** "pattern 7" gives the next pattern its number. */
    void label(String text) {
        Matcher numbered = NUMBERED_LABEL.matcher(text);
        nextNumber = numbered.matches() ? Integer.parseInt(numbered.group(1)) : nextNumber;
        label = numbered.matches() ? String.valueOf(nextNumber) : text.replace(' ', '_');
    }

    void beginLoad() {
        endPattern();
        chains.beginLoad(label);
    }

    /** A cycle of a load, which shifts if it pulses. */
    void scanCycle(Span span) {
        cycle++;
        PinAction action = shifting == null ? checkedShift(span) : shifting;
        shifting = action;
        int before = chains.shifts();
        if (action.pulses()) {
            chains.shift(chain -> waveforms.get(scanIns[chain]));
        }
        for (int chain = 0; chain < scanOuts.length; chain++) {
            Waveform strobe = waveforms.get(scanOuts[chain]);
            if (strobe.strobes()) {
                chains.strobe(
                        chain, strobe.expected(), action.isLate(strobe, plan, span) ? before + 1 : before, cycle, span);
            }
        }
    }

    /**
     * Any other cycle.
     *
     * @param standsAlone whether a design without chains takes it for a pattern even if it strobes nothing
     */
    void testCycle(boolean isLaunch, boolean standsAlone, Span span) {
        cycle++;
        PinAction action = PinAction.of(pins, waveforms, span);
        Frame frame = new Frame(action.levels(), action.pulsed(), isLaunch, checked(action.early(), span), span);
        String late = checked(action.late(), span);
        if (frame.movesOn() || strobes(frame.outputs) || (scanOuts.length == 0 && standsAlone)) {
            add(frame);
        } else if (chains.isInUse()) {
            requireIdle(action, span);
        }
        if (strobes(late)) {
            add(new Frame(action.levels(), new BitSet(), false, late, span));
        }
        if (scanOuts.length == 0 && !isLaunch) {
            endPattern();
        }
    }

    Playback finish() {
        endPattern();
        deliver();
        return playback;
    }

    private PinAction checkedShift(Span span) {
        PinAction action = PinAction.of(pins, waveforms, span);
        for (int i = chainEnds.nextClearBit(0); i < waveforms.size(); i = chainEnds.nextClearBit(i + 1)) {
            TesterPins.Pin pin = pins.all().get(i);
            boolean isClock = pins.clocks().contains(pin.input());
            boolean isEnable = plan.enables().contains(pin.input());
            if (waveforms.get(i).strobes()) {
                throw refusal(span, pin, "is strobed during a load, where only the scan outputs are read");
            } else if (action.pulses() && waveforms.get(i).pulses() != isClock) {
                throw refusal(span, pin, (isClock ? "does not pulse" : "pulses") + " while the chains shift");
            } else if (action.pulses()
                    && isEnable
                    && action.levels().charAt(pin.input())
                            != pins.whileShifting().charAt(pin.input())) {
                throw refusal(
                        span, pin, "must be " + pins.whileShifting().charAt(pin.input()) + " for the chains to shift");
            }
        }
        if (action.pulses() || chains.isInUse()) {
            requireIdle(action, span);
        }
        return action;
    }

    private void requireIdle(PinAction action, Span span) {
        pins.idleLevels().forEach((input, idle) -> {
            if (action.levels().charAt(input) != (idle ? '1' : '0')) {
                throw refusal(
                        span,
                        pins.ofInput(input),
                        "does not rest at " + (idle ? 1 : 0)
                                + " here; a clock or reset is read only as a pulse within one cycle");
            }
        });
    }

    /** A floating output is unknown to the circuit model, which so cannot tell it from a driven one. */
    private String checked(String outputs, Span span) {
        if (outputs.indexOf('Z') >= 0) {
            warn(span, "a strobe for high impedance is not checked, and shows no fault");
        }
        return outputs.replace('Z', 'X');
    }

    private void add(Frame frame) {
        if (chains.shifts() < plan.longestChain()) {
            if (chains.isInUse() || strobes(frame.outputs)) {
                throw new InputException(
                        frame.span,
                        "unsupported",
                        "this cycle follows " + Phrases.count(chains.shifts(), "shift") + ", but it takes "
                                + plan.longestChain() + " to load the chains");
            }
            // Before the first load, pulses only set the chip up.
            return;
        }
        Frame joined = frame;
        if (frames.isEmpty()) {
            deliver();
            number = nextNumber++;
            patternSpan = frame.span;
        } else {
            Frame last = frames.get(frames.size() - 1);
            if (!last.movesOn() && last.levels.equals(frame.levels) && !strobes(frame.outputs)) {
                joined = new Frame(frame.levels, frame.pulsed, frame.isLaunch, last.outputs, frame.span);
            } else if (strobes(last.outputs)) {
                playback.earlyStrobes++;
                sink.accept(pattern().apply(last.outputs.substring(0, pins.outputBits()) + "X".repeat(flipFlops)));
            }
            frames.removeIf(earlier -> !earlier.movesOn());
        }
        frames.add(joined);
        if (frames.size() > 2) {
            throw new InputException(
                    frame.span, "unsupported", "this is a third cycle since the load; patterns of one or two are read");
        }
        if (strobes(frame.outputs)) {
            playback.noteOutputs(cycle, number);
        }
    }

    private void endPattern() {
        if (frames.isEmpty()) {
            return;
        }
        Frame last = frames.get(frames.size() - 1);
        char[] response = (last.outputs.substring(0, pins.outputBits()) + "X".repeat(flipFlops)).toCharArray();
        Function<String, TestPattern> pattern = pattern();
        awaitingUnload = () -> pattern.apply(new String(response));
        // Where a vector cannot say that nothing pulses, the unload is checked as a chain test is.
        if (showsClocks || frames.size() > 1 || !last.pulsed.isEmpty()) {
            chains.capture(number, response);
        }

        frames.clear();
    }

    private void deliver() {
        if (awaitingUnload != null) {
            sink.accept(awaitingUnload.get());
        }
        awaitingUnload = null;
    }

    /** The frames so far, waiting for their response. */
    private Function<String, TestPattern> pattern() {
        Span span = patternSpan;
        String vector = inputs(frames.get(0))
                + chains.state(flipFlops)
                + (frames.size() > 1 ? "~" + inputs(frames.get(1)) : "");
        bitsRead += vector.length() + pins.outputBits() + flipFlops;
        if (bitsRead > Limits.FILE_SIZE) {
            throw Limits.exceeded(span, "the patterns hold more than", Limits.FILE_SIZE, "bits");
        }
        int numbered = number;
        return response -> new TestPattern(numbered, vector, response, span);
    }

    /** With P and I, unless a vector that says nothing means the same. */
    private String inputs(Frame frame) {
        char[] bits = frame.levels.substring(0, pins.inputBits()).toCharArray();
        boolean isUsual = frame.pulsed.cardinality() == pins.clocks().size()
                && pins.clocks().stream().allMatch(frame.pulsed::get);
        if (!showsClocks && !isUsual && (frames.size() > 1 || !frame.pulsed.isEmpty())) {
            throw new InputException(
                    frame.span,
                    "unsupported",
                    "the netlist shows no clocks, so each cycle of a pattern must pulse all of them");
        }
        if (showsClocks && !(isUsual && plan.hasOnePlainEdge())) {
            frame.pulsed.stream().filter(input -> input < bits.length).forEach(input -> bits[input] = 'P');
            plan.clocks().forEach((input, idle) -> {
                if (frame.pulsed.isEmpty() && bits[input] == (idle ? '1' : '0')) {
                    bits[input] = 'I';
                }
            });
        }
        return new String(bits);
    }

    private static boolean strobes(String outputs) {
        return !CharMatcher.is('X').matchesAllOf(outputs);
    }

    private static InputException refusal(Span span, TesterPins.Pin pin, String what) {
        return new InputException(span, "unsupported", Phrases.quote(pin.name()) + " " + what);
    }
}
