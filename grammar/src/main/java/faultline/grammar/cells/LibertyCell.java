package faultline.grammar.cells;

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
    private final List<String> inputs = new ArrayList<>();
    private final Map<String, LibertyGroup> outputs = new LinkedHashMap<>();
    private final Map<String, Boolean> supplyPins = new HashMap<>();
    private final Set<String> passivePins = new HashSet<>();
    private final Map<String, LibertyGroup> derivedPins = new HashMap<>();
    private final Set<String> beingDerived = new HashSet<>();
    private final Map<String, Proposition> meanings = new HashMap<>();

    private LibertyCell(LibertyGroup cell) {
        this.cell = cell;
    }

    static CellModel model(LibertyGroup cell) {
        return new LibertyCell(cell).model();
    }

    private CellModel model() {
        refuseWhatIsNotLogic();
        cell.all("pg_pin").forEach(pin -> pin.names().forEach(name -> addSupplyPin(name, pin.value("pg_type"))));
        cell.all("pin").forEach(pin -> pin.names().forEach(name -> addPin(name, pin)));
        CellModel.FlipFlop flipFlop =
                cell.all("ff").isEmpty() ? null : flipFlop(cell.all("ff").get(0));
        Map<String, Proposition> functions = new LinkedHashMap<>();
        outputs.forEach((name, pin) -> functions.put(
                name,
                function(pin, "function")
                        .or(() -> function(pin, "state_function"))
                        .orElseThrow(() -> new UnusableCell("has no function for its output " + Phrases.quote(name)
                                + "; cut it out, and make its pins ports of the design"))));
        return new CellModel(inputs, functions, flipFlop, supplyPins, passivePins);
    }

    private void refuseWhatIsNotLogic() {
        if (cell.attribute("clock_gating_integrated_cell").isPresent()) {
            throw new UnusableCell("is a clock gate; synthesise the design without clock gating");
        }
        if (has("latch") || has("latch_bank")) {
            throw new UnusableCell(UnusableCell.LATCH);
        }
        if (has("statetable")) {
            throw new UnusableCell("is described by a state table; map the design to cells with an 'ff' group");
        }
        if (has("bus") || has("bundle") || has("ff_bank") || cell.all("ff").size() > 1) {
            throw new UnusableCell("has several bits; map it to single-bit cells, or cut it out if it is a memory");
        }
    }

    private boolean has(String kind) {
        return !cell.all(kind).isEmpty();
    }

    /** A well's name counts before its type, which SkyWater's libraries have the wrong way round. */
    private void addSupplyPin(String name, String type) {
        Optional<Boolean> level = type.endsWith("power") || type.endsWith("ground")
                ? Optional.of(type.endsWith("power"))
                : SupplyNames.level(name)
                        .or(() -> Optional.of(type.endsWith("nwell")).filter(any -> type.endsWith("well")));
        level.ifPresentOrElse(value -> supplyPins.put(name, value), () -> passivePins.add(name));
    }

    private void addPin(String name, LibertyGroup pin) {
        String direction = pin.value("direction");
        derivedPins.put(name, pin);
        if (pin.attribute("three_state").isPresent()) {
            throw new UnusableCell(UnusableCell.TRI_STATE);
        } else if (direction.equals("input")) {
            meanings.put(name, new Proposition.Variable(inputs.size()));
            inputs.add(name);
        } else if (direction.equals("output")
                || (direction.equals("inout") && !pin.value("function").isEmpty())) {
            outputs.put(name, pin);
        } else if (direction.equals("inout")) {
            passivePins.add(name);
        }
    }

    private Optional<Proposition> function(LibertyGroup group, String attribute) {
        return group.attribute(attribute).map(text -> LibertyFunction.read(text, this::meaning));
    }

    /** A function may name a supply, or another output or an internal pin that has a function of its own. */
    private @Nullable Proposition meaning(String name) {
        if (!meanings.containsKey(name) && supplyPins.containsKey(name)) {
            return Proposition.of(supplyPins.get(name));
        }
        LibertyGroup pin = meanings.containsKey(name) ? null : derivedPins.get(name);
        if (pin != null) {
            if (!beingDerived.add(name) || beingDerived.size() > LONGEST_DERIVATION) {
                throw new UnusableCell("has pins whose functions depend on each other, such as " + Phrases.quote(name));
            }
            function(pin, "function")
                    .or(() -> function(pin, "state_function"))
                    .ifPresent(logic -> meanings.put(name, logic));
            beingDerived.remove(name);
        }
        return meanings.get(name);
    }

    private CellModel.FlipFlop flipFlop(LibertyGroup group) {
        for (int i = 0; i < Math.min(2, group.names().size()); i++) {
            meanings.put(group.names().get(i), Proposition.literal(inputs.size(), i == 0));
        }
        Proposition data = function(group, "next_state").orElseThrow(() -> new UnusableCell("has no next_state"));
        Proposition clock = function(group, "clocked_on").orElseThrow(() -> new UnusableCell("has no clocked_on"));
        List<String> weakestFirst =
                group.value("clear_preset_var1").equals("H") ? List.of("clear", "preset") : List.of("preset", "clear");
        Proposition next = data;
        List<PinLevel> resets = new ArrayList<>();
        for (String kind : weakestFirst) {
            Optional<Proposition> active = function(group, kind);
            if (active.isPresent()) {
                resets.add(level(Proposition.not(active.get()), kind));
                next = Proposition.choice(active.get(), Proposition.of(kind.equals("preset")), next);
            }
        }
        return new CellModel.FlipFlop(next, level(clock, "clocked_on"), resets, scanEnable(FlatProposition.of(data)));
    }

    /** The level of one pin that makes a condition true. */
    private PinLevel level(Proposition condition, String attribute) {
        FlatProposition outline = FlatProposition.of(condition);
        if (outline.variables().size() != 1 || outline.variables().get(0) == inputs.size()) {
            throw new UnusableCell("has a '" + attribute + "' that is not one pin; map the design to plainer cells");
        }
        return new PinLevel(
                outline.variables().get(0),
                TruthTable.of(outline, outline.variables()).rows().testBit(1));
    }

    /** The level of the enable pin at which the scan input matters. */
    private @Nullable PinLevel scanEnable(FlatProposition next) {
        List<Integer> pins = next.variables();
        int enable = pins.indexOf(pinWithRole("scan_enable", SCAN_ENABLE_NAMES));
        int scanIn = pins.indexOf(pinWithRole("scan_in", SCAN_IN_NAMES));
        if (enable < 0 || scanIn < 0 || pins.size() > MOST_SCAN_CELL_PINS) {
            return null;
        }
        return new PinLevel(
                pins.get(enable), TruthTable.of(next, pins).with(enable, true).dependsOn(scanIn));
    }

    private int pinWithRole(String role, Set<String> usualNames) {
        Stream<String> marked = Stream.concat(Stream.of(cell), cell.all("test_cell").stream())
                .flatMap(group -> group.all("pin").stream())
                .filter(pin -> pin.value("nextstate_type").equals(role)
                        || pin.value("signal_type").startsWith("test_" + role))
                .flatMap(pin -> pin.names().stream());
        return Stream.concat(marked, inputs.stream().filter(usualNames::contains))
                .findFirst()
                .map(inputs::indexOf)
                .orElse(-1);
    }
}
