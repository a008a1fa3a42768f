package faultline.grammar.tester;

import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.netlist.SpecialLogic;
import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.text.UniqueNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The pins that a tester sees of a netlist. Its inputs and outputs are numbered as the netlist's bits, with added ones after
 * them: a chain that is only declared needs pins that the netlist does not have.
 */
public final class TesterPins {
    public static final int NONE = -1;

    private static final Pattern GROUND = Pattern.compile("(?i)gnd|vss");

    private final ScanPlan plan;
    private final int inputBits;
    private final int outputBits;
    private final List<Pin> pins = new ArrayList<>();
    private final Map<String, Integer> supplies = new LinkedHashMap<>();
    private final Map<Integer, Pin> pinOfInput = new HashMap<>();
    private final Map<Integer, Pin> pinOfOutput = new HashMap<>();
    private final List<Pin> scanIns = new ArrayList<>();
    private final List<Pin> scanOuts = new ArrayList<>();
    private final List<Pin> bidirectionals = new ArrayList<>();
    private final List<Integer> clocks = new ArrayList<>();
    private final Map<Integer, Boolean> idleLevels = new TreeMap<>();
    private final StringBuilder whileShifting;
    private final StringBuilder addedLevels = new StringBuilder();
    private final UniqueNames unique = new UniqueNames();
    private int outputCount;

    /**
     * An input, an output, or both. What it is not is {@link #NONE}.
     *
     * @param name unique, as an output may be repeated or also be an input
     * @param drive the input that is 1 while the tester drives a bidirectional pin
     */
    public record Pin(String name, int input, int output, int drive) {
        /** STIL's waveform character. */
        public char in(Cycle cycle) {
            boolean isDriven = drive == NONE ? input != NONE : cycle.inputs().charAt(drive) == '1';
            return isDriven
                    ? driving(cycle.inputs().charAt(input))
                    : expecting(cycle.outputs().charAt(output));
        }

        static char driving(char bit) {
            return bit == 'X' ? 'N' : bit;
        }

        static char expecting(char bit) {
            return bit == '0' ? 'L' : bit == '1' ? 'H' : 'X';
        }
    }

    public TesterPins(Netlist netlist, ScanPlan plan) {
        this.plan = plan;
        inputBits = netlist.ports().inputCount();
        outputBits = netlist.ports().outputCount();
        outputCount = outputBits;
        whileShifting = new StringBuilder("0".repeat(inputBits));
        addPorts(netlist);
        addSupplies(netlist);
        idleLevels.putAll(plan.resets());
        if (plan.chains().isEmpty()) {
            return;
        }
        addChainEnds(netlist);
        idleLevels.putAll(plan.clocks());
        clocks.addAll(plan.clocks().keySet());
        if (clocks.isEmpty()) {
            clocks.add(addInput("scan_clock", false, false).input);
            idleLevels.put(clocks.get(0), false);
        }
        if (!plan.isWired()) {
            addInput("scan_enable", false, true);
        }
        plan.shiftValues().forEach(this::holdWhileShifting);
        idleLevels.forEach(this::holdWhileShifting);
    }

    public ScanPlan plan() {
        return plan;
    }

    /** All but the supplies. */
    public List<Pin> all() {
        return pins;
    }

    /** The input of each pin that is declared as a supply, and so gets no waveform. */
    public Map<String, Integer> supplies() {
        return supplies;
    }

    public List<Pin> bidirectionals() {
        return bidirectionals;
    }

    /** By chain. */
    public List<Pin> scanIns() {
        return scanIns;
    }

    public List<Pin> scanOuts() {
        return scanOuts;
    }

    public Pin ofInput(int input) {
        return Objects.requireNonNull(pinOfInput.get(input));
    }

    public Pin ofOutput(int output) {
        return Objects.requireNonNull(pinOfOutput.get(output));
    }

    /** The inputs that pulse to shift. */
    public List<Integer> clocks() {
        return clocks;
    }

    /** Of each input that may pulse. */
    public Map<Integer, Boolean> idleLevels() {
        return idleLevels;
    }

    /** How many inputs are the netlist's. */
    public int inputBits() {
        return inputBits;
    }

