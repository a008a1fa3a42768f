package faultline.grammar.tester;

import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Follows the bits through the chains from one capture to the next, however many loads that takes. */
final class ChainTraffic {
    private final TesterPins pins;
    private final List<ScanPlan.Chain> chains;
    private final Playback playback;
    private final List<StringBuilder> shiftedIn = new ArrayList<>();
    private final NavigableMap<Integer, String> loads = new TreeMap<>();
    private int shifts;
    private boolean isChainTest;
    private char @Nullable [] response;
    private int pattern;

    ChainTraffic(TesterPins pins, Playback playback) {
        this.pins = pins;
        this.playback = playback;
        chains = pins.plan().chains();
        chains.forEach(chain -> shiftedIn.add(new StringBuilder()));
        loads.put(0, "");
    }

    int shifts() {
        return shifts;
    }

    /** Whether the chains hold anything that the tester has put there. */
    boolean isInUse() {
        return shifts > 0 || response != null;
    }

    void beginLoad(String label) {
        loads.put(shifts, label);
    }

    void shift(IntFunction<Waveform> scanInOfChain) {
        for (int chain = 0; chain < chains.size(); chain++) {
            shiftedIn.get(chain).append(scanInOfChain.apply(chain).bit());
        }
        shifts++;
    }

    /** The flip-flops' part of a vector, once every chain is full. One that no chain holds means nothing, and is 0. */
    String state(int flipFlops) {
        char[] state = "0".repeat(flipFlops).toCharArray();
        for (int number = 0; number < chains.size(); number++) {
            ScanPlan.Chain chain = chains.get(number);
            int at = shifts - chain.cells().size();
            for (ScanPlan.Stage cell : chain.cells()) {
                state[cell.index()] = chain.atPin(cell, shiftedIn.get(number).charAt(at++), true);
            }
        }
        return new String(state);
    }

    /** From here on the chains hold this pattern's response, and their strobes fill it in. */
    void capture(int number, char[] captured) {
        pattern = number;
        response = captured;
        shifts = 0;
        isChainTest = false;
        shiftedIn.forEach(bits -> bits.setLength(0));
        loads.tailMap(0, false).clear();
    }

    /** A strobe of a chain's scan-out, after {@code position} shifts. */
    void strobe(int number, char expected, int position, long cycle, Span span) {
        ScanPlan.Chain chain = chains.get(number);
        int entered = position - chain.cells().size();
        if (entered >= 0) {
            flush(number, entered, expected, cycle, span);
        } else if (response == null) {
            wrong(number, span, "is strobed before anything is loaded");
        } else {
            ScanPlan.Stage cell = chain.cells().get(position);
            int bit = pins.outputBits() + cell.index();
            char captured = chain.atPin(cell, expected, false);
            if (response[bit] != 'X' && response[bit] != captured) {
                wrong(number, span, "is strobed for both values at position " + position);
            }
            response[bit] = captured;
            playback.noteUnload(cycle, pattern, number, position);
        }
    }

    private void flush(int number, int entered, char expected, long cycle, Span span) {
        playback.chainTests += isChainTest ? 0 : 1;
        isChainTest = true;
        char in = shiftedIn.get(number).charAt(entered);
        char out = in == 'X' || !chains.get(number).inverted() ? in : in == '0' ? '1' : '0';
        int left = entered + chains.get(number).cells().size();
        int position = left - Objects.requireNonNull(loads.floorKey(left));
        if (out != expected) {
            wrong(
                    number,
                    span,
                    "gives " + out + " (not " + expected + ") at position " + position + " of this chain test");
        }
        playback.flushes()
                .add(new Playback.Flush(
                        loads.floorEntry(entered).getValue(), number, position, cycle, expected == '1'));
    }

    private void wrong(int chain, Span span, String what) {
        playback.note(Problem.error(
                span, "wrong-response", Phrases.quote(pins.scanOuts().get(chain).name()) + " " + what));
    }
}
