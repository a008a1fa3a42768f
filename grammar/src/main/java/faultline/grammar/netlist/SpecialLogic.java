package faultline.grammar.netlist;

import faultline.grammar.text.Span;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What a design holds beside gates and flip-flops. The netlist spells all of it in plain gates and without a loop, and this
 * says what those gates stand for. Each name is one of the netlist's signals.
 *
 * @param hiddenLoads a signal inside a black box for each pin that it reads, which a tester cannot see
 */
public record SpecialLogic(
        List<Unknown> unknowns,
        List<Latch> latches,
        List<Cut> cuts,
        List<TriStateNet> buses,
        List<Bidirectional> bidirectionals,
        List<String> hiddenLoads) {
    public static final SpecialLogic NONE =
            new SpecialLogic(List.of(), List.of(), List.of(), List.of(), List.of(), List.of());

    public enum Cause {
        BLACK_BOX,
        X_CONSTANT,
        OPEN_PIN,
        UNDRIVEN,
        BUS,
        LOOP,
        LATCH
    }

    /**
     * A signal that the netlist defines as 0, though no tester can set or predict it.
     *
     * @param owner the instance or net that a message should name
     */
    public record Unknown(String signal, Cause cause, String owner, Span span) {}

    /** The signal is {@code MUX(enable, data, held)}, where the unknown {@code held} is its own value a moment before. */
    public record Latch(String signal, String held, boolean isClockGate) {}

    /** Where a loop is cut, the unknown {@code standIn} takes the place of the signal. */
    public record Cut(String standIn, String signal) {}

    /** {@code contention} is 1 while the net is driven to both values. */
    public record TriStateNet(String signal, String contention) {}

    /** The tester puts the input {@code value} on the port's net while the input {@code drive} is 1. */
    public record Bidirectional(String port, String value, String drive) {}

    /** The same with other names for the signals. */
    public SpecialLogic renamed(UnaryOperator<String> name) {
        return new SpecialLogic(
                unknowns.stream()
                        .map(old -> new Unknown(name.apply(old.signal), old.cause, old.owner, old.span))
                        .toList(),
                latches.stream()
                        .map(old -> new Latch(name.apply(old.signal), name.apply(old.held), old.isClockGate))
                        .toList(),
                cuts.stream()
                        .map(old -> new Cut(name.apply(old.standIn), name.apply(old.signal)))
                        .toList(),
                buses.stream()
                        .map(old -> new TriStateNet(name.apply(old.signal), name.apply(old.contention)))
                        .toList(),
                bidirectionals.stream()
                        .map(old -> new Bidirectional(old.port, name.apply(old.value), name.apply(old.drive)))
                        .toList(),
                hiddenLoads.stream().map(name).toList());
    }
}
