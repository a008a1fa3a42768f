package faultline.grammar.cells;

import faultline.grammar.cells.CellModel.PinLevel;
import faultline.grammar.logic.Proposition;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The single-bit cells that Yosys uses inside, such as {@code $_AND_} and {@code $_SDFFE_PN0P_}. */
final class YosysCells {
    /** The pins that the letters in each family's names give the polarity of. V is the value after a reset. */
    private static final Map<String, List<String>> FLIP_FLOP_LETTERS = Map.of(
            "DFF", List.of("C", "CRV"),
            "DFFE", List.of("CE", "CRVE"),
            "DFFSR", List.of("CSR"),
            "DFFSRE", List.of("CSRE"),
            "SDFF", List.of("CRV"),
            "SDFFE", List.of("CRVE"),
            "SDFFCE", List.of("CRVE"));

    private static final Pattern FLIP_FLOP = Pattern.compile("\\$_([A-Z]+)_([NP01]+)_");

    /** Each gate's inputs, and its function as Liberty would spell it. */
    private static final Map<String, String> GATES = Map.ofEntries(
            Map.entry("$_BUF_", "A:A"),
            Map.entry("$_NOT_", "A:!A"),
            Map.entry("$_AND_", "AB:A B"),
            Map.entry("$_NAND_", "AB:!(A B)"),
            Map.entry("$_OR_", "AB:A+B"),
            Map.entry("$_NOR_", "AB:!(A+B)"),
            Map.entry("$_XOR_", "AB:A^B"),
            Map.entry("$_XNOR_", "AB:!(A^B)"),
            Map.entry("$_ANDNOT_", "AB:A !B"),
            Map.entry("$_ORNOT_", "AB:A+!B"),
            Map.entry("$_MUX_", "ABS:A !S + B S + A B"),
            Map.entry("$_NMUX_", "ABS:!(A !S + B S + A B)"),
            Map.entry("$_AOI3_", "ABC:!(A B + C)"),
            Map.entry("$_OAI3_", "ABC:!((A+B) C)"),
            Map.entry("$_AOI4_", "ABCD:!(A B + C D)"),
            Map.entry("$_OAI4_", "ABCD:!((A+B) (C+D))"));

    private static final List<String> WIDE_MUXES = List.of("$_MUX4_", "$_MUX8_", "$_MUX16_");

    private YosysCells() {}

    static Optional<CellModel> find(String name) {
        String gate = GATES.get(name);
        if (gate != null) {
            return Optional.of(gate(gate));
        } else if (name.equals("_const0_") || name.equals("_const1_")) {
            // ABC's constants, for a library that has none.
            return Optional.of(new CellModel(List.of(), Map.of("z", Proposition.of(name.contains("1"))), null));
        } else if (WIDE_MUXES.contains(name)) {
            return Optional.of(wideMux(WIDE_MUXES.indexOf(name) + 2));
        } else if (name.matches("\\$_(DLATCH_[NP]([NP][01])?|DLATCHSR_[NP]{3}|SR_[NP]{2})_")) {
            return Optional.of(latch(name));
        } else if (name.equals("$_TBUF_")) {
            return Optional.of(new CellModel(
                    pins("AE"),
                    Map.of("Y", new Proposition.Variable(0)),
                    Map.of("Y", new Proposition.Variable(1)),
                    List.of(),
                    List.of(),
                    Map.of(),
                    Map.of(),
                    Set.of()));
        } else if (name.startsWith("$_ALDFF")) {
            throw new UnusableCell("loads asynchronously; turn it into a plain flip-flop (Yosys: dfflegalize)");
        } else if (name.matches("\\$[a-z_0-9]+")) {
            throw new UnusableCell("is one of Yosys's word-level cells; map it to gates first (Yosys: synth)");
        }
        Matcher parts = FLIP_FLOP.matcher(name);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return FLIP_FLOP_LETTERS.getOrDefault(parts.group(1), List.of()).stream()
                .filter(letters -> parts.group(2)
                        .matches(letters.replaceAll("[CSRE]", "[NP]").replace("V", "[01]")))
                .findFirst()
                .map(letters -> flipFlop(parts.group(1), letters, parts.group(2)));
    }

