package faultline.grammar.verilog;

import faultline.grammar.hierarchy.Bus;
import faultline.grammar.hierarchy.Size;
import faultline.grammar.hierarchy.Subcircuit;
import faultline.grammar.logic.Proposition;
import faultline.grammar.netlist.Hardware.Direction;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Word;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one module, from after its name, into a block. */
final class ModuleReader {
    /** Marks a port that a conversion had to add. */
    static final String ADDED_PORT = "faultline_added";

    private static final Set<String> DIRECTIONS = Set.of("input", "output", "inout");
    private static final Set<String> NET_TYPES = Set.of("wire", "reg", "tri", "supply0", "supply1");
    private static final Set<String> TRI_STATE_WORDS = Set.of(
            "bufif0",
            "bufif1",
            "notif0",
            "notif1",
            "nmos",
            "pmos",
            "cmos",
            "rnmos",
            "rpmos",
            "rcmos",
            "tran",
            "tranif0",
            "tranif1",
            "rtran",
            "rtranif0",
            "rtranif1",
            "pullup",
            "pulldown",
            "tri0",
            "tri1",
            "triand",
            "trior",
            "trireg",
            "wand",
            "wor");
    private static final Set<String> BEHAVIOURAL_WORDS = Set.of(
            "parameter",
            "localparam",
            "defparam",
            "generate",
            "genvar",
            "function",
            "task",
            "integer",
            "real",
            "time",
            "for",
            "if",
            "case",
            "initial");

    private final Tokens tokens;
    private final Subcircuit block;
    private final Nets nets;
    private final Expressions expressions;
    private final Instances instances;
    private final Map<String, Word> listed = new LinkedHashMap<>();
    private final Map<String, Subcircuit.Port> ports = new LinkedHashMap<>();

    /** What a declaration says of the names that follow. */
    private record Declaration(
            @Nullable Direction direction,
            String type,
            boolean signed,
            Bus.@Nullable Range range,
            boolean added,
            boolean kept) {}

    ModuleReader(Tokens tokens, Subcircuit block, Size size) {
        this.tokens = tokens;
        this.block = block;
        nets = new Nets(block);
        expressions = new Expressions(tokens, nets, size);
        instances = new Instances(tokens, expressions, nets, block);
    }

    /** Stops at {@code endmodule}. */
    void read() {
        header();
        while (!tokens.sees("endmodule")) {
            item();
        }
        for (Word name : listed.values()) {
            Subcircuit.Port port = ports.get(name.text());
            if (port == null) {
                throw new InputException(
                        name.span(),
                        SyntaxError.CODE,
                        "port " + Phrases.quote(name.text()) + " is declared neither input nor output");
            }
            block.add(port);
        }
    }

    static void skipDelay(Tokens tokens) {
        if (tokens.take("#")) {
            if (tokens.take("(")) {
                tokens.skipThrough(")");
            } else {
                tokens.next();
            }
        }
    }

    private void header() {
        if (tokens.sees("#")) {
            throw tokens.unsupported("a module with parameters is not a netlist" + Tokens.SYNTHESISE);
        }
        if (tokens.take("(")) {
            Declaration current = null;
            while (!tokens.take(")")) {
                current = tokens.seesOneOf(DIRECTIONS) ? declaration() : current;
                Word name = tokens.name("a port's name");
                listed.putIfAbsent(name.text(), name);
                if (current != null) {
                    declare(current, name);
                }
                if (!tokens.sees(")") && !tokens.take(",")) {
                    throw tokens.expected("',' or ')'");
                }
            }
        }
        tokens.expect(";");
    }

