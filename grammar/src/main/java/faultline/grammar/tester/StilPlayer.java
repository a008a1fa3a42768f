package faultline.grammar.tester;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds the waveform character of each signal of a STIL file, and passes each cycle on in the netlist's pins. */
final class StilPlayer {
    private static final char UNSET = 0;

    private final StilTiming timing;
    private final CycleInterpreter cycles;
    private final Map<String, Signal> signals = new LinkedHashMap<>();
    private final Map<String, Integer> pinOfName = new HashMap<>();
    /** The clock of a netlist that names none, if the file calls it otherwise than Faultline does. */
    private final int unnamedClock;

    private String table = "";

    /** A signal of the file, with what a call has passed for it. */
    final class Signal {
        final String name;
        private final Map<String, @Nullable Waveform[]> waveforms = new HashMap<>();
        private int pin;
        private char character = UNSET;
        /** The last character that was no parameter, which stands in where the data runs out. */
        private char padding = UNSET;

        private Signal(String name) {
            this.name = name;
            pin = pinOfName.getOrDefault(name, TesterPins.NONE);
        }

        void assign(char assigned, Span span) {
            padding = assigned;
            substitute(assigned, span);
        }

        void substitute(char passed, Span span) {
            if (character != passed) {
                character = passed;
                apply(span);
            }
        }

        void pad(Span span) {
            substitute(padding, span);
        }

        boolean isScanIn() {
            return cycles.isScanIn(pin);
        }

        private void apply(Span span) {
            Waveform waveform = character == UNSET ? Waveform.UNSET : waveform(span);
            pin = pin == TesterPins.NONE && waveform.pulses() ? unnamedClock : pin;
            if (pin != TesterPins.NONE) {
                cycles.set(pin, waveform);
            } else if (waveform.strobes()) {
                cycles.warn(span, "the netlist has no pin " + Phrases.quote(name) + ", so its strobes are not checked");
            }
        }

        private Waveform waveform(Span span) {
            @Nullable Waveform[] known = waveforms.computeIfAbsent(table, key -> new Waveform['z' + 1]);
            Waveform waveform = known[character];
            if (waveform == null) {
                waveform = timing.waveform(table, name, character)
                        .or(() -> Waveform.usual(character == 'P' && cycles.idlesHigh(pin) ? 'K' : character))
                        .orElseThrow(() -> new InputException(
                                span,
                                "not-a-bit",
                                "no waveform table says what '" + character + "' does at " + Phrases.quote(name)));
                known[character] = waveform;
            }
            return waveform;
        }
    }

    StilPlayer(StilSignals declared, StilTiming timing, TesterPins pins, CycleInterpreter cycles) {
        this.timing = timing;
        this.cycles = cycles;
        pins.all().forEach(pin -> pinOfName.put(pin.name(), pinOfName.size()));
        unnamedClock = pins.clocks().stream()
                .filter(clock -> clock >= pins.inputBits()
                        && !declared.has(pins.ofInput(clock).name()))
                .mapToInt(clock -> pins.all().indexOf(pins.ofInput(clock)))
                .findFirst()
                .orElse(TesterPins.NONE);
    }

    Signal signal(String name) {
        return signals.computeIfAbsent(name, Signal::new);
    }

    String table() {
        return table;
    }

    void useTable(String name, Span span) {
        if (!name.equals(table)) {
            table = name;
            signals.values().forEach(signal -> signal.apply(span));
        }
    }

    /** A procedure leaves the signals and the table as it found them. */
    void preserving(Runnable procedure, Span span) {
        String outerTable = table;
        StringBuilder outer = new StringBuilder();
        signals.values().forEach(signal -> outer.append(signal.character).append(signal.padding));
        procedure.run();
        table = outerTable;
        int at = 0;
        for (Signal signal : signals.values()) {
            signal.character = at < outer.length() ? outer.charAt(at++) : UNSET;
            signal.padding = at < outer.length() ? outer.charAt(at++) : UNSET;
            signal.apply(span);
        }
    }
}