    private static CellModel gate(String description) {
        int colon = description.indexOf(':');
        List<String> inputs = pins(description.substring(0, colon));
        Map<String, Proposition> meanings = new HashMap<>();
        inputs.forEach(pin -> meanings.put(pin, new Proposition.Variable(inputs.indexOf(pin))));
        Span function = new SourceText("", description).span(colon + 1, description.length());
        return new CellModel(inputs, Map.of("Y", LibertyFunction.read(function, meanings::get)), null);
    }

    private static CellModel wideMux(int selects) {
        int width = 1 << selects;
        Deque<Proposition> level = new ArrayDeque<>();
        IntStream.range(0, width).forEach(pin -> level.add(new Proposition.Variable(pin)));
        for (int select = 0; select < selects; select++) {
            for (int pair = level.size() / 2; pair > 0; pair--) {
                Proposition low = level.remove();
                level.add(Proposition.choice(new Proposition.Variable(width + select), level.remove(), low));
            }
        }
        List<String> inputs = pins("ABCDEFGHIJKLMNOP".substring(0, width) + "STUV".substring(0, selects));
        return new CellModel(inputs, Map.of("Y", level.remove()), null);
    }

    private static CellModel flipFlop(String family, String letters, String polarities) {
        List<String> inputs = pins("D" + letters.replace("V", ""));
        Proposition state = new Proposition.Variable(inputs.size());
        Proposition next = new Proposition.Variable(0);
        List<PinLevel> resets = new ArrayList<>();
        for (String pin : pins(family.equals("SDFFCE") ? "RE" : "ESR")) {
            if (inputs.contains(pin)) {
                boolean activeHigh = polarities.charAt(letters.indexOf(pin)) == 'P';
                Proposition active = Proposition.literal(inputs.indexOf(pin), activeHigh);
                Proposition forced = Proposition.of(pin.equals("S") || polarities.contains("1"));
                next = pin.equals("E")
                        ? Proposition.choice(active, next, state)
                        : Proposition.choice(active, forced, next);
                if (!pin.equals("E") && !family.startsWith("S")) {
                    resets.add(new PinLevel(inputs.indexOf(pin), !activeHigh));
                }
            }
        }
        PinLevel clock = new PinLevel(inputs.indexOf("C"), polarities.startsWith("P"));
        return new CellModel(inputs, Map.of("Q", state), new CellModel.FlipFlop(next, clock, resets, null));
    }

    private static CellModel latch(String name) {
        String polarities = name.substring(name.indexOf('_', 2) + 1, name.length() - 1);
        String letters = name.startsWith("$_SR")
                ? "SR"
                : name.startsWith("$_DLATCHSR") ? "ESR" : polarities.length() == 1 ? "E" : "ER";
        List<String> inputs = pins(letters + (letters.startsWith("E") ? "D" : ""));
        CellModel.Latch latch = new CellModel.Latch(Proposition.FALSE, Proposition.FALSE, false);
        for (int pin = 0; pin < letters.length(); pin++) {
            Proposition active = Proposition.literal(pin, polarities.charAt(pin) == 'P');
            latch = letters.charAt(pin) == 'E'
                    ? new CellModel.Latch(active, new Proposition.Variable(letters.length()), false)
                    : latch.forced(active, letters.charAt(pin) == 'S' || polarities.endsWith("1"));
        }
        return new CellModel(
                inputs,
                Map.of("Q", new Proposition.Variable(inputs.size())),
                Map.of(),
                List.of(),
                List.of(latch),
                Map.of(),
                Map.of(),
                Set.of());
    }

    private static List<String> pins(String letters) {
        return letters.chars().mapToObj(Character::toString).toList();
    }
}
