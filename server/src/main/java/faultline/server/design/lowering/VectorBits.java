package faultline.server.design.lowering;

import com.carrotsearch.hppc.IntArrayList;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.netlist.Ports;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.solver.circuit.Cube;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The inputs of a rewritten circuit. After the vector's own bits come, where the mode has them: whether each clock and reset
 * pulses, whether the vector says so at all, whether there is a second cycle, and that cycle's inputs and pulses.
 */
final class VectorBits implements BitCoding {
    static final int ABSENT = -1;

    private final Behaviour design;
    private final Ports ports;
    private final IntArrayList places = new IntArrayList();

    /** By cycle, and by an input's bit of the vector. */
    private final int[][] pulses;

    private final int[] secondInputs;
    private final int atOnce;
    private final int twoCycles;

    /** {@code changing} has the bits of the inputs that a second cycle may set anew. */
    VectorBits(Behaviour design, IntPredicate changing) {
        this.design = design;
        ports = design.netlist().ports();
        IntStream.range(0, ports.vectorWidth()).forEach(places::add);
        boolean two = design.mode().has(TestMode.Feature.SECOND_CYCLE);
        IntPredicate pulsing =
                bit -> design.statesPulses() && design.pulsePins().containsKey(ports.vectorSignal(bit));
        int second = ports.vectorWidth() + 1;
        pulses = new int[][] {allocate(pulsing, 0), allocate(bit -> two && pulsing.test(bit), second)};
        secondInputs = allocate(bit -> two && changing.test(bit), second);
        atOnce = design.statesPulses() && !design.domains().afterLeadingEdge().isEmpty()
                ? allocate(
                        ports.vectorBit(design.pulsePins().keySet().iterator().next()))
                : ABSENT;
        twoCycles = two && design.mode().has(TestMode.Feature.ONE_CYCLE) ? allocate(ports.vectorWidth()) : ABSENT;
    }

    int pulse(int cycle, int pin) {
        return pulses[cycle][ports.vectorBit(pin)];
    }

    int secondInput(int pin) {
        return secondInputs[ports.vectorBit(pin)];
    }

    int atOnce() {
        return atOnce;
    }

    int twoCycles() {
        return twoCycles;
    }

    @Override
    public int cubeWidth() {
        return places.size();
    }

    @Override
    public int place(int cubeBit) {
        return places.get(cubeBit);
    }

    @Override
    public Cube parse(String text) {
        if (!design.accepts(text)) {
            throw notTaken();
        }
        int width = ports.vectorWidth();
        boolean two = text.length() > width;
        Cube.Builder cube = new Cube.Builder(cubeWidth());
        for (int bit = 0; bit < width; bit++) {
            cube.set(bit, level(text.charAt(bit), bit));
        }
        boolean said = false;
        for (int cycle = 0; cycle < 2; cycle++) {
            String inputs = text.substring(cycle == 1 && two ? width + 1 : 0).substring(0, ports.inputCount());
            boolean says = inputs.chars().anyMatch(BitsSyntax.Positional::isMark);
            said |= says;
            for (int bit = 0; bit < inputs.length(); bit++) {
                set(
                        cube,
                        pulses[cycle][bit],
                        (says ? inputs.charAt(bit) == BitsSyntax.PULSE : design.isClock(ports.vectorSignal(bit)))
                                ? 1
                                : 0);
                if (cycle == 1) {
                    setSecond(cube, bit, level(inputs.charAt(bit), bit), level(text.charAt(bit), bit));
                }
            }
        }
        set(cube, atOnce, said ? 0 : 1);
        set(cube, twoCycles, two ? 1 : 0);
        return cube.build();
    }

    /** Where the cube leaves open what pulses, or whether there is a second cycle, the plainest choice is written. */
    @Override
    public String text(Cube cube) {
        StringBuilder text = new StringBuilder(cube.toString().substring(0, ports.vectorWidth()));
        if (twoCycles == ABSENT ? design.mode().has(TestMode.Feature.SECOND_CYCLE) : cube.get(twoCycles) == 1) {
            text.append(BitsSyntax.SECOND_CYCLE);
            for (int bit = 0; bit < secondInputs.length; bit++) {
                text.append("01X".charAt(cube.get(secondInputs[bit] == ABSENT ? bit : secondInputs[bit])));
            }
            markPulses(cube, pulses[1], text, ports.vectorWidth() + 1);
        }
        markPulses(cube, pulses[0], text, 0);
        return text.toString();
    }

    private void markPulses(Cube cube, int[] pulse, StringBuilder text, int start) {
        int[] bits = IntStream.range(0, pulse.length)
                .filter(bit -> pulse[bit] != ABSENT)
                .toArray();
        IntPredicate isClock = bit -> design.isClock(ports.vectorSignal(bit));
        IntPredicate pulsing =
                bit -> cube.get(pulse[bit]) == 1 || (cube.get(pulse[bit]) == Cube.X && isClock.test(bit));
        if ((atOnce == ABSENT || cube.get(atOnce) != 0)
                && Arrays.stream(bits).allMatch(bit -> pulsing.test(bit) == isClock.test(bit))) {
            return;
        }
        Arrays.stream(bits).filter(pulsing).forEach(bit -> text.setCharAt(start + bit, BitsSyntax.PULSE));
        if (Arrays.stream(bits).noneMatch(pulsing)) {
            Arrays.stream(bits).filter(isClock).forEach(bit -> text.setCharAt(start + bit, BitsSyntax.IDLE));
        }
    }

    private void setSecond(Cube.Builder cube, int bit, int value, int first) {
        if (secondInputs[bit] == ABSENT && value != first && value != Cube.X) {
            throw new InputException("the pins are slow, so " + Phrases.quote(ports.vectorName(bit))
                    + " cannot change in the second cycle");
        }
        set(cube, secondInputs[bit], value);
    }

    private int level(char bit, int input) {
        return BitsSyntax.Positional.isMark(bit)
                ? (design.pulsePins().getOrDefault(ports.vectorSignal(input), false) ? 1 : 0)
                : "01X".indexOf(bit);
    }

    private static void set(Cube.Builder cube, int bit, int value) {
        if (bit != ABSENT) {
            cube.set(bit, value);
        }
    }

    private int[] allocate(IntPredicate wanted, int start) {
        return IntStream.range(0, ports.inputCount())
                .map(bit -> wanted.test(bit) ? allocate(start + bit) : ABSENT)
                .toArray();
    }

    private int allocate(int place) {
        places.add(place);
        return places.size() - 1;
    }

    static InputException notTaken() {
        return new InputException(
                "a vector with other pulses or cycles than the tests have cannot be taken here; give it in a 'test' line");
    }
}
