package faultline.solver.structural;

import com.carrotsearch.hppc.IntStack;

/** Turns a conflict into a clause at its first unique implication point, and notes which variables take part. */
final class Learning {
    private static final float GROWTH = 1.05f;
    private static final float TOO_LARGE = 1e30f;

    private final Trail trail;
    private final Implications implications;
    private final boolean[] seen;
    private final IntStack marked = new IntStack();
    private final IntStack premises = new IntStack();
    private final IntStack active = new IntStack();
    private final IntStack clause = new IntStack();
    private float bump = 1;

    /** How much each variable took part in recent conflicts. */
    final float[] activity;

    Learning(Trail trail, Implications implications) {
        this.trail = trail;
        this.implications = implications;
        seen = new boolean[trail.value.length];
        activity = new float[trail.value.length];
    }

    void clear() {
        while (!active.isEmpty()) {
            activity[active.pop()] = 0;
        }
        bump = 1;
    }

    /** The clause for the current conflict. Its first literal is the one to assert, and its second is the next latest. */
    IntStack analyse() {
        clause.clear();
        clause.add(0);
        premises.clear();
        premises.add(implications.conflictVariable);
        implications.addPremises(implications.conflictReason, premises);
        int open = markPremises();
        int position = trail.size;
        while (true) {
            int variable = trail.variables[--position];
            if (!seen[variable]) {
                continue;
            }
            if (--open == 0) {
                clause.set(0, falsified(variable));
                break;
            }
            premises.clear();
            implications.addPremises(trail.reason[variable], premises);
            open += markPremises();
        }
        dropImpliedLiterals();
        while (!marked.isEmpty()) {
            seen[marked.pop()] = false;
        }
        ageActivity();
        return clause;
    }

    /** Returns how many new premises are of the current level. The others join the clause. */
    private int markPremises() {
        int current = 0;
        for (int i = 0; i < premises.size(); i++) {
            int variable = premises.get(i);
            if (seen[variable] || trail.level[variable] == 0) {
                continue;
            }
            seen[variable] = true;
            marked.add(variable);
            if (activity[variable] == 0) {
                active.add(variable);
            }
            activity[variable] += bump;
            if (trail.level[variable] == trail.decisionLevel) {
                current++;
            } else {
                clause.add(falsified(variable));
            }
        }
        return current;
    }

    private void dropImpliedLiterals() {
        int kept = 1;
        for (int i = 1; i < clause.size(); i++) {
            int literal = clause.get(i);
            if (!followsFromOthers(literal >> 1)) {
                boolean latest = kept > 1 && trail.level[literal >> 1] > trail.level[clause.get(1) >> 1];
                clause.set(kept++, latest ? clause.get(1) : literal);
                if (latest) {
                    clause.set(1, literal);
                }
            }
        }
        clause.resize(kept);
    }

    private boolean followsFromOthers(int variable) {
        premises.clear();
        implications.addPremises(trail.reason[variable], premises);
        for (int i = 0; i < premises.size(); i++) {
            if (!seen[premises.get(i)] && trail.level[premises.get(i)] > 0) {
                return false;
            }
        }
        return !premises.isEmpty();
    }

    private void ageActivity() {
        bump *= GROWTH;
        if (bump > TOO_LARGE) {
            for (int i = 0; i < active.size(); i++) {
                activity[active.get(i)] /= TOO_LARGE;
            }
            bump /= TOO_LARGE;
        }
    }

    private int falsified(int variable) {
        return 2 * variable + 1 - trail.value[variable];
    }
}
