package faultline.server.design.lowering;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A part on a tester, event by event in 0, 1 and X. Logic settles at once, and what stores follows a step later. */
final class EventSimulator {
    private static final Pattern LINE = Pattern.compile("(.*)/(0|1|str|stf)");
    private static final Pattern BRIDGE = Pattern.compile("(wand|wor|dom)\\((.*), (.*)\\)");

    private final RandomChip chip;
    private final Matcher line;
    private final Matcher bridge;
    private final boolean isLine;
    private final boolean isBridge;
    private final Map<String, Character> driven = new HashMap<>();
    private final Map<String, Character> stored = new HashMap<>();
    private final Map<String, Character> clockWas = new HashMap<>();
    private char before = '-';

    /** The fault is spelled as the product does; the good chip has the empty one. */
    private EventSimulator(RandomChip chip, String fault) {
        this.chip = chip;
        line = LINE.matcher(fault);
        bridge = BRIDGE.matcher(fault);
        isLine = line.matches();
        isBridge = bridge.matches();
    }

    /** The vector marks each pin that pulses. */
    static String response(RandomChip chip, String vector, String fault) {
        return new EventSimulator(chip, fault).run(vector.split("~", -1));
    }

    private String run(String[] cycles) {
        List<RandomChip.Instance> flipFlops = chip.flipFlops();
        for (int i = 0; i < flipFlops.size(); i++) {
            stored.put(flipFlops.get(i).net(), cycles[0].charAt(RandomChip.INPUTS.size() + i));
        }
        StringBuilder response = new StringBuilder();
        char launched = '-';
        for (String inputs : cycles) {
            before = launched;
            apply(inputs, false);
            launched = isLine ? stem(line.group(1).replaceFirst("->.*", "")) : '-';
            response.setLength(0);
            chip.outputs.forEach(net -> response.append(faulty(net + "->OUTPUT", stem(net))));
            apply(inputs, true);
            apply(inputs, false);
        }
        flipFlops.forEach(cell -> response.append(state(cell)));
        return response.toString();
    }

    private void apply(String inputs, boolean isPulsing) {
        for (int bit = 0; bit < RandomChip.INPUTS.size(); bit++) {
            char idle = RandomChip.INPUTS.get(bit).equals("rn") ? '1' : '0';
            char value = inputs.charAt(bit);
            driven.put(
                    RandomChip.INPUTS.get(bit),
                    value == 'I' ? idle : value != 'P' ? value : isPulsing ? not(idle) : idle);
        }
        Map<String, Character> last;
        do {
            last = new HashMap<>(stored);
            Map<String, Character> settled;
            do {
                settled = new HashMap<>(driven);
                chip.cells.forEach(cell -> driven.put(cell.net(), output(cell)));
            } while (!settled.equals(driven));
            chip.cells.forEach(cell -> stored.put(cell.net(), next(cell)));
        } while (!last.equals(stored));
    }

    private char output(RandomChip.Instance cell) {
        return switch (cell.type()) {
            case "INV" -> not(pin(cell, "A"));
            case "AND2" -> and(pin(cell, "A"), pin(cell, "B"));
            case "NOR2" -> not(or(pin(cell, "A"), pin(cell, "B")));
            case "XOR2" -> sumOfProducts(pin(cell, "A"), not(pin(cell, "B")), pin(cell, "B"));
            case "MUX2" -> sumOfProducts(pin(cell, "S"), pin(cell, "B"), pin(cell, "A"));
            case "ICG" -> and(pin(cell, "CK"), state(cell));
            default -> state(cell);
        };
    }

    private char next(RandomChip.Instance cell) {
        if (cell.type().startsWith("SDFF")) {
            char clock = cell.type().equals("SDFFN") ? not(pin(cell, "CK")) : pin(cell, "CK");
            char was = Objects.requireNonNullElse(clockWas.put(cell.net(), clock), clock);
            char taken = choose(
                    was == clock ? '0' : and(not(was), clock),
                    sumOfProducts(pin(cell, "SE"), pin(cell, "SI"), pin(cell, "D")),
                    state(cell));
            return cell.type().equals("SDFFR") ? and(pin(cell, "RN"), taken) : taken;
        }
        return switch (cell.type()) {
            case "LAT" -> choose(pin(cell, "G"), pin(cell, "D"), state(cell));
            case "LATN" -> choose(pin(cell, "G"), state(cell), pin(cell, "D"));
            case "ICG" -> choose(pin(cell, "CK"), state(cell), or(pin(cell, "E"), pin(cell, "TE")));
            default -> 'X';
        };
    }

    private char state(RandomChip.Instance cell) {
        return cell.type().equals("DFF") ? 'X' : stored.getOrDefault(cell.net(), 'X');
    }

    private char pin(RandomChip.Instance cell, String pin) {
        String net = cell.pins().get(pin);
        return faulty(net + "->u" + cell.net() + "(" + pin + ")", stem(net));
    }

    private char stem(String net) {
        if (isBridge && (net.equals(bridge.group(2)) || net.equals(bridge.group(3)))) {
            char a = driven.getOrDefault(bridge.group(2), 'X');
            char b = driven.getOrDefault(bridge.group(3), 'X');
            return bridge.group(1).equals("wand") ? and(a, b) : bridge.group(1).equals("wor") ? or(a, b) : a;
        }
        return faulty(net, driven.getOrDefault(net, 'X'));
    }

    private char faulty(String site, char value) {
        if (!isLine || !line.group(1).equals(site)) {
            return value;
        }
        return switch (line.group(2)) {
            case "str" -> before == '-' ? value : and(value, before);
            case "stf" -> before == '-' ? value : or(value, before);
            default -> line.group(2).charAt(0);
        };
    }

    private static char not(char a) {
        return a == 'X' ? a : (char) (a ^ 1);
    }

    private static char and(char a, char b) {
        return a == '0' || b == '0' ? '0' : a == '1' ? b : 'X';
    }

    private static char or(char a, char b) {
        return not(and(not(a), not(b)));
    }

    private static char sumOfProducts(char select, char high, char low) {
        return or(and(select, high), and(not(select), low));
    }

    private static char choose(char select, char high, char low) {
        return select == '1' || high == low ? high : select == '0' ? low : 'X';
    }
}
