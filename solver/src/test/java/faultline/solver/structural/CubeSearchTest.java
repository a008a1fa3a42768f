package faultline.solver.structural;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.fault.StuckAt;
import faultline.solver.sat.Outcome;
import faultline.solver.sat.Questions;
import faultline.solver.sat.Witness;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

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

    @Test
    void learnsAndRestartsOnAHardProof() {
        Circuit circuit = RandomCircuits.pigeonholes(6);
        int fits = StuckAt.of(circuit.pinSource(circuit.pinStart(circuit.outputNode(0))), false);
        CubeSearch search = new CubeSearch(new Gates(circuit));
        assertThat(search.search(fits, 20)).isEqualTo(Outcome.UNKNOWN);
        assertThat(search.restarts()).isZero();
        // A restart throws every decision away, so only what was learned lets the search end.
        assertThat(search.search(fits, 100_000)).isEqualTo(Outcome.UNSATISFIABLE);
        assertThat(search.restarts()).isGreaterThan(3);
    }

    /** Circuits past brute force. */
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
