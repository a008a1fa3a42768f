package faultline.grammar.verilog;

import faultline.grammar.hierarchy.Element;
import faultline.grammar.hierarchy.Element.NetLevel;
import faultline.grammar.hierarchy.GateNetwork;
import faultline.grammar.logic.Outline;
import faultline.grammar.logic.Proposition;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Reads flip-flops as netlists spell them: {@code always @(posedge c) if (r) q <= 0; else q <= d;}. */
final class AlwaysBlock {
    private final Tokens tokens;
    private final Expressions expressions;
    private final Set<Integer> tested = new HashSet<>();
    private int assignments;
    private boolean blocking;

    AlwaysBlock(Tokens tokens, Expressions expressions) {
        this.tokens = tokens;
        this.expressions = expressions;
    }

    /** The registers of the block whose keyword has just been taken. */
    List<Element.Register> read(Word keyword) {
        List<NetLevel> edges = edges(keyword);
        Map<Integer, Proposition> next = statement(Proposition.Variable::new);
        List<NetLevel> clocks = edges.stream()
                .filter(edge -> edges.size() == 1 || !tested.contains(edge.net()))
                .toList();
        if (clocks.size() != 1 || (blocking && assignments > 1)) {
            throw behavioural(keyword);
        }
        List<NetLevel> resets = edges.stream()
                .filter(edge -> !clocks.contains(edge))
                .map(edge -> new NetLevel(edge.net(), !edge.value()))
                .toList();
        Span span = tokens.since(keyword);
        return next.entrySet().stream()
                .map(bit ->
                        new Element.Register(bit.getKey(), GateNetwork.of(bit.getValue()), clocks.get(0), resets, span))
                .toList();
    }

    private List<NetLevel> edges(Word keyword) {
        if (!tokens.take("@") || !tokens.take("(")) {
            throw behavioural(keyword);
        }
        List<NetLevel> edges = new ArrayList<>();
        do {
            boolean rising = tokens.take("posedge");
            if (!rising && !tokens.take("negedge")) {
                throw behavioural(keyword);
            }
            edges.add(new NetLevel(expressions.targets().get(0), rising));
        } while (tokens.take("or") || tokens.take(","));
        tokens.expect(")");
        return edges;
    }

    /** What a statement makes the next value of each net that it assigns, given what the earlier ones made it. */
    private Map<Integer, Proposition> statement(IntFunction<Proposition> before) {
        return tokens.nested(() -> {
            if (tokens.take("begin")) {
                return sequence(before);
            } else if (tokens.take("if")) {
                return condition(before);
            } else if (tokens.kind() == Tokens.Kind.SYMBOL && !tokens.sees("{")) {
                throw behavioural(tokens.peek());
            }
            return assignment();
        });
    }

    private Map<Integer, Proposition> sequence(IntFunction<Proposition> before) {
        if (tokens.take(":")) {
            tokens.name("the block's name");
        }
        Map<Integer, Proposition> next = new LinkedHashMap<>();
        while (!tokens.take("end")) {
            next.putAll(statement(net -> valueOf(net, next, before)));
        }
        return next;
    }

    private Map<Integer, Proposition> condition(IntFunction<Proposition> before) {
        tokens.expect("(");
        Proposition select = expressions.expression().isTrue();
        tokens.expect(")");
        tested.addAll(Outline.of(select).variables());
        Map<Integer, Proposition> high = statement(before);
        Map<Integer, Proposition> low = tokens.take("else") ? statement(before) : Map.of();
        Map<Integer, Proposition> next = new LinkedHashMap<>(high);
        next.putAll(low);
        next.replaceAll(
                (net, either) -> Proposition.choice(select, valueOf(net, high, before), valueOf(net, low, before)));
        return next;
    }

    private Map<Integer, Proposition> assignment() {
        List<Integer> targets = expressions.targets();
        if (tokens.take("=")) {
            blocking = true;
        } else {
            tokens.expect("<=");
        }
        assignments++;
        ModuleReader.skipDelay(tokens);
        List<Proposition> bits = expressions.expression().bits(targets.size());
        tokens.expect(";");
        Map<Integer, Proposition> next = new LinkedHashMap<>();
        for (int bit = targets.size() - 1; bit >= 0; bit--) {
            next.put(targets.get(bit), bits.get(bit));
        }
        return next;
    }

    private static Proposition valueOf(int net, Map<Integer, Proposition> assigned, IntFunction<Proposition> before) {
        Proposition value = assigned.get(net);
        return value != null ? value : before.apply(net);
    }

    private static InputException behavioural(Word word) {
        String what = word.text().startsWith("always")
                ? "an 'always' block that is no plain flip-flop"
                : Phrases.quote(word.text());
        return new InputException(word.span(), "unsupported", what + " is behavioural code" + Tokens.SYNTHESISE);
    }
}
