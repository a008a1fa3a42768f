package faultline.server.design.sequence;

import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.SpecialLogic;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.TextStream;
import faultline.grammar.waveform.VcdReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plays a waveform. The outputs are strobed just before each edge on which a clock captures, or in a design without one, before each
 * change of the inputs and at the end.
 *
 * @param isDataFirst whether an edge sees the inputs that change at its very time
 */
record WaveformPlayer(ClockedPins pins, StepMaker steps, boolean isDataFirst) {
    /** What the file's header says. */
    record Heading(String scope, String unit) {}

    Heading play(TextStream text, @Nullable String scope) {
        Netlist netlist = pins.netlist;
        List<String> outputs = pins.outputNames();
        List<String> inputs = new ArrayList<>(
                IntStream.range(0, pins.count - 1).mapToObj(pins::inputName).toList());
        Set<String> optional =
                pins.supplies.keySet().stream().map(inputs::get).collect(Collectors.toCollection(HashSet::new));
        for (SpecialLogic.Bidirectional port : netlist.special().bidirectionals()) {
            inputs.set(netlist.ports().vectorBit(netlist.signal(port.value())), port.port());
            optional.add(port.drive());
        }
        // A converted netlist keeps its clock as an input that feeds nothing.
        int[] spare = IntStream.range(0, inputs.size())
                .filter(pin -> netlist.isClockOnly(netlist.ports().vectorSignal(pin)) && !pins.clocks.containsKey(pin))
                .toArray();
        boolean needsClock = pins.storage.hasUnshownClock() && spare.length != 1;
        VcdReader reader = new VcdReader(
                text,
                new VcdReader.Wanted(
                        netlist.hardware()
                                .map(Hardware::top)
                                .orElse(FileNames.stem(netlist.source().name())),
                        Stream.concat(outputs.stream(), inputs.stream()).toList(),
                        optional,
                        needsClock,
                        scope));
        String recorded = "X".repeat(outputs.size());
        long cycle = 0;
        while (steps.goesOn() && reader.advance()) {
            String values = reader.values();
            char[] next = Arrays.copyOf(values.substring(outputs.size()).toCharArray(), pins.count);
            next[inputs.size()] =
                    needsClock ? next[inputs.size()] : pins.storage.hasUnshownClock() ? next[spare[0]] : 'X';
            pins.supplies.forEach((pin, level) -> next[pin] = ClockedPins.bit(level));
            cycle = change(next, recorded, cycle, reader.time());
            recorded = values.substring(0, outputs.size());
        }
        if (pins.clocks.isEmpty() && hasBegun()) {
            steps.at(cycle + 1, reader.time());
            steps.strobe(recorded);
        }
        return new Heading(reader.scope(), reader.unit());
    }

    private boolean hasBegun() {
        char[] values = steps.values();
        return IntStream.range(0, values.length).anyMatch(pin -> values[pin] != 'X' && !pins.supplies.containsKey(pin));
    }

    /** Returns the number of the latest cycle. */
    private long change(char[] next, String recorded, long before, long time) {
        char[] old = steps.values();
        if (Arrays.equals(old, next)) {
            return before;
        }
        boolean leads = pins.clocks.isEmpty() && hasBegun();
        boolean trails = false;
        char[] between = (isDataFirst ? next : old).clone();
        for (Map.Entry<Integer, Boolean> clock : pins.clocks.entrySet()) {
            int pin = clock.getKey();
            boolean isEdge = old[pin] != next[pin] && old[pin] != 'X' && next[pin] != 'X';
            leads |= isEdge && old[pin] == ClockedPins.bit(clock.getValue());
            trails |= isEdge && pins.trailing.get(pin);
            between[pin] = (isDataFirst ? old : next)[pin];
        }
        long cycle = leads ? before + 1 : before;
        steps.at(Math.max(1, cycle), time);
        if (isDataFirst && (leads || trails)) {
            steps.strobe(recorded);
        }
        steps.change(between, !isDataFirst && (leads || trails) ? recorded : null);
        if (!Arrays.equals(between, next)) {
            steps.change(next, null);
        }
        return cycle;
    }
}
