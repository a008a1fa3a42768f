package faultline.grammar.cells;

import com.google.common.collect.Iterables;
import faultline.grammar.cells.CellModel.PinLevel;
import faultline.grammar.logic.FlatProposition;
import faultline.grammar.logic.Proposition;
import faultline.grammar.logic.TruthTable;
import faultline.grammar.text.Phrases;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a Liberty {@code cell} group its meaning. */
final class LibertyCell {
    private static final int MOST_SCAN_CELL_PINS = 12;
    private static final int LONGEST_DERIVATION = 8;

    /** For libraries that do not mark their scan pins. */
    private static final Set<String> SCAN_ENABLE_NAMES = Set.of("SE", "SCE", "TE", "SEN");

    private static final Set<String> SCAN_IN_NAMES = Set.of("SI", "SCD", "TI", "SD");

    private final LibertyGroup cell;
    private final LibertyPins pins;
    private final List<String> inputs = new ArrayList<>();
    private final List<LibertyPins.Pin> outputs = new ArrayList<>();
    private final Map<String, Boolean> supplyPins = new HashMap<>();
    private final Set<String> passivePins = new HashSet<>();
    private final Set<String> beingDerived = new HashSet<>();
    private final Map<String, Proposition> meanings = new HashMap<>();
    private final Set<String> banks = new HashSet<>();
    private int variables;

    /** One bit of an {@code ff} or {@code latch} group, or of a bank of them. */
    private record Stored(LibertyGroup group, int bit) {}

    private LibertyCell(LibertyGroup cell) {
        this.cell = cell;
        pins = new LibertyPins(cell);
    }

    static CellModel model(LibertyGroup cell) {
        return new LibertyCell(cell).model();
    }

    private CellModel model() {
        cell.all("pg_pin").forEach(pin -> pin.names().forEach(name -> addSupplyPin(name, pin.value("pg_type"))));
        pins.all().forEach(this::addPin);
        variables = inputs.size();
        List<Stored> onEdges = states("ff");
        List<Stored> onLevels = states("latch");
        List<CellModel.FlipFlop> flipFlops =
                onEdges.stream().map(this::flipFlop).toList();
        List<CellModel.Latch> latches =
                new ArrayList<>(onLevels.stream().map(this::latch).toList());
        Map<String, Proposition> functions = new LinkedHashMap<>();
        Optional<ClockGate> gate = ClockGate.of(cell, pins, inputs);
        if (gate.isPresent()
                && onEdges.isEmpty()
                && (onLevels.isEmpty() || meaning(gate.get().output(), 0) == null)) {
            latches = Stream.ofNullable(gate.get().latch()).toList();
            functions.put(gate.get().output(), gate.get().function());
        } else if (!cell.all("statetable").isEmpty()) {
            throw new UnusableCell(
                    "is described by a state table; map the design to cells with an 'ff' or 'latch' group");
        }
        Map<String, Proposition> enables = new HashMap<>();
        for (LibertyPins.Pin pin : outputs) {
            functions.computeIfAbsent(
                    pin.name(),
                    name -> functionOf(pin)
                            .orElseThrow(
                                    () -> new UnusableCell("has no function for its output " + Phrases.quote(name))));
            function(pin.group(), "three_state", pin.bit())
                    .ifPresent(off -> enables.put(pin.name(), Proposition.not(off)));
        }
        return new CellModel(inputs, functions, enables, flipFlops, latches, pins.buses(), supplyPins, passivePins);
    }

    /** A well's name counts before its type, which SkyWater's libraries have the wrong way round. */
    private void addSupplyPin(String name, String type) {
        Optional<Boolean> level = type.endsWith("power") || type.endsWith("ground")
                ? Optional.of(type.endsWith("power"))
                : SupplyNames.level(name)
                        .or(() -> Optional.of(type.endsWith("nwell")).filter(any -> type.endsWith("well")));
        level.ifPresentOrElse(value -> supplyPins.put(name, value), () -> passivePins.add(name));
    }

    private void addPin(LibertyPins.Pin pin) {
        String direction = pin.group().value("direction");
        String function = pin.group().value("function").replaceAll("[() ]", "");
        // A bus keeper and an analogue pad have themselves as their function.
        boolean drives = direction.equals("output")
                || (direction.equals("inout") && !function.isEmpty() && !function.equals(pin.name()));
        boolean mayBeRead = direction.equals("inout")
                && (!drives || pin.group().attribute("three_state").isPresent());
        if (direction.equals("input") || mayBeRead) {
            meanings.put(pin.name(), new Proposition.Variable(inputs.size()));
            inputs.add(pin.name());
        }
        if (drives) {
            outputs.add(pin);
        }
    }

    /** Numbers the bits that groups of this kind store, and gives their names a meaning. */
    private List<Stored> states(String kind) {
        List<Stored> states = new ArrayList<>();
        for (LibertyGroup group : cell.groups()) {
            boolean isBank = group.kind().equals(kind + "_bank");
            List<String> names = group.names();
            if (isBank && (names.size() != 3 || !names.get(2).matches("[0-9]{1,3}"))) {
                throw new UnusableCell("has no number of bits for its " + group.kind());
            }
            int bits = isBank ? Integer.parseInt(names.get(2)) : group.kind().equals(kind) ? 1 : 0;
            for (int bit = 0; bit < bits; bit++) {
                for (int i = 0; i < Math.min(2, names.size()); i++) {
                    meanings.put(
                            names.get(i) + (isBank ? "[" + bit + "]" : ""), Proposition.literal(variables, i == 0));
                    if (isBank) {
                        banks.add(names.get(i));
                    }
                }
                variables++;
                states.add(new Stored(group, bit));
            }
        }
        return states;
    }