    public int outputBits() {
        return outputBits;
    }

    public int outputCount() {
        return outputCount;
    }

    /** The level of every input, with the clocks idle. */
    public String whileShifting() {
        return whileShifting.toString();
    }

    /** The inputs of a cycle before and after its pulse. */
    public String atRest(String inputs) {
        char[] levels = inputs.toCharArray();
        idleLevels.forEach((input, idle) -> levels[input] = levels[input] != 'P' ? levels[input] : idle ? '1' : '0');
        return new String(levels);
    }

    String withAddedInputs(String bits) {
        return bits + addedLevels;
    }

    /** Quotes cannot be escaped, and a signal's name stands inside both kinds. */
    static String spellable(String name) {
        return name.replaceAll("[\"'\\p{Cntrl}]", "_");
    }

    String fresh(String wanted) {
        return unique.claim(spellable(wanted));
    }

    private void addPorts(Netlist netlist) {
        Ports ports = netlist.ports();
        List<Integer> outputs = netlist.outputSignals();
        Set<Integer> drives = new HashSet<>();
        for (SpecialLogic.Bidirectional both : netlist.special().bidirectionals()) {
            int port = netlist.signal(both.port());
            int drive = ports.vectorBit(netlist.signal(both.drive()));
            drives.add(drive);
            bidirectionals.add(add(new Pin(
                    fresh(netlist.originalName(port)),
                    ports.vectorBit(netlist.signal(both.value())),
                    outputs.indexOf(port),
                    drive)));
        }
        for (int bit = 0; bit < inputBits; bit++) {
            if (!pinOfInput.containsKey(bit) && !drives.contains(bit)) {
                add(new Pin(fresh(netlist.originalName(ports.vectorSignal(bit))), bit, NONE, NONE));
            }
        }
        for (int bit = 0; bit < outputBits; bit++) {
            if (!pinOfOutput.containsKey(bit)) {
                add(new Pin(fresh(netlist.originalName(outputs.get(bit))), NONE, bit, NONE));
            }
        }
    }

    private void addSupplies(Netlist netlist) {
        netlist.supplies()
                .forEach((signal, level) -> supply(ofInput(netlist.ports().vectorBit(signal)), level));
        netlist.hardware().map(Hardware::supplies).orElse(Map.of()).forEach((name, level) -> {
            if (netlist.ports().vectorBit(netlist.signal(name)) < 0) {
                supply(addInput(name, level, level), level);
            }
        });
    }

    /** STIL gives a supply no level. So one whose name would suggest the wrong level is driven as an input. */
    private void supply(Pin pin, boolean level) {
        holdWhileShifting(pin.input, level);
        if (GROUND.matcher(pin.name).find() != level) {
            pins.remove(pin);
            supplies.put(pin.name, pin.input);
        }
    }

    private void addChainEnds(Netlist netlist) {
        List<Integer> outputs = netlist.outputSignals();
        for (ScanPlan.Chain chain : plan.chains()) {
            int input = netlist.ports().vectorBit(netlist.signal(chain.scanIn()));
            int output = outputs.indexOf(netlist.signal(chain.scanOut()));
            Pin scanIn = input >= 0 && input < inputBits ? ofInput(input) : addInput(chain.scanIn(), false, false);
            if (scanIn.drive != NONE) {
                holdWhileShifting(scanIn.drive, true);
            }
            scanIns.add(scanIn);
            scanOuts.add(
                    output >= 0 ? ofOutput(output) : add(new Pin(fresh(chain.scanOut()), NONE, outputCount++, NONE)));
        }
    }

    private Pin addInput(String name, boolean inCapture, boolean inShift) {
        addedLevels.append(inCapture ? '1' : '0');
        whileShifting.append(inShift ? '1' : '0');
        return add(new Pin(fresh(name), whileShifting.length() - 1, NONE, NONE));
    }

    private Pin add(Pin pin) {
        pins.add(pin);
        pinOfInput.put(pin.input, pin);
        pinOfOutput.put(pin.output, pin);
        return pin;
    }

    private void holdWhileShifting(int input, boolean level) {
        whileShifting.setCharAt(input, level ? '1' : '0');
    }
}
