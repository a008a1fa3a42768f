package faultline.solver.cp;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.chocosolver.solver.variables.IntVar;
import org.jspecify.annotations.Nullable;

/**
 * A line's value in the good circuit and in two faulty parts at once.
 *
 * <p>A value has the bit {@link #GOOD} set where the good circuit has a 1, and likewise {@link #FIRST} and {@link #SECOND}.
 * That is the thesis's 8-valued logic (section 4.4), in which gates work bit by bit. When the second part is the good
 * circuit only four values occur: 0, 1, D and not-D, the logic of test generation (section 3.3.3).
 *
 * <p>The variable ranges over the positions of the values that the line can take. So an inverter or a stuck line needs no
 * variable and no constraint: it only reads its source's variable differently.
 */
final class Signal {
    static final int GOOD = 1;
    static final int FIRST = 2;
    static final int SECOND = 4;
    static final int ALL = GOOD | FIRST | SECOND;

    /** Absent for a constant. */
    private final @Nullable IntVar variable;

    private final int[] values;

    Signal(@Nullable IntVar variable, int... values) {
        boolean constant = Arrays.stream(values).allMatch(value -> value == values[0]);
        this.variable = constant ? null : variable;
        this.values = constant ? new int[] {values[0]} : values;
    }

    static Signal constant(int value) {
        return new Signal(null, value);
    }

    /** Whether the two parts differ at a line with this value. */
    static boolean separates(int value) {
        return ((value & FIRST) == 0) != ((value & SECOND) == 0);
    }

    boolean isConstant() {
        return variable == null;
    }

    IntVar variable() {
        return Objects.requireNonNull(variable);
    }

    int size() {
        return values.length;
    }

    int value(int position) {
        return values[position];
    }

    /** The value in the solution just found. */
    int solved() {
        return values[variable == null ? 0 : variable.getValue()];
    }

    boolean canBe(IntPredicate wanted) {
        return Arrays.stream(values).anyMatch(wanted);
    }

    Signal map(IntUnaryOperator change) {
        return new Signal(variable, Arrays.stream(values).map(change).toArray());
    }
}