    private Optional<Proposition> function(LibertyGroup group, String attribute, int bit) {
        return group.attribute(attribute).map(text -> LibertyFunction.read(text, name -> meaning(name, bit)));
    }

    private Proposition required(Stored state, String attribute) {
        return function(state.group, attribute, state.bit).orElseThrow(() -> new UnusableCell("has no " + attribute));
    }

    private Optional<Proposition> functionOf(LibertyPins.Pin pin) {
        return function(pin.group(), "function", pin.bit())
                .or(() -> function(pin.group(), "state_function", pin.bit()));
    }

    /** A function may name a supply, or another output or an internal pin that has a function of its own. */
    private @Nullable Proposition meaning(String written, int bit) {
        String name = banks.contains(written) ? written + "[" + bit + "]" : pins.nameAt(written, bit);
        if (!meanings.containsKey(name) && supplyPins.containsKey(name)) {
            return Proposition.of(supplyPins.get(name));
        }
        LibertyPins.Pin pin = meanings.containsKey(name) ? null : pins.find(name);
        if (pin != null) {
            if (!beingDerived.add(name) || beingDerived.size() > LONGEST_DERIVATION) {
                throw new UnusableCell("has pins whose functions depend on each other, such as " + Phrases.quote(name));
            }
            functionOf(pin).ifPresent(logic -> meanings.put(name, logic));
            beingDerived.remove(name);
        }
        return meanings.get(name);
    }

    private static List<String> weakestFirst(LibertyGroup group) {
        return group.value("clear_preset_var1").equals("H") ? List.of("clear", "preset") : List.of("preset", "clear");
    }

    private CellModel.Latch latch(Stored state) {
        boolean hasData = state.group.attribute("enable").isPresent()
                || state.group.attribute("data_in").isPresent();
        Proposition enable = hasData ? required(state, "enable") : Proposition.FALSE;
        if (state.group.attribute("enable_also").isPresent()) {
            throw new UnusableCell("is a latch with a second enable; map the design to plainer cells");
        }
        CellModel.Latch latch = new CellModel.Latch(
                enable,
                hasData ? required(state, "data_in") : Proposition.FALSE,
                cell.attribute("clock_gating_integrated_cell").isPresent());
        for (String kind : weakestFirst(state.group)) {
            Optional<Proposition> active = function(state.group, kind, state.bit);
            latch = active.isPresent() ? latch.forced(active.get(), kind.equals("preset")) : latch;
        }
        return latch;
    }

    private CellModel.FlipFlop flipFlop(Stored state) {
        Proposition data = required(state, "next_state");
        PinLevel clock = level(required(state, "clocked_on"), "clocked_on");
        Proposition next = data;
        List<PinLevel> resets = new ArrayList<>();
        for (String kind : weakestFirst(state.group)) {
            Optional<Proposition> active = function(state.group, kind, state.bit);
            if (active.isPresent()) {
                resets.add(level(Proposition.not(active.get()), kind));
                next = Proposition.choice(active.get(), Proposition.of(kind.equals("preset")), next);
            }
        }
        PinLevel secondClock = function(state.group, "clocked_on_also", state.bit)
                .map(also -> level(also, "clocked_on_also"))
                .filter(also -> !also.equals(new PinLevel(clock.input(), !clock.value())))
                .orElse(null);
        return new CellModel.FlipFlop(
                next, clock, resets, scanEnable(FlatProposition.of(data), state.bit), secondClock);
    }

    /** The level of one pin that makes a condition true. */
    private PinLevel level(Proposition condition, String attribute) {
        FlatProposition outline = FlatProposition.of(condition);
        if (outline.variables().size() != 1 || outline.variables().get(0) >= inputs.size()) {
            throw new UnusableCell("has a '" + attribute + "' that is not one pin; map the design to plainer cells");
        }
        return new PinLevel(
                outline.variables().get(0),
                TruthTable.of(outline, outline.variables()).rows().testBit(1));
    }

    /** The level of the enable pin at which the scan input matters. */
    private @Nullable PinLevel scanEnable(FlatProposition next, int bit) {
        List<Integer> read = next.variables();
        int enable = pinWithRole("scan_enable", SCAN_ENABLE_NAMES, read, bit);
        int scanIn = pinWithRole("scan_in", SCAN_IN_NAMES, read, bit);
        // In a cell of several bits, a later one may shift in the state of the one before.
        scanIn = scanIn >= 0 || variables - inputs.size() < 2
                ? scanIn
                : Iterables.indexOf(read, variable -> variable >= inputs.size());
        if (enable < 0 || scanIn < 0 || read.size() > MOST_SCAN_CELL_PINS) {
            return null;
        }
        return new PinLevel(
                read.get(enable), TruthTable.of(next, read).with(enable, true).dependsOn(scanIn));
    }

    /** Its position among the pins that are read, or -1. */
    private int pinWithRole(String role, Set<String> usualNames, List<Integer> read, int bit) {
        Stream<String> marked = Stream.concat(Stream.of(cell), cell.all("test_cell").stream())
                .flatMap(group -> group.groups().stream())
                .flatMap(group -> Stream.concat(
                        Stream.of(group), group.kind().startsWith("bu") ? group.all("pin").stream() : Stream.empty()))
                .filter(pin -> pin.value("nextstate_type").equals(role)
                        || pin.value("signal_type").startsWith("test_" + role))
                .flatMap(pin -> pin.names().stream());
        return Stream.concat(marked, usualNames.stream().sorted())
                .map(name -> read.indexOf(inputs.indexOf(pins.nameAt(name, bit))))
                .filter(position -> position >= 0)
                .findFirst()
                .orElse(-1);
    }
}