    private void item() {
        Word first = tokens.peek();
        if (tokens.seesOneOf(DIRECTIONS) || tokens.seesOneOf(NET_TYPES) || isWord("logic")) {
            Declaration declaration = declaration();
            do {
                declare(declaration, tokens.name("a net's name"));
            } while (tokens.take(","));
            tokens.expect(";");
        } else if (tokens.take("assign")) {
            skipDelay(tokens);
            do {
                List<Integer> targets = expressions.targets();
                tokens.expect("=");
                assign(targets, first);
            } while (tokens.take(","));
            tokens.expect(";");
        } else if (tokens.sees("always") || isWord("always_ff") || isWord("always_comb") || isWord("always_latch")) {
            new AlwaysBlock(tokens, expressions).read(tokens.next()).forEach(block::add);
        } else if (tokens.seesOneOf(Instances.PRIMITIVES)) {
            instances.readPrimitives();
        } else if (tokens.kind() == Tokens.Kind.NAME) {
            instances.readInstances();
        } else if (tokens.take("specify")) {
            tokens.skipThrough("endspecify");
        } else if (tokens.seesOneOf(TRI_STATE_WORDS)) {
            throw tokens.unsupported(Phrases.quote(first.text())
                    + " makes a tri-state or a transistor; replace it with gates (Yosys: tribuf -logic)");
        } else if (tokens.seesOneOf(BEHAVIOURAL_WORDS)) {
            throw tokens.unsupported(Phrases.quote(first.text()) + " is behavioural code" + Tokens.SYNTHESISE);
        } else if (!tokens.take(";")) {
            throw tokens.expected("a declaration, an instance, 'assign' or 'endmodule'");
        }
    }

    /** A keyword of SystemVerilog, which is a name to Verilog. */
    private boolean isWord(String word) {
        Word token = tokens.peek();
        return token.text().equals(word) && token.end() - token.start() == word.length();
    }

    private Declaration declaration() {
        boolean added = tokens.hasAttribute(ADDED_PORT);
        boolean kept = tokens.hasAttribute("keep");
        Direction direction = tokens.seesOneOf(DIRECTIONS)
                ? Direction.valueOf(tokens.next().text().toUpperCase(Locale.ROOT))
                : null;
        String type =
                tokens.seesOneOf(NET_TYPES) || isWord("logic") ? tokens.next().text() : "wire";
        boolean signed = tokens.take("signed");
        Bus.Range range = expressions.range();
        skipDelay(tokens);
        return new Declaration(direction, type, signed, range, added, kept);
    }

    private void declare(Declaration declaration, Word name) {
        Bus bus = nets.declare(name, declaration.range, declaration.signed);
        if (declaration.kept) {
            nets.keep(bus);
        }
        if (declaration.direction != null) {
            Subcircuit.Port port =
                    new Subcircuit.Port(bus, declaration.direction, declaration.signed, declaration.added);
            if (!listed.containsKey(name.text()) || ports.put(name.text(), port) != null) {
                String cause = listed.containsKey(name.text())
                        ? " is declared as a port twice"
                        : " is not in the module's list of ports";
                throw new InputException(name.span(), SyntaxError.CODE, Phrases.quote(name.text()) + cause);
            }
        }
        IntStream bits = IntStream.range(bus.first(), bus.first() + bus.width());
        if (tokens.sees("[")) {
            throw tokens.unsupported("a memory is behavioural code" + Tokens.SYNTHESISE);
        } else if (declaration.type.startsWith("supply")) {
            bits.forEach(net -> nets.drive(net, Proposition.of(declaration.type.endsWith("1")), name.span()));
        } else if (tokens.take("=")) {
            if (declaration.type.equals("reg") || declaration.type.equals("logic")) {
                // Scan sets every flip-flop, so its initial value does not matter.
                expressions.expression();
            } else {
                assign(bits.boxed().toList(), name);
            }
        }
    }

    private void assign(List<Integer> targets, Word first) {
        List<Proposition> bits = expressions.expression().bits(targets.size());
        for (int bit = targets.size() - 1; bit >= 0; bit--) {
            nets.drive(targets.get(bit), bits.get(bit), tokens.since(first));
        }
    }
}
