package faultline.solver.fault;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SliceTest {
    @Property(tries = 300, seed = "1")
    void theSameVectorsTellItsFaultsApart(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        SplittableRandom random = new SplittableRandom(seed);
        Fault a = RandomCircuits.fault(circuit, random, 2);
        Fault b = random.nextInt(4) == 0 ? Fault.NONE : RandomCircuits.fault(circuit, random, 1);
        Slice slice = Slice.around(circuit, List.of(a, b), circuit.nodeCount()).orElseThrow();
        BruteForce whole = new BruteForce(circuit);
        BruteForce part = new BruteForce(slice.circuit());

        BitSet separating = new BitSet();
        part.separating(slice.inside(a), slice.inside(b)).stream()
                .forEach(row -> separating.or(whole.fillings(slice.outside(part.vector(row)))));

        assertThat(separating).isEqualTo(whole.separating(a, b));
    }

    @Property(tries = 200, seed = "1")
    void anyOtherFaultInItKeepsItsTests(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        List<Fault> first = List.of(RandomCircuits.fault(circuit, new SplittableRandom(seed), 1));
        Slice slice = Slice.around(circuit, first, circuit.nodeCount()).orElseThrow();
        BruteForce whole = new BruteForce(circuit);
        BruteForce part = new BruteForce(slice.circuit());

        assertThat(new FaultList(circuit).all().stream().filter(slice::holds))
                .isNotEmpty()
                .allSatisfy(fault -> {
                    BitSet inside = part.tests(slice.inside(fault));
                    assertThat(whole.tests(fault).stream())
                            .allMatch(row -> inside.get(BruteForce.row(slice.inside(whole.vector(row)))));
                });
    }

    @Property(tries = 20, seed = "1")
    void holdsNothingOfUnconnectedLogic(@ForAll long seed) {
        Circuit unit = RandomCircuits.plain(seed);
        Circuit circuit = RandomCircuits.sideBySide(unit, 5);
        List<Fault> fault = List.of(RandomCircuits.fault(circuit, new SplittableRandom(seed), 1));

        assertThat(Slice.around(circuit, fault, unit.nodeCount())).isPresent();
        assertThat(Slice.around(circuit, fault, 0)).isEmpty();
    }
}
