package faultline.solver.structural;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.CircuitBuilder;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Logic;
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
import java.util.stream.Stream;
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
    void aControllingSideInputBarsAFault() {
        CircuitBuilder builder = new CircuitBuilder(3);
        builder.output(builder.gate(Logic.AND, builder.gate(Logic.OR, 0, 1), 2));
        CubeSearch search = new CubeSearch(new Gates(builder.build()));

        assertThat(Stream.of("XXX", "XX0", "X1X", "1X1", "X01"))
                .map(bits -> {
                    search.clear();
                    search.add(Cube.parse(bits));
                    return search.seemsToBar(StuckAt.of(0, false));
                })
                .containsExactly(false, true, true, false, false);
    }

    @Property(tries = 100, seed = "1")
    void whatIsRememberedOfBarredFaultsChangesNoGuess(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        Gates gates = new Gates(circuit);
        CubeSearch search = new CubeSearch(gates);
        SplittableRandom random = new SplittableRandom(seed);
        for (Fault fault : new FaultList(circuit).all()) {
            CubeSearch fresh = new CubeSearch(gates);
            fresh.add(search.cube());
            assertThat(search.seemsToBar(fault.member(0))).isEqualTo(fresh.seemsToBar(fault.member(0)));
            if (random.nextInt(8) == 0) {
                search.clear();
            } else if (search.search(fault.member(0), 10) == Outcome.SATISFIABLE) {
                search.commit();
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
