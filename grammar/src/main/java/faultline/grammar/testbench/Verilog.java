package faultline.grammar.testbench;

import com.google.common.base.Splitter;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.netlist.Ports;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Spells the pieces of a testbench. */
final class Verilog {
    /** Some simulators limit the length of a literal. */
    private static final int LITERAL_BITS = 1024;

    private Verilog() {}

    static String task(String heading, List<String> statements) {
        return statements.stream()
                .map(statement -> "      " + statement + "\n")
                .collect(Collectors.joining("", "  task " + heading + ";\n    begin\n", "    end\n  endtask\n\n"));
    }

    /** The range of a vector whose bits are numbered from the left. */
    static String range(int width) {
        return "[0:" + Math.max(0, width - 1) + "]";
    }

    static String bit(boolean value) {
        return value ? "1'b1" : "1'b0";
    }

    /** An X is applied as 0, as a simulator cannot try every filling. */
    static String applied(String bits) {
        return literal(bits.replace('X', '0'));
    }

    static String literal(String bits) {
        List<String> parts = Splitter.fixedLength(LITERAL_BITS)
                .splitToStream(bits.isEmpty() ? "x" : bits.replace('X', 'x'))
                .map(part -> part.length() + "'b" + part)
                .toList();
        return parts.size() == 1 ? parts.get(0) : "{" + String.join(",\n      ", parts) + "}";
    }

    /** A string with a name as the language spells it, as one field of a fail log. */
    static String field(String name) {
        String text =
                name.startsWith("\"") || !(name.contains(";") || name.contains("\"")) ? name : Quoting.quote(name);
        StringBuilder quoted = new StringBuilder("\"");
        for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
            boolean plain = b >= ' ' && b <= '~' && "\"\\`".indexOf(b) < 0;
            quoted.append(plain ? Character.toString(b) : String.format(Locale.ROOT, "\\%03o", b & 0xFF));
        }
        return quoted.append('"').toString();
    }

    /** What {@link TestbenchBody#logLines} has for a bit of the response. */
    static String logLine(Ports ports, int bit) {
        return "\"%0s %0s\", pattern, " + field(ports.responseName(bit));
    }
}
