package faultline.grammar.tester;

import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import java.util.BitSet;
import java.util.List;

/**
 * What the waveforms of one cycle add up to. One that the circuit model has no words for is an {@link InputException}.
 *
 * @param levels of the tester's inputs, before and after the pulse
 * @param pulsed the inputs that pulse
 * @param early the outputs that are expected before the pulse, with X for the others
 * @param late the same after it
 */
record PinAction(String levels, BitSet pulsed, String early, String late, long lead, long trail) {
    static PinAction of(TesterPins pins, List<Waveform> waveforms, Span span) {
        char[] levels = pins.whileShifting().toCharArray();
        BitSet pulsed = new BitSet();
        long lead = Long.MAX_VALUE;
        long trail = 0;
        for (int i = 0; i < waveforms.size(); i++) {
            TesterPins.Pin pin = pins.all().get(i);
            Waveform waveform = waveforms.get(i);
            if (pin.drive() != TesterPins.NONE) {
                boolean isReleased = waveform.level() == 'Z' || waveform.equals(Waveform.UNSET);
                levels[pin.drive()] = isReleased ? '0' : '1';
                levels[pin.input()] = isReleased ? '0' : waveform.bit();
            } else if (pin.input() != TesterPins.NONE) {
                levels[pin.input()] = waveform.bit();
            }
            if (waveform.pulses()) {
                requirePulse(pins, pin, waveform, span);
                pulsed.set(pin.input());
                lead = Math.min(lead, waveform.edges().lead());
                trail = Math.max(trail, waveform.edges().trail());
            }
        }
        String none = "X".repeat(pins.outputCount());
        return new PinAction(new String(levels), pulsed, none, none, lead, trail).withStrobes(pins, waveforms, span);
    }

    boolean pulses() {
        return !pulsed.isEmpty();
    }

    /** Whether a strobe sees what the pulse did. With one plain edge, that is done at the first. */
    boolean isLate(Waveform strobe, ScanPlan plan, Span span) {
        long time = strobe.edges().strobe();
        if (time > lead && time <= trail && !plan.hasOnePlainEdge()) {
            throw new InputException(
                    span,
                    "unsupported",
                    "a strobe comes in the middle of a pulse; only those before or after are read");
        }
        return time > lead;
    }

    private PinAction withStrobes(TesterPins pins, List<Waveform> waveforms, Span span) {
        char[] before = early.toCharArray();
        char[] after = late.toCharArray();
        for (int i = 0; i < waveforms.size(); i++) {
            Waveform waveform = waveforms.get(i);
            int output = pins.all().get(i).output();
            if (waveform.strobes() && output != TesterPins.NONE) {
                (isLate(waveform, pins.plan(), span) ? after : before)[output] = waveform.expected();
            }
        }
        return new PinAction(levels, pulsed, new String(before), new String(after), lead, trail);
    }

    private static void requirePulse(TesterPins pins, TesterPins.Pin pin, Waveform waveform, Span span) {
        Boolean idle = pins.idleLevels().get(pin.input());
        if (idle == null || idle != (waveform.level() == '1')) {
            throw new InputException(
                    span,
                    "unsupported",
                    Phrases.quote(pin.name()) + " pulses"
                            + (idle == null
                                    ? ", and is no clock or reset of the netlist"
                                    : " from " + waveform.level() + ", but rests at " + (idle ? 1 : 0)
                                            + "; a '#@ constrain' line sets that level"));
        }
    }
}
