package faultline.solver.generation.shortest;

import faultline.solver.circuit.Cube;
import faultline.solver.sat.Formula;
import java.util.Arrays;
import org.chocosolver.solver.constraints.Propagator;
import org.chocosolver.solver.constraints.PropagatorPriority;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.util.ESat;
import org.chocosolver.util.tools.ArrayUtils;

/**
 * Constrains a variable for each input, with the values 0, 1 and X, to form a valid cube of a given length.
 *
 * <p>It simulates the specified inputs with named unknowns. That may decide the condition, and shows which inputs no
 * longer matter. The logic is incomplete, so a cube that it leaves open is judged exactly, and each filling that fails
 * becomes a demand which prunes the rest of the search.
 */
final class ValidCubePropagator extends Propagator<IntVar> {
    private final Incumbent incumbent;
    private final Counterexamples demands;
    private final IntVar[] inputs;
    private final IntVar length;
    private int nextBit;
    private boolean skippedCube;

    ValidCubePropagator(Incumbent incumbent, IntVar[] inputs, IntVar length) {
        super(ArrayUtils.concat(inputs, length), PropagatorPriority.VERY_SLOW, false);
        this.incumbent = incumbent;
        this.inputs = inputs;
        this.length = length;
        demands = new Counterexamples(incumbent);
    }

    /** The bit to branch on. */
    int nextBit() {
        return nextBit;
    }

    /** Whether a cube was rejected without a proof, so that an exhausted search proves nothing. */
    boolean skippedCube() {
        return skippedCube;
    }

    /** The inputs that are decided to be 0 or 1. */
    byte[] cube() {
        byte[] cube = new byte[inputs.length];
        for (int input = 0; input < cube.length; input++) {
            cube[input] = (byte) (inputs[input].isInstantiated() ? inputs[input].getValue() : Cube.X);
        }
        return cube;
    }

    @Override
    public void propagate(int eventMask) throws ContradictionException {
        length.updateUpperBound(incumbent.length() - 1, this);
        simulateNamedUnknowns();
        CubeSubspace branch = new CubeSubspace(demands, inputs.length);
        for (int input = 0; input < inputs.length; input++) {
            branch.restrict(input, inputs[input]::contains);
        }
        narrow(branch);
        if (demands.sample(branch.probe(inputs.length), branch.open())) {
            narrow(branch);
        }
        while (branch.meetsAll() && !isValid(branch)) {
            narrow(branch);
        }
        adopt(branch);
    }

    private void simulateNamedUnknowns() throws ContradictionException {
        byte[] cube = cube();
        Condition rest = incumbent.condition.under(cube);
        incumbent.meter.count(12L * incumbent.condition.size() + 100L * inputs.length);
        if (rest.root == NamedUnknowns.FALSE) {
            fails();
        }
        for (int input = 0; input < cube.length; input++) {
            if (cube[input] == Cube.X && Arrays.binarySearch(rest.names, input) < 0) {
                inputs[input].instantiateTo(Cube.X, this);
            }
        }
    }

    private void narrow(CubeSubspace branch) throws ContradictionException {
        boolean possible = branch.narrow(length.getUB());
        incumbent.meter.count(branch.takeSteps());
        if (!possible) {
            fails();
        }
    }

    /** If not, there is a new demand. */
    private boolean isValid(CubeSubspace branch) throws ContradictionException {
        CubeProver.Answer answer = demands.challenge(branch.cube(inputs.length), branch.open());
        if (answer instanceof CubeProver.Unknown || incumbent.meter.budget().isInterrupted()) {
            skippedCube = true;
            fails();
        }
        return answer instanceof CubeProver.Valid;
    }

    private void adopt(CubeSubspace branch) throws ContradictionException {
        byte[] cube = branch.cube(inputs.length);
        for (int bit = 0; bit < 2 * cube.length; bit++) {
            if (cube[bit >> 1] != Cube.X || branch.meetsAll()) {
                inputs[bit >> 1].instantiateTo(cube[bit >> 1], this);
            } else if (!Counterexamples.has(branch.open(), bit)) {
                inputs[bit >> 1].removeValue(bit & 1, this);
            }
        }
        if (branch.meetsAll()) {
            length.instantiateTo(Condition.length(cube), this);
        } else {
            length.updateLowerBound(branch.bound(), this);
            nextBit = branch.mostUsefulBit();
        }
    }

    @Override
    public ESat isEntailed() {
        return isCompletelyInstantiated()
                ? ESat.eval(incumbent.prover.check(cube(), Formula.NO_CONFLICT_LIMIT) instanceof CubeProver.Valid)
                : ESat.UNDEFINED;
    }
}
