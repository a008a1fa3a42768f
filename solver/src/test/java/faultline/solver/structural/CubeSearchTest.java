package faultline.solver.structural;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Fault;
import faultline.solver.circuit.FaultList;
import faultline.solver.sat.Outcome;
import faultline.solver.sat.Questions;
import faultline.solver.sat.Witness;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CubeSearchTest {
    @Property(tries = 600, seed = "1")
    void findsATestInsideTheCubeExactlyWhenThereIsOne(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        SplittableRandom random = new SplittableRandom(seed);
        BruteForce oracle = new BruteForce(circuit);
        CubeSearch search = new CubeSearch(new Gates(circuit));
        for (Fault fault : new FaultList(circuit).all()) {
            if (random.nextInt(3) == 0) {
                search.clear();
                search.vary(random.nextLong());
            }
            Cube before = search.cube();
            Outcome outcome = search.search(fault.member(0), Integer.MAX_VALUE);
            assertThat(outcome == Outcome.SATISFIABLE)
                    .isEqualTo(oracle.tests(fault).intersects(oracle.fillings(before)));
            if (outcome == Outcome.SATISFIABLE) {
                search.commit();
                assertThat(oracle.detects(search.cube(), fault)).isTrue();
                assertThat(search.cube().mergedWith(before)).isEqualTo(search.cube());
            }
        }
    }

    /** Circuits past brute force, where the search learns, backjumps and restarts. */
    @Property(tries = 12, seed = "1")
    void agreesWithSat4jOnLargerCircuits(@ForAll long seed) {
        Circuit circuit = RandomCircuits.of(new SplittableRandom(seed), 16, 120);
        CubeSearch search = new CubeSearch(new Gates(circuit));
        for (Fault fault : new FaultList(circuit).collapsed()) {
            Witness expected = Questions.separate(circuit, fault, Fault.NONE, Budget.unlimited());
            assertThat(search.search(fault.member(0), Integer.MAX_VALUE))
                    .isEqualTo(expected instanceof Witness.Found ? Outcome.SATISFIABLE : Outcome.UNSATISFIABLE);
        }
    }
}
