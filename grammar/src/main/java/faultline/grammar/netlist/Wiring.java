package faultline.grammar.netlist;

import java.util.List;

/** Which signals feed which, in both directions, as flat arrays. */
final class Wiring {
    private final int[] pinStart;
    private final int[] pinSource;
    private final int[] outputSource;
    private final int[] loadStart;
    /** A gate's signal, or the complement of an output's index. */
    private final int[] loadSink;

    private final int[] loadPin;
    private final int[] pinLoad;
    private final int[] outputLoad;

    /** Signal s has the pins from {@code pinStart[s]} up to {@code pinStart[s + 1]}. */
    Wiring(int[] pinStart, int[] pinSource, int[] outputSource) {
        this.pinStart = pinStart;
        this.pinSource = pinSource;
        this.outputSource = outputSource;
        int signals = pinStart.length - 1;
        loadStart = new int[signals + 1];
        for (int[] sources : List.of(pinSource, outputSource)) {
            for (int source : sources) {
                loadStart[source + 1]++;
            }
        }
        for (int signal = 0; signal < signals; signal++) {
            loadStart[signal + 1] += loadStart[signal];
        }
        loadSink = new int[loadStart[signals]];
        loadPin = new int[loadSink.length];
        pinLoad = new int[pinSource.length];
        outputLoad = new int[outputSource.length];
        int[] filled = new int[signals];
        for (int gate = 0; gate < signals; gate++) {
            for (int pin = 0; pin < pinCount(gate); pin++) {
                int source = source(gate, pin);
                pinLoad[pinStart[gate] + pin] = filled[source];
                int slot = loadStart[source] + filled[source]++;
                loadSink[slot] = gate;
                loadPin[slot] = pin;
            }
        }
        for (int output = 0; output < outputSource.length; output++) {
            int source = outputSource[output];
            outputLoad[output] = filled[source];
            loadSink[loadStart[source] + filled[source]++] = ~output;
        }
    }

    int pinCount(int gate) {
        return pinStart[gate + 1] - pinStart[gate];
    }

    int source(int gate, int pin) {
        return pinSource[pinStart[gate] + pin];
    }

    int outputSource(int output) {
        return outputSource[output];
    }

    int loadCount(int signal) {
        return loadStart[signal + 1] - loadStart[signal];
    }

    Load load(int signal, int load) {
        int slot = loadStart[signal] + load;
        return loadSink[slot] >= 0 ? new Load.Pin(loadSink[slot], loadPin[slot]) : new Load.Port(~loadSink[slot]);
    }

    /** The site on the way to a load: its branch, or the stem if the signal has no other load. */
    Site siteFeeding(Load load) {
        if (load instanceof Load.Pin pin) {
            return site(source(pin.gate(), pin.pin()), pinLoad[pinStart[pin.gate()] + pin.pin()]);
        }
        int output = ((Load.Port) load).output();
        return site(outputSource[output], outputLoad[output]);
    }

    private Site site(int signal, int load) {
        return loadCount(signal) == 1 ? Site.stem(signal) : new Site(signal, load);
    }
}
