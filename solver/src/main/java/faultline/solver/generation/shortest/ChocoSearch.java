package faultline.solver.generation.shortest;

import faultline.solver.circuit.Cube;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.search.SearchState;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.variables.IntVar;

/** Branch and bound on Choco. Each cube that it finds is trimmed, which tightens the bound (Azevedo's thesis, section 7.8). */
final class ChocoSearch {
    private ChocoSearch() {}

    /** True if the incumbent is now proven shortest, and false if the meter ran out first. */
    static boolean prove(Incumbent incumbent) {
        if (incumbent.length() == 0) {
            return true;
        }
        Model model = new Model();
        IntVar[] inputs = model.intVarArray(incumbent.condition.inputCount(), 0, Cube.X, false);
        IntVar length = model.intVar("length", 0, incumbent.length(), true);
        ValidCubePropagator valid = new ValidCubePropagator(incumbent, inputs, length);
        model.post(new org.chocosolver.solver.constraints.Constraint("valid cube", valid));
        model.setObjective(Model.MINIMIZE, length);
        Solver solver = model.getSolver();
        solver.setSearch(Search.intVarSearch(
                all -> valid.isCompletelyInstantiated() ? null : inputs[valid.nextBit() >> 1],
                input -> valid.nextBit() & 1,
                inputs));
        solver.addStopCriterion(incumbent.meter::isOver);
        while (solver.solve()) {
            incumbent.offerValid(valid.cube());
        }
        return solver.getSearchState() == SearchState.TERMINATED && !valid.skippedCube();
    }
}
