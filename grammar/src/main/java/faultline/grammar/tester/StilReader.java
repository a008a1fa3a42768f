package faultline.grammar.tester;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Limits;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the vectors of a STIL file: one {@code V} each, or with scan one load and one capture each. Waveform
 * characters have their usual meanings. What does not fit the netlist is an {@link InputException}.
 */
final class StilReader {
    private static final Pattern OPENING = Pattern.compile("(?im)^\\s*+STIL\\s+[0-9]");
    private static final Pattern NUMBERED_LABEL = Pattern.compile("(?i)pattern[ _]?([0-9]{1,9})");
    private static final int SNIFFED_CHARACTERS = 1 << 14;

    private final Ports ports;
    private final TesterPins pins;
    private final List<String> inputs;
    private final List<String> outputs;
    private final List<String> scanIns;
    private final List<String> scanOuts;
    private final Map<String, Boolean> clocks = new HashMap<>();
    private final StilSignals signals = new StilSignals();
    private final Map<String, StilStatement> procedures = new HashMap<>();
    private final Map<String, Character> values = new HashMap<>();
    private final Consumer<TestPattern> sink;
    private char @Nullable [] loaded;
    /** The last capture, until the next shift brings the rest of its response. */
    private @Nullable TestPattern awaitingUnload;

    private final boolean hasClockPins;
    private long captures;
    private int number = 1;

    private StilReader(Netlist netlist, ScanPlan plan, Consumer<TestPattern> sink) {
        this.sink = sink;
        hasClockPins = !netlist.flipFlops().isEmpty();
        ports = netlist.ports();
        pins = new TesterPins(netlist, plan);
        inputs = IntStream.range(0, pins.inputBits())
                .mapToObj(bit -> pins.ofInput(bit).name())
                .toList();
        outputs = IntStream.range(0, pins.outputBits())
                .mapToObj(bit -> pins.ofOutput(bit).name())
                .toList();
        scanIns = pins.scanIns().stream().map(TesterPins.Pin::name).toList();
        scanOuts = pins.scanOuts().stream().map(TesterPins.Pin::name).toList();
        pins.idleLevels()
                .forEach((input, idle) -> clocks.put(pins.ofInput(input).name(), idle));
        netlist.supplies()
                .forEach((signal, level) -> values.put(inputs.get(ports.vectorBit(signal)), level ? '1' : '0'));
    }

    static boolean recognises(SourceText source) {
        return FileNames.extension(source.name()).equals("stil")
                || OPENING.matcher(source.text())
                        .region(0, Math.min(source.text().length(), SNIFFED_CHARACTERS))
                        .find();
    }

    static void read(SourceText source, Netlist netlist, Supplier<ScanPlan> plan, Consumer<TestPattern> sink) {
        List<StilStatement> file = StilStatement.parse(source);
        if (file.isEmpty() || !file.get(0).is("STIL")) {
            throw SyntaxError.at(source.span(0, source.lineEnd(0)), "a STIL file begins with STIL 1.0;");
        }
        StilReader reader = new StilReader(netlist, plan.get(), sink);
        file.forEach(reader::readBlock);
        if (file.stream().noneMatch(block -> block.is("Pattern"))) {
            throw SyntaxError.at(file.get(0).span(), "the file has no Pattern block");
        }
        reader.unload("X".repeat(reader.ports.flipFlopCount()));
    }

    private void readBlock(StilStatement block) {
        if (block.is("Signals")) {
            signals.declareSignals(block);
        } else if (block.is("SignalGroups")) {
            signals.declareGroups(block);
        } else if (block.is("Procedures", "MacroDefs")) {
            block.block().forEach(procedure -> procedures.put(procedure.word(0), procedure));
        } else if (block.is("Include")) {
            throw new InputException(block.span(), "unsupported", "Include is not read; join the files into one");
        } else if (block.is("Pattern")) {
            Stream.of(inputs, outputs, scanIns, scanOuts)
                    .flatMap(List::stream)
                    .filter(pin -> !signals.has(pin) && !values.containsKey(pin))
                    .findFirst()
                    .ifPresent(pin -> {
                        throw new InputException(
                                block.span(),
                                "wrong-ports",
                                "these patterns are for another netlist: they have no signal " + Phrases.quote(pin));
                    });
            block.block().forEach(this::run);
        }
    }

    private void run(StilStatement step) {
        Matcher label = NUMBERED_LABEL.matcher(step.label());
        number = label.matches() ? Integer.parseInt(label.group(1)) : number;
        if (step.is("V", "Vector", "C", "Condition")) {
            step.block().forEach(this::assign);
            if (step.is("V", "Vector") && ports.flipFlopCount() == 0) {
                capture(step);
            }
        } else if (step.is("Call", "Macro")) {
            call(step);
        } else if (!step.is("W", "WaveformTable", "Ann", "IddqTestPoint", "Stop")) {
            throw new InputException(
                    step.span(),
                    "unsupported",
                    Phrases.quote(step.word(0)) + " is not read in a Pattern; only V, C, W, Call and Macro are");
        }
    }

