package faultline.server.insertion;

import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Instance;
import faultline.grammar.text.Span;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A place where a net enters a cell or an {@code always} block, and where another can take its place. */
sealed interface ControlPin {

    /** The copy of a module that it lies in; null in the top one. */
    @Nullable
    Instance scope();

    record OfCell(Instance cell, String pin) implements ControlPin {
        @Override
        public @Nullable Instance scope() {
            return cell.parent();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof OfCell that && place(cell).equals(place(that.cell)) && pin.equals(that.pin);
        }

        @Override
        public int hashCode() {
            return 31 * place(cell).hashCode() + pin.hashCode();
        }
    }

    /** The signal of an edge that the block waits for. */
    record OfBlock(@Nullable Instance scope, Span block, String signal) implements ControlPin {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof OfBlock that
                    && place(scope).equals(place(that.scope))
                    && block.equals(that.block)
                    && signal.equals(that.signal);
        }

        @Override
        public int hashCode() {
            return Objects.hash(place(scope), block.start(), signal);
        }
    }

    /** Tells instances apart without comparing all their text. */
    private static List<Hardware.Name> place(@Nullable Instance instance) {
        return instance == null ? List.of() : instance.path();
    }
}
