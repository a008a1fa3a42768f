package faultline.solver.cp;

import faultline.solver.sat.Witness;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.SplittableRandom;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.search.SearchState;
import org.chocosolver.solver.search.loop.monitors.IMonitorOpenNode;
import org.chocosolver.solver.search.restart.AbstractRestart;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.search.strategy.selectors.variables.PickOnDom;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.jspecify.annotations.Nullable;

/**
 * Iterative time-bounded search (the thesis, section 3.6). The outputs take turns: each turn commits to a difference at one
 * of them, for a bounded effort that doubles with every round. Effort is counted in failures, so that results repeat. All
 * turns run in one model, so each keeps what the others have learned, and an output that is ruled out loses its turns.
 *
 * <p>Labelling the inputs finds tests, but proves little. So every other round labels the signals that fail most.
 */
final class IterativeSearch extends AbstractRestart implements IMonitorOpenNode {
    private static final long FIRST_BOUND = 8;

    private final SeparationModel model;
    private final Solver solver;
    private final IntVar[] everyVariable;
    private final PickOnDom<IntVar> byFailures;
    private final SplittableRandom random = new SplittableRandom(1);
    private long bound = FIRST_BOUND;
    private int round;
    private int turn;
    private long turnStart;
    private IntVar[] labelling;
    private boolean turnIsOver;

    private IterativeSearch(SeparationModel model) {
        this.model = model;
        solver = model.choco().getSolver();
        labelling = model.labelling(model.outputs().get(0));
        everyVariable = model.choco().retrieveIntVars(true);
        byFailures = new PickOnDom<>(everyVariable);
        byFailures.init();
    }

    static Witness solve(SeparationModel model, Budget budget) {
        return model.outputs().isEmpty() ? Witness.IMPOSSIBLE : new IterativeSearch(model).run(budget);
    }

    private Witness run(Budget budget) {
        solver.setSearch(Search.intVarSearch(unused -> nextVariable(), this::valueOf, labelling));
        solver.addRestarter(this);
        solver.plugMonitor(this);
        solver.addStopCriterion(() -> budget.isInterrupted() || !budget.allows(work()));
        boolean solved = solver.solve();
        budget.spend(work());
        if (solved) {
            return new Witness.Found(model.solution());
        }
        return solver.getSearchState() == SearchState.TERMINATED ? Witness.IMPOSSIBLE : Witness.UNDECIDED;
    }

    private long work() {
        return Work.ofConflicts(solver.getFailCount())
                + Work.ofSteps(1000L * model.choco().getNbVars());
    }

    /** A turn ends only here, since a restart straight after a failure would drop the clause learned from it. */
    @Override
    public void beforeOpenNode() {
        turnIsOver = solver.getFailCount() - turnStart >= bound;
        if (turnIsOver) {
            nextTurn();
        }
    }

    @Override
    public boolean mustRestart(Solver unused) {
        boolean restart = turnIsOver;
        turnIsOver = false;
        return restart;
    }

    @Override
    public void init() {
        // The bound starts with the search: there is one search for each instance.
    }

    private void nextTurn() {
        turn = (turn + 1) % model.outputs().size();
        round += turn == 0 ? 1 : 0;
        bound *= turn == 0 ? 2 : 1;
        turnStart = solver.getFailCount();
        labelling = model.labelling(model.outputs().get(turn));
    }

    private BoolVar commitment() {
        return model.differsAt(model.outputs().get(turn));
    }

    private @Nullable IntVar nextVariable() {
        // The model demands a difference at some output, so one is always left.
        while (commitment().isInstantiatedTo(0)) {
            nextTurn();
        }
        if (!commitment().isInstantiated()) {
            return commitment();
        }
        IntVar failing = round % 2 == 1 ? byFailures.getVariable(everyVariable) : null;
        if (failing != null) {
            return failing;
        }
        for (IntVar variable : labelling) {
            if (!variable.isInstantiated()) {
                return variable;
            }
        }
        return null;
    }

    private int valueOf(IntVar variable) {
        return variable.getId() == commitment().getId()
                ? 1
                : random.nextBoolean() ? variable.getLB() : variable.getUB();
    }
}
