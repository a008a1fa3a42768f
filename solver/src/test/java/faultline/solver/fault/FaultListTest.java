package faultline.solver.fault;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.CircuitBuilder;
import faultline.solver.circuit.Logic;
import faultline.solver.circuit.LookupTables;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FaultListTest {
    @Property(tries = 150, seed = "1")
    void membersOfAClassAnswerAlikeOnEveryVector(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed).unrestricted();
        FaultList faults = new FaultList(circuit);
        BruteForce oracle = new BruteForce(circuit);
        List<Fault> members = new ArrayList<>();
        for (Fault representative : faults.collapsed()) {
            for (Fault member : faults.members(representative)) {
                members.add(member);
                assertThat(faults.representative(member)).isEqualTo(representative);
                assertThat(oracle.separating(member, representative).cardinality())
                        .isZero();
            }
        }
        assertThat(members).containsExactlyInAnyOrderElementsOf(faults.all());
    }

    @Test
    void anAndGateKeepsFourOfSixFaults() {
        CircuitBuilder builder = new CircuitBuilder(2);
        int and = builder.gate(Logic.AND, 0, 1);
        builder.output(and);
        FaultList faults = new FaultList(builder.build());
        assertThat(faults.collapsed()).hasSize(4);
        assertThat(faults.members(Fault.stuck(0, false)))
                .containsExactly(Fault.stuck(and, false), Fault.stuck(0, false), Fault.stuck(1, false));
    }

    @Property(tries = 200, seed = "1")
    void aTableComputesItsRowsAndHasFaultsOnlyAtItsEdge(@ForAll long seed) {
        int pins = Math.floorMod(seed, 7);
        BigInteger table = new BigInteger(1 << pins, new Random(seed));
        CircuitBuilder builder = new CircuitBuilder(pins);
        builder.output(LookupTables.add(builder, table, IntStream.range(0, pins).toArray()));
        Circuit circuit = builder.build();
        BruteForce oracle = new BruteForce(circuit);
        for (int row = 0; row < oracle.rows(); row++) {
            assertThat(oracle.response(row, Fault.NONE).get(0)).isEqualTo(table.testBit(row));
        }
        assertThat(new FaultList(circuit).collapsed()).hasSize(2 * pins + 2);
    }
}
