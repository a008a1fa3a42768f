package faultline.solver.sat;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RisingEffortTest {
    @Property(tries = 100, seed = "1")
    void whatIsProvenOfARewriteIsNotTakenForItsOrigin(@ForAll long seed) {
        Circuit origin = RandomCircuits.plain(seed);
        Circuit gates = RandomCircuits.plain(~seed);
        List<Fault> faults = new FaultList(gates).all();
        Fault counterpart = new FaultList(origin).all().get(0);
        Circuit rewrite = FaultList.declare(
                gates,
                faults.stream()
                        .map(fault -> new FaultList.Entry(fault, fault, counterpart, true))
                        .toList(),
                origin);
        RisingEffort effort = new RisingEffort(rewrite);
        effort.gaveUp(faults, 1_000_000, Budget.unlimited());
        for (Circuit view : List.of(rewrite, rewrite.unrestricted())) {
            BruteForce truth = new BruteForce(view);
            for (Fault fault : new FaultList(view).collapsed()) {
                Witness test = new Miter(view, effort.equivalences(view))
                        .separate(fault, Fault.NONE, 1000, Budget.unlimited());
                assertThat(test instanceof Witness.Impossible)
                        .isEqualTo(truth.tests(fault).isEmpty());
            }
        }
    }
}
