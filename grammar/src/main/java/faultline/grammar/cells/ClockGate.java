package faultline.grammar.cells;

import faultline.grammar.logic.Proposition;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An integrated clock gate, as its kind and the roles of its pins describe it. Libraries give its latch only as a state table. */
record ClockGate(CellModel.@Nullable Latch latch, String output, Proposition function) {
    private static final Pattern KIND = Pattern.compile("(latch|none)_(pos|neg)edge(_(pre|post)?control)?(_obs)?");

    /** Empty for any other cell, and for a clock gate that does not say enough. */
    static Optional<ClockGate> of(LibertyGroup cell, LibertyPins pins, List<String> inputs) {
        Matcher kind = KIND.matcher(cell.value("clock_gating_integrated_cell"));
        Function<String, List<String>> withRole = role -> pins.all().stream()
                .filter(pin -> pin.group().value("clock_gate_" + role + "_pin").equals("true"))
                .map(LibertyPins.Pin::name)
                .toList();
        Function<String, List<Proposition>> variables = role -> withRole.apply(role).stream()
                .filter(inputs::contains)
                .<Proposition>map(pin -> new Proposition.Variable(inputs.indexOf(pin)))
                .toList();
        if (!kind.matches()
                || variables.apply("clock").size() != 1
                || withRole.apply("out").size() != 1
                || variables.apply("enable").isEmpty()) {
            return Optional.empty();
        }
        Proposition clock = variables.apply("clock").get(0);
        Proposition enable = Proposition.or(variables.apply("enable"));
        Proposition test = Proposition.or(variables.apply("test"));
        Proposition either = Proposition.or(List.of(enable, test));
        Proposition state = new Proposition.Variable(inputs.size());
        boolean rises = kind.group(2).equals("pos");
        boolean hasLatch = kind.group(1).equals("latch");
        boolean testsAfter = "post".equals(kind.group(4));
        Proposition open = !hasLatch ? either : testsAfter ? Proposition.or(List.of(state, test)) : state;
        return Optional.of(new ClockGate(
                hasLatch
                        ? new CellModel.Latch(
                                rises ? Proposition.not(clock) : clock, testsAfter ? enable : either, true)
                        : null,
                withRole.apply("out").get(0),
                rises ? Proposition.and(List.of(clock, open)) : Proposition.or(List.of(clock, Proposition.not(open)))));
    }
}
