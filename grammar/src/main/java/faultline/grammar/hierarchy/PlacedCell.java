package faultline.grammar.hierarchy;

import faultline.grammar.cells.CellModel;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.SpecialLogic;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes the definitions of one instance of a cell. */
final class PlacedCell {
    private final NetlistDraft draft;
    private final SharedNets shared;
    private final FlatNets flatNets;
    private final String name;
    private final CellGates cell;
    private final Map<String, Integer> nets;
    private final Span span;
    /** The signal on each input, once it is known. */
    private final @Nullable String[] sources;

    /** The signal of each output pin that is defined. */
    private final Map<String, String> outputs = new LinkedHashMap<>();

    PlacedCell(
            NetlistDraft draft,
            SharedNets shared,
            FlatNets flatNets,
            String name,
            CellGates cell,
            Map<String, Integer> nets,
            Span span) {
        this.draft = draft;
        this.shared = shared;
        this.flatNets = flatNets;
        this.name = name;
        this.cell = cell;
        this.nets = nets;
        this.span = span;
        sources = new String[cell.model().inputs().size()];
        // An output that nothing reads is left out, unless it is the only one that is connected.
        String firstConnected = null;
        for (String pin : cell.outputs().keySet()) {
            Integer net = nets.get(pin);
            firstConnected = firstConnected == null && net != null ? pin : firstConnected;
            if (net != null && flatNets.isRead(net)) {
                addOutput(pin);
            }
        }
        if (outputs.isEmpty() && firstConnected != null) {
            addOutput(firstConnected);
        }
    }

    private void addOutput(String pin) {
        outputs.put(pin, shared.signalOf(net(pin), () -> name + "/" + pin));
    }

    /** The signal on each pin. One driver of several has a signal of its own. */
    Map<String, String> signals() {
        Map<String, String> signals = new HashMap<>();
        nets.forEach((pin, net) -> signals.put(
                pin,
                flatNets.hasSeveralDrivers(net)
                        ? outputs.getOrDefault(pin, draft.names.of(net))
                        : draft.names.of(net)));
        return signals;
    }

    void define(Instance instance) {
        CellModel model = cell.model();
        int stored = cell.next().size() + cell.latches().size();
        List<String> computed = new ArrayList<>(outputs.keySet());
        List<String> states = new ArrayList<>();
        for (int bit = 0; bit < stored; bit++) {
            Optional<String> pin = plainOutput(model.stateVariable() + bit, stored);
            pin.ifPresent(computed::remove);
            states.add(
                    pin.isPresent()
                            ? outputs.get(pin.get())
                            : draft.names.fresh(stored == 1 ? name : name + "[" + bit + "]"));
        }
        CellDefinitions definitions = new CellDefinitions(draft, name, span);
        List<GateNetwork> functions = new ArrayList<>();
        computed.forEach(pin -> functions.addAll(cell.functions(pin)));
        functions.addAll(cell.stored());
        definitions.connect(
                functions,
                input -> input >= model.stateVariable()
                        ? new CellDefinitions.Pin(states.get(input - model.stateVariable()), "", true)
                        : new CellDefinitions.Pin(source(input), model.inputs().get(input), false));
        for (int bit = 0; bit < stored; bit++) {
            String state = states.get(bit);
            if (bit < cell.next().size()) {
                definitions.defineFlipFlop(state, cell.next().get(bit), !outputs.containsValue(state));
                addFlipFlop(
                        state, model.flipFlops().get(bit), new Hardware.Storage.Cell(instance.path(), model.bit(bit)));
            } else {
                definitions.defineLatch(
                        state, cell.latches().get(bit - cell.next().size()), !outputs.containsValue(state));
            }
        }
        outputs.forEach((pin, signal) -> {
            if (computed.contains(pin)) {
                definitions.define(
                        signal, Objects.requireNonNull(cell.outputs().get(pin)), shared.isInternalDriver(net(pin)));
            }
            GateNetwork enable = cell.enables().get(pin);
            shared.add(
                    net(pin), signal, enable == null ? null : definitions.defineInner(pin + "/enable", enable), span);
        });
    }

    /** A stored bit is its output net where that is all that sees it. Else it is internal, and named as the instance. */
    private Optional<String> plainOutput(int state, int stored) {
        List<String> showing = outputs.keySet().stream()
                .filter(pin -> stored == 1
                        || cell.functions(pin).stream()
                                .anyMatch(gates -> gates.inputs().contains(state)))
                .toList();
        boolean isPlain = showing.size() == 1
                && !cell.enables().containsKey(showing.get(0))
                && cell.functions(showing.get(0)).stream()
                        .allMatch(gates -> gates.isWire() && gates.inputs().contains(state))
                && cell.stored().stream().noneMatch(gates -> gates.inputs().contains(state));
        return isPlain ? Optional.of(showing.get(0)) : Optional.empty();
    }

    private void addFlipFlop(String state, CellModel.FlipFlop bit, Hardware.Storage storage) {
        draft.flipFlops.add(new Hardware.FlipFlop(
                state,
                level(bit.clock()),
                bit.resets().stream().map(this::level).toList(),
                bit.scanEnable() == null ? null : level(bit.scanEnable()),
                storage,
                bit.secondClock() == null ? null : level(bit.secondClock())));
    }

    private Hardware.Level level(CellModel.PinLevel at) {
        return new Hardware.Level(source(at.input()), at.value());
    }

    private int net(String pin) {
        return Objects.requireNonNull(nets.get(pin));
    }

    private String source(int input) {
        String signal = sources[input];
        if (signal == null) {
            String pin = cell.model().inputs().get(input);
            Integer net = nets.get(pin);
            signal = net != null ? draft.names.of(net) : openPin(pin);
            sources[input] = signal;
        }
        return signal;
    }

    private String openPin(String pin) {
        String signal = draft.names.fresh(name + "/" + pin);
        draft.unknown(signal, SpecialLogic.Cause.OPEN_PIN, name, span);
        draft.warn(span, NetlistAssembler.NO_VALUE, openPinWarning(name, pin));
        return signal;
    }

    static String openPinWarning(String instance, String pin) {
        return "pin " + pin + " of " + Phrases.quote(instance) + " is not connected, so its value is unknown";
    }
}
