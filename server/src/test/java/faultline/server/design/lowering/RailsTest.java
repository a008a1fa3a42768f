package faultline.server.design.lowering;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import faultline.server.testing.RandomNetlists;
import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import faultline.solver.sat.Formula;
import faultline.solver.sat.Miter;
import faultline.solver.sat.Outcome;
import faultline.solver.sat.Witness;
import faultline.solver.structural.CubeSearch;
import faultline.solver.structural.Gates;
import faultline.solver.testing.BruteForce;
import faultline.solver.work.Budget;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RailsTest {
    /** The searches trust the rails' promise about paths, and the truth tables know nothing of it. */
    @Property(tries = 60, seed = "1")
    void followingOnlyKnownSamplesLosesNoTest(@ForAll long seed) {
        String unknown = Math.floorMod(seed, 2) == 0 ? "i0" : "g0";
        Design design = new Design(BenchReader.read(
                new SourceText("random.bench", RandomNetlists.any(seed) + "#@ unknown " + unknown + "\n")));
        for (Circuit circuit : List.of(design.circuit(), design.compared())) {
            BruteForce truth = new BruteForce(circuit);
            CubeSearch search = new CubeSearch(new Gates(circuit));
            for (Fault fault : design.faults()) {
                boolean hasTest = !truth.tests(fault).isEmpty();
                assertThat(search.search(fault.member(0), Integer.MAX_VALUE) == Outcome.SATISFIABLE)
                        .as(design.name(fault))
                        .isEqualTo(hasTest);
                Miter miter = new Miter(circuit);
                int[] path = {miter.separating(fault, Fault.NONE)};
                assertThat(miter.search(path, Formula.NO_CONFLICT_LIMIT, Budget.unlimited()) instanceof Witness.Found)
                        .as(design.name(fault))
                        .isEqualTo(hasTest);
            }
        }
    }
}
