package faultline.solver.sat;

import faultline.solver.circuit.Logic;
import faultline.solver.fault.Injection;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.minisat.core.ICDCL;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolverService;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.SearchListenerAdapter;
import org.sat4j.specs.TimeoutException;

/**
 * A growing set of clauses on Sat4j, with gates that fold constants away. A literal is a variable's number, negative for
 * its complement. For one thread.
 */
public final class Formula implements Injection.Algebra {
    public static final int TRUE = 1;
    public static final int FALSE = -TRUE;
    public static final long NO_CONFLICT_LIMIT = Long.MAX_VALUE;

    /** A conflict that took several times as many propagations counts as several, so that conflicts measure time. */
    private static final int PROPAGATIONS_PER_CONFLICT = 400;

    private final ICDCL<?> solver = SolverFactory.newGlucose21();
    private final Phases phases = new Phases();
    private final Limit limit = new Limit();
    private final VecInt buffer = new VecInt();
    private boolean contradictory;
    private int[] assumed = new int[0];
    private int clash;
    private int variables;

    public Formula() {
        // The default limit, in seconds, starts a timer thread for each call.
        solver.setTimeoutOnConflicts(Integer.MAX_VALUE);
        solver.getOrder().setPhaseSelectionStrategy(phases);
        solver.setSearchListener(limit);
        buffer.push(newVariable());
        addBuffer();
    }

    @Override
    public int constant(boolean value) {
        return value ? TRUE : FALSE;
    }

    public int newVariable() {
        variables = solver.nextFreeVarId(true);
        // A variable in no clause would otherwise have no value in a model.
        solver.registerLiteral(variables);
        return variables;
    }

    public int variableCount() {
        return variables;
    }

    public void addClause(int... literals) {
        buffer.clear();
        for (int literal : literals) {
            if (literal == TRUE) {
                return;
            }
            if (literal != FALSE) {
                buffer.push(literal);
            }
        }
        addBuffer();
    }

    /** A literal that is true exactly when all of these are. */
    public int and(int... literals) {
        int[] clause = new int[literals.length + 1];
        int size = 0;
        for (int literal : literals) {
            if (literal == FALSE) {
                return FALSE;
            }
            if (literal != TRUE) {
                clause[size++] = -literal;
            }
        }
        if (size < 2) {
            return size == 0 ? TRUE : -clause[0];
        }
        int result = newVariable();
        for (int i = 0; i < size; i++) {
            addClause(-result, -clause[i]);
        }
        clause[size] = result;
        addClause(size == literals.length ? clause : Arrays.copyOf(clause, size + 1));
        return result;
    }

    public int or(int... literals) {
        int[] negated = new int[literals.length];
        Arrays.setAll(negated, i -> -literals[i]);
        return -and(negated);
    }

    public int xor(int a, int b) {
        if (Math.abs(a) == Math.abs(b)) {
            return constant(a != b);
        }
        if (Math.abs(a) == TRUE || Math.abs(b) == TRUE) {
            return -a * b;
        }
        int result = newVariable();
        addClause(-result, a, b);
        addClause(-result, -a, -b);
        addClause(result, -a, b);
        addClause(result, a, -b);
        return result;
    }

    /** A literal for a gate's output, from those on its pins. */
    @Override
    public int gate(Logic logic, int... pins) {
        int result;
        if (logic.isParity()) {
            result = FALSE;
            for (int pin : pins) {
                result = xor(result, pin);
            }
        } else {
            result = logic.controllingValue() == 0 ? and(pins) : or(pins);
        }
        return logic.isInverting() ? -result : result;
    }

    /** Makes every later search try this literal before its complement. */
    public void prefer(int literal) {
        phases.prefer(literal);
    }

    /** Searches for a model in which the assumptions hold, until the conflicts are used up or the budget is interrupted. */
    public Outcome solve(int[] assumptions, long conflictLimit, Budget budget) {
        // Sat4j explains wrongly if assumptions are constant or share a variable, so it is given none of those.
        Set<Integer> distinct = Arrays.stream(assumptions)
                .filter(literal -> literal != TRUE)
                .boxed()
                .collect(Collectors.toCollection(LinkedHashSet::new));
        assumed = distinct.stream().mapToInt(Integer::intValue).toArray();
        clash = Arrays.stream(assumed)
                .filter(literal -> literal == FALSE || distinct.contains(-literal))
                .findFirst()
                .orElse(0);
        if (contradictory || clash != 0) {
            return Outcome.UNSATISFIABLE;
        }
        limit.conflictsLeft = conflictLimit;
        limit.budget = budget;
        try {
            // As one "global" call, or Sat4j would add another conflict timer each time and never remove one.
            return solver.isSatisfiable(new VecInt(assumed.clone()), true)
                    ? Outcome.SATISFIABLE
                    : Outcome.UNSATISFIABLE;
        } catch (TimeoutException e) {
            return Outcome.UNKNOWN;
        }
    }

    /** A literal's value in the model just found. */
    public boolean isTrue(int literal) {
        return solver.model(Math.abs(literal)) == (literal > 0);
    }

    /** After an unsatisfiable search, some of its assumptions that cannot hold together. */
    public int[] core() {
        if (contradictory) {
            return new int[0];
        }
        if (clash != 0) {
            return clash == FALSE ? new int[] {FALSE} : new int[] {clash, -clash};
        }
        IVecInt explanation = solver.unsatExplanation();
        return explanation == null
                ? assumed
                : Arrays.stream(assumed).filter(explanation::contains).toArray();
    }

    /** The conflicts of all searches so far: a measure of work that is the same on any machine. */
    public long conflicts() {
        return limit.conflicts;
    }

    private void addBuffer() {
        try {
            if (!contradictory) {
                solver.addClause(buffer);
            }
        } catch (ContradictionException e) {
            contradictory = true;
        }
    }

    /** Stops a search at a backjump. Sat4j throws if it is stopped at the conflict itself. */
    private final class Limit extends SearchListenerAdapter<ISolverService> {
        private static final long serialVersionUID = 1L;

        private Budget budget = Budget.unlimited();
        private long conflictsLeft;
        private long conflicts;
        private long propagations;

        @Override
        public void backjump(int level) {
            long propagated = solver.getStats().getPropagations();
            long weight = Math.max(1, (propagated - propagations) / PROPAGATIONS_PER_CONFLICT);
            propagations = propagated;
            conflicts += weight;
            conflictsLeft -= weight;
            if (conflictsLeft <= 0 || budget.isInterrupted()) {
                solver.expireTimeout();
            }
        }
    }
}
