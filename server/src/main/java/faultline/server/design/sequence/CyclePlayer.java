package faultline.server.design.sequence;

import faultline.grammar.text.Phrases;
import faultline.grammar.text.TextStream;
import faultline.grammar.waveform.CycleReader;
import java.util.stream.IntStream;

/** Plays a file of cycles. A line applies its inputs with the clocks idle, strobes the outputs, and pulses the clocks. */
record CyclePlayer(ClockedPins pins, StepMaker steps) {
    void play(TextStream text) {
        int[] all = IntStream.range(0, pins.count - 1).toArray();
        int[] data = IntStream.of(all)
                .filter(pin -> !pins.clocks.containsKey(pin) && !pins.supplies.containsKey(pin))
                .toArray();
        CycleReader reader = new CycleReader(
                text, all.length, data.length, pins.netlist.ports().outputCount());
        long cycle = 0;
        for (CycleReader.Line line = reader.next(); line != null && steps.goesOn(); line = reader.next()) {
            int[] given = line.inputs().length() == all.length ? all : data;
            char[] idle = steps.values();
            for (int bit = 0; bit < given.length; bit++) {
                idle[given[bit]] = line.inputs().charAt(bit);
                if (isStated(idle[given[bit]]) && !pins.clocks.containsKey(given[bit])) {
                    throw text.error(Phrases.quote(pins.inputName(given[bit])) + " is no clock, so it takes 0, 1 or X");
                }
            }
            steps.at(++cycle, text.lineNumber());
            cycle(idle, line.outputs());
        }
    }

    private static boolean isStated(char bit) {
        return bit == 'P' || bit == 'I';
    }

    private void cycle(char[] idle, String recorded) {
        boolean statesPulses = pins.clocks.keySet().stream().anyMatch(pin -> isStated(idle[pin]));
        char[] active = idle.clone();
        pins.clocks.forEach((pin, level) -> {
            active[pin] = ClockedPins.bit(level != (!statesPulses || idle[pin] == 'P'));
            idle[pin] = ClockedPins.bit(level);
        });
        steps.change(idle, null);
        steps.change(active, recorded);
        steps.change(idle, null);
    }
}