    private void call(StilStatement call) {
        StilStatement procedure = procedures.get(call.word(1));
        if (procedure == null) {
            throw SyntaxError.at(call.span(), "no procedure or macro is named " + Phrases.quote(call.word(1)));
        }
        if (procedure.block().stream().anyMatch(step -> step.is("Shift"))) {
            shift(call);
            return;
        }
        outputs.forEach(values::remove);
        procedure.block().stream()
                .filter(step -> step.is("V", "Vector", "C", "Condition", "F", "Fixed"))
                .flatMap(step -> step.block().stream())
                .forEach(this::assign);
        call.block().forEach(this::assign);
        if (!call.block().isEmpty()) {
            capture(call);
        }
    }

    private void assign(StilStatement assignment) {
        List<String> targets = signals.targets(assignment);
        String data = StilSignals.characters(assignment, targets.size());
        if (data.equals("#") || data.equals("%")) {
            return;
        }
        requireLength(assignment, data, targets.size());
        for (int i = 0; i < data.length(); i++) {
            char value = data.charAt(i);
            // A clock that pulses is at its idle value when the outputs are measured.
            char idle = clocks.getOrDefault(targets.get(i), false) ? '1' : '0';
            if (value != '#' && value != '%') {
                values.put(targets.get(i), value == 'P' ? (hasClockPins ? value : idle) : bit(value, assignment));
            }
        }
    }

    private void shift(StilStatement call) {
        char[] state = "X".repeat(ports.flipFlopCount()).toCharArray();
        char[] captured = state.clone();
        for (StilStatement assignment : call.block()) {
            List<String> targets = signals.targets(assignment);
            String pin = targets.size() == 1 ? targets.get(0) : "";
            boolean load = scanIns.contains(pin);
            int index = (load ? scanIns : scanOuts).indexOf(pin);
            if (index < 0) {
                throw new InputException(
                        assignment.span(),
                        "wrong-ports",
                        Phrases.quote(assignment.word(0)) + " is not one end of a scan chain of the netlist");
            }
            ScanPlan.Chain chain = pins.plan().chains().get(index);
            String data = StilSignals.characters(assignment, pins.plan().longestChain());
            int length = chain.cells().size();
            requireLength(assignment, data, data.length() == pins.plan().longestChain() ? data.length() : length);
            for (int position = 0; position < length; position++) {
                ScanPlan.Stage cell = chain.cells().get(position);
                char value = bit(data.charAt(load ? data.length() - length + position : position), assignment);
                (load ? state : captured)[cell.index()] = chain.atPin(cell, value, load);
            }
        }
        unload(new String(captured));
        loaded = state;
    }

    private void unload(String captured) {
        TestPattern last = awaitingUnload;
        if (last != null) {
            sink.accept(new TestPattern(last.number(), last.vector(), last.response() + captured, last.span()));
        }
        awaitingUnload = null;
    }

    private void capture(StilStatement step) {
        if (ports.flipFlopCount() > 0 && loaded == null) {
            throw new InputException(
                    step.span(),
                    "unsupported",
                    "this capture follows no scan load; only patterns of one load and one capture are read");
        }
        if (++captures * (ports.vectorWidth() + ports.responseWidth()) > Limits.FILE_SIZE) {
            throw Limits.exceeded(step.span(), "the patterns hold more than", Limits.FILE_SIZE, "bits");
        }
        String vector = valuesOf(inputs) + (loaded == null ? "" : new String(loaded));
        unload("X".repeat(ports.flipFlopCount()));
        awaitingUnload = new TestPattern(number++, vector, valuesOf(outputs), step.span());
        loaded = null;
    }

    private String valuesOf(List<String> names) {
        StringBuilder bits = new StringBuilder();
        names.forEach(name -> bits.append((char) values.getOrDefault(name, 'X')));
        return bits.toString();
    }

    private static void requireLength(StilStatement assignment, String data, int length) {
        if (data.length() != length) {
            throw new InputException(
                    assignment.span(),
                    "wrong-width",
                    Phrases.quote(assignment.word(0)) + " gets " + Phrases.count(data.length(), "bit") + ", but needs "
                            + length);
        }
    }

    private static char bit(char value, StilStatement assignment) {
        return switch (Character.toUpperCase(value)) {
            case '0', 'L' -> '0';
            case '1', 'H' -> '1';
            case 'N', 'X', 'Z', 'T' -> 'X';
            default ->
                throw new InputException(
                        assignment.span(),
                        "not-a-bit",
                        "the waveform character '" + value + "' is none of 0, 1, N, L, H and X");
        };
    }
}
