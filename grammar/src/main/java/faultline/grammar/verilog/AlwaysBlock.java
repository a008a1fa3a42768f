package faultline.grammar.verilog;

import faultline.grammar.hierarchy.GateNetwork;
import faultline.grammar.hierarchy.ModuleItem;
import faultline.grammar.hierarchy.ModuleItem.NetLevel;
import faultline.grammar.logic.FlatProposition;
import faultline.grammar.logic.PartialFunction;
import faultline.grammar.logic.Proposition;
import faultline.grammar.parser.VerilogParser.AlwaysContext;
import faultline.grammar.parser.VerilogParser.InitialContext;
import faultline.grammar.parser.VerilogParser.StepContext;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Reads flip-flops and latches as netlists spell them: {@code always @(posedge c) q <= d;} and {@code always @* if (e) q = d;}. */
final class AlwaysBlock {
    private final StatementText text;
    private final ExpressionReader expressions;
    private final Set<Integer> tested = new HashSet<>();
    private int assignments;
    private boolean blocking;

    AlwaysBlock(StatementText text, ExpressionReader expressions) {
        this.text = text;
        this.expressions = expressions;
    }

    List<? extends ModuleItem> read(AlwaysContext always) {
        return always.edges.isEmpty() ? latches(always) : flipFlops(always);
    }

    /** Every bit must keep its value on some path, and read no bit that the block assigns. */
    private List<ModuleItem> latches(AlwaysContext always) {
        Word keyword = text.word(always.getStart());
        Map<Integer, Proposition> next = step(always.body, Proposition.Variable::new);
        List<ModuleItem> latches = new ArrayList<>();
        next.forEach((net, value) -> {
            PartialFunction latch = PartialFunction.of(value, net);
            GateNetwork enable = GateNetwork.of(latch.enable());
            GateNetwork data = GateNetwork.of(latch.data());
            if (!latch.isTotal()
                    && Stream.concat(enable.inputs().stream(), data.inputs().stream())
                            .noneMatch(next::containsKey)) {
                latches.add(new ModuleItem.Latch(net, enable, data, text.span(always)));
            }
        });
        if (latches.isEmpty()
                || latches.size() < next.size()
                || (always.at == null && !keyword.text().equals("always_latch"))) {
            throw SyntaxMessages.behavioural(keyword.span());
        }
        return latches;
    }

    private List<ModuleItem.Register> flipFlops(AlwaysContext always) {
        List<NetLevel> edges = always.edges.stream()
                .map(edge -> new NetLevel(
                        expressions.targets(edge.signal).get(0),
                        text.word(edge.polarity).text().equals("posedge")))
                .toList();
        Map<Integer, Proposition> next = step(always.body, Proposition.Variable::new);
        List<NetLevel> clocks = edges.stream()
                .filter(edge -> edges.size() == 1 || !tested.contains(edge.net()))
                .toList();
        if (clocks.size() != 1 || (blocking && assignments > 1)) {
            throw SyntaxMessages.behavioural(text.word(always.getStart()).span());
        }
        List<NetLevel> resets = edges.stream()
                .filter(edge -> !clocks.contains(edge))
                .map(edge -> new NetLevel(edge.net(), !edge.value()))
                .toList();
        Span span = text.span(always);
        return next.entrySet().stream()
                .map(bit -> new ModuleItem.Register(
                        bit.getKey(), GateNetwork.of(bit.getValue()), clocks.get(0), resets, span))
                .toList();
    }

    /** The values that an {@code initial} block gives. Its system tasks, such as {@code $sdf_annotate}, do nothing. */
    Map<Integer, Proposition> read(InitialContext initial) {
        return step(initial.body, Proposition.Variable::new);
    }

    /** What a step makes the next value of each net that it assigns, given what the earlier ones made it. */
    private Map<Integer, Proposition> step(StepContext step, IntFunction<Proposition> before) {
        return text.nested(
                step,
                () -> step.condition != null
                        ? condition(step, before)
                        : step.target != null ? assignment(step) : sequence(step, before));
    }

    private Map<Integer, Proposition> sequence(StepContext block, IntFunction<Proposition> before) {
        Map<Integer, Proposition> next = new LinkedHashMap<>();
        block.steps.forEach(step -> next.putAll(step(step, net -> valueOf(net, next, before))));
        return next;
    }

    private Map<Integer, Proposition> condition(StepContext step, IntFunction<Proposition> before) {
        Proposition select = expressions.value(step.condition).isTrue();
        tested.addAll(FlatProposition.of(select).variables());
        Map<Integer, Proposition> high = step(step.then, before);
        Map<Integer, Proposition> low = step.otherwise != null ? step(step.otherwise, before) : Map.of();
        Map<Integer, Proposition> next = new LinkedHashMap<>(high);
        next.putAll(low);
        next.replaceAll(
                (net, either) -> Proposition.choice(select, valueOf(net, high, before), valueOf(net, low, before)));
        return next;
    }

    private Map<Integer, Proposition> assignment(StepContext step) {
        List<Integer> targets = expressions.targets(step.target);
        blocking |= text.word(step.operator).text().equals("=");
        assignments++;
        List<Proposition> bits = expressions.value(step.value).bits(targets.size());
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
}
