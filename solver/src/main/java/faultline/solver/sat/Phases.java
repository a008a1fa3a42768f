package faultline.solver.sat;

import java.util.BitSet;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.minisat.core.IPhaseSelectionStrategy;

/** Phase saving that starts each search from preferred values, which steers it towards a model near a known one. */
final class Phases implements IPhaseSelectionStrategy {
    private static final long serialVersionUID = 1L;

    private final BitSet preferTrue = new BitSet();
    private int[] phase = new int[0];

    void prefer(int literal) {
        preferTrue.set(Math.abs(literal), literal > 0);
    }

    @Override
    public void init(int length) {
        phase = phase.length < length ? new int[2 * length] : phase;
        for (int variable = 1; variable < length; variable++) {
            phase[variable] =
                    preferTrue.get(variable) ? LiteralsUtils.posLit(variable) : LiteralsUtils.negLit(variable);
        }
    }

    @Override
    public void init(int variable, int literal) {
        phase[variable] = literal;
    }

    @Override
    public void assignLiteral(int literal) {
        if (LiteralsUtils.var(literal) < phase.length) {
            phase[LiteralsUtils.var(literal)] = literal;
        }
    }

    @Override
    public int select(int variable) {
        return phase[variable];
    }

    @Override
    public void updateVar(int literal) {}

    @Override
    public void updateVarAtDecisionLevel(int literal) {}
}
